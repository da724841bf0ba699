import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { STARTER } from "../seed/starter.ts";
import { HOST } from "./calls.ts";
import { figure, type Goal, median, printTable, spread } from "./report.ts";
import { cdnsim, type Servers } from "./servers.ts";
import { listOfDomains } from "./world.ts";

const RUNS = 15;
const MOST_SECONDS = 0.4;
const ROOT = join(import.meta.dirname, "..");

/** One signed call over TLS. Alone it calls a server that is running already, as it would call its cloud. */
const ONE_CALL = `
  const Client = require("@alicloud/pop-core");
  const endpoint = process.env.CDNSIM_URL.replace("http", "https");
  const key = { accessKeyId: "alibaba-root", accessKeySecret: "alibaba-root-secret" };
  new Client({ ...key, endpoint, apiVersion: "2018-05-10" }).request("DescribeUserDomains", {});`;

/** It calls at once, so nothing of the emulator's start is hidden behind its own. The call is unsigned, and refused. */
const CURL = `curl --silent --cacert "$NODE_EXTRA_CA_CERTS" "https\${CDNSIM_URL#http}/?Format=JSON"`;

/** What `cdnsim run` adds to a command, once the CA exists. */
export async function overhead(servers: Servers): Promise<Goal[]> {
  const { port, folder } = await servers.start(cdnsim("demo"), listOfDomains);
  // Where that server keeps its CA, since its folder is its home.
  const CDNSIM_CA_DIR = join(folder, ".local/share/cdnsim");
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, CDNSIM_CA_DIR };
  const toServer = { CDNSIM_URL: `http://${HOST}:${port}`, NODE_EXTRA_CA_CERTS: join(CDNSIM_CA_DIR, "ca.pem") };
  const seed = join(folder, "cdnsim.yaml");
  writeFileSync(seed, STARTER);
  const oneCall = [process.execPath, "-e", ONE_CALL];
  const cases = [
    { name: "`true`", command: ["true"] },
    { name: "An empty Node program", command: [process.execPath, "-e", ""] },
    { name: "An empty Python program", command: ["python3", "-c", ""] },
    { name: "One call over TLS from Node", command: oneCall, variables: toServer },
    { name: "One call over TLS from curl", command: ["sh", "-c", CURL], variables: toServer },
    { name: "`true`, with a seed file", command: ["true"], flags: ["--seed", seed] },
    { name: "The call from Node, with a seed file", command: oneCall, flags: ["--seed", seed], variables: toServer },
    { name: "`true`, with `--isolate`", command: ["true"], flags: ["--isolate"] },
  ];

  function milliseconds([program = "", ...args]: string[], variables = {}): number {
    const began = performance.now();
    const { status, stderr } = spawnSync(program, args, { cwd: ROOT, env: { ...env, ...variables }, encoding: "utf8" });
    if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
    return performance.now() - began;
  }
  const results = cases.map(({ name, command, flags = [], variables }) => {
    const wrapped = [process.execPath, "dist/cli.js", "run", ...flags, "--", ...command];
    milliseconds(wrapped);
    const pairs = Array.from({ length: RUNS }, () => ({
      alone: milliseconds(command, variables),
      under: milliseconds(wrapped),
    }));
    const [alone, under] = [pairs.map((pair) => pair.alone), pairs.map((pair) => pair.under)];
    return { name, alone, under, added: median(under) - median(alone) };
  });
  printTable(
    ["Command", "Alone, ms", "Under `cdnsim run`, ms", "Added, ms"],
    results.map(({ name, alone, under, added }) => [name, spread(alone), spread(under), figure(added)]),
  );
  const worst = Math.max(...results.map(({ added }) => added)) / 1000;
  const [measure, goal] = ["What `cdnsim run` adds, at worst", `at most ${MOST_SECONDS} s`];
  return [{ measure, goal, measured: `${figure(worst)} s`, holds: worst <= MOST_SECONDS }];
}
