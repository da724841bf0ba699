import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { unicodeEscape } from "../core/text.ts";
import { STARTER } from "../seed/starter.ts";

/** Two changes that keep the meaning, and make V8 load the bundle sooner. */
function quickToLoad(source: string): string {
  return (
    source
      // esbuild wraps each module in an object with the file's path as its key, and V8 makes a class for each such key.
      .replace(/(__esm|__commonJS)\(\{\s*"[^"]+"\s*\(/g, "$1({load(")
      // esbuild leaves these in regular expressions. A single one doubles the size of the whole text in memory.
      .replace(/[\u0080-\uffff]/g, unicodeEscape)
  );
}

/**
 * Gives the command's bundle the byte code of two usual runs. That of the whole bundle would be twice as large, and a
 * start would take longer to read it than it saves.
 */
export async function finishCommand(bundle: string): Promise<void> {
  writeFileSync(bundle, quickToLoad(readFileSync(bundle, "utf8")));
  const folder = mkdtempSync(join(tmpdir(), "cdnsim-build-"));
  const recorder = ["--import", "tsx", "scripts/record-byte-code.ts", resolve(bundle)];
  const seed = join(folder, "cdnsim.yaml");
  const runs = [
    ["run", "--seed", seed, "--", process.execPath, "--version"],
    ["run", "--", process.execPath, "scripts/usual-calls.cjs"],
  ];
  const env = { PATH: process.env.PATH, TMPDIR: folder, CDNSIM_CA_DIR: folder };
  try {
    writeFileSync(seed, STARTER);
    for (const run of runs) await promisify(execFile)(process.execPath, [...recorder, ...run], { env });
  } catch (error) {
    // A package builder may forbid listening. The command works without byte code.
    console.warn("The command's trial run failed, so it may start more slowly.", error);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
