import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { startEmulator } from "cdnsim";
import { newFolder } from "../support/folders.ts";
import { CLI, ROOT } from "../support/process.ts";

/** What a reader of a page has: a folder, the command, the packages, and a server. No key or proxy is inherited. */
export async function openReader(home) {
  const folder = mkdtempSync(join(home, "page-"));
  symlinkSync(join(ROOT, "docs"), join(folder, "docs"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/cdnsim"));
  const emulator = await startEmulator();
  const servers = [];
  let { port } = emulator;

  const localize = (code) => code.replaceAll("4590", port).replaceAll("--host 0.0.0.0", "--host 127.0.0.1");

  function start(words) {
    const env = {
      PATH: [join(home, "bin"), join(ROOT, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(
        delimiter,
      ),
      HOME: home,
      CDNSIM_CA_DIR: process.env.CDNSIM_CA_DIR,
      CDNSIM_PORT: "0",
      CDNSIM_URL: `http://127.0.0.1:${port}`,
    };
    const child = spawn(words[0], words.slice(1), { cwd: folder, env, stdio: ["ignore", "pipe", "pipe"] });
    const result = { output: "" };
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        result.output += text;
      });
    }
    return { child, result, ended: once(child, "close").then(([code]) => ({ ...result, code })) };
  }

  return {
    emulator,

    write(name, text) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), localize(text));
    },

    /** Gives `{ code, output }`. */
    run({ mark, language, code }) {
      const wrapper = mark === "run, under cdnsim" ? ["cdnsim", "run", "--"] : [];
      const interpreter = { sh: ["sh", "-ec"], js: [process.execPath, "--input-type=module", "--eval"] }[language];
      return start([...wrapper, ...interpreter, localize(code)]).ended;
    },

    /** Later blocks find this server where they say port 4590. */
    async serve({ code }) {
      const server = start(["sh", "-c", `exec ${localize(code)}`]);
      servers.push(server);
      const address = () => /listening on \S+:(\d+)\n/.exec(server.result.output);
      while (!address()) {
        const { output } = await Promise.race([once(server.child.stdout, "data"), server.ended]);
        if (output !== undefined) throw new Error(`The server did not start: ${output}`);
      }
      port = address()[1];
    },

    async close() {
      for (const { child } of servers) child.kill();
      await Promise.all([emulator.close(), ...servers.map(({ ended }) => ended)]);
    },
  };
}

/** The readers' home: `cdnsim` in bin/, and the checkout's packages. */
export function newHome() {
  const home = newFolder();
  symlinkSync(join(ROOT, "node_modules"), join(home, "node_modules"));
  mkdirSync(join(home, "bin"));
  writeFileSync(join(home, "bin/cdnsim"), `#!/bin/sh\nexec node "${CLI}" "$@"\n`, { mode: 0o755 });
  return home;
}
