import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { cdn as sdk } from "tencentcloud-sdk-nodejs/tencentcloud/services/cdn/index.js";
import { CONTROLS } from "../../server/control/registry.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const Domain = "www.example.com";
const ops = { name: "ops", keys: [{ id: "ops", secret: "ops-secret" }], presets: ["QcloudCDNReadOnlyAccess"] };
const seed = { tencent: [{ ...TENCENT, domains: [{ name: Domain }], users: [ops] }] };

describe("the library's controls", () => {
  const world = useWorld(seed, { own: true });

  /** Calls every method once. */
  async function useEverything(cdn) {
    const client = new sdk.v20180606.Client(cdn.sdk.tencent("ops"));
    assert.equal((await cdn.health()).status, "ok");
    assert.ok(new X509Certificate(await cdn.caCertificate()).ca);
    assert.equal((await cdn.openApi()).openapi, "3.1.0");

    await cdn.clock.freeze();
    await cdn.clock.set(new Date("2031-01-01"));
    await cdn.clock.advance("1h");
    assert.deepEqual(await cdn.clock.get(), { now: "2031-01-01T01:00:00.000Z", frozen: true });

    const rule = await cdn.faults.add({ action: "DescribeDomains", times: 1, throttle: true });
    await refused(client.DescribeDomains({}), "RequestLimitExceeded");
    assert.deepEqual(await cdn.faults.list(), [{ ...rule, hits: 1 }]);
    await cdn.faults.remove(rule.id);
    await cdn.faults.clear();

    const { RequestId } = await client.DescribeDomains({});
    assert.deepEqual(await cdn.calls.list({ outcome: "ok" }), [await cdn.calls.get(RequestId)]);
    assert.deepEqual((await cdn.leastPrivilege("ops")).policy.statement[0].action, ["cdn:DescribeDomains"]);
    await cdn.calls.clear();

    const stop = { action: "StopCdnDomain", input: { Domain } };
    const saved = await cdn.snapshots.save("open");
    await cdn.cause({ kind: "domain-locked", domain: Domain });
    assert.equal((await cdn.perform(stop)).error.code, "ResourceUnavailable.CdnHostIsLocked");
    await cdn.snapshots.restore("open");
    assert.equal((await cdn.perform(stop)).outcome, "ok");
    assert.deepEqual(await cdn.snapshots.list(), [saved]);
    await cdn.snapshots.delete("open");

    assert.equal((await cdn.authorize({ key: "ops", ...stop })).allowed, false);
    const policy = '{"version":"2.0","statement":[{"effect":"allow","action":"cdn:StopCdnDomian","resource":"*"}]}';
    assert.equal((await cdn.checkPolicy(policy)).findings[0].kind, "action");
    const answers = await cdn.authorizeAll([stop, { action: "Nothing" }]);
    assert.ok(answers[0].allowed && answers[1].invalid);
    const { domains } = await cdn.authorizeDomains({ key: "ops", actions: ["DescribeDomains", "StopCdnDomain"] });
    assert.deepEqual(domains[0].actions, ["DescribeDomains"]);

    await cdn.origins.set("WWW.example.com", "http://127.0.0.1:3000");
    assert.deepEqual(await cdn.origins.list(), { [Domain]: "http://127.0.0.1:3000" });
    await cdn.origins.delete(Domain);

    assert.equal((await cdn.visit("https://none.example.com/", { method: "HEAD" })).cache, "none");
    assert.deepEqual(await cdn.warm(), { warmed: 0, notWarmed: [] });
    assert.deepEqual([await cdn.cache(), await cdn.stale()], [{ copies: [] }, { stale: [], unchecked: [] }]);

    const sandbox = await cdn.sandboxes.create({ seed: await cdn.export() });
    const { Domains } = await new sdk.v20180606.Client(sandbox.sdk.tencent("ops")).DescribeDomains({});
    assert.deepEqual([Domains[0].Status, (await sandbox.calls.list()).length], ["offline", 1]);
    assert.equal((await cdn.sandboxes.list()).length, 2);
    await cdn.sandboxes.delete(sandbox.id);
    await assert.rejects(sandbox.reset(), /closed/);

    await cdn.seed({ tencent: [{ ...TENCENT, projects: [{ id: 7, name: "shop" }], users: [ops] }] });
    assert.deepEqual(await cdn.grantProjects({ user: "ops", projectAdmin: [7] }), { policy: "project-grant-1" });

    assert.deepEqual(Object.keys(await cdn.seed("empty")), ["tencent-root", "alibaba-root"]);
    await cdn.reset();
    assert.equal((await cdn.accounts())[0].principals[0].name, "ops");
  }

  it("reach every control, whose reply fits the OpenAPI document", async () => {
    const { paths } = await world.control("GET", "openapi.json");
    const operations = Object.values(paths).flatMap(Object.values);
    const ajv = new Ajv({ strict: false });
    const unreached = new Set(Object.keys(CONTROLS));
    const originals = Object.entries(CONTROLS).map(([name, control]) => {
      const { run } = control;
      const [{ schema }] = Object.values(
        operations.find(({ operationId }) => operationId === name).responses[200].content,
      );
      control.run = async (...given) => {
        const output = await run(...given);
        assert.ok(ajv.validate(schema, JSON.parse(JSON.stringify(output))), `${name}: ${ajv.errorsText()}`);
        unreached.delete(name);
        return output;
      };
      return () => Object.assign(control, { run });
    });
    try {
      await useEverything(world.emulator);
      // Only `cdnsim run` has a use for these, so they have no method.
      const { id } = await (await fetch(`${world.url}/_cdnsim/watches`, { method: "POST" })).json();
      assert.equal((await (await fetch(`${world.url}/_cdnsim/watches/${id}`, { method: "DELETE" })).json()).calls, 0);
      assert.equal(await (await fetch(`${world.url}/_cdnsim/ca.pem`)).text(), await world.emulator.caCertificate());
    } finally {
      for (const restore of originals) restore();
    }
    assert.deepEqual([...unreached], []);
  });

  it("documents each route with its parameters, for the default sandbox and a named one", async () => {
    const { paths } = await world.emulator.openApi();
    for (const [path, methods] of Object.entries(paths)) {
      for (const { parameters } of Object.values(methods)) {
        const inPath = parameters.filter((parameter) => parameter.in === "path").map(({ name }) => `{${name}}`);
        assert.deepEqual(inPath, path.match(/\{\w+\}/g) ?? [], path);
      }
    }
    const { schema } =
      paths["/_cdnsim/sandboxes/{sandbox}/origins/{domain}"].put.requestBody.content["application/json"];
    assert.deepEqual([Object.keys(schema.properties), schema.required], [["url"], ["url"]]);
  });

  it("are all in the manual", () => {
    const manual = readFileSync(new URL("../../docs/control-api.md", import.meta.url), "utf8");
    for (const { route } of Object.values(CONTROLS)) assert.ok(manual.includes(`\`${route}\``), route);
  });

  it("reject a mistake with its cause, and alter no argument", async () => {
    await assert.rejects(world.emulator.faults.add({ action: "StopCdnDomain", eror: "X" }), /did you mean "error"/);
    const input = { Limit: "1" };
    await world.emulator.perform({ action: "DescribeDomains", input });
    assert.deepEqual(input, { Limit: "1" });
    await world.emulator.close();
    await assert.rejects(world.emulator.reset(), /closed/);
  });
});
