import assert from "node:assert/strict";
import { globalAgent } from "node:http";
import { isRecord } from "../../core/schema/schema.ts";
import { loadApis } from "../../server/calls/routing.ts";
import { ACTION_SERVICES } from "../buckets/support.ts";
import { begin, read } from "../edge/support.ts";
import { fullSeed, furnish, MADE } from "../support/furnished.ts";
import { send, signApi2, signRpc, signTc3 } from "../support/signers.ts";
import { World } from "../support/world.ts";
import { knownValues } from "./known-values.ts";
import { diceOf, EFFORT, Findings, mutate, mutateMember, sample } from "./mutate.ts";

const WIRES = {
  "tencent-api2": [signApi2],
  "tencent-api3": [signTc3, "2018-06-06"],
  "tencent-cam": [signTc3, "2019-01-16"],
  "tencent-sts": [signTc3, "2018-08-13"],
  "tencent-tag": [signTc3, "2018-08-13"],
  "tencent-ssl": [signTc3, "2019-12-05"],
  "tencent-monitor": [signTc3, "2018-07-24"],
  "alibaba-cms": [signRpc, "2019-01-01"],
  "alibaba-cms-2018": [signRpc, "2018-03-08"],
  "alibaba-cas": [signRpc, "2020-04-07"],
  "alibaba-cas-2018-07": [signRpc, "2018-07-13"],
  "alibaba-cas-2018-08": [signRpc, "2018-08-13"],
  "alibaba-2014": [signRpc, "2014-11-11"],
  "alibaba-2018": [signRpc, "2018-05-10"],
  "alibaba-ram": [signRpc, "2015-05-01"],
  "alibaba-sts": [signRpc, "2015-04-01"],
  "alibaba-resource-manager": [signRpc, "2020-03-31"],
  "alibaba-dcdn": [signRpc, "2018-01-15"],
};

/** Lists count from `first`. */
function flatten(value, first, path = []) {
  if (Array.isArray(value)) return value.flatMap((item, index) => flatten(item, first, [...path, index + first]));
  if (isRecord(value)) return Object.entries(value).flatMap(([name, inner]) => flatten(inner, first, [...path, name]));
  return [[path.join("."), value]];
}

const isRead = (action) => /^(Describe|Get|List|Query|Search|Check)/.test(action);

describe("mutated calls of every declared action", function () {
  this.timeout(120_000 * EFFORT);
  const world = new World();
  let known = {};
  const keys = {};

  before(async () => {
    await world.open(fullSeed(), { own: true });
    await world.emulator.clock.freeze();
    known = knownValues(await furnish(world), Date.now());
    await world.emulator.snapshots.save("furnished");
  });
  after(() => world.close());

  const restore = () => world.emulator.snapshots.restore("furnished");
  const keyOf = ({ id, cloud }) => (id === "alibaba-sts" ? "ram-administrator" : `${cloud}-root`);

  /** Tries likely values, and the words that a refusal offers, until one input succeeds. */
  async function findInput(api, action, dice) {
    const values = { ...known[api.id] };
    let reaching: unknown;
    for (let tries = 0; tries < 90; tries++) {
      const input = sample(action.input, "", {
        root: action.input,
        known: values,
        dice,
        rarely: [4, 50, 2][tries % 3],
      });
      // Some actions need several members that their schema has as optional.
      for (const [name, schema] of tries < 60 ? [] : Object.entries(action.input.properties ?? {})) {
        if (name in values) input[name] = sample(schema, name, { root: action.input, known: values, dice });
      }
      const call = { key: keyOf(api), api: api.id, action: action.name, input };
      const { outcome, decision, reason } = await world.emulator.perform(call);
      if (outcome === "ok") return { input, values, succeeds: true };
      if (decision && outcome === "error") reaching = input;
      const [, name, offered] = /(\w+) (?:must be|is) (?:one of )?(\w+(?:(?:, | or )\w+)+)/.exec(reason) ?? [];
      if (name) values[name] = offered.split(/, | or /);
    }
    return { input: reaching, values, succeeds: false };
  }

  function callOnWire(api, action, input) {
    const [sign, version] = WIRES[api.id];
    const parameters = sign === signTc3 ? input : Object.fromEntries(flatten(input, sign === signRpc ? 1 : 0));
    keys[keyOf(api)] ??= world.key(keyOf(api));
    return send(world, sign(keys[keyOf(api)], { host: world.host, action, version, parameters }), globalAgent);
  }

  /** What was accepted must not break whoever reads it later. */
  async function readBack(api, dice) {
    const readers =
      api.cloud === "tencent"
        ? [
            ["tencent-api2", "DescribeCdnHosts", { detail: 1 }],
            ["tencent-api3", "DescribeDomainsConfig", {}],
          ]
        : [
            ["alibaba-2014", "DescribeDomainConfigs", { DomainName: MADE }],
            ["alibaba-2018", "DescribeUserDomains", {}],
          ];
    const [id, action, input] = dice.pick(readers);
    const { reason } = await callOnWire({ id, cloud: api.cloud }, action, input);
    assert.doesNotMatch(reason ?? "", /^cdnsim failed/);
    const { status, text } = await read(await begin(world, "/a/b.js", { host: MADE }));
    assert.ok(status !== 500, `the edge failed: ${text}`);
    if (dice.oneIn(Math.ceil(16 / EFFORT))) await world.emulator.seed(await world.emulator.export());
  }

  async function mutateAction(api, action, { input: base, values }, dice, findings) {
    const members = Object.entries(action.input.properties ?? {});
    const context = { root: action.input, known: values, dice };
    for (let round = 0; round < (2 + members.length) * EFFORT; round++) {
      const [name, schema] = members[round % members.length] ?? ["a", {}];
      const likely = base[name] ?? sample(schema, name, context);
      let input = { ...base, [name]: dice.oneIn(8) ? likely : mutate(likely, dice) };
      if (dice.oneIn(6)) input = mutateMember(input, dice);
      const { code, reason, json } = await callOnWire(api, action.name, input);
      if (/^cdnsim failed/.test(reason)) findings.add(`${action.name}: ${reason}`, input);
      else if (!json) findings.add(`${action.name}: no reply in its protocol`, input);
      if (code !== undefined || isRead(action.name)) continue;
      await readBack(api, dice).catch((error) => findings.add(`after ${action.name}: ${error.message}`, input));
      await restore();
    }
  }

  for (const service of ACTION_SERVICES) {
    const { id } = service;
    it(`never fail inside ${id}`, async () => {
      const [api] = await loadApis([service]);
      const [dice, findings, refusedOnly] = [diceOf(), new Findings(), []];
      for (const action of api.actions.values()) {
        const found = await findInput(api, action, dice);
        await restore();
        if (!found.succeeds) refusedOnly.push(action.name);
        if (found.input) await mutateAction(api, action, found, dice, findings);
        else findings.add(`no input gets ${action.name} to run: add values for its parameters`, {});
      }
      assert.deepEqual(findings.all, []);
      assert.ok(refusedOnly.length <= api.actions.size / 6, `too many start from a refused call: ${refusedOnly}`);
    });
  }
});
