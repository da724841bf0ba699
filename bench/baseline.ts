import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { heaviestOf, measure, populate, signed, WORLDS } from "./heavy.ts";
import { atLeast, figure, type Goal, median, printTable, spread } from "./report.ts";
import { cdnsim, type Servers } from "./servers.ts";
import { HEALTH } from "./world.ts";

/** The first release. */
const BASELINE = "c72d2a5";
const ROUNDS = 3;
const ROOT = join(import.meta.dirname, "..");

/** The calls that stalled it longest, by world. */
const CALLS = {
  "100 busy domains": [
    ["tencent-api2", "GetCdnStatTop", { statType: "bandwidth" }],
    ["alibaba-2014", "DescribeDomainUvData", {}],
    ["alibaba-2014", "DescribeDomainBpsData", { Interval: "86400" }],
  ],
  "30,000 real visits": [["alibaba-2018", "DescribeDomainTopUrlVisit", {}]],
} as const;

/** With this checkout's packages. */
function build(folder: string): void {
  const archive = execFileSync("git", ["archive", BASELINE], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x"], { cwd: folder, input: archive });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  execFileSync("npm", ["run", "--silent", "build"], { cwd: folder });
}

async function compare(servers: Servers, folder: string) {
  const results = [];
  for (const world of Object.keys(CALLS) as (keyof typeof CALLS)[]) {
    const seed = WORLDS[world].seed();
    const now = await servers.start(cdnsim(seed), HEALTH);
    const before = await servers.start(cdnsim(seed, undefined, folder), HEALTH);
    await populate(before, WORLDS[world]);
    const ladders = await populate(now, WORLDS[world]);
    for (const [api, action, variant] of CALLS[world]) {
      const ofCall = ladders.filter(
        (one) =>
          one.api === api &&
          one.action === action &&
          Object.entries(variant).every(([name, value]) => one.variant[name] === value),
      );
      const tried = [];
      for (const ladder of ofCall) tried.push(await heaviestOf(now, ladder));
      const [heaviest] = tried.filter((one) => one !== undefined).sort((a, b) => b.wall - a.wall);
      if (!heaviest) throw new Error(`No form of ${action} was answered.`);
      const times = { before: [] as number[], now: [] as number[] };
      for (let round = 0; round < ROUNDS; round++) {
        for (const [name, server] of [
          ["before", before],
          ["now", now],
        ] as const) {
          const costs = await measure(server, signed(heaviest.ladder, heaviest.input));
          if (!costs) throw new Error(`${action} was refused.`);
          times[name].push(costs.wall);
        }
      }
      results.push({ name: `${action}, ${world}`, ...times });
    }
    await servers.stop();
  }
  return results;
}

/** The first release's heaviest calls, there and here, in turn. It needs the repository's history. */
export async function baseline(servers: Servers): Promise<Goal[]> {
  const folder = mkdtempSync(join(tmpdir(), "cdnsim-baseline-"));
  try {
    build(folder);
    const results = await compare(servers, folder);
    printTable(
      ["Call", "First release, ms", "Now, ms", "Times as fast"],
      results.map(({ name, before, now }) => [name, spread(before), spread(now), figure(median(before) / median(now))]),
    );
    return results.map(({ name, before, now }) =>
      atLeast(`Against the first release: ${name}`, median(before) / median(now), 5),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
