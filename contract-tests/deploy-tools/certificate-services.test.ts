import assert from "node:assert/strict";
import { allow, policy } from "../alibaba-ram/support.ts";
import { cdn2018, pop } from "../support/alibaba.ts";
import { makeCertificate } from "../support/certificates.ts";
import { send, signTc3 } from "../support/signers.ts";
import { cam, cdn, ssl } from "../support/tencent.ts";
import { ALIBABA, refused, TENCENT, user, useWorld } from "../support/world.ts";
import { cas } from "./support.ts";

const NAME = "www.example.com";

const otherKey = () => makeCertificate([NAME], { key: "issuer" });

async function assertJournalLacks(world, privateKey) {
  const { calls } = await world.control("GET", "calls");
  const details = await Promise.all(calls.map(({ requestId }) => world.control("GET", `calls/${requestId}`)));
  assert.match(JSON.stringify(details), /BEGIN CERTIFICATE/);
  const run = privateKey.slice(200).match(/[A-Za-z0-9]{16}/)[0];
  assert.ok(!JSON.stringify(details).includes(run));
}

describe("Tencent's SSL service", () => {
  const users = [
    user("cdn", { presets: ["QcloudCDNFullAccess"] }),
    user("all", { presets: ["QCloudResourceFullAccess"] }),
  ];
  const world = useWorld({
    tencent: [
      { ...TENCENT, users, domains: [{ name: NAME }] },
      { uin: "100000000002", keys: [{ id: "other", secret: "other-secret" }] },
    ],
  });
  let pair: object;
  before(() => {
    const { certificate, privateKey } = makeCertificate([NAME]);
    pair = { CertificatePublicKey: certificate, CertificatePrivateKey: privateKey };
  });
  const upload = (more = {}, key?) => ssl(world, key).UploadCertificate({ ...pair, ...more });

  it("keeps an upload for its account's CDN, under its alias, and keeps the key out of the journal", async () => {
    const { CertificateId: CertId } = await upload({ Alias: "shop" });
    await cdn(world).UpdateDomainConfig({ Domain: NAME, Https: { Switch: "on", CertInfo: { CertId } } });
    assert.equal((await cdn(world).DescribeDomainsConfig({})).Domains[0].Https.CertInfo.CertName, "shop");
    await refused(cdn(world, "other").DescribeCertDomains({ CertId }), "InvalidParameter.CdnCertNoCertInfo");
    await assertJournalLacks(world, pair.CertificatePrivateKey);
  });

  it("keeps a certificate twice unless Repeatable is false", async () => {
    const [first, second, third] = [await upload(), await upload(), await upload({ Repeatable: false })];
    assert.notEqual(second.CertificateId, first.CertificateId);
    assert.deepEqual([second.RepeatCertId, third.RepeatCertId], ["", first.CertificateId]);
  });

  it("refuses a bad upload, and keeps nothing of it", async () => {
    for (const [more, code] of [
      [{ CertificatePublicKey: "text" }, "FailedOperation.CertificateParseError"],
      [{ CertificatePrivateKey: "text" }, "FailedOperation.CertificateParseError"],
      [{ CertificatePrivateKey: otherKey().privateKey }, "FailedOperation.CertificateMatchError"],
      [
        { CertificatePublicKey: pair.CertificatePublicKey + otherKey().certificate },
        "FailedOperation.CertificateChainError",
      ],
      [{ CertificatePrivateKey: undefined }, "FailedOperation.InvalidParam"],
      [{ CertificatePublicKey: pair.CertificatePublicKey.padEnd(70_000) }, "FailedOperation.InvalidParam"],
      [{ Alias: "a".repeat(201) }, "FailedOperation.InvalidParam"],
      [{ ProjectId: 7 }, "FailedOperation.NoProjectPermission"],
      [{ CertificateType: "PEM" }, "InvalidParameterValue"],
      [{ CertificateType: "CA" }, "FailedOperation.CertificateCaError"],
      [{ CertificatePublicKey: `"${pair.CertificatePublicKey}"` }, "FailedOperation.CertificateParseError"],
      [{ Tags: [{ TagKey: "", TagValue: "a" }] }, "InvalidParameterValue.TagKeyEmpty"],
    ]) {
      await refused(upload(more), code);
    }
    assert.equal((await upload({ Repeatable: false })).RepeatCertId, "");
  });

  it("holds a thousand certificates and no more", async () => {
    const { certificate } = otherKey();
    const certificates = Array.from({ length: 999 }, (_, index) => ({ id: `held${index}`, certificate }));
    await world.open({ tencent: [{ ...TENCENT, certificates }] });
    await upload();
    await refused(upload(), "InvalidParameter.CertificatesNumberExceeded");
  });

  it("needs a grant of its own, and knows its actions' names in a policy", async () => {
    await refused(upload({}, "cdn"), "AuthFailure.UnauthorizedOperation", /ssl:UploadCertificate/);
    assert.ok((await upload({}, "all")).CertificateId);
    const statement = [{ effect: "allow", action: "ssl:UploadCertficate", resource: "*" }];
    const misspelt = { PolicyName: "p", PolicyDocument: JSON.stringify({ version: "2.0", statement }) };
    await refused(cam(world).CreatePolicy(misspelt), "InvalidParameter.ActionNotExist", /ssl:UploadCertificate/);
  });

  it("answers on its own hosts, and tells an action that it lacks from one that Tencent lacks", async () => {
    const call = { service: "ssl", version: "2019-12-05", action: "UploadCertificate", parameters: pair };
    for (const host of ["ssl.tencentcloudapi.com", "ssl.intl.tencentcloudapi.com"]) {
      const { json } = await send(world, signTc3(world.key("tencent-root"), { ...call, host }));
      assert.match(json.Response.CertificateId, /^\w{8}$/);
    }
    await refused(ssl(world).request("ApplyCertificate", {}), "UnsupportedOperation");
    await refused(ssl(world).request("MintCertificate", {}), "InvalidAction");
  });
});

describe("Alibaba's certificate service", () => {
  const GROUP = "rg-aek2example";
  const users = [
    user("cas", { policies: [policy(allow(["cas:*", "cdn:*"]))] }),
    user("full", { presets: ["AliyunYundunCertFullAccess"] }),
  ];
  const world = useWorld({ alibaba: [{ ...ALIBABA, users, resourceGroups: [GROUP] }] });

  function upload(Name, { names = [NAME], days = 90, key = undefined, ...more } = {}) {
    const { certificate: Cert, privateKey: Key } = makeCertificate(names, { days });
    return cas(world, key)("UploadUserCertificate", { Name, Cert, Key, ...more });
  }

  async function listed(query = {}) {
    const { CertificateOrderList } = await cas(world)("ListUserCertificateOrder", { OrderType: "UPLOAD", ...query });
    return CertificateOrderList.map(({ Name }) => Name);
  }

  it("shows an upload here and in CDN, and keeps its key out of the journal", async () => {
    const { certificate: Cert, privateKey: Key } = makeCertificate([NAME, "example.com"]);
    const { CertId, ResourceId } = await cas(world)("UploadUserCertificate", { Name: "shop", Cert, Key });
    const detail = await pop(world, "2020-04-07")("GetUserCertificateDetail", { CertId });
    assert.deepEqual(
      [detail.Name, detail.Common, detail.Sans, detail.SerialNo, detail.InstanceId, detail.Cert, detail.Key],
      ["shop", NAME, `${NAME},example.com`, "01", ResourceId, Cert, Key],
    );
    assert.equal((await cdn2018(world).DescribeCdnCertificateDetail({ CertName: "shop" })).CertId, CertId);
    await refused(cas(world)("GetUserCertificateDetail", { CertId: CertId + 1 }), "NotFound");
    await assertJournalLacks(world, Key);
  });

  it("does not keep a key that was pasted beside the certificate", async () => {
    const { certificate, privateKey } = makeCertificate([NAME]);
    const { CertId } = await upload("both", { Cert: certificate + privateKey });
    assert.doesNotMatch((await cas(world)("GetUserCertificateDetail", { CertId })).Cert, /PRIVATE/);
  });

  it("lists by page, keyword, group and what the clock has made of each", async () => {
    await upload("short", { days: 10 });
    await upload("long", { names: ["example.net"], ResourceGroupId: GROUP });
    assert.deepEqual(await listed(), ["long", "short"]);
    assert.deepEqual(await listed({ CurrentPage: 2, ShowSize: 1 }), ["short"]);
    assert.deepEqual(await listed({ Keyword: ".NET" }), ["long"]);
    assert.deepEqual(await listed({ ResourceGroupId: GROUP }), ["long"]);
    assert.deepEqual(await listed({ Status: "WILLEXPIRED" }), ["short"]);
    assert.deepEqual(await listed({ OrderType: "BUY" }), []);
    await world.advance("11d");
    assert.deepEqual([await listed(), await listed({ Status: "EXPIRED" })], [["long"], ["short"]]);
    for (const [name, value] of Object.entries({ OrderType: "ALL", Status: "OK", CurrentPage: 0, ShowSize: 1001 })) {
      await refused(listed({ [name]: value }), `Invalid${name}.ValueNotSupported`);
    }
  });

  it("refuses a bad upload, and keeps nothing of it", async () => {
    await upload("taken");
    for (const [more, code] of [
      [{ Name: "taken" }, "NameRepeat"],
      [{ Name: "n".repeat(64) }, "InvalidName.Malformed"],
      [{ Name: "" }, "MissingName"],
      [{ Key: "" }, "MissingKey"],
      [{ Cert: "text" }, "CertFormatError"],
      [{ Key: "text" }, "PrivateKeyFormatException"],
      [{ Key: otherKey().privateKey }, "NotMatch.CertificateAndPrivateKey"],
      [{ ResourceGroupId: "rg-absent" }, "EntityNotExists.ResourceGroup"],
      [{ Cert: "", SignCert: "text" }, "MissingSignPrivateKey"],
    ]) {
      await refused(upload("new", more), code);
    }
    assert.deepEqual(await listed(), ["taken"]);
  });

  it("is granted as yundun-cert, not as cas", async () => {
    const error = await refused(upload("denied", { key: "cas" }), "NoPermission");
    assert.equal(error.accessDeniedDetail.AuthAction, "yundun-cert:UploadUserCertificate");
    await upload("allowed", { key: "full" });
    assert.deepEqual(await listed(), ["allowed"]);
  });

  it("tells an action that it lacks from one that Alibaba lacks", async () => {
    await refused(cas(world)("CreateCertificateRequest"), "UnsupportedOperation");
    await refused(cas(world)("MintCertificate"), "InvalidAction.NotFound");
  });
});
