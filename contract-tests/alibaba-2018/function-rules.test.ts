import assert from "node:assert/strict";
import { FUNCTIONS } from "../../core/clouds/alibaba/functions/index.ts";
import { cdn2018, functions, pop, refusedWith } from "../support/alibaba.ts";
import { validArguments } from "../support/alibaba-functions.ts";
import { useWorld } from "../support/world.ts";
import { DomainName, lastWarnings, rulesOf, seedWith } from "./helpers.ts";

const valid = (name, changes = {}) => ({ [name]: { ...validArguments(name), ...changes } });

describe("Alibaba 2018: the rules of functions", () => {
  const world = useWorld(seedWith({ domains: [{ name: DomainName }] }));
  const set = async (settings, ids) => {
    const input = { DomainNames: DomainName, Functions: functions(settings, ids) };
    return String((await cdn2018(world).BatchSetCdnDomainConfig(input)).DomainConfigList.DomainConfigModel[0].ConfigId);
  };
  const read = (filters) => rulesOf(cdn2018(world), filters);

  it("sets every function, and finds its domain by its id in both versions", async () => {
    const [old, current] = [pop(world, "2014-11-11"), pop(world, "2018-05-10")];
    for (const [name, { id: FuncId }] of Object.entries(FUNCTIONS).filter(([, { id }]) => id)) {
      const ConfigId = await set(valid(name));
      assert.equal((await current("DescribeCdnUserDomainsByFunc", { FuncId })).TotalCount, 1, name);
      assert.equal((await old("DescribeUserDomains", { FuncId })).TotalCount, 1, name);
      await current("DeleteSpecificConfig", { DomainName, ConfigId });
    }
    await set(valid("range"));
    assert.equal((await old("DescribeUserDomains", { FuncId: 31 })).TotalCount, 1);
    assert.equal((await old("DescribeUserDomains", { FuncId: 30 })).TotalCount, 0);
    await refusedWith(
      current("DescribeCdnUserDomainsByFunc", { FuncId: 9999 }),
      400,
      "InvalidFuncId.ValueNotSupported",
    );
  });

  it("refuses what the functions' page forbids, with the narrowest code", async () => {
    for (const [settings, code] of [
      [valid("cdn_remote_auth", { remote_auth_method: "put" }), "InvalidArgValue.Malformed"],
      [{ limit_rate: { ali_limit_rate: "1Mbps" } }, "InvalidArgValue.Malformed"],
      [valid("edge_function", { pri: "1000" }), "InvalidArgValue.Malformed"],
      [valid("edge_function", { grammar: "js" }), "EdgeScriptNotSupportJs"],
      [{ range: {} }, "MissingParameterenable"],
      [{ host_redirect: { regex: "^/a", replacement: "https://example.com/", flag: "break" } }, "FunctionArgError"],
      [{ image_transform: { enabel: "on" } }, "InvalidArgName.ValueNotSupported"],
      [{ set_resp_header: { key: "X From", value: "a" } }, "InvalidHeaderKey.ValueNotSupported"],
      [{ condition: { rule: "{}" } }, "InvalidRule.Malformed"],
    ]) {
      await refusedWith(set(settings), 400, code);
    }
    assert.deepEqual(await read(), []);
  });

  it("takes what the vendor's examples and Terraform's tests send", async () => {
    for (const settings of [
      valid("cdn_remote_auth", { remote_auth_other_code_act: "reject", remote_auth_method: "GET" }),
      { ip_black_list_set: { ip_list: "203.0.113.1", ip_list_notes: "crawler" } },
      { referer_white_list_set: { refer_domain_allow_list: "203.0.113.1" } },
      { oss_auth: { oss_bucket_id: "bucket-name" } },
      { set_hashkey_args: { disable: "on" } },
      { aliauth: { auth_type: "no_auth", ali_auth_delta: "1800" } },
      { aliauth: { auth_type: "type_f", auth_key1: "examplekey123456", auth_key2: "", time_format: "hec" } },
      { set_resp_header: { key: "expires", value: "null" } },
      { forward_scheme: { enable: "on", scheme_origin: "https" } },
      { green_manager: { enable: "on" } },
      { tmd_signature: { name: "a", path: "/a", pathType: "0", interval: "20", count: "500", action: "1", ttl: "10" } },
      { path_force_ttl_code: { path: "/a", code_string: "302=0,301=0,4xx=2" } },
      { host_redirect: { regex: "/$", replacement: "/go/sale.php", flag: "redirect" } },
      { image_transform: { enable: "on", filetype: "jpg|JPEG|png", slim: "" } },
      { origin_certificate_verification: { enable: "on" } },
      { self_defined_cachekey: { uri: [{ uri_to_rewrite: "/a", ai_uri_regex: "/b" }], headers: "", variable: [] } },
    ]) {
      await set(settings);
      assert.doesNotMatch(
        (await lastWarnings(world)).join(),
        /should be|must be|needs the|is blank/,
        JSON.stringify(settings),
      );
    }
  });

  it("passes what only a guide forbids, with a warning", async () => {
    for (const [settings, warning] of [
      [{ https_force: { enable: "on" } }, /https_force needs a certificate/],
      [{ error_page: { error_code: "418", rewrite_page: "https://example.com/" } }, /error_code of error_page should/],
      [{ edge_function: { enable: "on", pri: "1", rule: "xxx" } }, /needs the argument name/],
      [valid("edge_function"), /raised quota/],
      [valid("source_group", { retry_status_rule: "404,502" }), /retry_status_rule of source_group should/],
      [valid("advanced_origin", { origin: DomainName }), /accelerated name itself/],
    ]) {
      await set(settings);
      assert.match((await lastWarnings(world)).join(), warning);
    }
    assert.equal((await read()).length, 6);
  });

  it("keeps one rule for each parent, and five references to conditions in all", async () => {
    const [parentId, second] = [await set(valid("condition")), await set(valid("condition"))];
    const plain = await set(valid("limit_rate"));
    const configId = await set(valid("limit_rate"), { parentId });
    assert.notEqual(configId, plain);
    assert.equal(await set({ limit_rate: { ali_limit_rate: "2m" } }, { parentId }), configId);
    await refusedWith(set(valid("limit_rate"), { configId, parentId: -1 }), 400, "ConfigDuplicate");
    await refusedWith(set(valid("cdn_remote_auth"), { parentId }), 400, "Function.InvalidParentId");
    await set(valid("gzip"), { parentId });
    assert.match((await lastWarnings(world)).join(), /gzip is not among the functions that can have a condition/);
    for (let count = 0; count < 3; count++) await set(valid("path_based_ttl_set"), { parentId: second });
    await refusedWith(set(valid("range"), { parentId }), 400, "ConfigParentExceedLimit");
    await set(valid("limit_rate"), { configId, parentId: second });

    const before = await read();
    await world.open(await world.control("GET", "export"));
    assert.deepEqual(await read(), before);
  });

  it("loads a seed that breaks a stated rule, and lets its other settings change", async () => {
    const children = Array(6).fill({ name: "path_based_ttl_set", args: { path: "/", ttl: "1" }, parent: "9" });
    const seeded = [
      { name: "limit_rate", args: { ali_limit_rate: "1Mbps" } },
      { name: "image_transform", args: { enabel: "on" } },
      { name: "aliauth", args: { auth_type: "type_a", auth_key1: "short" } },
      { name: "referer_white_list_set", args: { refer_domain_allow_list: "a.example", redirect_url: "/sorry" } },
      { name: "condition", id: "9", args: { rule: "{}" } },
      ...children,
    ];
    const { warnings } = await world.control(
      "POST",
      "seed",
      seedWith({ domains: [{ name: DomainName, functions: seeded }] }),
    );
    for (const warning of [
      /functions\[0\].*ali_limit_rate/,
      /did you mean enable/,
      /needs a name/,
      /at most 5 rules/,
    ]) {
      assert.match(warnings.join("\n"), warning);
    }
    await set(valid("gzip"));
    await set({ limit_rate: { ali_limit_rate: "1Mbps", ali_limit_end_hour: "6" } });
    await set({ aliauth: { auth_type: "type_b", auth_key1: "short" } });
    await set({ path_based_ttl_set: { path: "/", ttl: "2" } }, { configId: (await read())[5].ConfigId });
    await pop(world, "2014-11-11")("SetRefererConfig", { DomainName, ReferType: "allow", ReferList: "b.example" });
    await refusedWith(set({ limit_rate: { ali_limit_rate: "2Mbps" } }), 400, "InvalidArgValue.Malformed");
    const [rate, , signing, referers, , child] = (await read()).map(({ args }) => args);
    assert.deepEqual(
      [rate.ali_limit_end_hour, signing.auth_type, referers.refer_domain_allow_list, child.ttl],
      ["6", "type_b", "b.example", "2"],
    );
  });
});
