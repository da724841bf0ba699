// Runs the vendors' Python, Go and Java clients against the built cdnsim: tsx scripts/test-sdks.ts [python] [go] [java]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

type Command = [string, ...string[]];

interface Suite {
  install: Command[];
  test: Command;
  /** Reads the runner's output. */
  countPassed(output: string): number;
}

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const SUITE_LIMIT = 20 * 60_000;

const SUITES: Record<string, Suite> = {
  python: {
    install: [
      ["python3", "-m", "venv", ".venv"],
      [".venv/bin/pip", "install", "--quiet", "--no-compile", "--requirement", "requirements.txt"],
    ],
    test: [".venv/bin/pytest", "--quiet", "--color=no"],
    countPassed: (output) => Number(/^(\d+) passed/m.exec(output)?.[1] ?? 0),
  },
  go: {
    install: [["go", "test", "-c", "-o", "contract.test"]],
    test: ["./contract.test", "-test.v"],
    countPassed: (output) => output.match(/^--- PASS/gm)?.length ?? 0,
  },
  java: {
    // Maven fetches what it lacks as it goes, through the proxy of its own settings if there is one.
    install: [],
    test: ["mvn", "--batch-mode", "--no-transfer-progress", "test"],
    countPassed(output) {
      const [, ran = 0, skipped = 0] =
        /Tests run: (\d+), Failures: 0, Errors: 0, Skipped: (\d+)\s*$/m.exec(output) ?? [];
      return Number(ran) - Number(skipped);
    },
  },
};

/** Shows a command's output as it comes, and gives it. Throws if the command fails. */
async function run([program, ...args]: Command, cwd: string, env: NodeJS.ProcessEnv, signal: AbortSignal) {
  const child = spawn(program, args, { cwd, env, signal, timeout: SUITE_LIMIT, stdio: ["ignore", "pipe", "inherit"] });
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    output += text;
    process.stdout.write(text);
  });
  const [code, endedBy] = await once(child, "close");
  if (code !== 0) throw new Error(`${program} ended with ${code ?? endedBy}`);
  return output;
}

/** The user's proxies, keys and settings for cdnsim must reach neither the server nor a client. */
function cleanEnvironment(): NodeJS.ProcessEnv {
  const foreign = /_proxy$|^(CDNSIM|TENCENTCLOUD|ALIBABA_?CLOUD)_/i;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !foreign.test(name)));
}

/** Starts cdnsim with a CA of its own, and gives `work` the variables that lead to it. */
async function withServer(work: (env: NodeJS.ProcessEnv) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "cdnsim-"));
  const args = ["dist/cli.js", "--port", "0", "--quiet", "--seed", "contract-tests/sdk-seed.yaml"];
  const server = spawn(process.execPath, args, {
    cwd: ROOT,
    env: { ...cleanEnvironment(), CDNSIM_CA_DIR: folder },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  try {
    const { value: firstLine = "" } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const url = /http:\S+$/.exec(firstLine)?.[0];
    if (!url) throw new Error("cdnsim did not start. Is it built? Run: npm run build");
    const certificate = await fetch(`${url}/_cdnsim/ca.pem`);
    if (!certificate.ok) throw new Error(`cdnsim gave no CA certificate: ${await certificate.text()}`);
    const trusted = join(folder, "trusted.pem");
    writeFileSync(trusted, await certificate.text());
    await work({ ...cleanEnvironment(), CDNSIM_URL: url, CDNSIM_CA_FILE: trusted });
  } finally {
    server.kill();
    await exited;
    rmSync(folder, { recursive: true });
  }
}

async function runSuite(name: string, env: NodeJS.ProcessEnv, signal: AbortSignal): Promise<number> {
  const suite = SUITES[name];
  if (!suite) throw new Error(`the suites are ${Object.keys(SUITES).join(", ")}`);
  const folder = join(ROOT, "contract-tests", name);
  for (const command of suite.install) await run(command, folder, process.env, signal);
  const passed = suite.countPassed(await run(suite.test, folder, env, signal));
  if (passed === 0) throw new Error("no test ran");
  return passed;
}

const interrupted = new AbortController();
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interrupted.abort());

await withServer(async (env) => {
  const asked = process.argv.slice(2);
  const results: string[] = [];
  for (const name of asked.length > 0 ? asked : Object.keys(SUITES)) {
    try {
      results.push(`${name}: ${await runSuite(name, env, interrupted.signal)} passed, 0 failed`);
    } catch (error) {
      results.push(`${name}: FAILED: ${error instanceof Error ? error.message : error}`);
      process.exitCode = 1;
    }
  }
  console.log(`\n${results.join("\n")}`);
});
