import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { DEFAULTS } from "../../core/clouds/tencent/defaults.ts";
import { pop } from "../support/alibaba.ts";
import { useProcesses } from "../support/process.ts";
import { api2, cdn } from "../support/tencent.ts";
import { ALIBABA, TENCENT, useWorld } from "../support/world.ts";
import { importFiles } from "./support.ts";

const origin = (Origins, OriginType = "ip") => ({ ...DEFAULTS.web.Origin, Origins, OriginType });
const tencentDomain = (Domain, more = {}) => ({
  ...DEFAULTS.web,
  ...{ Domain, AppId: 1251000004, Status: "online", ServiceType: "web", ProjectId: 0, Area: "mainland" },
  Origin: { ...origin(["203.0.113.7"]), ServerName: Domain },
  ...more,
});
const listed = (DomainName, more = {}) => ({
  ...{ DomainName, CdnType: "web", DomainStatus: "online", Coverage: "domestic", SslProtocol: "off" },
  Sources: { Source: [{ Content: "203.0.113.7", Type: "ipaddr", Port: 80, Priority: "20", Weight: "10" }] },
  ...more,
});
const rule = (FunctionName, ConfigId, args) => ({
  ...{ FunctionName, ConfigId, Status: "success" },
  FunctionArgs: { FunctionArg: Object.entries(args).map(([ArgName, ArgValue]) => ({ ArgName, ArgValue })) },
});
const camelCased = (value) =>
  JSON.stringify(value).replace(/"([A-Z])(\w*)":/g, (_, first, rest) => `"${first.toLowerCase()}${rest}":`);

describe("cdnsim import FILE...", function () {
  this.timeout(60_000);
  const [processes, world] = [useProcesses(), useWorld()];
  const write = (name, content) =>
    writeFileSync(
      join(processes.folder, name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  async function run(...args) {
    const result = await importFiles(processes.folder, ...args);
    assert.equal(result.code, 0, result.stderr);
    return { ...result, seed: parse(result.stdout) };
  }

  it("reads Tencent's pages as PowerShell saves them, and leaves out the defaults", async () => {
    const TypeA = {
      SecretKey: "Re****ey",
      SignParam: "sign",
      ExpireTime: 60,
      FileExtensions: ["*"],
      FilterType: "blacklist",
    };
    const CertInfo = {
      CertId: "aB3dE5fG",
      CertName: "shop",
      ExpireTime: "2021-01-01 07:59:59",
      DeployTime: "2020-01-01 08:00:00",
    };
    const shop = tencentDomain("shop.example.com", {
      ProjectId: 1001,
      Tag: [{ TagKey: "部门", TagValue: "研发" }],
      Authentication: { ...DEFAULTS.web.Authentication, Switch: "on", TypeA },
      Https: { ...DEFAULTS.web.Https, Switch: "on", CertInfo, SslStatus: "deployed" },
    });
    const first = JSON.stringify({ Domains: [tencentDomain("www.example.com")], TotalNumber: 3 }, null, 4);
    write("1.json", Buffer.from(`\ufeff${first.replaceAll("\n", "\r\n")}`, "utf16le"));
    write(
      "2.json",
      `${JSON.stringify({ Response: { Domains: [shop] } })}\n{"Projects":[{"ProjectId":1001,"ProjectName":"商城"}]}`,
    );
    const { seed, stderr } = await run("1.json", "2.json");
    const [{ domains, projects }] = seed.tencent;
    assert.deepEqual(
      domains.find(({ name }) => name === "www.example.com"),
      { name: "www.example.com", origins: ["203.0.113.7"] },
    );
    assert.deepEqual(projects, [{ id: 1001, name: "商城" }]);
    assert.match(stderr, /a page may be missing[\s\S]*nothing differs/);
    await world.open(seed);
    const [read] = (await cdn(world).DescribeDomainsConfig({ Filters: [{ Name: "projectId", Value: ["1001"] }] }))
      .Domains;
    assert.deepEqual(
      [read.Tag, read.Https.CertInfo.ExpireTime, read.Authentication.Switch],
      [shop.Tag, CertInfo.ExpireTime, "on"],
    );
  });

  it("keeps what the rules refuse, and reports members without the user's names or values", async () => {
    const odd = {
      Origin: { ...origin(["10.0.0.9"]), ServerName: "private.example.com" },
      IpFreqLimit: { Switch: "sometimes", Qps: 5 },
      NewFeature: { Switch: "on" },
      Seo: { Switch: "on" },
      Cname: "private.example.com.cdn.dnsv1.com.cn",
    };
    write("odd.json", [tencentDomain("private.example.com", odd), tencentDomain("site-1251000004.file.myqcloud.com")]);
    const { seed, stderr } = await run("odd.json", "--report", "report.json");
    assert.match(stderr, /10.0.0.9 is not a public address; it is kept[\s\S]*domain.Cname of private.example.com/);
    const report = readFileSync(join(processes.folder, "report.json"), "utf8");
    assert.doesNotMatch(report, /example|10\.0|sometimes|1251000004/);
    assert.deepEqual(
      JSON.parse(report)
        .kept.map(({ member }) => member)
        .sort(),
      ["domain.IpFreqLimit", "domain.NewFeature", "domain.Origin"],
    );

    await world.open(seed);
    await world.open(await world.control("GET", "export"));
    const { Domains } = await cdn(world).request("DescribeDomainsConfig", {});
    const read = Domains.find(({ Domain }) => Domain === "private.example.com");
    assert.deepEqual(
      [Domains.length, read.Origin, read.IpFreqLimit, read.NewFeature, read.Seo],
      [2, odd.Origin, odd.IpFreqLimit, odd.NewFeature, odd.Seo],
    );
  });

  it("reads Alibaba's replies from an SDK, and never guesses whose functions a file holds", async () => {
    const PageData = [listed("a.example.com", { SslProtocol: "on" }), listed("b.example.com")];
    write("list.json", camelCased({ Headers: {}, StatusCode: 200, Body: { Domains: { PageData }, TotalCount: 2 } }));
    const DomainConfig = [
      rule("gzip", 11, { enable: "on" }),
      rule("brand_new", 12, { level: "3", secret_key: "RealSecret99" }),
    ];
    for (const name of ["configs.json", "configs-b.example.com.json"]) write(name, { DomainConfigs: { DomainConfig } });
    write("tags.json", { TagResources: [{ ResourceId: "b.example.com", Tag: [{ Key: "env", Value: "prod" }] }] });
    const [{ seed, stdout, stderr }, doubtful] = await Promise.all([
      run("configs-b.example.com.json", "list.json", "tags.json"),
      importFiles(processes.folder, "list.json", "configs.json"),
    ]);
    assert.deepEqual([doubtful.code, doubtful.stdout], [2, ""]);
    assert.match(doubtful.stderr, /DOMAIN=configs.json/);
    assert.doesNotMatch(stdout + stderr, /RealSecret/);

    await world.open(seed);
    await world.open(await world.control("GET", "export"));
    const call = pop(world, "2018-05-10");
    const { DomainConfigs } = await call("DescribeCdnDomainConfigs", { DomainName: "b.example.com" });
    assert.deepEqual(
      DomainConfigs.DomainConfig.map(({ FunctionName }) => FunctionName),
      ["gzip", "brand_new"],
    );
    const { Domains } = await call("DescribeUserDomains", { Tag: [{ Key: "env", Value: "prod" }] });
    assert.deepEqual(
      Domains.PageData.map(({ DomainName }) => DomainName),
      ["b.example.com"],
    );
    assert.equal(
      (await call("DescribeCdnDomainDetail", { DomainName: "a.example.com" })).GetDomainDetailModel
        .ServerCertificateStatus,
      "on",
    );
  });

  it("masks a short secret in a plainly named field, or says that it may have kept one", async () => {
    const headers = (values) => ({
      Switch: "on",
      HeaderRules: Object.entries(values).map(([HeaderName, HeaderValue]) => ({
        ...{ HeaderMode: "set", HeaderName, HeaderValue, RuleType: "all", RulePaths: ["*"] },
      })),
    });
    const RequestHeader = headers({ "X-Edge": "k9x2mq", "X-From": "opensesame", "X-Ip": "$client_ip", "X-Cdn": "1" });
    const ResponseHeader = headers({ "X-Build": "build42" });
    write("t.json", [tencentDomain("t.example.com", { RequestHeader, ResponseHeader })]);
    const criteria = [{ matchType: "header", matchObject: "X-Staff", matchOperator: "contains", matchValue: ["us"] }];
    const DomainConfig = [
      rule("set_req_header", 11, { key: "X-Via", value: "hunter2" }),
      rule("origin_request_header", 12, { header_operation_type: "add", header_name: "X-Site", header_value: "shop" }),
      rule("back_to_origin_argument_rewrite", 13, { enable: "on", add_argument: "k=p4ssw0 lang=zh" }),
      rule("condition", 14, {
        rule: JSON.stringify({ match: { logic: "and", criteria }, name: "a", status: "enable" }),
      }),
    ];
    write("a.json", { Domains: { PageData: [listed("a.example.com")] }, DomainConfigs: { DomainConfig } });
    const { stdout, stderr } = await run("t.json", "a.json");
    assert.doesNotMatch(stdout + stderr, /k9x2mq|hunter2|p4ssw0/);
    assert.doesNotMatch(stderr, /opensesame/);
    assert.match(stdout, /opensesame[\s\S]*k=standin\w+ lang=zh/);
    assert.match(stdout, /build42/);
    const named = (text) => Array.from(text.matchAll(/not masked: the value of (\S+)/g), ([, name]) => name);
    for (const text of [stdout, stderr]) assert.deepEqual(named(text), ["X-From", "X-Site", "lang", "X-Staff"]);
  });

  it("reads the older APIs' replies", async () => {
    await world.open({
      tencent: [
        {
          ...TENCENT,
          domains: [
            {
              name: "t.example.com",
              status: "offline",
              config: { IpFilter: { Switch: "on", FilterType: "whitelist", Filters: ["203.0.113.1"] } },
            },
          ],
        },
      ],
      alibaba: [
        {
          ...ALIBABA,
          domains: [
            {
              name: "a.example.com",
              functions: [
                { name: "path_based_ttl_set", args: { path: "/a/", ttl: "60", weight: "2" } },
                { name: "gzip", args: { enable: "on" } },
              ],
            },
          ],
        },
      ],
    });
    const named = { DomainName: "a.example.com" };
    const settings = async () => [
      (await api2(world)("GetHostInfoByHost", { hosts: ["t.example.com"] })).data,
      await pop(world, "2014-11-11")("DescribeCdnDomainDetail", named),
      await pop(world, "2014-11-11")("DescribeDomainConfigs", named),
    ];
    const saved = await settings();
    write("old.json", saved.map((reply) => JSON.stringify(reply)).join("\n"));
    await world.open((await run("old.json")).seed);
    const stable = (replies) =>
      JSON.stringify(replies, (name, value) => (/id$|_time$|^Gmt/i.test(name) ? undefined : value));
    assert.equal(stable(await settings()), stable(saved));
  });

  it("writes nothing from a file that is cut short", async () => {
    write("cut.json", JSON.stringify({ Domains: [tencentDomain("www.example.com")] }).slice(0, 900));
    const { code, stdout, stderr } = await importFiles(processes.folder, "cut.json");
    assert.deepEqual([code, stdout], [2, ""]);
    assert.match(stderr, /^cut.json:1: /);
  });

  it("loads a kept policy so that what cannot be read never widens a grant", async () => {
    const statement = [
      { effect: "allow", action: ["cdn:PurgeUrlsCache", "cdn:PushUrlsCache"], resource: "*" },
      { effect: "allow", action: "permid/280649", resource: "*" },
      {
        effect: "deny",
        action: "cdn:PushUrlsCache",
        resource: "*",
        condition: { string_equal: { "qcs:new_key": "1" } },
      },
    ];
    const Statement = [{ Effect: "Allow", Action: "cdn:*", Resource: "*", Condition: { NewOperator: { a: "b" } } }];
    const holding = (document) => ({
      policies: [{ name: "p", kept: true, document }],
      users: [{ name: "ci", policies: ["p"] }],
    });
    await world.open({
      tencent: [{ ...TENCENT, ...holding({ version: "2.0", statement }) }],
      alibaba: [{ ...ALIBABA, ...holding({ Version: "1", Statement }) }],
    });
    await world.open(await world.control("GET", "export"));
    const questions = ["PurgeUrlsCache", "PushUrlsCache", "RefreshObjectCaches"].map((action) => ({
      user: "ci",
      action,
      resource: "a.example.com",
    }));
    const { answers } = await world.control("POST", "authorize/batch", { questions });
    assert.deepEqual(
      answers.map(({ allowed }) => allowed),
      [true, false, false],
    );
  });
});
