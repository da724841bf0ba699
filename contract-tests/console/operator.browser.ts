import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { runCli } from "../support/process.ts";
import { cdn } from "../support/tencent.ts";
import { refused } from "../support/world.ts";
import { ALIBABA, site, useConsole } from "./support.ts";

const Domain = site("www.shop");

describe("the console, for the operator", () => {
  const { world, tab, restart } = useConsole();
  const link = (name) => tab.main.getByRole("link", { name, exact: true });
  const stopAsPurger = () =>
    refused(cdn(world, "shop-purge").StopCdnDomain({ Domain }), "UnauthorizedOperation.CdnCamUnauthorized");

  it("shows calls as they come, filters them, and explains one", async () => {
    await tab.open("/calls");
    assert.match(await tab.main.textContent(), /No calls yet/);
    await cdn(world).DescribeDomains({});
    await stopAsPurger();
    await link("StopCdnDomain").waitFor();
    assert.equal((await tab.rows("Calls")).length, 2);
    await tab.choose("Outcome", "Denied");
    assert.deepEqual(
      (await tab.rows("Calls")).map((row) => row.slice(0, 2)),
      [["StopCdnDomain", "shop-purge"]],
    );

    await link("StopCdnDomain").click();
    assert.deepEqual(JSON.parse(await tab.code("Input")), { Domain });
    assert.match(await tab.code("Reply"), /CdnCamUnauthorized/);
    assert.match(await tab.code("Smallest fix"), /online-offline/);
  });

  it("leaves its own calls out, names the URL, marks warnings, and searches by part", async () => {
    await tab.open("/domains");
    const url = `https://${Domain}/app.js`;
    await cdn(world).PurgeUrlsCache({ Urls: [url] });
    await cdn(world).UpdateDomainConfig({ Domain, ShareCname: { Switch: "on", Cname: "a.example.com" } });
    const actions = async (params) => {
      await tab.open("/calls", params);
      return (await tab.rows("Calls")).map(([action]) => action);
    };
    assert.deepEqual(await actions(), ["UpdateDomainConfig", "PurgeUrlsCache"]);
    assert.equal((await tab.rows("Calls"))[1][3], url);
    assert.deepEqual(await actions({ source: "operator" }), ["DescribeDomains"]);
    assert.deepEqual(await actions({ search: "urge" }), ["PurgeUrlsCache"]);
    assert.deepEqual(await actions({ search: "no such action" }), []);
    assert.deepEqual(await actions({ warned: "1" }), ["UpdateDomainConfig"]);
    await link("UpdateDomainConfig").click();
    await tab.main.getByText(/approved accounts only/).waitFor();
  });

  it("shows what was signed when a signature is wrong", async () => {
    const client = cdn(world, { id: world.key("shop-purge").id, secret: `${world.key("shop-purge").secret} ` });
    const { requestId } = await refused(client.DescribeDomains({}), "AuthFailure.SignatureFailure");
    await tab.open(`/calls/${requestId}`);
    const { signature } = await world.emulator.calls.get(requestId);
    assert.equal(await tab.code("String to sign"), signature.stringToSign);
    assert.equal(await tab.code("Canonical request"), signature.canonicalRequest);
    assert.ok((await tab.card("Signature").textContent()).includes(signature.mistake));
  });

  it("tabulates principals against feature sets and projects", async () => {
    await tab.open("/access");
    const rows = Object.fromEntries((await tab.rows("Access")).map(([name, ...cells]) => [name, cells.join("|")]));
    assert.equal(rows["cdn-reader"], "All|All|All|–|–|–|–|–|All");
    assert.equal(rows["shop-logs"], "–|–|shop|–|–|–|–|–|–");
    assert.equal(rows["shop-except-pay"], "part of shop|shop|–|–|–|–|–|part of shop|–");
    assert.equal(rows["deployer role"], "–|shop|–|–|–|–|shop|shop|–");
    await tab.page
      .getByRole("row", { name: /^shop-logs/ })
      .getByRole("link", { name: "shop", exact: true })
      .click();
    await tab.main.getByText("cdn:DescribeCdnDomainLogs is allowed", { exact: true }).waitFor();

    await tab.open("/access", { as: ALIBABA, search: "one-domain" });
    assert.deepEqual(await tab.rows("Access"), [["one-domain", ...Array(8).fill("some domains")]]);
  });

  it("tries a decision without making the call", async () => {
    await tab.open("/access/try", { as: ALIBABA });
    await tab.choose("Caller", `${ALIBABA}/user/all-but-www`);
    await tab.field("Action").fill("StopCdnDomain");
    await tab.field("Resource").fill(site("www.cn"));
    await tab.click("Decide");
    assert.match(await tab.card("Decision").textContent(), /is refused.*Deciding statement.*Forbidden\.RAM/s);
    await tab.field("Action").fill("StopCdnDomian");
    await tab.click("Decide");
    assert.match(await tab.page.getByRole("alert").textContent(), /did you mean "StopCdnDomain"/);
    assert.deepEqual(await world.emulator.calls.list(), []);
  });

  it("copies a key's least-privilege policy", async () => {
    await restart({ permissions: ["clipboard-read", "clipboard-write"] });
    await cdn(world, "cdn-admin").PurgeUrlsCache({ Urls: [`https://${Domain}/a`] });
    await tab.open("/access/least-privilege");
    await tab.choose("Key", "tencent/cdn-admin");
    await tab.click("Copy", tab.card("Smallest policy"));
    const copied = await tab.page.evaluate(() => navigator.clipboard.readText());
    assert.deepEqual(JSON.parse(copied), (await world.emulator.leastPrivilege("cdn-admin")).policy);
  });

  it("gives snippets that run", async () => {
    for (const key of ["tencent/shop-domain-info", "alibaba/ram-cdn-reader"]) {
      await tab.open("/keys", { key });
      await promisify(execFile)(process.execPath, ["--input-type=commonjs", "-e", await tab.code("Node.js")]);
    }
    const calls = await world.emulator.calls.list();
    assert.deepEqual(
      calls.map(({ key, outcome }) => `${key} ${outcome}`),
      ["shop-domain-info ok", "ram-cdn-reader ok"],
    );
  });

  it("gives a command that leads any program to the sandbox, with the chosen key", async () => {
    const sandbox = await world.emulator.sandboxes.create();
    const { id } = sandbox.keys().find(({ owner }) => owner === "shop-purge");
    await tab.open("/keys", { sandbox: sandbox.id, key: `tencent/${id}` });
    const [, ...words] = (await tab.code("Any program")).split(" ").slice(0, -1);
    await runCli([...words, process.execPath, "docs/examples/deploy.mjs"], { timeout: 50_000 });
    assert.deepEqual(
      (await sandbox.calls.list()).map(({ caller }) => caller),
      ["shop-purge", "shop-purge"],
    );
  });

  it("moves the clock, adds and removes faults, and resets", async () => {
    await tab.open("/controls");
    await tab.click("Freeze");
    await tab.field("Duration or time").fill("2031-01-01T00:00:00Z");
    await tab.click("Move the clock");
    await tab.click("Advance 1 hour");
    assert.deepEqual(await world.emulator.clock.get(), { now: "2031-01-01T01:00:00.000Z", frozen: true });

    await tab.click("Add rule");
    await tab.field("Action").fill("DescribeDomains");
    await tab.field("Error code").fill("InternalError");
    await tab.click("Add", tab.dialog);
    await refused(cdn(world).DescribeDomains({}), "InternalError");
    await tab.click("Remove rule 1");
    await cdn(world).DescribeDomains({});

    await tab.confirm("Reset default", "Reset");
    assert.equal((await world.emulator.clock.get()).frozen, false);
  });

  it("works in the chosen sandbox alone", async () => {
    const sandbox = await world.emulator.sandboxes.create();
    await tab.open("/domains");
    await tab.choose("Sandbox", sandbox.id);
    await tab.page.getByRole("link", { name: Domain, exact: true }).click();
    await tab.main.getByText("CNAME", { exact: true }).waitFor();
    await tab.confirm(`Stop ${Domain}`, "Stop");
    assert.equal((await sandbox.calls.list({ action: "StopCdnDomain", outcome: "ok" })).length, 1);
    assert.deepEqual(await world.emulator.calls.list({ action: "StopCdnDomain" }), []);
  });

  it("opens a sandbox and deletes it", async () => {
    await tab.open("/controls");
    await tab.choose("Seed", "empty");
    await tab.click("Open a new sandbox");
    const { id } = (await world.emulator.sandboxes.list())[1];
    assert.equal(await tab.field("Sandbox").inputValue(), id);
    assert.deepEqual(await tab.options("Acting as"), ["root · account"]);
    await tab.confirm(`Delete ${id}`, "Delete");
    assert.deepEqual(await world.emulator.sandboxes.list(), [{ id: "default" }]);
    // A reading of its clock may have been on its way.
    tab.problems = tab.problems.filter((problem) => !problem.includes("404"));
  });
});
