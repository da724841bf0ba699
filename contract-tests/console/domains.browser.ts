import assert from "node:assert/strict";
import { cdn } from "../support/tencent.ts";
import { ALIBABA, alibabaUser, site, tencentUser, useConsole } from "./support.ts";

const WWW = site("www.shop");
const SALE = site("sale.shop");
const IMG = site("img.cn");

describe("the console's domains", () => {
  const { world, tab } = useConsole();
  const onTencent = async (name) =>
    (await cdn(world).DescribeDomainsConfig({ Filters: [{ Name: "domain", Value: [name] }] })).Domains[0];
  const onAlibaba = (action, DomainName = IMG) =>
    world.emulator.perform({ cloud: "alibaba", action, input: { DomainName } });
  const alert = () => tab.page.getByRole("alert").textContent();

  async function functionsOf() {
    const { DomainConfig } = (await onAlibaba("DescribeCdnDomainConfigs")).data.DomainConfigs;
    return DomainConfig.map(({ FunctionName, FunctionArgs }) => ({
      FunctionName,
      ...Object.fromEntries(FunctionArgs.FunctionArg.map(({ ArgName, ArgValue }) => [ArgName, ArgValue])),
    }));
  }

  async function add(name, origins) {
    await tab.field("Domain", tab.dialog).fill(name);
    await tab.field("Origins").fill(origins);
    await tab.click("Add", tab.dialog);
  }

  async function editSettings(edit) {
    await tab.page.getByRole("link", { name: "All settings" }).click();
    const settings = JSON.parse((await tab.field("Settings as JSON").inputValue()) || "{}");
    edit(settings);
    await tab.field("Settings as JSON").fill(JSON.stringify(settings));
    await tab.click("Save settings");
  }

  it("are searched and filtered, at an address that can be opened again", async () => {
    await tab.open("/domains");
    await tab.field("Project").selectOption("games");
    await tab.page.getByRole("searchbox").fill("www");
    await tab.page.waitForURL(/search=www/);
    await tab.page.reload();
    await tab.settle();
    assert.deepEqual(
      (await tab.rows("Domains")).map((row) => row.slice(0, 3)),
      [[site("www.games"), "Online", "games"]],
    );
    await tab.open("/domains", { as: ALIBABA, search: "nothing" });
    assert.match(await tab.main.textContent(), /No domain matches/);
  });

  it("are added to permitted projects only, and a refused form keeps what was typed", async () => {
    await tab.open("/domains", { as: tencentUser("shop-add-domain") });
    await tab.click("Add domain");
    assert.deepEqual(await tab.field("Project", tab.dialog).locator("option").allTextContents(), ["shop"]);
    await add("new.example.com", "10.0.0.1");
    assert.match(await tab.dialog.getByRole("alert").textContent(), /not a public address/);
    assert.equal(await tab.field("Domain", tab.dialog).inputValue(), "new.example.com");
    await add("new.example.com", "203.0.113.7\norigin.example.com");
    const { ProjectId, Origin } = await onTencent("new.example.com");
    assert.deepEqual([ProjectId, Origin.OriginType], [1001, "ip_domain"]);
  });

  it("are added by someone whose grant goes by the name", async () => {
    const Statement = [{ Effect: "Allow", Action: "cdn:*", Resource: "acs:cdn:*:*:domain/*.team.example.com" }];
    const users = [{ name: "team", policies: [{ Version: "1", Statement }] }];
    await world.emulator.seed({ alibaba: [{ id: "1000000000000001", keys: [{ id: "a", secret: "b" }], users }] });
    await tab.open("/domains", { as: alibabaUser("team") });
    await tab.click("Add domain");
    await add("other.example.com", "203.0.113.7");
    assert.match(await tab.dialog.getByRole("alert").textContent(), /Not permitted/);
    await add("a.team.example.com", "203.0.113.7");
    assert.equal((await tab.rows("Reached by other grants"))[0][0], "a.team.example.com");
  });

  it("are stopped and started", async () => {
    await tab.open("/domains", { as: tencentUser("shop-online-offline") });
    await tab.confirm(`Stop ${WWW}`, "Stop");
    assert.equal((await onTencent(WWW)).Status, "offline");
    await tab.confirm(`Start ${WWW}`, "Start");
    assert.equal((await onTencent(WWW)).Status, "online");
  });

  it("are deleted only when closed on Tencent, and even when running on Alibaba", async () => {
    await tab.open("/domains", { as: tencentUser("shop-delete-domain") });
    await tab.click(`Delete ${WWW} (not possible now)`);
    assert.match(await tab.dialog.textContent(), /closed domains only/);
    await tab.click("Close");
    await tab.confirm(`Delete ${SALE}`, "Delete");
    assert.equal(await onTencent(SALE), undefined);

    await tab.open(`/domains/${IMG}`, { as: ALIBABA });
    await tab.confirm(`Delete ${IMG}`, "Delete");
    assert.equal((await onAlibaba("DescribeCdnDomainDetail")).error.code, "InvalidDomain.NotFound");
    assert.match(tab.page.url(), /\/domains\?/);
    await tab.page.goBack();
    await tab.main.getByText("No details to show").waitFor();
  });

  it("are moved by administrators anywhere, and by project administrators among their own", async () => {
    await tab.open(`/domains/${WWW}`, { as: tencentUser("resource-admin") });
    await tab.click("Move");
    assert.deepEqual(await tab.options("To project"), ["default", "media", "games"]);
    await tab.open(`/domains/${WWW}`, { as: tencentUser("project-admin") });
    await tab.click("Move");
    assert.deepEqual(await tab.options("To project"), ["media"]);
    await tab.click("Move", tab.dialog);
    assert.equal((await onTencent(WWW)).ProjectId, 1002);
  });

  it("take new origins, cache rules and JSON on Tencent, and keep the rest", async () => {
    await cdn(world).ModifyDomainConfig({
      Domain: WWW,
      Route: "Origin.ServerName",
      Value: '{"update":"host.example.com"}',
    });
    const before = await onTencent(WWW);
    await tab.open(`/domains/${WWW}`);
    await tab.field("Origins").fill("origin.example.com");
    await tab.click("Save origins");
    await tab.click("Remove rule 2");
    await tab.click("Add rule");
    await tab.field("What rule 2 matches").fill("jpg, png，gif");
    await tab.click("Save cache rules");
    await editSettings((settings) => {
      settings.FollowRedirect.Switch = "on";
      settings.Https.Http2 = "off";
    });

    const after = await onTencent(WWW);
    Object.assign(before.Origin, { Origins: ["origin.example.com"], OriginType: "domain" });
    before.Cache.SimpleCache.CacheRules[1] = {
      CacheType: "file",
      CacheContents: ["jpg", "png", "gif"],
      CacheTime: 3600,
    };
    before.FollowRedirect.Switch = "on";
    Object.assign(before.Https, {
      Http2: "off",
      CertInfo: { ...before.Https.CertInfo, DeployTime: after.Https.CertInfo.DeployTime },
    });
    assert.deepEqual(after, { ...before, UpdateTime: after.UpdateTime });
  });

  it("refuse JSON that is malformed, or that the cloud would refuse", async () => {
    await tab.open(`/domains/${WWW}`);
    await editSettings((settings) => Object.assign(settings.FollowRedirect, { Switch: "maybe" }));
    assert.match(await alert(), /FollowRedirect.Switch must be/);
    await tab.field("Settings as JSON").fill("{");
    await tab.main.getByText(/Not valid JSON/).waitFor();
    assert.ok(await tab.button("Save settings").isDisabled());
    assert.equal((await onTencent(WWW)).FollowRedirect.Switch, "off");
  });

  it("are configured by someone who may not read them", async () => {
    await tab.open(`/domains/${WWW}`, { as: tencentUser("shop-configure") });
    assert.equal(await tab.field("Origins").inputValue(), "");
    await tab.field("Origins").fill("203.0.113.9");
    await tab.click("Save origins");
    await tab.click("Add rule");
    await tab.field("What rule 1 matches").fill("css");
    await tab.click("Save cache rules");
    await editSettings((settings) => Object.assign(settings, { FollowRedirect: { Switch: "on" } }));
    const { Origin, Cache, FollowRedirect } = await onTencent(WWW);
    assert.deepEqual(
      [Origin.Origins, Cache.SimpleCache.CacheRules[0].CacheContents, FollowRedirect.Switch],
      [["203.0.113.9"], ["css"], "on"],
    );
  });

  it("take new origins, cache rules and JSON on Alibaba", async () => {
    await tab.open(`/domains/${IMG}`, { as: alibabaUser("one-domain") });
    await tab.field("Origins").fill("origin.example.com");
    await tab.click("Save origins");
    const [source] = (await onAlibaba("DescribeCdnDomainDetail")).data.GetDomainDetailModel.SourceModels.SourceModel;
    assert.deepEqual([source.Content, source.Type], ["origin.example.com", "domain"]);

    await tab.page.getByLabel("Seconds of rule 1").fill("60");
    await tab.field("What rule 1 matches").fill("jpg, png，webp");
    await tab.click("Remove rule 2");
    await tab.click("Save cache rules");
    await editSettings((settings) => {
      delete settings.referer_white_list_set;
      settings.gzip = [{ enable: "on" }];
    });
    assert.deepEqual(await functionsOf(), [
      { FunctionName: "filetype_based_ttl_set", file_type: "jpg,png,webp", ttl: "60", weight: "90" },
      { FunctionName: "gzip", enable: "on" },
    ]);
  });
});
