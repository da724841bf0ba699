import { heaviestOf, populate, WORLDS, type World } from "./heavy.ts";
import { atMost, figure, type Goal, printTable } from "./report.ts";
import { cdnsim, type Servers } from "./servers.ts";
import { HEALTH } from "./world.ts";

const STARTS = 5;
/** Of the slowest calls, and of those with the longest waits. */
const SHOWN = 4;
const ACTIONS = new RegExp(process.env.BENCH_ACTIONS ?? "");

/** For each action its slowest form, with the longest wait behind any of its forms. */
async function sweep(servers: Servers, world: World) {
  const server = await servers.start(cdnsim(world.seed()), HEALTH);
  const all = await populate(server, world, ACTIONS);
  const results = [];
  for (const ladder of all) {
    const costs = await heaviestOf(server, ladder);
    if (costs) results.push({ name: `${ladder.action} (${ladder.api})`, variant: ladder.variant, ...costs });
  }
  await server.stop();
  const slowestFirst = results.sort((a, b) => b.wall - a.wall);
  const worstOfEach = slowestFirst.flatMap((one) => {
    const forms = slowestFirst.filter(({ name }) => name === one.name);
    return forms[0] === one ? { ...one, wait: Math.max(...forms.map(({ wait }) => wait)) } : [];
  });
  return { worstOfEach, actions: new Set(all.map(({ api, action }) => api + action)).size };
}

/**
 * How long the heaviest legal form of each action of the CDN APIs keeps another client waiting. BENCH_ACTIONS,
 * a regular expression, narrows it to some actions.
 */
export async function stalls(servers: Servers): Promise<Goal[]> {
  // The quickest, so that a slow start on a busy machine does not excuse a stall.
  let startTime = Number.POSITIVE_INFINITY;
  for (let round = 0; round < STARTS; round++) {
    startTime = Math.min(startTime, (await servers.start(cdnsim("demo"), HEALTH)).startTime);
    await servers.stop();
  }
  const [goals, totals]: [Goal[], string[][]] = [[], []];
  for (const [world, made] of Object.entries(WORLDS)) {
    const { worstOfEach, actions } = await sweep(servers, made);
    const byWait = worstOfEach.toSorted((a, b) => b.wait - a.wait);
    const over = worstOfEach.filter(({ wait }) => wait > startTime).length;
    totals.push([world, ...[actions, worstOfEach.length, over, startTime].map(figure)]);
    printTable(
      [world, "With", "Wall, ms", "CPU, ms", "Wait, ms", "Reply, KiB"],
      worstOfEach
        .filter((one, rank) => rank < SHOWN || byWait.indexOf(one) < SHOWN)
        .map(({ name, variant, wall, cpu, wait, size }) => [
          name,
          Object.entries(variant)
            .map(([name, value]) => `${name}=${String(value).replace(/,.*/, ",...")}`)
            .join(" "),
          ...[wall, cpu, wait, size / 1024].map(figure),
        ]),
    );
    const longest = Math.max(...worstOfEach.map(({ wait }) => wait));
    goals.push(atMost(`The longest wait behind a call, against a start: ${world}`, longest / startTime, 1));
  }
  printTable(["World", "Actions", "Answered", "With a wait longer than a start", "A start, ms"], totals);
  return goals;
}
