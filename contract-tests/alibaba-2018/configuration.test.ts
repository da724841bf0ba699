import assert from "node:assert/strict";
import { cdn2018, functions, pop, refusedWith } from "../support/alibaba.ts";
import { refused, useWorld } from "../support/world.ts";
import { DomainName, detailOf, rulesOf, seedWith } from "./helpers.ts";

const SEED = seedWith({ domains: [{ name: DomainName }, { name: ".example.org" }] });
const JPG = { file_type: "jpg", ttl: "60" };
const CONDITION = { rule: '{"match":{"logic":"and","criteria":[]},"name":"a","status":"enable"}' };

describe("Alibaba 2018: configuration", () => {
  const world = useWorld(SEED);

  const send = (Functions, DomainNames = DomainName) =>
    cdn2018(world).BatchSetCdnDomainConfig({ DomainNames, Functions });
  const set = async (settings, ids) =>
    String((await send(functions(settings, ids))).DomainConfigList.DomainConfigModel[0].ConfigId);
  const read = (filters) => rulesOf(cdn2018(world), filters);

  it("sets each function on each domain, and reads back just what was sent", async () => {
    const { DomainConfigList } = await send(
      functions({ gzip: { enable: "on" }, filetype_based_ttl_set: JPG }),
      `${DomainName},.example.org`,
    );
    const models = DomainConfigList.DomainConfigModel;
    assert.deepEqual(
      models.map((model) => `${model.DomainName} ${model.FunctionName}`),
      [
        "www.example.com gzip",
        "www.example.com filetype_based_ttl_set",
        ".example.org gzip",
        ".example.org filetype_based_ttl_set",
      ],
    );
    assert.equal(new Set(models.map(({ ConfigId }) => ConfigId)).size, 4);
    const ConfigId = String(models[1].ConfigId);
    assert.match(ConfigId, /^\d{15}$/);
    const rule = { ConfigId, ParentId: "0", FunctionName: "filetype_based_ttl_set", Status: "success", args: JPG };
    assert.deepEqual(await read({ ConfigId }), [rule]);
    assert.deepEqual(await read({ FunctionNames: "filetype_based_ttl_set,brotli" }), [rule]);
    assert.deepEqual(await read({ FunctionNames: "gzip", ConfigId }), []);
    await refused(read({ FunctionNames: "zip" }), "InvalidFunctionName.ValueNotSupported");
  });

  it("adds an argument of its own to l2_oss_key, and takes it back", async () => {
    await set({ l2_oss_key: { private_oss_auth: "on" } });
    const [{ args }] = await read();
    assert.deepEqual(Object.keys(args), ["private_oss_auth", "private_oss_ram_unauthorized"]);
    await set({ l2_oss_key: args });
  });

  it("takes numbers, lists and capitalized keys, and stores text", async () => {
    const functionArgs = [
      { ArgName: "args", ArgValue: [{ args: "a" }] },
      { argName: "headers", argValue: 5 },
    ];
    await send(JSON.stringify([{ functionName: "self_defined_cachekey", functionArgs, parentId: null }]));
    assert.deepEqual((await read())[0].args, { args: '[{"args":"a"}]', headers: "5" });
  });

  it("overwrites a single function, adds to a repeating one, and updates by id", async () => {
    const id = await set({ brotli: { enable: "on", brotli_level: "5" } });
    assert.equal(await set({ brotli: { enable: "off" } }), id);
    const first = await set({ filetype_based_ttl_set: JPG });
    await set({ filetype_based_ttl_set: JPG });
    assert.equal(
      await set({ filetype_based_ttl_set: { file_type: "png", ttl: 0 } }, { configId: Number(first) }),
      first,
    );
    assert.deepEqual(
      (await read()).map(({ args }) => args),
      [{ enable: "off" }, { file_type: "png", ttl: "0" }, JPG],
    );
    await refusedWith(set({ filetype_based_ttl_set: JPG }, { configId: id }), 404, "ConfigNotFound");
  });

  it("refuses what is malformed, and keeps nothing of the call", async () => {
    const good = { gzip: { enable: "on" } };
    for (const [Functions, code] of [
      ["gzip", "InvalidFunctions.Malformed"],
      ["[]", "MissingParameterFunctions"],
      ['{"functionName":"gzip"}', "InvalidFunctions.Malformed"],
      ['[{"functionName":"gzip"}]', "InvalidFunctions.Malformed"],
      [functions(good, { configId: "first" }), "InvalidFunctions.Malformed"],
      ['[{"functionName":"gzip","functionArgs":{"enable":"on"}}]', "InvalidFunctionArgs.Malformed"],
      ['[{"functionName":"gzip","functionArgs":[{"argName":"enable"}]}]', "MissingParameter"],
      [functions({ ...good, constructor: {} }), "InvalidFunctionName.ValueNotSupported"],
      [functions({ ...good, hsts: {} }), "InvalidFunctionName.ValueNotSupported"],
      [functions({ ...good, brotli: { enable: "on", level: "1" } }), "InvalidArgName.ValueNotSupported"],
      [functions({ ...good, brotli: { enable: "on", "enable!": "on" } }), "InvalidArgName.ValueNotSupported"],
      [functions({ ...good, aliauth: { auth_type: "type_a" } }), "MissingParameterauth_key1"],
      [functions({ ...good, condition: { rule: "always" } }), "InvalidRule.Malformed"],
      ...[
        { brotli: { enable: "yes" } },
        { brotli: { enable: "" } },
        { brotli: { enable: "on", brotli_level: "12" } },
        { filetype_based_ttl_set: { ...JPG, weight: "100" } },
        { filetype_based_ttl_set: { ...JPG, ttl: "-1" } },
        { path_based_ttl_set: { path: "static/", ttl: "1" } },
        { default_ttl_code: { default_ttl_code: "404:10" } },
        { set_hashkey_args: { disable: "on", hashkey_args: "a,b,c,d,e,f,g,h,i,j,k" } },
        { set_resp_header: { key: "X-A", value: "a\r\nSet-Cookie: b" } },
        { ip_black_list_set: { ip_list: "203.0.113.0/33" } },
        { aliauth: { auth_type: "type_a", auth_key1: "short" } },
        { dynamic: Object.fromEntries(Array.from({ length: 65 }, (_, index) => [`a${index}`, ""])) },
      ].map((bad) => [functions({ ...good, ...bad }), "InvalidArgValue.Malformed"]),
    ]) {
      await refused(send(Functions), code);
    }
    await refusedWith(
      set({ path_based_ttl_set: { path: "/" } }),
      400,
      "MissingParameterttl",
      "The specified value of ArgName[ttl] is missing.",
    );
    await refused(send(functions(good), `${DomainName},none.example.com`), "InvalidDomain.NotFound");
    assert.deepEqual(await read(), []);
  });

  it("limits a call to 50 settings, and a function to 50 rules", async () => {
    const many = (count) =>
      JSON.stringify(Array(count).fill(JSON.parse(functions({ filetype_based_ttl_set: JPG }))[0]));
    await refused(send(many(26), `${DomainName},.example.org`), "TooManyDomains");
    await send(many(50));
    await refused(send(many(1)), "ConfigExceedLimit");
    assert.equal((await read()).length, 50);
  });

  it("limits the size of a rule, and of a domain's rules", async () => {
    const call = pop(world, "2018-05-10", undefined, { method: "POST" });
    const add = (length) =>
      call("BatchSetCdnDomainConfig", {
        DomainNames: DomainName,
        Functions: functions({ edge_function: { enable: "on", pri: "1", name: "a", rule: "k".repeat(length) } }),
      });
    await refused(add(270_000), "InvalidArgValue.Malformed");
    for (let count = 0; count < 8; count++) await add(250_000);
    await refused(add(250_000), "ConfigExceedLimit");
  });

  it("refuses the other half of an exclusive pair until the first is deleted", async () => {
    const client = cdn2018(world);
    const advanced = { variable_type: "uri", variable: "uri", conditions: "==", value: "/a", origin: "example.net" };
    for (const pair of [
      {
        referer_white_list_set: { refer_domain_allow_list: "example.com" },
        referer_black_list_set: { refer_domain_deny_list: "example.net" },
      },
      { ip_allow_list_set: { ip_list: "203.0.113.0/24" }, ip_black_list_set: { ip_list: "2001:db8::1" } },
      { https_force: { enable: "off" }, http_force: { enable: "on" } },
      { set_hashkey_args: { disable: "off" }, ali_remove_args: { ali_remove_args: "a b" } },
      { advanced_origin: advanced, origin_dns_host: { ali_origin_dns_host: "example.net" } },
    ]) {
      const [first, second] = Object.entries(pair).map(([name, args]) => ({ [name]: args }));
      await set(first);
      await refused(set(second), "InvalidFunction.NotSupported");
      await client.BatchDeleteCdnDomainConfig({ DomainNames: DomainName, FunctionNames: Object.keys(first)[0] });
      await set(second);
      await refused(set(first), "InvalidFunction.NotSupported");
    }
  });

  it("ties a rule to a condition, and unties it", async () => {
    const client = cdn2018(world);
    const parentId = await set({ condition: CONDITION });
    const configId = await set({ filetype_based_ttl_set: JPG }, { parentId });
    await refused(set({ gzip: { enable: "on" } }, { parentId: configId }), "Function.InvalidParentId");
    await set({ filetype_based_ttl_set: JPG }, { configId });
    assert.equal((await read({ ConfigId: configId }))[0].ParentId, parentId);
    await refused(client.DeleteSpecificConfig({ DomainName, ConfigId: parentId }), "Function.InvalidParentId");
    await set({ filetype_based_ttl_set: JPG }, { configId, parentId: -1 });
    await client.DeleteSpecificConfig({ DomainName, ConfigId: parentId });
    assert.deepEqual(
      (await read()).map(({ ParentId }) => ParentId),
      ["0"],
    );
  });

  it("deletes by id or by function", async () => {
    const client = cdn2018(world);
    const ids = [];
    for (let count = 0; count < 4; count++) ids.push(await set({ filetype_based_ttl_set: JPG }));
    const kept = await set({ gzip: { enable: "on" } });
    const left = async () => (await read()).map(({ ConfigId }) => ConfigId);
    await refused(client.DeleteSpecificConfig({ DomainName, ConfigId: `${ids[0]},1` }), "ConfigNotFound");
    await refused(client.DeleteSpecificConfig({ DomainName: ".example.org", ConfigId: ids[0] }), "ConfigNotFound");
    await client.DeleteSpecificConfig({ DomainName, ConfigId: `${ids[1]},${ids[2]}` });
    assert.deepEqual(await left(), [ids[0], ids[3], kept]);
    await client.BatchDeleteCdnDomainConfig({
      DomainNames: `${DomainName},.example.org`,
      FunctionNames: "filetype_based_ttl_set",
    });
    assert.deepEqual(await left(), [kept]);
  });

  it("shows a rule as configuring while its domain stays online", async () => {
    await world.open(SEED, { pace: "5m" });
    await set({ gzip: { enable: "on" } });
    assert.deepEqual(
      [(await read())[0].Status, (await detailOf(cdn2018(world))).DomainStatus],
      ["configuring", "online"],
    );
    await world.advance("5m");
    assert.equal((await read())[0].Status, "success");
  });

  it("keeps a request header and a waiting room as rules", async () => {
    const client = cdn2018(world);
    await client.SetReqHeaderConfig({ DomainName, Key: "X-From", Value: "a" });
    await client.SetReqHeaderConfig({
      DomainName,
      Key: "X-From",
      Value: "b",
      ConfigId: Number((await read())[0].ConfigId),
    });
    await refused(client.SetReqHeaderConfig({ DomainName, Key: "X From", Value: "a" }), "InvalidKey.Malformed");
    const room = {
      DomainName,
      AllowPct: 30,
      GapTime: 20,
      MaxTimeWait: 60,
      WaitUri: "^/sale",
      WaitUrl: "https://example.com/wait",
    };
    await refused(client.SetWaitingRoomConfig({ ...room, AllowPct: 101 }), "InvalidAllowPct.Malformed");
    await refused(client.SetWaitingRoomConfig({ ...room, WaitUrl: "wait" }), "InvalidWaitUrl.Malformed");
    await client.SetWaitingRoomConfig(room);
    assert.deepEqual(
      (await read()).map(({ FunctionName, args }) => [FunctionName, args]),
      [
        ["set_req_header", { key: "X-From", value: "b" }],
        [
          "waiting_room",
          { allow_pct: "30", gap_time: "20", max_time_wait: "60", wait_uri: "^/sale", wait_url: room.WaitUrl },
        ],
      ],
    );
  });

  it("lists the countries, regions and carriers that a condition can name", async () => {
    const client = cdn2018(world);
    const values = async (DataId) => JSON.parse((await client.DescribeCdnConditionIPBInfo({ DataId })).Datas[0].Value);
    const countries = await values("condition_country_config_cn");
    assert.equal(countries.length, 249);
    assert.deepEqual(
      countries.find(({ value }) => value === "AW"),
      { text: "阿鲁巴", value: "AW" },
    );
    assert.equal((await values("condition_region_config_en")).length, 31);
    assert.ok((await values("condition_isp_config_cn")).some(({ text }) => text === "电信"));
    await refused(values("condition_city_config_cn"), "InvalidDataId.ValueNotSupported");
  });
});
