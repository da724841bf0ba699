import assert from "node:assert/strict";
import QcloudApi from "qcloudapi-sdk";
import supertest from "supertest";
import { send, signTc3, signTencentV1 } from "../support/signers.ts";
import { cdn, newDomain, readDomain } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const Domain = "www.example.com";
const seed = {
  tencent: [
    { ...TENCENT, keys: [...TENCENT.keys, { id: "off", secret: "s", active: false }], domains: [{ name: Domain }] },
  ],
};
const MINUTE = 60_000;

describe("Tencent 3.0: the wire", () => {
  const world = useWorld(seed);
  const raw = (call, sign = signTc3) =>
    send(world, sign(world.key("tencent-root"), { host: world.host, action: "DescribeDomains", ...call }));

  for (const signMethod of ["TC3-HMAC-SHA256", "HmacSHA1", "HmacSHA256"]) {
    for (const reqMethod of ["GET", "POST"]) {
      const profile = { signMethod, httpProfile: { reqMethod } };

      it(`takes nested, typed and awkward input with ${signMethod} by ${reqMethod}`, async () => {
        const client = cdn(world, "tencent-root", profile);
        await client.AddCdnDomain(newDomain("new.example.com", { IpFreqLimit: { Switch: "on", Qps: 7 } }));
        assert.equal((await readDomain(client, "new.example.com")).IpFreqLimit.Qps, 7);
        const Urls = Array.from({ length: 12 }, (_, index) => `http://${Domain}/${index} a+b*c~中文?x=1&y=%20!'()`);
        const { TaskId } = await client.PurgeUrlsCache({ Urls, UrlEncode: false });
        assert.deepEqual(
          (await client.DescribePurgeTasks({ TaskId })).PurgeLogs.map(({ Url }) => Url),
          Urls,
        );
      });

      it(`refuses a wrong secret with ${signMethod} by ${reqMethod}`, async () => {
        const client = cdn(world, { ...world.key("tencent-root"), secret: "wrong" }, profile);
        const message = "The provided credentials could not be validated. Please check your signature is correct.";
        const error = await refused(client.StopCdnDomain({ Domain }), "AuthFailure.SignatureFailure", message);
        assert.match(error.requestId, /^[0-9a-f-]{36}$/);
        assert.equal((await readDomain(cdn(world), Domain)).Status, "online");
      });
    }
  }

  it("serves qcloudapi-sdk, which signs in the older way", async () => {
    const { id: SecretId, secret: SecretKey } = world.key("tencent-root");
    const client = new QcloudApi({ SecretId, SecretKey, host: world.host, protocol: "http", path: "/" });
    const reply = await new Promise((resolve) => {
      client.request({ Action: "DescribeDomains", Version: "2018-06-06" }, (_error, body) => resolve(body));
    });
    assert.equal(reply.Response.TotalNumber, 1);
  });

  it("refuses an unknown or disabled key", async () => {
    await refused(cdn(world, { id: "nobody", secret: "s" }).DescribeDomains({}), "AuthFailure.SecretIdNotFound");
    await refused(cdn(world, "off").DescribeDomains({}), "AuthFailure.SecretIdNotFound");
  });

  for (const [what, call] of [
    ["an unsigned payload", { headers: { "x-tc-content-sha256": "UNSIGNED-PAYLOAD" } }],
    ["a content type signed with its capitals", { headers: { "content-type": "application/json; charset=UTF-8" } }],
    ["a scope of localhost with a port", { service: "localhost:4590" }],
    ["a Host with a scheme", { host: "http://127.0.0.1:4590" }],
    ["the vendor's regional host", { host: "cdn.ap-guangzhou.tencentcloudapi.com" }],
    ["a number as text, and a null", { parameters: { Limit: "1", Filters: null } }],
  ]) {
    it(`accepts ${what}`, async () => assert.equal((await raw(call)).json.Response.TotalNumber, 1));
  }

  it("takes a form that is labelled as JSON, and takes it twice", async () => {
    const request = signTencentV1(world.key("tencent-root"), { host: world.host, action: "DescribeDomains" });
    request.headers["content-type"] = "application/json";
    assert.deepEqual([(await send(world, request)).code, (await send(world, request)).code], [undefined, undefined]);
  });

  it("allows five minutes either way by the wall clock, wherever the sandbox's clock is", async () => {
    await world.advance("400d");
    for (const sign of [signTc3, signTencentV1]) {
      for (const [minutes, code] of [
        [-4],
        [4],
        [-6, "AuthFailure.SignatureExpire"],
        [6, "AuthFailure.SignatureExpire"],
      ]) {
        assert.equal((await raw({ time: Date.now() + minutes * MINUTE }, sign)).code, code);
      }
    }
  });

  it("names the service when a CDN call goes to another product's host", async () => {
    const { json } = await raw({ host: "cvm.tencentcloudapi.com", service: "cvm" });
    const Message = "The specified api version=`2018-06-06` does not exist in service=`cvm`.";
    assert.deepEqual(json.Response.Error, { Code: "NoSuchVersion", Message });
    assert.equal((await raw({ host: "cdn.tencentcloudapi.com", service: "127" })).code, "AuthFailure.SignatureFailure");
  });

  it("tells unknown, removed and unemulated actions apart", async () => {
    await refused(
      cdn(world).request("constructor", {}),
      "InvalidAction",
      /action=`constructor` is invalid or not found in service=`cdn`/,
    );
    await refused(cdn(world).request("ListScdnDomains", {}), "ActionOffline");
    const { json } = await raw({ action: "CreateSAMLProvider", version: "2019-01-16" });
    assert.match(
      `${json.Response.Error.Code} ${json.Response.Error.Message}`,
      /^UnsupportedOperation .* does not emulate/,
    );
  });

  it("words its parameter errors as the gateway does", async () => {
    const client = cdn(world);
    await refused(
      client.DescribeDomains({ Filters: [{ Value: [] }] }),
      "MissingParameter",
      "The request is missing the required parameter `Filters.0.Name`.",
    );
    await refused(client.DescribeDomains({ limit: 1 }), "UnknownParameter", "The parameter `limit` is not recognized.");
    await refused(
      client.StopCdnDomain({ Domain: 1 }),
      "InvalidParameter",
      "The value type of parameter `Domain` is not valid, input type should be `string`",
    );
  });

  const purge = (parameters, more) => ({ action: "PurgeUrlsCache", parameters, ...more });
  const stop = (body) => ({ action: "StopCdnDomain", body });
  const url = `http://${Domain}/`;
  for (const [what, call, code, sign] of [
    ["broken JSON", stop(`{"Domain":"${Domain}"`), "InvalidParameter"],
    ["a list for a body", stop("[]"), "InvalidParameter"],
    ["deep nesting", stop(`{"Domain":${"[".repeat(100_000)}${"]".repeat(100_000)}}`), "InvalidParameter"],
    ["__proto__ in JSON", stop(`{"Domain":"${Domain}","__proto__":{"x":1}}`), "UnknownParameter"],
    ["an object for a list", purge({ Urls: { 0: url } }), "InvalidParameter"],
    ["text for a list", purge({ Urls: url }), "InvalidParameter"],
    ["a null in a list", purge({ Urls: [url, null] }), "InvalidParameter"],
    ["a fraction", { parameters: { Limit: 1.5 } }, "InvalidParameter"],
    ["a number past 64 bits", { body: '{"Offset":1e30}' }, "InvalidParameterValue"],
    [
      "a TC3 form",
      purge({ Urls: [url] }, { headers: { "content-type": "application/x-www-form-urlencoded" } }),
      "InvalidParameter",
    ],
    ["a huge index", purge({ "Urls.999999999": url }), "UnknownParameter", signTencentV1],
    ["__proto__ in a form", purge({ "Urls.0": url, "__proto__.x": 1 }), "UnknownParameter", signTencentV1],
    ["a value with members", purge({ Urls: url, "Urls.0": url }), "UnknownParameter", signTencentV1],
    ["a body over 10 MB", stop(`{"Domain":"${Domain}"${" ".repeat(10 * 1024 * 1024)}}`), "RequestSizeLimitExceeded"],
    [
      "a query over 32 KB",
      purge({ "Urls.0": url + "a".repeat(33_000) }, { method: "GET" }),
      "RequestSizeLimitExceeded",
    ],
    ["PUT", { ...stop(`{"Domain":"${Domain}"}`), method: "PUT" }, "UnsupportedProtocol"],
  ]) {
    it(`answers ${code} to ${what}, in its envelope, and changes nothing`, async () => {
      const reply = await raw(call, sign);
      assert.deepEqual([reply.status, reply.headers["content-type"], reply.code], [200, "application/json", code]);
      assert.ok(reply.reason);
      assert.equal((await readDomain(cdn(world), Domain)).Status, "online");
      assert.equal((await cdn(world).DescribePurgeQuota({})).UrlPurge[0].Available, 10_000);
    });
  }

  it("tells the sender of a form over 1 MB to use TC3", async () => {
    const client = cdn(world, "tencent-root", { signMethod: "HmacSHA1" });
    await refused(
      client.PurgeUrlsCache({ Urls: ["a".repeat(1024 * 1024)] }),
      "AuthFailure.SignatureFailure",
      /exceeding request size limit/,
    );
  });

  it("keeps users' text out of the reason's header", async () => {
    const { reason } = await raw({ action: "StopCdnDomain", parameters: { Domain: "中\r\nSet-Cookie: a" } });
    assert.equal(reason, "the account has no domain \\u{4e2d}\\u{d}\\u{a}Set-Cookie: a");
  });

  it("answers unsigned requests and unknown routes in JSON", async () => {
    const http = supertest(world.url);
    const unsigned = await http.post("/").send({}).expect(200).expect("Content-Type", "application/json");
    assert.equal(unsigned.body.Response.Error.Code, "MissingParameter");
    const headers = {
      "X-TC-Action": "DescribeDomains",
      "X-TC-Version": "2018-06-06",
      "X-TC-Timestamp": "1",
      Authorization: "Basic a",
    };
    assert.equal(
      (await http.post("/").set(headers).send({})).body.Response.Error.Code,
      "AuthFailure.InvalidAuthorization",
    );
    await http.get("/%zz<b>").expect(404).expect("Content-Type", /json/);
  });
});
