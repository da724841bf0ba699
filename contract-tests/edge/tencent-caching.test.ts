import assert from "node:assert/strict";
import { api2, cdn } from "../support/tencent.ts";
import { MODIFIED } from "./origin.ts";
import { HOST, useEdge } from "./support.ts";

const DAYS_30 = 30 * 86400;
const simple = (rules, more = {}) => ({
  Cache: {
    SimpleCache: {
      CacheRules: rules.map(([CacheType, contents, CacheTime]) => ({
        CacheType,
        CacheContents: contents.split(";"),
        CacheTime,
      })),
      ...more,
    },
  },
});
const everything = (CacheConfig) => ({ Cache: { RuleCache: [{ RuleType: "all", RulePaths: ["*"], CacheConfig }] } });
const fixed = (more) => everything({ Cache: { Switch: "on", CacheTime: 100, ...more } });
const heuristic = (CacheConfig) =>
  everything({ FollowOrigin: { Switch: "on", HeuristicCache: { Switch: "on", CacheConfig } } });

describe("Tencent's edge: what is cached, and for how long", () => {
  const edge = useEdge("tencent");

  it("keeps files for 30 days and scripts not at all, and says which it was", async () => {
    const miss = await edge.visit("/app.js");
    await edge.world.advance("90s");
    const hit = await edge.visit("/app.js");
    assert.deepEqual([miss.headers["x-cache-lookup"], miss.headers.age], ["Cache Miss", undefined]);
    assert.deepEqual([hit.headers["x-cache-lookup"], hit.headers.age], ["Cache Hit", "90"]);
    assert.match(hit.headers["x-nws-log-uuid"], /^\d+$/);
    assert.notEqual(hit.headers["x-nws-log-uuid"], miss.headers["x-nws-log-uuid"]);
    await edge.assertLifetime("/a.css", DAYS_30);
    await edge.assertLifetime("/a.php", 0);
    await edge.assertLifetime("/b.%70hp", 0);
  });

  it("falls back on a default rule, wherever it stands", async () => {
    const rule = (RuleType, RulePaths, CacheTime) => ({
      RuleType,
      RulePaths,
      CacheConfig: { Cache: { Switch: "on", CacheTime } },
    });
    await edge.configure({ Cache: { RuleCache: [rule("file", ["jpg"], 300), rule("default", ["no max-age"], 40)] } });
    await edge.assertLifetime("/a.jpg", 300);
    await edge.assertLifetime("/a.css", 40);
  });

  it("lets the last matching rule win, as in the vendor's example", async () => {
    await edge.configure(
      simple([
        ["all", "*", DAYS_30],
        ["file", "php;jsp;aspx", 0],
        ["file", "jpg;png;gif", 300],
        ["path", "/test/*.jpg", 400],
        ["path", "/test/abc.jpg", 200],
        ["directory", "/news", 50],
        ["index", "/", 20],
      ]),
    );
    const lifetimes = { "/test/abc.jpg": 200, "/test/def.jpg": 400, "/test/1.png": 300, "/": 20 };
    const directories = { "/news/a.jpg": 50, "/newsroom/a.jpg": 300 };
    for (const entry of Object.entries({ ...lifetimes, ...directories })) await edge.assertLifetime(...entry);
  });

  const MODES = [
    // The lifetimes for an origin that says max-age=40, no-store, and nothing.
    ["a fixed time", fixed(), [100, 0, 100]],
    ["IgnoreCacheControl", fixed({ IgnoreCacheControl: "on" }), [100, 100, 100]],
    ["CompareMaxAge", fixed({ CompareMaxAge: "on" }), [40, 0, 100]],
    ["NoCache", everything({ NoCache: { Switch: "on" } }), [0, 0, 0]],
    ["FollowOrigin", everything({ FollowOrigin: { Switch: "on" } }), [40, 0, 0]],
    ["a heuristic time", heuristic({ HeuristicCacheTimeSwitch: "on", HeuristicCacheTime: 70 }), [40, 0, 70]],
    ["no rule", simple([["file", "jpg", 5]]), [40, 0, 600]],
    ["no rule and FollowOrigin", simple([["file", "jpg", 5]], { FollowOrigin: "on" }), [40, 0, 0]],
    ["a rule for all and FollowOrigin", simple([["all", "*", 5]], { FollowOrigin: "on" }), [5, 0, 5]],
    [
      "an AdvancedCache default",
      {
        Cache: {
          AdvancedCache: {
            IgnoreCacheControl: "off",
            IgnoreSetCookie: "off",
            CacheRules: [{ CacheType: "default", CacheContents: ["no max-age"], CacheTime: 9 }],
          },
        },
      },
      [40, 0, 9],
    ],
  ];
  for (const [name, settings, [stated, forbidden, silent]] of MODES) {
    it(`weighs the origin's headers under ${name}`, async () => {
      await edge.configure(settings);
      edge.origin.on("/stated", { headers: { "Cache-Control": "public, Max-Age=40" } });
      edge.origin.on("/forbidden", { headers: { "Cache-Control": "no-store" } });
      await edge.assertLifetime("/stated", stated);
      await edge.assertLifetime("/forbidden", forbidden);
      await edge.assertLifetime("/silent", silent);
    });
  }

  it("says why a response was not kept", async () => {
    await edge.configure(fixed({ IgnoreSetCookie: "on" }));
    edge.origin.on("/private", { headers: { "Cache-Control": "private" } });
    edge.origin.on("/cookie", { headers: { "Set-Cookie": "id=1" } });
    assert.equal((await edge.visit("/private")).reason, "not cached: the origin sent Cache-Control: private");
    await edge.assertLifetime("/cookie", 0);
  });

  it("revalidates an expired copy, renews it if unchanged, and fetches it if changed", async () => {
    await edge.configure(fixed());
    await edge.visit("/a.js");
    await edge.world.advance("100s");
    assert.equal(await edge.see("/a.js"), "v1 hit");
    assert.equal(edge.origin.last.headers["if-modified-since"], MODIFIED);
    edge.origin.deploy();
    await edge.world.advance("99s");
    assert.equal(await edge.see("/a.js"), "v1 hit");
    await edge.world.advance("1s");
    assert.equal(await edge.see("/a.js"), "v2 miss");
  });

  it("notices a file that was rolled back to an older one", async () => {
    await edge.configure(everything({ NoCache: { Switch: "on", Revalidate: "on" } }));
    await edge.visit("/a.js");
    assert.equal(await edge.see("/a.js"), "v1 hit");
    edge.origin.on("/a.js", ({ headers }, response) => {
      const status = headers["if-modified-since"] ? 304 : 200;
      response.writeHead(status, { "Last-Modified": "Sun, 01 Jan 2023 00:00:00 GMT" }).end("v0");
    });
    assert.equal(await edge.see("/a.js"), "v0 miss");
  });

  it("keeps a 404 for 10 s, other errors as configured, and no redirect", async () => {
    for (const status of [302, 403, 404, 500]) edge.origin.on(`/${status}`, { status });
    await edge.assertLifetime("/404", 10);
    for (const path of ["/302", "/403", "/500"]) await edge.assertLifetime(path, 0);
    await edge.configure({ StatusCodeCache: { Switch: "on", CacheRules: [{ StatusCode: "403", CacheTime: 60 }] } });
    await edge.assertLifetime("/403", 60);
    assert.equal(await edge.status("/403"), 403);
  });

  it("does not clear the cache when the configuration changes", async () => {
    await edge.visit("/a.js");
    await edge.configure(simple([["all", "*", 0]]));
    assert.equal(await edge.see("/a.js"), "v1 hit");
    await edge.assertLifetime("/b.js", 0);
  });

  it("obeys what API 2.0 has set", async () => {
    const cache = JSON.stringify([
      [0, "all", 1000],
      [1, ".jpg", 30],
    ]);
    await api2(edge.world)("UpdateCdnConfig", { host: HOST, cache, fullUrl: "off" });
    await edge.assertLifetime("/a.jpg", 30);
    assert.equal(await edge.see("/a.jpg?v=2"), "v1 hit");
  });

  it("keeps only the basic headers with ResponseHeaderCache off", async () => {
    await edge.configure({ ResponseHeaderCache: { Switch: "off" } });
    edge.origin.on("/a.js", { headers: { "X-Build": "7", "Content-Disposition": "inline" } });
    await edge.visit("/a.js");
    const { headers } = await edge.visit("/a.js");
    assert.deepEqual([headers["x-build"], headers["content-disposition"]], [undefined, "inline"]);
  });

  it("serves an expired copy while the origin is down, with OfflineCache on", async () => {
    await edge.configure(fixed());
    await edge.visit("/a.js");
    await edge.world.advance("1h");
    await edge.origin.stop();
    assert.equal(await edge.status("/a.js"), 502);
    await edge.configure({ OfflineCache: { Switch: "on" } });
    assert.equal(await edge.see("/a.js"), "v1 hit");
  });
});

describe("Tencent's edge: the cache key", () => {
  const edge = useEdge("tencent");
  const verdicts = async (...visits) => {
    const seen = [];
    for (const visit of visits) seen.push((await edge.visit(...[visit].flat())).cache);
    return seen.join(" ");
  };
  const filter = (Action, Value, more) => ({
    CacheKey: { FullUrlCache: "off", QueryString: { Switch: "on", Action, Value, ...more } },
  });

  it("holds the query and the case by default, and a URL purge takes only its own variant", async () => {
    assert.equal(await verdicts("/a.js?v=1", "/a.js?v=2", "/A.js?v=1", "/x/../a.js?v=1"), "miss miss miss hit");
    await cdn(edge.world).PurgeUrlsCache({ Urls: [`https://${HOST}/a.js?v=1`] });
    assert.equal(await verdicts("/a.js?v=1", "/a.js?v=2"), "miss hit");
  });

  it("drops the query from the key and from a purge's URL, but not from the origin's request", async () => {
    await edge.configure({ CacheKey: { FullUrlCache: "off" } });
    assert.equal(await verdicts("/a.js?v=1", "/a.js?v=2"), "miss hit");
    assert.equal(edge.origin.last.url, "/a.js?v=1");
    await cdn(edge.world).PurgeUrlsCache({ Urls: [`http://${HOST}/a.js?v=3`] });
    assert.equal(await verdicts("/a.js"), "miss");
  });

  it("keeps, drops and sorts named parameters", async () => {
    await edge.configure(filter("includeCustom", "v;w"));
    assert.equal(
      await verdicts("/a?v=1&x=1", "/a?x=2&v=1", "/a?v=2", "/a?v=1&w=1", "/a?w=1&v=1"),
      "miss hit miss miss miss",
    );
    await edge.configure(filter("excludeCustom", "x", { Reorder: "on" }));
    assert.equal(await verdicts("/b?v=1&w=1&x=1", "/b?w=1&v=1", "/b?v=1"), "miss hit miss");
  });

  it("lets a key rule override the general setting, and purges whatever the case", async () => {
    const KeyRules = [{ RuleType: "file", RulePaths: ["jpg"], FullUrlCache: "off", IgnoreCase: "on" }];
    await edge.configure({ CacheKey: { FullUrlCache: "on", KeyRules } });
    assert.equal(await verdicts("/Img/A.jpg?1", "/img/a.jpg?2", "/a.js?1", "/a.js?2"), "miss hit miss miss");
    await cdn(edge.world).PurgePathCache({ Paths: [`http://${HOST}/IMG/`], FlushType: "delete" });
    assert.equal(await verdicts("/img/a.jpg"), "miss");
  });

  it("warns that IgnoreCase opens the copies of paths that an access rule covers", async () => {
    const warnings = async (settings) => {
      await edge.configure(settings);
      return ((await edge.world.control("GET", "calls?action=UpdateDomainConfig")).calls.at(-1).warnings ?? []).join();
    };
    const only = (RuleType, path) => ({
      Switch: "on",
      RefererRules: [
        { RuleType, RulePaths: [path], RefererType: "whitelist", Referers: ["a.example"], AllowEmpty: false },
      ],
    });
    const TypeA = {
      SecretKey: "example1",
      SignParam: "s",
      ExpireTime: 60,
      FileExtensions: ["mp4"],
      FilterType: "blacklist",
    };
    assert.equal(await warnings({ CacheKey: { IgnoreCase: "on" }, Referer: only("all", "*") }), "");
    assert.match(await warnings({ Referer: only("directory", "/private") }), /^IgnoreCase is on, and Referer covers/);
    assert.equal(await warnings({ Compression: { Switch: "off" } }), "");

    assert.equal(await edge.status("/private/a", { headers: { Referer: "http://a.example/" } }), 200);
    assert.deepEqual([await edge.status("/private/a"), await verdicts("/PRIVATE/a")], [403, "hit"]);

    const signing = { Referer: { Switch: "off" }, Authentication: { Switch: "on", TypeA } };
    assert.equal(await warnings({ ...signing, CacheKey: { IgnoreCase: "off" } }), "");
    const KeyRules = [{ RuleType: "directory", RulePaths: ["/video"], FullUrlCache: "on", IgnoreCase: "on" }];
    assert.match(await warnings({ CacheKey: { KeyRules } }), /^IgnoreCase is on, and Authentication covers/);
  });

  it("tells copies apart by headers, cookies and Vary, and a purge takes them all", async () => {
    await edge.configure({
      CacheKey: { Header: { Switch: "on", Value: "X-Tier" }, Cookie: { Switch: "on", Value: "lang" } },
    });
    edge.origin.on("/a", { headers: { Vary: "Origin, Accept-Encoding" } });
    const variants = [{}, { "X-Tier": "gold" }, { Cookie: "id=1; lang=fr" }, { Origin: "https://example.org" }];
    const visits = variants.map((headers) => ["/a", { headers }]);
    assert.equal(await verdicts(...visits, ...visits), "miss miss miss miss hit hit hit hit");
    assert.equal(await verdicts(["/a", { headers: { Cookie: "lang=fr; id=2" } }]), "hit");
    assert.equal(await verdicts(["/a", { headers: { "Accept-Encoding": "br" } }]), "miss");
    await cdn(edge.world).PurgeUrlsCache({ Urls: [`http://${HOST}/a`] });
    assert.equal(await verdicts(...visits), "miss miss miss miss");
  });
});
