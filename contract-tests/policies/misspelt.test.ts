import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readCases } from "../../server/check/expectations.ts";
import { checkPolicies } from "../../server/check/index.ts";
import { runCli, useProcesses } from "../support/process.ts";

const BUCKET = "website-1251000004";
const allow = (action, resource, condition = undefined) => ({ effect: "allow", action, resource, condition });
const policyOf = (...statement) => JSON.stringify({ version: "2.0", statement });
const PURGE = allow("cdn:PurgeUrlsCache", "qcs::cdn::uin/123456:domain/www.example.com");
const POLICY = policyOf(
  PURGE,
  allow("cdn:StopCdnDomain", "*", { "for_any_value:string_equal": { "qcs:resource_tag": ["env&preview"] } }),
  allow("name/cos:PutObject", `qcs::cos:ap-shanghai:uid/1251000004:${BUCKET}/a/*`),
  allow("cvm:StopInstances", "qcs::cvm::uin/123456:instance/ins-1"),
  allow("sts:AssumeRole", "qcs::cam::uin/123456:roleName/deployer"),
  allow("cam:DeleteUser", "qcs::cam::uin/123456:userName/alice"),
);

async function outcomesOf(cases, known = [], text = POLICY) {
  const expectations = readCases(cases, "cases");
  return (await checkPolicies([{ name: "p", text }], { expectations, known })).outcomes;
}

describe("an expectation that could never fail", () => {
  for (const [call, doubt] of [
    ["deny PurgeUrlsCache www.exmaple.com", /"exmaple" may be a misspelling of "example"/],
    ["deny PurgeUrlsCache https://pay.exampl.com/a", /"exampl" .* "example"/],
    ["deny PurgeUrlsCache ww.example.com", /"ww" .* "www"/],
    ["deny PurgeUrlsCache www.example.con", /"example.con" .* "example.com"/],
    ["deny PutObject webiste-1251000004/a/b", /"webiste" .* "website"/],
    ["deny PutObject website/a/b", /ends in its AppId/],
    [`deny PutObject ${BUCKET}/*`, /no pattern; the action is allowed on .*\/a\/\*/],
    ["deny cvm:StopInstnaces", /"stopinstnaces" .* "stopinstances"/],
    ["deny sts:AssumeRole qcs::cam::uin/123456:roleName/deplyer", /"deplyer" .* "deployer"/],
    ["deny cam:DeleteUser qcs::cam::uin/123456:userName/alcie", /"alcie" .* "alice"/],
    ["- { deny: StopCdnDomain www.example.com, tags: { evn: preview } }", /"evn" .* "env"/],
  ] as const) {
    it(`is warned of: ${call}`, async () => {
      const [{ holds, doubts }] = await outcomesOf(call);
      assert.deepEqual([holds, doubts.length], [true, 1]);
      assert.match(doubts[0], doubt);
    });
  }

  for (const [call, reason] of [
    ["deny PurgeUrlsCache www.example..com", /not a domain's name/],
    ["deny PurgeUrlsCache www.example.com,pay.example.com", /not a domain's name/],
    ["deny cvm:Stop*", /is a pattern/],
    ["deny cvm:StopInstances acs:ecs:*:1:instance/ins-1", /the other cloud/],
  ] as const) {
    it(`is refused: ${call}`, () => assert.rejects(outcomesOf(call), reason));
  }

  it("fails where the policy does allow the call, in the bucket's own region or on one resource of all", async () => {
    const outcomes = await outcomesOf(`deny PutObject ${BUCKET}/a/b\ndeny cvm:StopInstances *`);
    assert.deepEqual(
      outcomes.map(({ holds }) => holds),
      [false, false],
    );
  });

  it("is not sent to another region by a grant on all the buckets there", async () => {
    const cos = (action, region, name) => allow(`cos:${action}`, `qcs::cos:${region}:uid/1251000004:${name}`);
    const policy = policyOf(
      cos("GetObject", "ap-shanghai", "*"),
      cos("PutObject", "ap-guangzhou", `${BUCKET}/*`),
      cos("PutObject", "ap-beijing", "logs-*"),
    );
    const calls = [`PutObject ${BUCKET}/a`, "PutObject logs-1251000004/a", `GetObject ${BUCKET}/a`];
    const cases = calls.map((call) => `allow ${call}\ndeny ${call}`).join("\n");
    assert.deepEqual(
      (await outcomesOf(cases, [], policy)).map(({ holds }) => holds),
      [true, false, true, false, false, true],
    );
  });

  it("is not seen in a pattern of actions that are all refused", async () => {
    const all = policyOf(allow("*", "*"), { effect: "deny", action: "cvm:*", resource: "*" });
    const outcomes = [...(await outcomesOf("deny cvm:*", [], all)), ...(await outcomesOf("deny cvm:Run*"))];
    assert.deepEqual(
      outcomes.map(({ holds }) => holds),
      [true, true],
    );
    const Statement = [
      { Effect: "Allow", Action: "ecs:*", Resource: "*" },
      { Effect: "Deny", NotAction: "ecs:StopInstance", Resource: "*" },
    ];
    await assert.rejects(outcomesOf("deny ecs:Stop*", [], JSON.stringify({ Version: "1", Statement })), /is a pattern/);
  });

  it("is not seen in names that only resemble each other", async () => {
    const names = ["pay.example.com", "www2.example.com", "web.example.com", "www.example.cn", "*.example.com"];
    const outcomes = await outcomesOf(names.map((name) => `deny PurgeUrlsCache ${name}`).join("\n"));
    assert.deepEqual(
      outcomes.map(({ holds, doubts }) => [holds, doubts]),
      names.map(() => [true, []]),
    );
  });

  it("is told by the names that the user knows", async () => {
    const known = ["pay.example.com", "www.examples.com", "*.cn.example.com"];
    await assert.rejects(outcomesOf("deny PurgeUrlsCache pya.example.com", known), /did you mean "pay.example.com"/);
    const outcomes = await outcomesOf(
      "deny PushUrlsCache www.examples.com\ndeny PushUrlsCache a.cn.example.com",
      known,
    );
    assert.deepEqual(
      outcomes.map(({ doubts }) => doubts),
      [[], []],
    );
  });

  describe("on the command line", () => {
    const processes = useProcesses();

    it("fails --strict with a warning, but not with a note", async () => {
      writeFileSync(join(processes.folder, "p.json"), policyOf(PURGE));
      const deny = (domain, ...more) =>
        runCli(["check", "p.json", "--strict", "--deny", `PurgeUrlsCache ${domain}`, ...more], {
          cwd: processes.folder,
          timeout: 60_000,
        });
      const [misspelt, unnamed, unknown] = await Promise.all([
        deny("www.exmaple.com"),
        deny("pya.example.com"),
        deny("pya.example.com", "--known", "www.example.com,pay.example.com"),
      ]);
      assert.deepEqual([misspelt.code, unnamed.code, unknown.code], [1, 0, 2]);
      assert.match(misspelt.stdout, /warning: "exmaple"/);
      assert.match(unnamed.stdout, /note: no policy names pya.example.com/);
    }).timeout(60_000);

    it("says that a circumstance without an expectation checks nothing", async () => {
      writeFileSync(join(processes.folder, "p.json"), policyOf(PURGE));
      const options = { cwd: processes.folder, timeout: 60_000 };
      const { code, stderr } = await runCli(["check", "p.json", "--source-ip", "203.0.113.7"], options);
      assert.deepEqual([code, stderr], [0, "warning: --source-ip has no effect without --allow, --deny or --cases\n"]);
    }).timeout(60_000);
  });
});
