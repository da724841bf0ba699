import assert from "node:assert/strict";
import { cdn2018, functions } from "../support/alibaba.ts";
import { casPair } from "../support/certificates.ts";
import { refused, user, useWorld } from "../support/world.ts";
import { casAt, DomainName, GROUP, installedOn, namesIn, SINGAPORE, seedWith } from "./support.ts";

describe("Alibaba's certificate service through pop-core", () => {
  const world = useWorld(seedWith({ users: [user("reader", { presets: ["AliyunYundunCertReadOnlyAccess"] })] }));
  const call = (action, parameters) => casAt(world)(action, parameters);
  const upload = (Name, more = {}, where = {}) =>
    casAt(world, where)("UploadUserCertificate", { Name, ...casPair([DomainName]), ...more });
  const install = (more) =>
    cdn2018(world).SetCdnDomainSSLCertificate({ DomainName, SSLProtocol: "on", CertType: "cas", ...more });

  it("lists an upload, which a domain can use by its id, and keeps after it is deleted", async () => {
    const pair = casPair([DomainName]);
    const { CertId, ResourceId } = await upload("shop", pair);
    assert.match(ResourceId, /^cas-upload-\w{6}$/);
    assert.deepEqual(await namesIn(call, { Keyword: ResourceId }), ["shop"]);
    await install({ CertId });
    assert.deepEqual(Object.keys(await call("DeleteUserCertificate", { CertId })), ["RequestId"]);
    await refused(call("DeleteUserCertificate", { CertId }), "NotFound", /没有找到必要内容/);
    const { CertName, ServerCertificate } = await installedOn(world);
    assert.deepEqual([await namesIn(call), CertName, ServerCertificate], [[], "shop", pair.Cert]);
    await refused(install({ CertId }), "Certificate.NotFind");
  });

  it("does not give a new upload the id that a domain still has, after an export", async () => {
    const { CertId } = await upload("old");
    await install({ CertId });
    await call("DeleteUserCertificate", { CertId });
    await world.control("POST", "seed", await world.control("GET", "export"));
    assert.equal((await installedOn(world)).CertId, String(CertId));
    assert.notEqual((await upload("new")).CertId, CertId);
  });

  it("keeps a store for each region, which CDN chooses by CertRegion", async () => {
    const [home, abroad] = [casAt(world, { host: "cas.aliyuncs.com" }), casAt(world, { host: SINGAPORE })];
    await upload("home");
    const { CertId } = await upload("abroad", {}, { host: SINGAPORE });
    await upload("home", { RegionId: "ap-southeast-1" });
    await world.control("POST", "seed", await world.control("GET", "export"));
    assert.deepEqual(
      [await namesIn(home, { RegionId: "ap-southeast-1" }), await namesIn(abroad)],
      [["home"], ["home", "abroad"]],
    );
    assert.equal((await abroad("GetUserCertificateDetail", { CertId })).CertIdentifier, `${CertId}-ap-southeast-1`);
    await refused(home("GetUserCertificateDetail", { CertId }), "NotFound");
    await refused(home("DeleteUserCertificate", { CertId }), "NotFound");
    await refused(install({ CertId }), "SSLPri.MissingParameter", /The SSLPri parameter is required/);
    await install({ CertId, CertRegion: "ap-southeast-1" });
    assert.equal((await installedOn(world)).CertRegion, "ap-southeast-1");
    await refused(cdn2018(world).DescribeCdnCertificateDetailById({ CertId: String(CertId) }), "Certificate.NotFind");
  });

  it("gives text back as it was sent, whatever a key's label says", async () => {
    const { Cert, Key } = casPair([DomainName]);
    const sent = { Cert: `subject=CN = ${DomainName}\n${Cert}`, Key: Key.replaceAll("RSA PRIVATE", "PRIVATE") };
    const { CertId } = await upload("labelled", sent);
    const detail = await call("GetUserCertificateDetail", { CertId });
    assert.deepEqual([detail.Cert, detail.Key, detail.Algorithm], [sent.Cert, sent.Key, "RSA"]);
    assert.doesNotMatch(JSON.stringify(await call("GetUserCertificateDetail", { CertId, CertFilter: true })), /BEGIN/);
    await refused(upload("cut", { Cert: Cert + Cert.slice(0, 200) }), "CertFormatError", /证书格式异常/);
  });

  it("keeps a ShangMi pair for CDN, and takes it off the domain when it is deleted", async () => {
    const [sign, encrypt] = ["leaf", "issuer"].map((key) => casPair([DomainName], { key }));
    const pair = {
      SignCert: sign.Cert,
      SignPrivateKey: sign.Key,
      EncryptCert: encrypt.Cert,
      EncryptPrivateKey: encrypt.Key,
    };
    const { CertId } = await call("UploadUserCertificate", { Name: "sm", ...pair });
    await cdn2018(world).SetCdnDomainSMCertificate({
      DomainName,
      CertIdentifier: `${CertId}-cn-hangzhou`,
      SSLProtocol: "on",
    });
    await world.control("POST", "seed", await world.control("GET", "export?privateKeys=true"));
    const detail = await call("GetUserCertificateDetail", { CertId });
    assert.deepEqual(
      [Object.keys(pair).map((name) => detail[name]), await namesIn(call)],
      [Object.values(pair), ["sm"]],
    );
    await call("DeleteUserCertificate", { CertId });
    assert.equal((await world.control("GET", "export")).alibaba[0].domains[0].smCertificate, undefined);
  });

  it("lets CDN use a ShangMi pair from abroad by its own identifier, and by no other", async () => {
    const { Cert, Key } = casPair([DomainName]);
    const abroad = casAt(world, { host: SINGAPORE });
    const pair = { SignCert: Cert, SignPrivateKey: Key, EncryptCert: Cert, EncryptPrivateKey: Key };
    const { CertId } = await abroad("UploadUserCertificate", { Name: "sm", ...pair });
    const { CertIdentifier } = await abroad("GetUserCertificateDetail", { CertId });
    const client = cdn2018(world);
    const [listed] = (await client.DescribeCdnSMCertificateList({ DomainName })).CertificateListModel.CertList.Cert;
    assert.equal(listed.CertIdentifier, CertIdentifier);
    const set = (CertIdentifier) => client.SetCdnDomainSMCertificate({ DomainName, CertIdentifier, SSLProtocol: "on" });
    await refused(set(`${CertId}-cn-hangzhou`), "Certificate.NotFind");
    await set(CertIdentifier);
    assert.equal((await world.control("GET", "export")).alibaba[0].domains[0].smCertificate, String(CertId));
  });

  it("shares the store with 2018-07-13", async () => {
    const [old, pair] = [casAt(world, { version: "2018-07-13" }), casPair([DomainName])];
    const { CertId } = await old("CreateUserCertificate", { Name: "n".repeat(128), ...pair, Lang: "中文" });
    const [listed] = (await old("DescribeUserCertificateList", { ShowSize: 10, CurrentPage: 1 })).CertificateList;
    assert.deepEqual(
      [listed.id, listed.common, listed.buyInAliyun, listed.expired],
      [CertId, DomainName, false, false],
    );
    const detail = await old("DescribeUserCertificateDetail", { CertId });
    assert.deepEqual(
      [detail.Id, detail.Cert, detail.Key, detail.EndDate],
      [CertId, pair.Cert, pair.Key, listed.endDate],
    );
    await upload("new");
    await refused(old("CreateUserCertificate", { Name: "new", ...pair }), "NameRepeat");
    await refused(
      old("CreateUserCertificate", { Name: "flat", ...pair, Cert: pair.Cert.replace(/\s*\n/g, "") }),
      "-1008",
    );
    await refused(old("DescribeUserCertificateList", { CurrentPage: 1 }), "MissingShowSize");
    await old("DeleteUserCertificate", { CertId });
    assert.deepEqual(Object.keys(await old("DescribeUserCertificateDetail", { CertId })), ["RequestId"]);
    assert.deepEqual(await namesIn(call), ["new"]);
  });

  it("renames in 2018-08-13, whole or not at all", async () => {
    const [{ CertId: CertificateId }] = [await upload("first"), await upload("second")];
    const rename = (more) =>
      casAt(world, { version: "2018-08-13" })("CreateCertificateName", { CertificateId, ...more });
    await refused(rename({ Name: "second" }), "NameRepeat", /名称重复，请重新输入/);
    await refused(rename({ Name: "third", ResourceGroupId: "rg-absent" }), "EntityNotExists.ResourceGroup");
    await refused(rename({ Name: "third", Tags: [{ Value: "keyless" }] }), "InvalidTags.Malformed");
    await refused(rename({ CertificateId: 1 }), "NotFound");
    await rename({ Name: "first", ResourceGroupId: GROUP });
    assert.deepEqual(await namesIn(call, { ResourceGroupId: GROUP }), ["first"]);
  });

  it("lets a reader read, and change nothing in any version", async () => {
    const { CertId } = await upload("shop");
    assert.deepEqual(await namesIn(casAt(world, { key: "reader" })), ["shop"]);
    for (const [version, action, parameters] of [
      ["2020-04-07", "DeleteUserCertificate", { CertId }],
      ["2018-07-13", "DeleteUserCertificate", { CertId }],
      ["2018-08-13", "CreateCertificateName", { CertificateId: CertId, Name: "new" }],
    ]) {
      await refused(casAt(world, { version, key: "reader" })(action, parameters), "NoPermission");
    }
  });

  it("takes CertType cas with text and no id, again and again", async () => {
    const { Cert: SSLPub, Key: SSLPri } = casPair([DomainName]);
    for (const more of [{ SSLPub, SSLPri }, { SSLPub, SSLPri }, {}]) await install({ CertName: "shop", ...more });
    const { CertType, CertName } = await installedOn(world);
    assert.deepEqual([CertType, CertName, await namesIn(call)], ["cas", "shop", ["shop"]]);
  });

  it("shows a domain's certificate in https_option", async () => {
    const client = cdn2018(world);
    async function options() {
      const { DomainConfigs } = await client.DescribeCdnDomainConfigs({ DomainName, FunctionNames: "https_option" });
      return DomainConfigs.DomainConfig.map(({ ConfigId, FunctionArgs }) => ({
        ConfigId,
        ...Object.fromEntries(FunctionArgs.FunctionArg.map(({ ArgName, ArgValue }) => [ArgName, ArgValue])),
      }));
    }
    assert.deepEqual(await options(), []);
    const pair = casPair([DomainName]);
    const { CertId } = await upload("shop", pair);
    await install({ CertId });
    const [{ ConfigId: configId, cert, cert_name, cert_id }] = await options();
    assert.deepEqual([cert, cert_name, cert_id], [pair.Cert, "shop", String(CertId)]);
    const Functions = functions({ https_option: { http2: "on" } }, { configId });
    await client.BatchSetCdnDomainConfig({ DomainNames: DomainName, Functions });
    assert.deepEqual(
      (await options()).map((one) => [one.http2, one.cert_name]),
      [["on", "shop"]],
    );
  });
});
