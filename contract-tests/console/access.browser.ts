import assert from "node:assert/strict";
import { stringify } from "yaml";
import { ALIBABA, alibabaUser, site, TENCENT, tencentUser, useConsole } from "./support.ts";

const CLOUDS = [
  { as: TENCENT, cloud: "tencent", domain: site("www.shop"), purge: "PurgeUrlsCache" },
  { as: ALIBABA, cloud: "alibaba", domain: site("img.cn"), purge: "RefreshObjectCaches" },
];

describe("the console's users and policies", () => {
  const { world, tab } = useConsole();
  const principal = async (cloud, name) =>
    (await world.emulator.accounts())
      .find((account) => account.cloud === cloud)
      .principals.find((one) => one.name === name);

  async function create(kind, name) {
    await tab.click("Create");
    await tab.field("Name").fill(name);
    await tab.choose("Kind", kind);
    await tab.click("Create", tab.dialog);
  }

  async function pick(button, name) {
    await tab.click(button);
    await tab.choose("Name", name);
    await tab.click("Add", tab.dialog);
  }

  for (const { as, cloud, domain, purge } of CLOUDS) {
    it(`gives a new user a key and a policy, changes it, and takes all back on ${cloud}`, async () => {
      const may = async (action) =>
        (await world.emulator.authorize({ cloud, user: "new-ci", action, resource: domain })).allowed;
      await tab.open("/policies/new", { as });
      await tab.field("Name").fill("new-policy");
      const document = (await tab.field("Document").inputValue()).replace(/domain\/[^"]+/, `domain/${domain}`);
      await tab.field("Document").fill(document);
      await tab.click("Save");
      const policyPage = tab.page.url();

      await tab.open("/users", { as, search: "new-" });
      for (const [kind, name] of [
        ["user", "new-ci"],
        ["group", "new-team"],
        ["role", "new-role"],
      ])
        await create(kind, name);
      assert.equal((await tab.rows("Users and roles")).length, 3);
      await tab.follow("new-ci");
      const userPage = tab.page.url();
      await pick("Attach a policy", "new-policy");
      assert.equal(await may(purge), true);
      await pick("Join a group", "new-team");
      await tab.click("Create a key");
      const {
        keys: [key],
        groups,
      } = await principal(cloud, "new-ci");
      assert.deepEqual(groups, ["new-team"]);
      assert.ok((await tab.code("Node.js")).includes(key.secret));
      await tab.click("Close");
      await tab.click(`Disable ${key.id}`);
      assert.equal((await principal(cloud, "new-ci")).keys[0].active, false);

      await tab.follow("new-policy");
      await tab.field("Document").fill(document.replace(purge, "DescribeCdnDomainLogs"));
      await tab.click("Save");
      assert.deepEqual([await may(purge), await may("DescribeCdnDomainLogs")], [false, true]);

      await tab.page.goto(userPage);
      await tab.confirm("Detach new-policy", "Detach");
      await tab.confirm("Remove new-team", "Remove");
      await tab.confirm(`Delete ${key.id}`, "Delete");
      await tab.confirm("Delete new-ci", "Delete");
      assert.equal(await principal(cloud, "new-ci"), undefined);
      await tab.page.goto(policyPage);
      await tab.confirm("Delete new-policy", "Delete");
      assert.ok((await tab.rows("Policies")).every(([name]) => name !== "new-policy"));
      assert.deepEqual(await world.emulator.calls.list({ outcome: "error" }), []);
    });
  }

  it("grants a refused call's smallest fix in one click, and no more than it", async () => {
    const refusals = [
      ["tencent", "PurgeUrlsCache", { Urls: [`https://${site("www.shop")}/`] }, site("img.shop")],
      // Only a project grant reaches this action, and no API makes one.
      ["tencent", "StopCdnDomain", { Domain: site("www.shop") }, site("video")],
      ["alibaba", "StopCdnDomain", { DomainName: site("img.cn") }, site("www.cn")],
    ];
    for (const [cloud, action, input, resource] of refusals) {
      const asked = { cloud, user: "no-grant", action };
      const { requestId, outcome } = await world.emulator.perform({ ...asked, input });
      assert.equal(outcome, "denied");
      await tab.open(`/calls/${requestId}`);
      await tab.click("Grant this to no-grant");
      await tab.main.getByText("no-grant holds this now").waitFor();
      assert.equal((await world.emulator.perform({ ...asked, input })).outcome, "ok");
      assert.equal((await world.emulator.authorize({ ...asked, resource })).allowed, false);
    }
  });

  it("unlocks a button from its reason", async () => {
    const label = `Stop ${site("www.shop")}`;
    await tab.open("/domains", { as: tencentUser("shop-domain-info") });
    await tab.click(`${label} (not permitted)`);
    await tab.click("Grant this to shop-domain-info");
    await tab.button(label).waitFor();
  });

  it("offers no grant where a session policy refused", async () => {
    const Policy = encodeURIComponent(
      JSON.stringify({
        version: "2.0",
        statement: [{ effect: "allow", action: "cdn:DescribeDomains", resource: "*" }],
      }),
    );
    const { data } = await world.emulator.perform({
      key: "tencent-root",
      action: "GetFederationToken",
      input: { Name: "build", Policy },
    });
    const { requestId } = await world.emulator.perform({
      key: data.Credentials.TmpSecretId,
      action: "StopCdnDomain",
      input: { Domain: site("www.shop") },
    });
    await tab.open(`/calls/${requestId}`);
    assert.match(await tab.card("Permission").textContent(), /belongs in the session policy/);
    assert.equal(await tab.main.getByRole("button", { name: /^Grant/ }).count(), 0);
  });

  it("checks a policy as it is typed, without a call", async () => {
    await tab.open("/policies/new", { as: ALIBABA });
    const check = tab.card("Check");
    assert.match(await check.textContent(), /Nothing is wrong.*RefreshObjectCaches/);
    const document = await tab.field("Document").inputValue();
    await tab.field("Document").fill(document.replace("RefreshObjectCaches", "RefreshObjectCache"));
    await check.getByText("Action, in statement 1").waitFor();
    await tab.field("Document").fill(stringify(JSON.parse(document)));
    await check.getByText(/^Not valid JSON/).waitFor();
    await tab.field("Document").fill("{");
    await check.getByText("Mistake", { exact: true }).waitFor();
    assert.deepEqual(await world.emulator.calls.list(), []);
  });

  it("is refused to someone who may not manage access", async () => {
    for (const as of [tencentUser("cdn-admin"), alibabaUser("cdn-admin")]) {
      await tab.open("/policies", { as });
      assert.match(await tab.main.textContent(), /Not permitted/);
      await tab.open("/users", { as });
      assert.equal(await tab.main.getByRole("table").count(), 0);
      await create("user", "intruder");
      assert.match(await tab.dialog.getByRole("alert").textContent(), /Not permitted/);
    }
  });
});
