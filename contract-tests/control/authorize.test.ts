import assert from "node:assert/strict";
import { loadApis } from "../../server/calls/routing.ts";
import { cdn2018 } from "../support/alibaba.ts";
import { api2, cdn } from "../support/tencent.ts";
import { ALIBABA, refused, TENCENT, user, useWorld } from "../support/world.ts";

const [WWW, PAY, IMG] = ["www.example.com", "pay.example.com", "img.example.com"];
const onDomain = (name) => `qcs::cdn::uin/${TENCENT.uin}:domain/${name}`;
const cam = (...statement) => ({ version: "2.0", statement });
const ram = (...Statement) => ({ Version: "1", Statement });

const seed = {
  tencent: [
    {
      ...TENCENT,
      projects: [{ id: 1001, name: "shop" }],
      domains: [{ name: WWW, project: 1001 }, { name: PAY, project: 1001 }, { name: "*.wild.example.com" }],
      groups: [{ name: "readers", presets: ["QcloudCDNReadOnlyAccess"] }],
      users: [
        user("ops", {
          featureSets: [{ sets: ["purge", "statistics", "domain-info", "online-offline"], projects: [1001] }],
          policies: [cam({ effect: "deny", action: "*", resource: onDomain(PAY) })],
        }),
        user("office", {
          policies: [
            cam({
              effect: "allow",
              action: "cdn:*",
              resource: "*",
              condition: { ip_equal: { "qcs:ip": "203.0.113.0/24" } },
            }),
          ],
        }),
        user("reader", { groups: ["readers"] }),
        user("nobody"),
        {
          name: "left",
          keys: [{ id: "left", secret: "left-secret", active: false }],
          presets: ["AdministratorAccess"],
        },
      ],
    },
  ],
  alibaba: [
    {
      ...ALIBABA,
      domains: [{ name: IMG }],
      users: [
        user("ci", { policies: [ram({ Effect: "Allow", Action: "cdn:*", Resource: `acs:cdn:*:*:domain/${IMG}` })] }),
        user("stranger"),
      ],
    },
  ],
};

describe("control: authorize", () => {
  const world = useWorld(seed);
  const ask = (key, action, resource, more) => world.control("POST", "authorize", { key, action, resource, ...more });

  it("gives the decision and the error that the real call then gets, and makes no call", async () => {
    const ops = cdn(world, "ops");
    const times = { StartTime: "2024-01-01 00:00:00", EndTime: "2024-01-01 01:00:00", Metric: "flux" };
    const purge = (host) => () => ops.PurgeUrlsCache({ Urls: [`https://${host}/a`] });
    const stop = (DomainName) => () => cdn2018(world, "ci").StopCdnDomain({ DomainName });
    const cases = [
      ["ops", "PurgeUrlsCache", WWW, true, purge(WWW)],
      ["ops", "PurgeUrlsCache", onDomain(PAY), false, purge(PAY)],
      ["ops", "PurgeUrlsCache", "https://a.wild.example.com/b", false, purge("a.wild.example.com")],
      ["ops", "DescribeCdnData", "project/1001", false, () => ops.DescribeCdnData({ ...times, Project: 1001 })],
      ["ops", "DescribeCdnData", undefined, false, () => ops.DescribeCdnData(times)],
      ["ops", "RefreshCdnUrl", PAY, true, () => api2(world, "ops")("RefreshCdnUrl", { urls: [`http://${PAY}/a`] })],
      ["ops", "cdn:DeleteCdnDomain", WWW, false, () => ops.DeleteCdnDomain({ Domain: WWW })],
      ["ci", "StopCdnDomain", IMG, true, stop(IMG)],
      ["ci", "StopCdnDomain", `acs:cdn:*:${ALIBABA.id}:domain/${WWW}`, false, stop(WWW)],
    ];
    const facts = ({ allowed, reason, fix, checks }) => [allowed, reason, fix, checks.map((check) => check.resource)];
    for (const [key, action, resource, allowed, call] of cases) {
      await world.control("DELETE", "calls");
      const answer = await ask(key, action, resource);
      assert.equal(answer.allowed, allowed, `${action} ${resource}`);
      await (allowed ? call() : refused(call(), answer.error.code));
      const { calls } = await world.control("GET", "calls");
      assert.deepEqual(
        calls.map(({ decision }) => facts(decision)),
        [facts(answer)],
      );
    }
  });

  it("can be asked about every CDN action with a domain alone, or says what more it needs", async () => {
    const questions = (await loadApis())
      .filter(({ prefix }) => prefix === "cdn")
      .flatMap(({ id, cloud, actions }) => {
        const [key, resource] = cloud === "tencent" ? ["nobody", WWW] : ["stranger", IMG];
        return [...actions.keys()].map((action) => ({ key, api: id, action, resource }));
      });
    const { answers } = await world.control("POST", "authorize/batch", { questions });
    const invalid = answers.flatMap((answer) => answer.invalid ?? []);
    for (const cause of invalid) assert.match(cause, /give it in the input/);
    assert.ok(invalid.length < questions.length / 10);
    for (const { allowed, reason } of answers) if (allowed) assert.match(reason, /needs no grant/);
  });

  it("takes the facts that conditions depend on", async () => {
    const { allowed, checks } = await ask("office", "StopCdnDomain", WWW);
    assert.deepEqual([allowed, checks[0].statements[0].failedCondition.key], [false, "qcs:ip"]);
    assert.equal((await ask("office", "StopCdnDomain", WWW, { sourceIp: "203.0.113.7" })).allowed, true);
  });

  it("asks about whole parameters too", async () => {
    const input = { Urls: [`https://${WWW}/a`, `https://${PAY}/a`] };
    const { checks } = await ask("ops", "PurgeUrlsCache", undefined, { input });
    assert.deepEqual(
      checks.map(({ outcome }) => outcome),
      ["allowed", "denied"],
    );
  });

  it("says that a list leaves a domain out, and that a disabled key is refused", async () => {
    const list = await ask("ops", "DescribeDomains", "*.wild.example.com");
    assert.ok(list.allowed && list.notes.some((note) => /leaves out \*\.wild/.test(note)));
    const disabled = await ask("left", "StopCdnDomain", WWW);
    assert.deepEqual([disabled.allowed, disabled.error.code], [false, "AuthFailure.SecretIdNotFound"]);
  });

  it("refuses a question that it would have to guess at", async () => {
    await refused(ask("ops", "StopCdnDomain"), 400, /depends on Domain/);
    await refused(ask("ops", "AddCdnHost", "new.example.com"), 400, /depends on projectId/);
    await refused(ask("stranger", "GetUser"), 400, /UserName/);
    await refused(ask("ops", "StopCdnDomain", WWW, { input: { Domain: PAY } }), 400, /both give Domain/);
    await refused(ask("ops", "StopCdnDomain", WWW, { input: { Domian: PAY } }), 400, /Domian is not a parameter/);
    await refused(ask("ops", "StopCdnDomain", `qcs::cdn::uin/1:domain/${WWW}`), 400, /another account/);
    await refused(ask("ops", "StopCdnDomian", WWW), 400, /did you mean "StopCdnDomain"/);
    await refused(ask("ops", "StopCdnDomain", WWW, { api: "alibaba-2018" }), 400, /caller's cloud/);
    await refused(ask(undefined, "StopCdnDomain", WWW), 400, /Several accounts fit/);
  });

  it("lists accounts, and the policies that apply to each principal", async () => {
    const [tencent, alibaba] = (await world.control("GET", "accounts")).accounts;
    assert.deepEqual(
      [tencent.projects, tencent.keys[0].id],
      [[{ id: 1001, name: "shop" }], world.key("tencent-root").id],
    );
    const { groups, policies } = tencent.principals.find(({ name }) => name === "reader");
    assert.deepEqual([groups, policies[0].kind, policies[0].via], [["readers"], "preset", "group readers"]);
    assert.deepEqual(tencent.principals[0].policies.map(({ kind }) => kind).sort(), ["custom", "project-grant"]);
    assert.deepEqual(alibaba.principals[0].policies[0].document, seed.alibaba[0].users[0].policies[0]);
  });
});

describe("control: least privilege", () => {
  const world = useWorld(seed);
  const leastFor = (query) => world.control("GET", `least-privilege?${query}`);

  it("writes a CAM policy that allows the same calls, and no more", async () => {
    const deploy = async (key) => {
      await cdn(world, key).PurgeUrlsCache({ Urls: [`https://${WWW}/a`] });
      await cdn(world, key).DescribePurgeQuota({});
      await api2(world, key)("GetHostInfoByHost", { hosts: [WWW] });
    };
    await deploy("tencent-root");
    const { policy, calls, proven } = await leastFor("key=tencent-root");
    assert.deepEqual([calls, proven], [3, true]);
    assert.deepEqual(
      policy,
      cam(
        { effect: "allow", action: ["cdn:GetHostInfoByHost"], resource: ["*"] },
        { effect: "allow", action: ["cdn:PurgeUrlsCache"], resource: [onDomain(WWW)] },
      ),
    );
    await world.open({ tencent: [{ ...seed.tencent[0], users: [user("least", { policies: [policy] })] }] });
    await deploy("least");
    await assert.rejects(cdn(world, "least").PurgeUrlsCache({ Urls: [`https://${PAY}/a`] }), /not authorized/);
  });

  it("writes a RAM policy, with denied calls only when asked", async () => {
    await cdn2018(world, "ci").StopCdnDomain({ DomainName: IMG });
    await refused(cdn2018(world, "ci").DescribeCdnService({}), "Forbidden.RAM");
    const stop = {
      Effect: "Allow",
      Action: ["cdn:StopCdnDomain"],
      Resource: [`acs:cdn:*:${ALIBABA.id}:domain/${IMG}`],
    };
    const { policy, proven, unused, notes } = await leastFor("key=ci");
    assert.deepEqual([policy, proven, unused, notes], [ram(stop), true, [], ["denied calls that were left out: 1"]]);
    const wider = await leastFor("key=ci&includeDenied=true");
    assert.deepEqual(
      wider.policy.Statement.flatMap(({ Action }) => Action),
      ["cdn:DescribeCdnService", "cdn:StopCdnDomain"],
    );
  });

  it("lists the statements that went unused", async () => {
    const unused = async () =>
      (await leastFor("key=ops")).unused.map(({ effect, source }) => `${effect} ${Object.keys(source)[0]}`).sort();
    assert.deepEqual(await unused(), ["allow defaultFeature", "allow sets", "deny effect"]);
    await cdn(world, "ops").PurgeUrlsCache({ Urls: [`https://${WWW}/a`] });
    assert.deepEqual(await unused(), ["allow defaultFeature", "deny effect"]);
    await assert.rejects(cdn(world, "ops").PurgeUrlsCache({ Urls: [`https://${PAY}/a`] }));
    assert.deepEqual(await unused(), ["allow defaultFeature"]);
  });

  it("says so when no policy can allow a call", async () => {
    await cdn(world).UpdatePayType({ Area: "mainland", PayType: "bandwidth" });
    const { proven, stillRefused } = await leastFor("key=tencent-root");
    assert.deepEqual([proven, stillRefused.map(({ action }) => action)], [false, ["UpdatePayType"]]);
    await refused(leastFor("key=opz"), 404, /did you mean "ops"/);
  });
});
