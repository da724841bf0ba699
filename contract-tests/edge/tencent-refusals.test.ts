import assert from "node:assert/strict";
import { join } from "node:path";
import { Store } from "../../core/store/store.ts";
import { newFolder } from "../support/folders.ts";
import { rowsOf } from "../support/raw-store.ts";
import { cdn } from "../support/tencent.ts";
import { HOST, useEdge } from "./support.ts";

const from = (region) => ({ headers: { "X-Cdnsim-Region": region } });
const at = (address) => ({ headers: { "X-Cdnsim-Client-Ip": address } });

describe("what refuses a visitor on Tencent", () => {
  const edge = useEdge("tencent");
  async function statuses(...visits) {
    const seen = [];
    for (const visit of visits) seen.push(await edge.status(...[visit].flat()));
    return seen.join(" ");
  }
  const described = async () => (await cdn(edge.world).DescribeDomainsConfig({})).Domains[0];
  const accessRules = (...AccessControlRules) =>
    edge.configure({ AccessControl: { Switch: "on", ReturnCode: 404, AccessControlRules } });

  it("blocks by URL, header and parameter, however they are encoded", async () => {
    await accessRules(
      { RuleType: "url", Regex: "on", RuleContent: "^/private/.*\\.zip" },
      { RuleType: "url", Regex: "off", RuleContent: "/a?b=1" },
      { RuleType: "requestHeader", RuleHeader: "X-Bot", Regex: "off", RuleContent: "yes" },
    );
    await edge.configure({
      ParamFilter: { Switch: "on", FilterRules: [{ Key: "uid", Values: ["7"], ReturnCode: "403" }] },
    });
    assert.equal(
      await statuses("/private/a.zip", "/%70rivate/a.zip", "/private/a.txt", "/a?b=1", "/a?b=12"),
      "404 404 200 404 200",
    );
    assert.equal(
      await statuses(["/", { headers: { "x-bot": "yes" } }], ["/", { headers: { "x-bot": "no" } }]),
      "404 200",
    );
    assert.equal(await statuses("/?uid=7", "/?uid=1&uid=%37", "/?uid=77"), "403 403 200");
    assert.equal(edge.origin.last.url, "/?uid=77");
    assert.deepEqual(await edge.steps("/?uid=7"), ["ParamFilter: refused, since the parameter uid is 7"]);
  });

  it("refuses where a pattern is too slow, or cannot be run", async () => {
    await accessRules({ RuleType: "url", Regex: "on", RuleContent: "^/(a+)+$" });
    assert.equal(await statuses(`/${"a".repeat(60)}b`, "/b"), "500 200");
    await accessRules({ RuleType: "url", Regex: "on", RuleContent: "^/[[:digit:]]" });
    const { status, reason } = await edge.visit("/1");
    assert.deepEqual([status, reason], [404, "cdnsim cannot run the regular expression ^/[[:digit:]]"]);
  });

  it("gives one success and nine 514s for ten requests in a second", async () => {
    await edge.configure({ IpFreqLimit: { Switch: "on", Qps: 1 } });
    assert.equal(await statuses(...new Array(10).fill("/")), `200${" 514".repeat(9)}`);
    assert.equal(await statuses(["/", at("192.0.2.1")]), "200");
    await edge.world.advance("1s");
    assert.equal(await statuses("/", "/"), "200 514");
  });

  it("stores with each visit which kind of rule refused it", async () => {
    const folder = newFolder();
    const data = join(folder, "state.db");
    const IpFilter = { Switch: "on", FilterType: "blacklist", Filters: ["192.0.2.1"] };
    await edge.open([{ name: HOST, config: { IpFilter, IpFreqLimit: { Switch: "on", Qps: 1 } } }], { data });
    await edge.world.emulator.clock.freeze();
    assert.equal(await statuses("/", "/", ["/", at("192.0.2.1")]), "200 514 514");
    await edge.world.close();
    const store = Store.inFile(data);
    const visits = rowsOf(store).filter(({ table }) => table === "visits");
    store.close();
    assert.deepEqual(
      visits.map(({ columns }) => columns.data.refusedBy),
      [undefined, "rate", "address-blocked"],
    );
  });

  it("judges regions, named or known by their address, but not over IPv6", async () => {
    const BlockRules = [
      { BlockType: "blacklist", RuleType: "all", RulePaths: ["*"], Districts: ["CN-GD", "US"] },
      { BlockType: "whitelist", RuleType: "directory", RulePaths: ["/cn"], Districts: ["CN"] },
    ];
    await edge.configure({ GeoBlocker: { Switch: "on", BlockRules } });
    assert.equal(
      await statuses(...["CN-GD", "us", "CN-BJ", "JP", "Mars"].map((code) => ["/", from(code)])),
      "514 514 200 200 400",
    );
    assert.equal(
      await statuses(["/cn/a", from("CN-GD")], ["/cn/a", at("192.0.2.1")], ["/cn/a", at("198.51.100.250")]),
      "200 200 514",
    );
    assert.equal(await statuses(["/", { headers: { ...from("US").headers, ...at("2001:db8::1").headers } }]), "200");
    assert.match((await edge.steps("/cn/a"))[0], /pass, since the region of 127.0.0.1 is unknown/);
  });

  it("closes a port on mainland nodes only", async () => {
    await edge.open([{ name: HOST, area: "global", config: { AccessPort: [8080, 443] } }]);
    assert.equal(await statuses("/", ["/", { host: `${HOST}:8080` }], ["/", from("US")]), "514 200 200");
  });

  it("accepts no advanced signature, and says why", async () => {
    const TypeC = { AccessKey: "exampleid", SecretKey: "examplekey" };
    await edge.configure({ AdvancedAuthentication: { Switch: "on", TypeC } });
    const { status, reason } = await edge.visit("/a?sign=1");
    assert.deepEqual([status, edge.origin.requests], [403, []]);
    assert.match(reason, /does not publish/);
  });

  it("asks only a mapped authentication server, with the visitor's path and query, also for a hit", async () => {
    await edge.configure({ RemoteAuthentication: { Switch: "on", Server: "http://auth.example.com" } });
    assert.match((await edge.visit("/a.txt")).reason, /not mapped.*--origin auth.example.com=URL/);
    const auth = await edge.map("auth.example.com");
    assert.equal(await edge.see("/a.txt?token=1"), "v1 miss");
    assert.deepEqual([auth.last.url, auth.last.headers.host], ["/a.txt?token=1", "auth.example.com"]);
    for (const [status, expected] of [
      [206, 200],
      [304, 200],
      [204, 403],
      [302, 403],
      [500, 403],
    ]) {
      auth.on("/a.txt", { status, body: "" });
      assert.equal(await edge.status("/a.txt?token=1"), expected, String(status));
    }
    await auth.stop();
    assert.equal(await edge.see("/a.txt?token=1"), "v1 hit");
  });

  it("obeys a rule's paths, method and choice for a timeout, and never asks the address in it", async () => {
    const rule = { Server: edge.origin.url, AuthMethod: "head", RuleType: "file", RulePaths: ["mp4"] };
    const configure = (AuthTimeout) =>
      edge.configure({
        RemoteAuthentication: {
          Switch: "on",
          RemoteAuthenticationRules: [{ ...rule, AuthTimeout, AuthTimeoutAction: "RETURN_403" }],
        },
      });
    await configure(20_000);
    assert.deepEqual([await edge.status("/a.mp4"), edge.origin.requests], [403, []]);
    const auth = await edge.map(new URL(rule.Server).host);
    assert.equal(await statuses("/a.mp4", "/a.txt"), "200 200");
    assert.deepEqual(
      auth.requests.map(({ method, url }) => `${method} ${url}`),
      ["HEAD /a.mp4"],
    );
    await configure(20);
    auth.on("/a.mp4", () => {});
    assert.equal(await edge.status("/a.mp4"), 403);
  });

  it("turns a domain off some minutes after its cap, until its owner starts it", async () => {
    edge.origin.on("/big", { body: "x".repeat(50_000) });
    await edge.configure({
      BandwidthAlert: { Switch: "on", Metric: "bandwidth", BpsThreshold: 1000, CounterMeasure: "RETURN_404" },
    });
    await edge.visit("/small");
    await edge.world.advance("20m");
    assert.equal(await statuses("/big"), "200");
    await edge.world.advance("4m");
    assert.equal(await statuses("/small"), "200");
    await edge.world.advance("6m");
    assert.match(
      (await edge.steps("/small"))[0],
      /^BandwidthAlert: refused, .* the cap is 37500, .* until its owner starts it/,
    );
    await edge.world.advance("2d");
    const { Status, Disable, BandwidthAlert } = await described();
    assert.deepEqual([await statuses("/small"), Status, Disable], ["404", "offline", "capping"]);
    assert.match(BandwidthAlert.LastTriggerTime, /^\d{4}-/);
    await cdn(edge.world).StartCdnDomain({ Domain: HOST });
    await edge.world.advance("20m");
    assert.equal(await statuses("/small"), "200");
  });

  it("adds up a day's traffic, and opens again by itself", async () => {
    const now = Date.parse((await edge.world.control("GET", "clock")).now);
    await edge.world.advance(`${86_400 - Math.floor(((now + 8 * 3_600_000) % 86_400_000) / 1000)}s`);
    edge.origin.on("/big", { body: "x".repeat(50_000) });
    const item = { Switch: "on", Type: "total", Metric: "flux", Cycle: 1440, BpsThreshold: 90_000, UnBlockTime: 60 };
    await edge.configure({ BandwidthAlert: { Switch: "off", StatisticItems: [item] } });
    for (const _ of "ab") {
      await edge.world.advance("2h");
      assert.equal(await statuses("/big"), "200");
    }
    await edge.world.advance("10m");
    assert.deepEqual([await statuses("/big", "/big"), (await described()).Status], ["404 404", "offline"]);
    await edge.world.advance("1h");
    assert.deepEqual([await statuses("/small"), (await described()).Status], ["200", "online"]);
  });

  it("holds made-up traffic against a cap too, however far the clock leaps", async () => {
    const item = { Switch: "on", Type: "moment", Metric: "flux", BpsThreshold: 1, UnBlockTime: 4320 };
    await edge.open([{ name: HOST, traffic: { requestsPerDay: 100_000 } }]);
    await edge.configure({ BandwidthAlert: { Switch: "off", StatisticItems: [item] } });
    await edge.world.advance("3650d");
    assert.deepEqual([await statuses("/"), (await described()).Status], ["404", "offline"]);
  });

  it("gives each region its own settings, cap and copies", async () => {
    const overseas = await edge.map("203.0.113.77");
    await edge.open([{ name: HOST, area: "global" }]);
    await edge.world.control("PUT", "origins/203.0.113.77", { url: overseas.url });
    overseas.on("/a", { body: "abroad" });
    const Overseas = {
      Origin: { OriginType: "ip", Origins: ["203.0.113.77"] },
      IpFilter: { Switch: "on", FilterType: "blacklist", Filters: ["198.51.100.250"] },
      BandwidthAlert: { Switch: "on", Metric: "flux", BpsThreshold: 100, CounterMeasure: "RETURN_404" },
    };
    await edge.configure({ SpecificConfig: { Overseas } });
    const both = async () => [await edge.see("/a"), await edge.see("/a", from("US"))];
    assert.deepEqual(await both(), ["v1 miss", "abroad miss"]);
    await cdn(edge.world).PurgeUrlsCache({ Urls: [`http://${HOST}/a`], Area: "overseas" });
    assert.deepEqual(await both(), ["v1 hit", "abroad miss"]);
    assert.deepEqual(await edge.world.control("GET", "stale"), { stale: [], unchecked: [] });
    assert.equal(await statuses(["/a", at("198.51.100.250")]), "514");
    await edge.world.advance("10m");
    assert.equal(await statuses("/a", ["/a", from("US")], ["/a", from("US")]), "200 404 404");
    const { Status, BandwidthAlert } = await described();
    assert.deepEqual(
      [Status, BandwidthAlert.LastTriggerTime, typeof BandwidthAlert.LastTriggerTimeOverseas],
      ["online", null, "string"],
    );
  });
});
