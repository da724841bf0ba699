import assert from "node:assert/strict";
import { stringify } from "yaml";
import { UsageError } from "../../core/usage-error.ts";
import { buildFromBytes } from "../../seed/reader.ts";
import { fullSeed } from "../support/furnished.ts";
import { send, signAcs3, signApi2, signRpc, signTc3, signTencentV1 } from "../support/signers.ts";
import { useWorld } from "../support/world.ts";
import { diceOf, EFFORT, Findings, mutate, mutateMember, mutateText, oddText } from "./mutate.ts";
import { alibaba, tencent, times } from "./support.ts";

const SCHEMES = [
  [signTc3, "tencent-root", "DescribeDomains"],
  [signTencentV1, "tencent-root", "DescribeDomains"],
  [signApi2, "tencent-root", "DescribeCdnHosts"],
  [signRpc, "alibaba-root", "DescribeUserDomains"],
  [signAcs3, "alibaba-root", "DescribeUserDomains"],
];

/** Node's client sends no other characters in a header or a path. */
const sendable = (text, barred = /[^ -~\x80-\xff]/g) => text.replace(barred, "");

describe("mutated input to the parsers", function () {
  this.timeout(120_000 * EFFORT);
  const world = useWorld("empty", { own: true });

  /** Runs an attempt many times. It gives its input, and the reply. */
  async function neverFails(count, attempt) {
    const [dice, findings, codes] = [diceOf(), new Findings(), new Set()];
    for (let n = 0; n < count * EFFORT; n++) {
      const [input, { status, code, reason, text }] = await attempt(dice);
      if (status === 500 || /^cdnsim failed/.test(reason)) findings.add(reason ?? text, input);
      codes.add(code);
    }
    assert.deepEqual(findings.all, []);
    assert.ok(codes.size >= 5, `the cases end in too few ways: ${[...codes]}`);
  }

  it("authorization headers and common parameters", () =>
    neverFails(500, async (dice) => {
      const [sign, key, action] = dice.pick(SCHEMES);
      const request = sign(world.key(key), { host: world.host, action, method: dice.pick(["GET", "POST"]) });
      const { headers, query, body } = request;
      const name = dice.pick([...Object.keys(headers), "authorization", "authorization", "x-tc-token", "accept"]);
      const oneValue = (form) => {
        const pairs = form.split("&").map((pair) => pair.split("="));
        const pair = dice.pick(pairs);
        pair[1] = mutateText(pair[1] ?? "", dice);
        return pairs.map((each) => each.join("=")).join("&");
      };
      if (!headers.authorization && query) request.query = sendable(oneValue(query), /[^!-~]/g);
      else if (!headers.authorization && dice.below(4) > 0) request.body = oneValue(body);
      else headers[name] = sendable(mutateText(headers[name] ?? "", dice));
      return [request, await send(world, request)];
    }));

  it("flattened parameters", () =>
    neverFails(300, async (dice) => {
      const steps = [
        "Filters",
        "Filters",
        "Name",
        "Value",
        "Tag",
        "Key",
        "hosts",
        "0",
        "1",
        "01",
        "-1",
        "1e3",
        "20000",
      ];
      const name = () => times(1 + dice.below(4), () => (dice.oneIn(6) ? oddText(dice) : dice.pick(steps))).join(".");
      const parameters = Object.fromEntries(
        times(1 + dice.below(3), () => [name(), dice.pick(["domain", oddText(dice)])]),
      );
      const [sign, key, action] = dice.pick(SCHEMES);
      const method = sign === signTc3 ? "GET" : "POST";
      return [parameters, await send(world, sign(world.key(key), { host: world.host, action, method, parameters }))];
    }));

  it("policies, as they are written and as they then decide", () => {
    const ofCam = {
      version: "2.0",
      statement: [
        {
          effect: "allow",
          action: ["cdn:Describe*", "name/cdn:PurgeUrlsCache"],
          resource: ["qcs::cdn::uin/100000000001:domain/*"],
        },
        {
          effect: "deny",
          action: "*",
          resource: "*",
          condition: {
            ip_equal: { "qcs:ip": ["198.51.100.0/24"] },
            date_less_than: { "qcs:current_time": "2030-01-01T00:00:00Z" },
            "for_any_value:string_equal": { "qcs:resource_tag": ["a&b"] },
          },
        },
      ],
    };
    const ofRam = {
      Version: "1",
      Statement: [
        { Effect: "Allow", NotAction: ["cdn:Delete*"], Resource: ["acs:cdn:*:1000000000000001:domain/*"] },
        {
          Effect: "Deny",
          Action: "*",
          Resource: "*",
          Condition: {
            IpAddress: { "acs:SourceIp": ["198.51.100.0/24"] },
            DateLessThan: { "acs:CurrentTime": "2030-01-01T00:00:00Z" },
            Bool: { "acs:SecureTransport": "true" },
          },
        },
      ],
    };
    let serial = 0;
    return neverFails(300, async (dice) => {
      const isCam = dice.oneIn(2);
      const policy = isCam ? ofCam : ofRam;
      const member = isCam ? "statement" : "Statement";
      const changed = dice.oneIn(6) ? mutate(policy, dice) : { ...policy, [member]: mutate(policy[member], dice) };
      const input = { PolicyName: `p${serial++}`, PolicyDocument: JSON.stringify(changed) };
      const created = await (isCam
        ? tencent(world, "CreatePolicy", input, { version: "2019-01-16" })
        : alibaba(world, "CreatePolicy", input, { version: "2015-05-01" }));
      if (created.code !== undefined) return [changed, created];

      const user = { name: "u", keys: [{ id: "u", secret: "u" }], policies: [changed] };
      const seed = isCam
        ? { tencent: [{ uin: "100000000001", users: [user] }] }
        : { alibaba: [{ id: "1000000000000001", users: [user] }] };
      const sandbox = await world.emulator.sandboxes.create({ seed });
      const call = isCam
        ? { action: "PurgeUrlsCache", input: { Urls: ["http://www.example.com/"] } }
        : { action: "StopCdnDomain", input: { DomainName: "www.example.com" } };
      const { reason } = await sandbox.perform({ key: "u", ...call });
      await sandbox.close();
      return [changed, { status: 200, code: undefined, reason, text: "" }];
    });
  });

  it("seeds, as values and as text", async () => {
    await world.emulator.seed(fullSeed());
    const sources = [fullSeed(), await world.emulator.export()];
    const [dice, findings] = [diceOf(), new Findings()];
    const few = (list) => list.filter(() => dice.oneIn(Math.ceil(list.length / 3)));
    let loaded = 0;
    for (let n = 0; n < 150 * EFFORT; n++) {
      const cloud = dice.pick(["tencent", "alibaba"]);
      const { tasks = [], ...whole } = dice.pick(sources)[cloud][0];
      const needed = ({ name }) => /^(www\.shop|forum|live|img\.cn)/.test(name) || dice.oneIn(12);
      const domains = whole.domains.filter(needed);
      const names = domains.map(({ name }) => name);
      const ours = tasks.filter(({ urls }) => names.includes(new URL(urls[0]).host));
      const account = { ...whole, domains, users: few(whole.users), tasks: few(ours) };
      const changed = dice.oneIn(2) ? mutateMember(account, dice) : { ...account, domains: mutate(domains, dice) };
      const text = dice.oneIn(5)
        ? mutateText(stringify({ [cloud]: [account] }), dice)
        : JSON.stringify({ [cloud]: [changed] });
      try {
        buildFromBytes(Buffer.from(text), "seed");
        loaded++;
      } catch (error) {
        if (!(error instanceof UsageError)) findings.add(String(error.stack), n);
      }
    }
    assert.deepEqual(findings.all, []);
    assert.ok(loaded > 10, `only ${loaded} seeds got through every rule`);
  });
});
