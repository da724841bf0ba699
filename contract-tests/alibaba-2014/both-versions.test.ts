import assert from "node:assert/strict";
import { cdn2018, functions, newDomain } from "../support/alibaba.ts";
import { refused, useWorld } from "../support/world.ts";
import { DomainName, popCore, seedOf, upload } from "./support.ts";

describe("Alibaba 2014 and 2018: one store", () => {
  const world = useWorld(seedOf());
  const old = (action, parameters) => popCore(world)(action, { DomainName, ...parameters });
  const configure = (settings) =>
    cdn2018(world).BatchSetCdnDomainConfig({ DomainNames: DomainName, Functions: functions(settings) });
  const records = async () =>
    (await cdn2018(world).DescribeCdnDomainConfigs({ DomainName })).DomainConfigs.DomainConfig;

  /** As 2018-05-10 reads them, in the form that `configure` takes. */
  async function rules() {
    const argumentsOf = ({ FunctionArg }) => Object.fromEntries(FunctionArg.map((arg) => [arg.ArgName, arg.ArgValue]));
    return Object.fromEntries((await records()).map((rule) => [rule.FunctionName, argumentsOf(rule.FunctionArgs)]));
  }

  it("shows each 2014 setting as a 2018 function", async () => {
    await old("SetDomainServerCertificate", upload());
    for (const [name, parameters] of Object.entries({
      Optimize: { Enable: "On" },
      PageCompress: { Enable: "Off" },
      Range: { Enable: "On" },
      VideoSeek: { Enable: "On" },
      IgnoreQueryString: { Enable: "On", HashKeyArgs: "v", KeepOssArgs: "Off" },
      SourceHost: { BackSrcDomain: "origin.example.net" },
      ErrorPage: { PageType: "other", CustomPageUrl: "http://example.com/404" },
      ForceRedirect: { RedirectType: "Https" },
      Referer: { ReferType: "allow", ReferList: "example.com" },
      FileCacheExpired: { CacheContent: "jpg", TTL: 60 },
      PathCacheExpired: { CacheContent: "/a/", TTL: 5, Weight: 9 },
      HttpHeader: { HeaderKey: "Expires", HeaderValue: "0" },
      ReqAuth: { AuthType: "type_b", Key1: "one", Key2: "two", TimeOut: 30 },
    })) {
      await old(`Set${name}Config`, parameters);
    }
    assert.deepEqual(await rules(), {
      tesla: { enable: "on" },
      gzip: { enable: "off" },
      range: { enable: "on" },
      video_seek: { enable: "on" },
      set_hashkey_args: { disable: "on", hashkey_args: "v", keep_oss_args: "off" },
      set_req_host_header: { domain_name: "origin.example.net" },
      error_page: { error_code: "404", rewrite_page: "http://example.com/404" },
      https_force: { enable: "on" },
      referer_white_list_set: { refer_domain_allow_list: "example.com", allow_empty: "on", disable_ast: "off" },
      filetype_based_ttl_set: { file_type: "jpg", ttl: "60", weight: "1" },
      path_based_ttl_set: { path: "/a/", ttl: "5", weight: "9" },
      set_resp_header: { key: "expires", value: "0" },
      aliauth: { auth_type: "type_b", auth_key1: "one", auth_key2: "two", ali_auth_delta: "30" },
    });
  });

  it("shows 2018 functions in the 2014 view, under the same ids", async () => {
    const cases = [
      ["range", { enable: "force" }, "RangeConfig", { Enable: "on" }],
      ["ali_remove_args", { ali_remove_args: "a b" }, "RemoveQueryStringConfig", { AliRemoveArgs: "a b" }],
      ["https_option", { http2: "on" }, "HttpsOptionConfig", { Http2: "on" }],
      ["l2_oss_key", { private_oss_auth: "on" }, "L2OssKeyConfig", { PrivateOssAuth: "on" }],
      ["green_manager", { enable: "on" }, "GreenManagerConfig", { Enabled: "on" }],
      [
        "ip_black_list_set",
        { ip_list: "192.0.2.1" },
        "CcConfig",
        { Enable: "on", AllowIps: "", BlockIps: "192.0.2.1" },
      ],
      [
        "forward_scheme",
        { enable: "on" },
        "ForwardSchemeConfig",
        { Enable: "on", SchemeOrigin: "follow", SchemeOriginPort: "" },
      ],
      [
        "referer_black_list_set",
        { refer_domain_deny_list: "example.net" },
        "RefererConfig",
        { ReferType: "block", ReferList: "example.net", AllowEmpty: "off", DisableAst: "off" },
      ],
      ["set_req_header", { key: "X-From", value: "cdn" }, "ReqHeaderConfig", { Key: "X-From", Value: "cdn" }],
      [
        "error_page",
        { error_code: "502", rewrite_page: "http://example.com/502" },
        "HttpErrorPageConfig",
        { ErrorCode: "502", PageUrl: "http://example.com/502" },
      ],
      [
        "path_based_ttl_set",
        { path: "/a/", ttl: "5" },
        "CacheExpiredConfig",
        { CacheType: "path", CacheContent: "/a/", TTL: "5", Weight: "1" },
      ],
    ];
    await configure({ ...Object.fromEntries(cases), https_force: { enable: "off" } });
    const { DomainConfigs: view } = await old("DescribeDomainConfigs");
    const written = await records();
    for (const [name, , member, fields] of cases) {
      const { ConfigId } = written.find(({ FunctionName }) => FunctionName === name);
      assert.deepEqual(view[member] ?? view[`${member}s`][member][0], { ...fields, ConfigId, Status: "success" });
    }
    assert.deepEqual([view.RedirectTypeConfig.RedirectType, view.ErrorPageConfig.PageType], ["Off", "default"]);
  });

  it("keeps the arguments that 2014 cannot say, and replaces a rival function", async () => {
    await configure({
      tesla: { enable: "on", trim_js: "on" },
      ali_remove_args: { ali_remove_args: "a" },
      set_resp_header: { key: "Expires", value: "null", header_operation_type: "delete" },
    });
    const { ConfigId } = (await records()).find(({ FunctionName }) => FunctionName === "set_resp_header");
    await old("SetOptimizeConfig", { Enable: "off" });
    await old("SetIgnoreQueryStringConfig", { Enable: "on" });
    await old("ModifyHttpHeaderConfig", { ConfigID: ConfigId, HeaderKey: "Expires", HeaderValue: "0" });
    assert.deepEqual(await rules(), {
      tesla: { enable: "off", trim_js: "on" },
      set_hashkey_args: { disable: "on" },
      set_resp_header: { key: "expires", value: "0" },
    });
    await cdn2018(world).DeleteSpecificConfig({ DomainName, ConfigId });
    await refused(old("DeleteHttpHeaderConfig", { ConfigID: ConfigId }), "InvalidConfigID.NotFound");
  });

  it("shows each version's origins in the other's shape", async () => {
    await old("ModifyCdnDomain", { SourceType: "ipaddr", Sources: "203.0.113.1,203.0.113.2", Priorities: "20,30" });
    const { SourceModels } = (await cdn2018(world).DescribeCdnDomainDetail({ DomainName })).GetDomainDetailModel;
    assert.deepEqual(
      SourceModels.SourceModel.map(({ Content, Port, Priority, Weight }) => [Content, Port, Priority, Weight]),
      [
        ["203.0.113.1", 80, "20", "10"],
        ["203.0.113.2", 80, "30", "10"],
      ],
    );

    const mixed = [
      { content: "origin.example.net", type: "domain", port: 8080 },
      { content: "203.0.113.1", type: "ipaddr" },
    ];
    await cdn2018(world).AddCdnDomain(newDomain("img.example.com", { Sources: JSON.stringify(mixed) }));
    const { GetDomainDetailModel: found } = await old("DescribeCdnDomainDetail", { DomainName: "img.example.com" });
    assert.deepEqual(
      [found.SourceType, found.SourcePort, found.Sources.Source],
      ["domain", 8080, ["origin.example.net", "203.0.113.1"]],
    );
  });

  it("shares tasks and quotas, each version in its own words", async () => {
    const current = cdn2018(world);
    await old("RefreshObjectCaches", { ObjectPath: `${DomainName}/a/`, ObjectType: "Directory" });
    await current.RefreshObjectCaches({ ObjectPath: `${DomainName}/b/`, ObjectType: "Directory" });
    const types = ({ Tasks }) => Tasks.CDNTask.map(({ ObjectType }) => ObjectType);
    assert.deepEqual(types(await popCore(world)("DescribeRefreshTasks")), ["path", "path"]);
    assert.deepEqual(types(await current.DescribeRefreshTasks()), ["directory", "directory"]);
    assert.equal((await old("DescribeRefreshQuota")).DirRemain, "98");
    assert.equal((await current.DescribeRefreshQuota()).DirRemain, "98");
  });
});
