import assert from "node:assert/strict";
import fc from "fast-check";
import { ALIBABA, TENCENT, useWorld } from "../support/world.ts";
import { MINUTE, Model, QUOTAS, TASK_KINDS } from "./model.ts";
import { alibaba2014, alibaba2018, tencentApi2, tencentApi3 } from "./versions.ts";

/** MODEL_RUNS and MODEL_SEED give a longer or another search. */
const numRuns = Number(process.env.MODEL_RUNS ?? 16);
const seed = Number(process.env.MODEL_SEED ?? 1);

/** Twenty minutes before the quotas' day ends. */
const START = "2031-03-01T15:40:00Z";

const FIRST = { name: "a.example.com", origins: ["203.0.113.1"] };
const members = { quotas: QUOTAS, domains: [FIRST] };

const CLOUDS = {
  Tencent: { account: { tencent: [{ ...TENCENT, ...members }] }, versions: [tencentApi2, tencentApi3] },
  Alibaba: { account: { alibaba: [{ ...ALIBABA, ...members }] }, versions: [alibaba2014, alibaba2018] },
};

const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([value, weight]) => Array(weight).fill(value)));

/** One name more than the account may have. */
const names = weighted({ "a.example.com": 6, "b.example.com": 2, "c.example.com": 1 });
const urls = fc.tuple(names, fc.constantFrom("x", "y", "z")).map(([name, path]) => `http://${name}/${path}/`);

const calls = fc.record({
  version: fc.constantFrom(0, 1),
  operation: weighted({ add: 3, start: 2, stop: 2, configure: 2, delete: 1, url: 3, directory: 2, prefetch: 2 }),
  name: names,
  origin: fc.constantFrom("203.0.113.1", "203.0.113.2", "203.0.113.3"),
  urls: fc.array(urls, { minLength: 1, maxLength: 3 }),
});

/** To the ends of deployments and days, and to a second before them. */
const waits = fc.record({
  wait: fc.constantFrom(1000, MINUTE, 4.5 * MINUTE, 5 * MINUTE - 1000, 5 * MINUTE, 10 * MINUTE, 10 * MINUTE, "eve"),
});

const steps = fc.array(fc.oneof({ arbitrary: calls, weight: 3 }, { arbitrary: waits, weight: 1 }), {
  maxLength: 150,
  size: "max",
});

const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();

async function assertDomains(version, model) {
  const expected = model.domains().map((domain) => ({ ...domain, status: version.shows(domain.status) }));
  assert.deepEqual(sorted(await version.domains()), sorted(expected));
}

async function assertStory(version, model) {
  await assertDomains(version, model);
  assert.deepEqual(sorted(await version.tasks()), sorted(model.tasks(version.keptFor)));
  // API 2.0 shows no quota.
  if (!version.left) return;
  assert.deepEqual(
    await version.left(),
    TASK_KINDS.map((kind) => model.left(kind)),
  );
}

/** Gives what the model says of the call, once the emulator has said the same. */
async function assertOutcome(version, model, step) {
  const { operation, name } = step;
  const status = model.statusOf(name) ?? "absent";
  const outcome = model.apply(version.rules, step);
  const expected = outcome === "ok" ? "ok" : (version.codes[`${operation} ${outcome}`] ?? version.codes[outcome]);
  const actual = await version.calls[operation](step).then(
    () => "ok",
    (error) => error.code ?? Promise.reject(error),
  );
  assert.equal(
    actual,
    expected,
    `${version.id}: ${operation} while ${name} is ${status} gave ${actual}, not ${expected}`,
  );
  return outcome;
}

describe("Random sequences of calls across API versions", () => {
  const world = useWorld();

  async function run(cloud, sequence, reached) {
    await world.open(cloud.account, { pace: "realistic" });
    await world.control("POST", "clock", { set: START, frozen: true });
    const model = new Model(Date.parse(START), FIRST);
    const versions = cloud.versions.map((make) => make(world));
    for (const [index, step] of sequence.entries()) {
      if (step.wait) {
        const wait = step.wait === "eve" ? Math.max(model.untilMidnight - 1000, 1000) : step.wait;
        model.now += wait;
        await world.advance(wait);
        await assertStory(versions[index % 2], model);
        continue;
      }
      const version = versions[step.version];
      const outcome = await assertOutcome(version, model, step);
      reached.add(`${version.id} ${outcome}`).add(`${version.id} ${step.operation} ${outcome}`);
      // What one version did, or was refused, the other must see.
      if (!TASK_KINDS.includes(step.operation)) await assertDomains(versions[1 - step.version], model);
    }
    for (const version of versions) await assertStory(version, model);
  }

  for (const [name, cloud] of Object.entries(CLOUDS)) {
    it(`keep ${name}'s status rules and quotas, and both versions tell the same story`, async function () {
      // Shrinking a failure takes many runs.
      this.timeout(0);
      const reached = new Set();
      const property = fc.asyncProperty(steps, (sequence) => run(cloud, sequence, reached));
      await fc.assert(property, { seed, numRuns, unbiased: true, includeErrorInReport: true });

      const wanted = cloud.versions
        .map((make) => make(world))
        .flatMap(({ id, calls, codes }) =>
          [...Object.keys(calls).map((operation) => `${operation} ok`), ...Object.keys(codes)].map(
            (end) => `${id} ${end}`,
          ),
        );
      const missed = wanted.filter((outcome) => !reached.has(outcome));
      assert.deepEqual(missed, [], "the sequences must reach every success and every refusal");
    });
  }
});
