import assert from "node:assert/strict";
import { api2, cam, cdn, sts } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const [WWW, PAY, WILD] = ["www.example.com", "pay.example.com", "*.example.org"];
const on = (name) => `qcs::cdn::uin/${TENCENT.uin}:domain/${name}`;
const allow = (action, resource = "*", more = {}) => ({ effect: "allow", action, resource, ...more });
const deny = (action, resource, more = {}) => ({ effect: "deny", action, resource, ...more });
const policy = (...statement) => ({ version: "2.0", statement });
const NO_GRANT = "UnauthorizedOperation.CdnCamUnauthorized";

function seedWith(grants, account = {}) {
  const users = [{ name: "ci", uin: "100000000101", keys: [{ id: "ci", secret: "ci-secret" }], ...grants }];
  return { tencent: [{ ...TENCENT, domains: [WWW, PAY, WILD].map((name) => ({ name })), users, ...account }] };
}

describe("Tencent policies as people publish them", () => {
  const world = useWorld();
  const open = (statements, account) => world.open(seedWith({ policies: [policy(...statements)] }, account));
  const ask = (action, resource) => world.control("POST", "authorize", { key: "ci", action, resource });
  const lastWarnings = async () => (await world.lastCall()).warnings ?? [];
  const purge = (key, host) => cdn(world, key).PurgeUrlsCache({ Urls: [`https://${host}/a`] });

  it("loads a sid, and the condition keys of other services", async () => {
    await open([
      allow("name/cos:GetBucket", "qcs::cos:ap-guangzhou:uid/1250000000:site-1250000000/*", {
        condition: { string_like: { "cos:prefix": "docs/*" }, bool_equal: { "cos:secure-transport": true } },
      }),
      allow("cvm:*", "*", { condition: { string_equal: { "qcs:vpc": "vpc-1" } } }),
      allow("cdn:PushUrlsCache", "*", { condition: { string_equal: { "vpc:region": "sh" } } }),
      allow("cdn:PurgeUrlsCache", on(WWW), { sid: "purge" }),
    ]);
    await purge("ci", WWW);
    assert.equal((await ask("PushUrlsCache", WWW)).allowed, false);
  });

  it("holds qcs:read_only_action for reads alone", async () => {
    await open([allow("*", "*", { condition: { numeric_equal: { "qcs:read_only_action": 1 } } })]);
    assert.equal((await cdn(world, "ci").DescribeDomains({})).TotalNumber, 3);
    await refused(purge("ci", WWW), NO_GRANT);
    assert.equal((await ask("GetFederationToken")).allowed, false);
  });

  it("reads qcs:tag as a domain's tags", async () => {
    const condition = { "for_any_value:string_equal": { "qcs:tag": ["team&web"] } };
    await open([allow("*", "*", { condition })], { domains: [{ name: WWW, tags: { team: "web" } }, { name: PAY }] });
    await purge("ci", WWW);
    await refused(purge("ci", PAY), "UnauthorizedOperation.CdnHostUnauthorized");
  });

  it("fills in the caller's variables", async () => {
    // biome-ignore lint/suspicious/noTemplateCurlyInString: CAM's own syntax
    await open([allow("cam:ListAccessKeys", "qcs::cam::uin/${owner_uin}:uin/${uin}")]);
    assert.equal((await cam(world, "ci").ListAccessKeys({ TargetUin: 100000000101 })).AccessKeys.length, 1);
    await refused(cam(world, "ci").ListAccessKeys({ TargetUin: 100000000102 }), "AuthFailure.UnauthorizedOperation");
  });

  it("takes an action of the console's, with a warning", async () => {
    const PolicyDocument = JSON.stringify(policy(allow("cdn:UpdateDomainsHttps")));
    await cam(world).CreatePolicy({ PolicyName: "p", PolicyDocument });
    assert.match((await lastWarnings()).join(), /publishes no action UpdateDomainsHttps/);
  });

  it("takes other services' presets, and never offers CDN's in their place", async () => {
    await world.open(
      seedWith({ presets: ["QcloudCDBFullAccess", "QcloudCOSDataFullControl", "QcloudCamReadOnlyAccess"] }),
    );
    await refused(purge("ci", WWW), NO_GRANT);
    const { List } = await cam(world, "ci").ListAttachedUserPolicies({ TargetUin: 100000000101 });
    assert.equal(List.length, 3);
    await refused(cam(world, "ci").AddUser({ Name: "more" }), "AuthFailure.UnauthorizedOperation");
    await world.open(await world.control("GET", "export"));
    await assert.rejects(
      world.open(seedWith({ presets: ["QcloudCDNFulAccess"] })),
      /did you mean "QcloudCDNFullAccess"/,
    );
    await assert.rejects(world.open(seedWith({ presets: ["QcloudCDNReadOnly"] })), /no preset "QcloudCDNReadOnly"$/);
  });

  it("writes a key's smallest policy from its tokens' calls and its searches", async () => {
    await open([allow("*")], { domainPolicies: "current" });
    const Policy = encodeURIComponent(JSON.stringify(policy(allow("cdn:*"))));
    const { Credentials: made } = await sts(world, "ci").GetFederationToken({ Name: "job", Policy });
    await purge({ id: made.TmpSecretId, secret: made.TmpSecretKey, token: made.Token }, WWW);
    await cdn(world, "ci").DescribeDomainsConfig({ Filters: [{ Name: "domain", Value: [PAY] }] });
    await cdn(world, "ci").DescribeDomains({ Filters: [{ Name: "domain", Value: ["pay"], Fuzzy: true }] });
    const { policy: least, proven } = await world.control("GET", "least-privilege?key=ci");
    assert.ok(proven);
    assert.deepEqual(least.statement, [
      allow(["cdn:DescribeDomains", "cdn:DescribeDomainsConfig"], [on(PAY)]),
      allow(["cdn:PurgeUrlsCache"], [on(WWW)]),
      allow(["sts:GetFederationToken"], ["*"]),
    ]);
  });

  it("keeps a denied domain out of every total under current", async () => {
    await open([allow("cdn:*"), deny("*", on(PAY))], { domainPolicies: "current" });
    assert.equal((await ask("DescribeDistrictIspData", PAY)).allowed, false);
    assert.equal((await ask("DescribeDistrictIspData", WWW)).allowed, true);
    assert.equal((await ask("DescribeReportData")).allowed, false);
  });

  it("warns where a deny does not hold", async () => {
    await open([allow("cdn:*"), deny("*", [on(PAY), on("a.example.org")])], { domainPolicies: "current" });
    await api2(world, "ci")("RefreshCdnUrl", { urls: [`https://${PAY}/a`] });
    assert.match((await lastWarnings()).join(), /deny .* no effect .* API 2.0/);
    await cdn(world, "ci").ListClsLogTopics({});
    assert.match((await lastWarnings()).join(), /log topics/);
    await purge("ci", "a.example.org");
    assert.match((await lastWarnings()).join(), /deny on a.example.org .* wildcard/);
    await purge("ci", WWW);
    assert.deepEqual(await lastWarnings(), []);
  });

  it("leads with domainPolicies where it decides, and never calls the very domain another resource", async () => {
    await open([allow("cdn:*", on(WWW))]);
    for (const action of ["StopCdnDomain", "DescribeDomains"]) {
      const { reason, checks, warnings } = await ask(action, WWW);
      assert.match(reason, /^under domainPolicies "classic".* under "current" the call is allowed/);
      assert.doesNotMatch(reason, /other resources/);
      assert.deepEqual([checks[0].statements[0].result, warnings.length], ["out-of-reach", 1]);
    }
    assert.match((await ask("StopCdnDomain", PAY)).reason, /is for other resources/);
  });

  it("applies the option to each seed that does not say", async () => {
    const grants = { policies: [policy(allow("cdn:*", on(WWW)))] };
    await world.open(seedWith(grants), { domainPolicies: "current" });
    assert.equal((await ask("StopCdnDomain", WWW)).allowed, true);
    await world.control("POST", "seed", seedWith(grants, { domainPolicies: "classic" }));
    assert.equal((await ask("StopCdnDomain", WWW)).allowed, false);
    await world.control("POST", "seed", seedWith(grants));
    assert.equal((await ask("StopCdnDomain", WWW)).allowed, true);
    await assert.rejects(world.open("empty", { domainPolicies: "curent" }), /did you mean "current"/);
  });
});
