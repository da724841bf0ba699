import assert from "node:assert/strict";
import supertest from "supertest";
import { send, signApi2 } from "../support/signers.ts";
import { api2 } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const url = "http://www.example.com/a b+c中文?x=1&y=2";
const HOUR = 3_600_000;

describe("Tencent 2.0: the wire", () => {
  const world = useWorld({ tencent: [{ ...TENCENT, domains: [{ name: "www.example.com" }] }] });
  const sign = (call, slip) =>
    signApi2(
      world.key("tencent-root"),
      { host: world.host, action: "RefreshCdnUrl", parameters: { "urls.0": url }, ...call },
      slip,
    );

  async function refreshed() {
    const { logs } = (await api2(world)("GetCdnRefreshLog", { startDate: "2020-01-01", endDate: "2100-01-01" })).data;
    return logs.flatMap(({ url_list }) => url_list);
  }

  for (const signatureMethod of ["sha1", "sha256"]) {
    for (const method of ["GET", "POST"]) {
      it(`takes ${signatureMethod} by ${method}, and refuses a wrong secret`, async () => {
        const wrong = api2(world, { ...world.key("tencent-root"), secret: "wrong" }, { signatureMethod, method });
        const { reply } = await refused(wrong("RefreshCdnUrl", { urls: [url] }), 4100);
        assert.equal(reply.codeDesc, "AuthFailure");
        await api2(world, "tencent-root", { signatureMethod, method })("RefreshCdnUrl", {
          urls: [url],
          not_known: "x",
          _lead: "y",
        });
        assert.deepEqual(await refreshed(), [url]);
      });
    }
  }

  it("takes a posted value that starts with @, which the SDK leaves unsigned", async () => {
    assert.equal((await api2(world)("DescribeCdnHosts", { keyword: "@file" })).data.total, 1);
  });

  it("takes a multipart body, also after a leading line break", async () => {
    const fields = [...new URLSearchParams(sign().body)];
    const reply = await supertest(world.url).post("/v2/index.php").field(Object.fromEntries(fields));
    assert.equal(reply.body.code, 0);

    const request = sign();
    const parts = [...new URLSearchParams(request.body)].map(
      ([name, value]) => `\r\n--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}`,
    );
    const headers = { ...request.headers, "content-type": "multipart/form-data; boundary=b" };
    assert.equal((await send(world, { ...request, headers, body: parts.join("") })).code, 4000);
    assert.equal((await send(world, { ...request, headers, body: `${parts.join("")}\r\n--b--\r\n` })).code, undefined);
    assert.deepEqual(await refreshed(), [url, url]);
  });

  it("takes a signature over the vendor's host, and a list that starts at 1", async () => {
    assert.equal(
      (await send(world, sign({ parameters: { "urls.1": url } }, { host: "cdn.api.qcloud.com" }))).json.data.count,
      1,
    );
  });

  it("refuses a plus sign that was sent unencoded, in the cloud's words", async () => {
    const request = sign();
    const { json } = await send(world, { ...request, body: request.body.replace("b%2Bc", "b+c") });
    assert.deepEqual(json, { code: 4100, message: "身份认证失败，用户身份验证失败", codeDesc: "AuthFailure" });
  });

  it("refuses an exact repeat, but not another call with the same nonce", async () => {
    const time = Date.now();
    const request = sign({ nonce: 1, time });
    assert.deepEqual([(await send(world, request)).code, (await send(world, request)).code], [undefined, 4500]);
    assert.equal((await send(world, sign({ nonce: 1, time, action: "DescribeCdnHosts" }))).code, undefined);
    assert.deepEqual(await refreshed(), [url]);
  });

  it("allows two hours either way", async () => {
    for (const [hours, code] of [[-1.9], [1.9], [-2.1, 4500], [2.1, 4500]]) {
      assert.equal((await send(world, sign({ time: Date.now() + hours * HOUR }))).code, code);
    }
  });

  for (const [what, call, code, status = 200] of [
    ["no nonce", { parameters: { Nonce: undefined } }, 4000],
    ["an unknown key", { parameters: { SecretId: "nobody" } }, 4104],
    ["an unknown action", { action: "PurgeUrlsCache" }, 6100],
    ["a huge index", { parameters: { "urls.999999999": url } }, 4000],
    ["__proto__", { parameters: { "urls.0": url, "__proto__.x": 1 } }, 4000],
    ["text for a list", { parameters: { urls: url } }, 4000],
    ["a body over 1 MB", { parameters: { "urls.0": url, pad: "a".repeat(1024 * 1024) } }, 4000, 501],
    ["a query over 32 KB", { method: "GET", parameters: { "urls.0": url, pad: "a".repeat(33_000) } }, 4000, 501],
  ]) {
    it(`answers ${code} to ${what}, and changes nothing`, async () => {
      const reply = await send(world, sign(call));
      assert.deepEqual([reply.status, reply.code], [status, code]);
      assert.deepEqual(await refreshed(), []);
    });
  }
});
