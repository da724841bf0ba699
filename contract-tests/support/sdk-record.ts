import { mkdirSync, writeFileSync } from "node:fs";

const FOLDER = new URL("../../coverage/", import.meta.url);
const succeeded = new Set();

/** Notes that a vendor's SDK made this call and saw it succeed. The coverage table is written from these notes. */
export function recordSuccess(version, action) {
  succeeded.add(`${version} ${action}`);
}

process.on("exit", () => {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(new URL("sdk-calls.json", FOLDER), JSON.stringify([...succeeded].sort(), null, 1));
});
