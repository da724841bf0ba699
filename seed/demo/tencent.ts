import type { Faker } from "@faker-js/faker";
import { FEATURE_SET_NAMES } from "../../core/clouds/tencent/cam/feature-sets.ts";
import { EVERY_PATH } from "../../core/clouds/tencent/defaults.ts";
import { TENCENT_ACCOUNT } from "../empty.ts";
import type { TencentSeed } from "../seed.ts";
import { CERTIFICATE, keyOf, LINGERING, ROOT, releases, site } from "./company.ts";
import { servedFrom, siteBucket } from "./site.ts";

const [SHOP, MEDIA, GAMES] = [1001, 1002, 1003];
const BUCKET = "paperkite-1250000001.cos.ap-guangzhou.myqcloud.com";
const DOCS = siteBucket("docs-1250000001", "Paperkite documents");

const Https = { Switch: "on", Http2: "on", CertInfo: { CertId: "paperkite" } };
const ForceRedirect = { Switch: "on", RedirectType: "https", RedirectStatusCode: 301 };
const cacheFor = (CacheTime: number) => ({
  SimpleCache: { CacheRules: [{ CacheType: "all", CacheContents: ["*"], CacheTime }] },
});

function domains(faker: Faker): TencentSeed["domains"] {
  const Referer = {
    Switch: "on",
    RefererRules: [{ ...EVERY_PATH, RefererType: "whitelist", Referers: [`*.${ROOT}`], AllowEmpty: true }],
  };
  const ResponseHeader = {
    Switch: "on",
    HeaderRules: [{ ...EVERY_PATH, HeaderMode: "set", HeaderName: "Access-Control-Allow-Origin", HeaderValue: "*" }],
  };
  const Authentication = {
    Switch: "on",
    TypeA: {
      SecretKey: "examplekey",
      SignParam: "sign",
      ExpireTime: 3600,
      FileExtensions: ["*"],
      FilterType: "blacklist",
    },
  };
  const IpFilter = { Switch: "on", FilterType: "whitelist", Filters: ["198.51.100.0/24"] };
  const Origin = { Origins: [BUCKET], OriginType: "cos", ServerName: BUCKET };
  return [
    { ...site(faker, "www", 180_000), area: "global", tags: { team: "web" }, config: { Https } },
    { ...servedFrom(DOCS.name, site(faker, "docs", 22_000)), tags: { team: "web" }, config: { Cache: cacheFor(600) } },
    { ...site(faker, "intranet", 3000), config: { IpFilter } },
    { ...site(faker, "*.preview"), tags: { stage: "preview" }, config: { Cache: cacheFor(0) } },
    { ...site(faker, "www.shop", 420_000), project: SHOP, tags: { team: "shop" }, config: { Https, ForceRedirect } },
    {
      ...site(faker, "img.shop", 1_300_000),
      project: SHOP,
      tags: { team: "shop" },
      config: { Https, Referer, Origin },
    },
    { ...site(faker, "static.shop", 650_000), project: SHOP, area: "global", config: { Https, ResponseHeader } },
    { ...site(faker, "api.shop", 240_000), project: SHOP, serviceType: "dynamic", config: { Https } },
    { ...site(faker, "pay.shop", 35_000), project: SHOP, config: { Https, ForceRedirect } },
    { ...site(faker, "sale.shop", 90_000), project: SHOP, status: "offline", statusFor: "12d" },
    { ...site(faker, "old.shop", 60_000), project: SHOP, status: "deleted", statusFor: "25d" },
    {
      ...site(faker, "video", 48_000),
      project: MEDIA,
      serviceType: "media",
      area: "global",
      config: { Authentication },
    },
    { ...site(faker, "img.news", 310_000), project: MEDIA, tags: { team: "media" } },
    { ...site(faker, "podcast"), project: MEDIA, serviceType: "media", status: "processing", statusFor: LINGERING },
    { ...site(faker, "archive", 4000), project: MEDIA, status: "closing", statusFor: LINGERING },
    { ...site(faker, "download.games", 9000), project: GAMES, serviceType: "download", tags: { team: "games" } },
    { ...site(faker, "www.games", 70_000), project: GAMES, area: "overseas" },
    { ...site(faker, "forum.games", 15_000), project: GAMES, locked: "mainland" },
    { ...site(faker, "beta.games", 6000), project: GAMES, disabled: "overdue", statusFor: "6d" },
    { ...site(faker, "contest.games"), project: GAMES, status: "rejected" },
  ];
}

/** One for each kind of grant, named for it. */
function users(): TencentSeed["users"] {
  const user = (name: string) => ({ name, ...keyOf(name) });
  const policy = (effect: string, action: string[], label: string) => ({
    version: "2.0",
    statement: [{ effect, action, resource: [`qcs::cdn::uin/${TENCENT_ACCOUNT.uin}:domain/${label}.${ROOT}`] }],
  });
  const assumeRole = { version: "2.0", statement: [{ effect: "allow", action: "sts:AssumeRole", resource: "*" }] };
  return [
    { ...user("super-admin"), presets: ["AdministratorAccess"] },
    { ...user("resource-admin"), presets: ["QCloudResourceFullAccess"] },
    { ...user("finance-admin"), presets: ["QCloudFinanceFullAccess"] },
    { ...user("cdn-admin"), presets: ["QcloudCDNFullAccess"] },
    { ...user("cdn-reader"), presets: ["QcloudCDNReadOnlyAccess"] },
    { ...user("auditor"), groups: ["auditors"] },
    { ...user("project-admin"), projectAdmin: [SHOP, MEDIA] },
    ...FEATURE_SET_NAMES.map((set) => ({ ...user(`shop-${set}`), featureSets: [{ sets: [set], projects: [SHOP] }] })),
    { ...user("one-domain"), policies: [policy("allow", ["*"], "img.shop")] },
    {
      ...user("shop-except-pay"),
      featureSets: [{ sets: ["statistics", "domain-info", "purge"], projects: [SHOP] }],
      policies: [policy("deny", ["*"], "pay.shop")],
    },
    { ...user("role-user"), policies: [assumeRole] },
    user("no-grant"),
  ];
}

export function tencentDemo(faker: Faker): TencentSeed {
  return {
    ...TENCENT_ACCOUNT,
    projects: [
      { id: SHOP, name: "shop" },
      { id: MEDIA, name: "media" },
      { id: GAMES, name: "games" },
    ],
    certificates: [{ id: "paperkite", certificate: CERTIFICATE }],
    buckets: [DOCS],
    domains: domains(faker),
    groups: [{ name: "auditors", presets: ["ReadOnlyAccess"] }],
    users: users(),
    roles: [{ name: "deployer", featureSets: [{ sets: ["domain-info", "configure", "purge"], projects: [SHOP] }] }],
    packages: [
      { size: 10 ** 12, age: "200d", lifetime: "183d" },
      { size: 50 * 10 ** 12, age: "40d" },
      { kind: "overseas", size: 5 * 10 ** 12, age: "26d", lifetime: "30d" },
      { kind: "https", size: 10 ** 9, age: "60d" },
    ],
    logTopics: [
      { id: "5d2c7e0a-41b6-4f0e-9a53-0c8e6f1b7a24", name: "shop", age: "30d", domains: [{ name: `www.shop.${ROOT}` }] },
    ],
    violations: [{ url: `http://forum.games.${ROOT}/uploads/4711.jpg`, age: "3d" }],
    tasks: releases(faker, ["www", "www.shop", "img.shop", "static.shop", "img.news", "download.games"], 40, 15),
  };
}
