import assert from "node:assert/strict";
import { MISTAKES } from "../../server/wire/signatures/mistakes.ts";
import { rfc3986, send, signRpc, signTc3 } from "../support/signers.ts";
import { ALIBABA, TENCENT, useWorld } from "../support/world.ts";
import { SCHEMES } from "./schemes.ts";

const ALL = "api2 v1 tc3 rpc acs3";
const SORTING = "api2 v1 rpc acs3";
const DAY = 86400_000;

/** Every order and every encoder gives these another text. */
const parameters = { "Urls.2": "a b*(1)~", "Urls.10": "http://a.example/中", limit: "1", Empty: "", Zone: "z" };
const GET = { method: "GET" };

const sortBy = (compare) => ({ sort: (pairs) => pairs.toSorted(([a], [b]) => compare(a, b)) });
const bytewise = (a, b) => (a < b ? -1 : 1);
const tenLast = (name) => name.replace("Urls.2", "Urls.02");
const encodeThen = (from, to) => ({ encode: (text) => rfc3986(text).replaceAll(from, to) });
const onWire = (from, to) => (request) => ({
  ...request,
  query: request.query.replaceAll(from, to),
  body: request.body.replaceAll(from, to),
});
const dateAt = (time) => new Date(time).toISOString().slice(0, 10);
/** Half past midnight in China, when it is still the day before in UTC. */
const night = Date.UTC(2026, 2, 1, 16, 30);

const json = { Urls: ["http://a.example/中?a&b"], Area: "x, y: z" };
const pythonJson = '{"Urls": ["http://a.example/\\u4e2d?a&b"], "Area": "x, y: z"}';
const phpJson = '{"Urls":["http:\\/\\/a.example\\/\\u4e2d?a&b"],"Area":"x, y: z"}';
const goJson = '{"Area":"x, y: z","Urls":["http://a.example/中?a\\u0026b"]}';
const form = { ObjectPath: "a b", Area: "x" };
const withCharset = { headers: { "content-type": "application/x-www-form-urlencoded; charset=UTF-8" } };

/** The mistake, the schemes that it is made in, and how: in signing (`slip`), or in sending (`wire`). */
const CASES = [
  ["local-date", "tc3", { call: { time: night }, slip: { date: "2026-03-02" } }],
  ["local-date", "tc3", { call: { time: night }, wire: (request) => rescoped(request, "2026-03-01", "2026-03-02") }],
  ["wrong-date", "tc3", { slip: { date: dateAt(Date.now() - 9 * DAY) } }],
  ["wrong-service", "tc3", { call: { host: "cdn.tencentcloudapi.com", service: "cvm" } }],
  ["unsorted-parameters", SORTING, { slip: { sort: (pairs) => pairs } }],
  ["numeric-sort", ALL, { call: GET, slip: sortBy((a, b) => bytewise(tenLast(a), tenLast(b))) }],
  ["numeric-sort", SORTING, { slip: sortBy(new Intl.Collator("en", { numeric: true }).compare) }],
  ["case-insensitive-sort", ALL, { call: GET, slip: sortBy((a, b) => bytewise(a.toLowerCase(), b.toLowerCase())) }],
  ["sorted-query", "tc3", { call: GET, slip: sortBy(bytewise) }],
  ["unsorted-headers", "tc3", { slip: { headerOrder: ["host", "content-type"] } }],
  [
    "unsorted-headers",
    "acs3",
    { slip: { headerOrder: ["host", "x-acs-version", "x-acs-action", "x-acs-date", "x-acs-signature-nonce"] } },
  ],
  ["empty-values-dropped", SORTING, { slip: { sort: (pairs) => sortBy(bytewise).sort(pairs.filter(([, v]) => v)) } }],
  ["space-as-plus", "tc3 rpc acs3", { call: GET, slip: encodeThen("%20", "+") }],
  ["space-as-plus", "api2 v1", { slip: { encode: (text) => text.replaceAll(" ", "+") } }],
  ["space-as-percent-20", "api2 v1", { slip: { encode: (text) => text.replaceAll(" ", "%20") } }],
  ["space-as-percent-20", "tc3", { call: GET, wire: onWire("%20", "+") }],
  ["unencoded-plus", ALL, { call: { ...GET, parameters: { Url: "x+y+z" } }, wire: onWire("x%2By%2Bz", "x+y+z") }],
  ["unencoded-asterisk", "tc3 rpc acs3", { call: GET, slip: { encode: encodeURIComponent } }],
  ["unencoded-asterisk", "rpc", { slip: { encode: encodeURIComponent, encodeAgain: encodeURIComponent } }],
  ["unencoded-asterisk", "tc3 rpc acs3", { call: GET, slip: encodeThen("%2A", "*") }],
  ["encoded-asterisk", "tc3", { call: GET, wire: onWire("%2A", "*") }],
  ["encoded-tilde", "tc3 rpc acs3", { call: GET, slip: encodeThen("~", "%7E") }],
  [
    "form-encoding",
    "tc3 rpc acs3",
    {
      call: GET,
      slip: { encode: (text) => rfc3986(text).replaceAll("%20", "+").replaceAll("%2A", "*").replaceAll("~", "%7E") },
    },
  ],
  ["encoded-values", "api2 v1", { slip: { encode: rfc3986 } }],
  ["encoded-values", "api2 v1", { slip: { encode: encodeURIComponent } }],
  ["unencoded-values", "tc3 rpc acs3", { call: GET, slip: { encode: String } }],
  ["double-encoding", ALL, { call: { ...GET, parameters: { Url: "a|b" } }, wire: onWire("a%7Cb", "a%257Cb") }],
  ["double-encoding", "tc3 rpc acs3", { call: GET, slip: { encode: (text) => rfc3986(rfc3986(text)) } }],
  [
    "double-encoding",
    "api2 v1 rpc",
    { wire: (request) => ({ ...request, body: request.body.replace(/(?<=&Signature=).*/, rfc3986) }) },
  ],
  ["single-encoding", "rpc", { slip: { encodeAgain: String } }],
  ["single-encoding", "rpc", { slip: { encodeAgain: (text) => text.split("&").map(rfc3986).join("&") } }],
  ["other-content-type", "tc3", { slip: { headers: { "content-type": "application/json; charset=utf-8" } } }],
  [
    "other-content-type",
    "tc3 acs3",
    { call: { ...GET, ...withCharset }, slip: { headers: { "content-type": "application/x-www-form-urlencoded" } } },
  ],
  ["other-host", "api2 v1 tc3", { slip: { host: "cdn.tencentcloudapi.com" } }],
  ["other-host", "acs3", { slip: { host: "cdn.aliyuncs.com" } }],
  ["other-host", "api2 v1 acs3", { call: { host: "localhost:4590" }, slip: { host: "localhost" } }],
  ["other-host", "api2 v1 tc3 acs3", { call: { host: "localhost:4590" }, slip: { host: "http://localhost:4590" } }],
  ["other-method", ALL, { slip: { method: "GET" } }],
  ["other-path", "api2", { slip: { path: "/" } }],
  ["other-path", "v1", { slip: { path: "" } }],
  ...[pythonJson, phpJson, goJson, JSON.stringify(json, null, 2)].map((body) => [
    "body-serialized-again",
    "tc3",
    { call: { parameters: json }, slip: { body } },
  ]),
  ["body-serialized-again", "tc3", { call: { body: pythonJson }, slip: { body: JSON.stringify(json) } }],
  ["body-serialized-again", "acs3", { call: { form }, slip: { body: "Area=x&ObjectPath=a+b" } }],
  ["other-body", "tc3", { slip: { body: "" } }],
  ["other-body", "acs3", { call: { form }, slip: { body: "ObjectPath=other" } }],
  ["wrong-hash", "api2 v1 rpc", { slip: { hash: "sha256" } }],
  ["wrong-hash", "api2 v1 tc3 acs3", { call: { algorithm: "HmacSHA256" }, slip: { hash: "sha1" } }],
  ["signature-format", "api2 v1 rpc", { slip: { output: "hex" } }],
  ["signature-format", "tc3 acs3", { slip: { output: "base64" } }],
  ["missing-ampersand", "rpc", { key: (secret) => secret }],
  ["extra-ampersand", "api2 v1 tc3 acs3", { secret: (secret) => `${secret}&` }],
  ["missing-prefix", "tc3", { key: (secret) => secret }],
  ["white-space-in-secret", ALL, { secret: (secret) => `${secret}\n` }],
  ["white-space-in-secret", ALL, { secret: (secret) => ` ${secret}` }],
];

function rescoped(request, from, to) {
  return {
    ...request,
    headers: { ...request.headers, authorization: request.headers.authorization.replace(from, to) },
  };
}

function signatureOf({ query, body, headers }) {
  return headers.authorization?.split("Signature=")[1] ?? new URLSearchParams(`${query}&${body}`).get("Signature");
}

describe("Signature diagnosis", () => {
  const world = useWorld({ tencent: [TENCENT], alibaba: [ALIBABA] });

  async function refusalOf(scheme, { call: given, slip, wire = (request) => request, key: keyFrom, secret = String }) {
    const { sign, action, mismatch, key: keyId } = SCHEMES[scheme];
    const key = world.key(keyId);
    const call = { host: world.host, action, parameters, time: Date.now(), nonce: "1", ...given };
    const mistaken = sign({ ...key, secret: secret(key.secret) }, call, { ...slip, key: keyFrom?.(key.secret) });
    const reply = await send(world, wire(mistaken));
    assert.equal(reply.code, mismatch, `${scheme}: ${reply.reason}`);
    const told = reply.text + JSON.stringify(reply.headers);
    const valid = signatureOf(sign(key, call));
    for (const hidden of [key.secret, valid, rfc3986(valid)]) assert.ok(!told.includes(hidden), `${scheme}: ${told}`);
    return reply.reason;
  }

  for (const mistake of Object.keys(MISTAKES)) {
    it(`refuses and names ${mistake}, and reveals neither the secret nor the signature`, async () => {
      const cases = CASES.filter(([name]) => name === mistake);
      assert.ok(cases.length > 0, "this mistake has no case");
      for (const [, schemes, how] of cases) {
        for (const scheme of schemes.split(" ")) {
          const reason = await refusalOf(scheme, how);
          assert.ok(reason.includes(`; ${mistake}: `), `${scheme}: ${reason}`);
        }
      }
    });
  }

  it("names no mistake for another secret", async () => {
    for (const scheme of ALL.split(" ")) {
      assert.match(await refusalOf(scheme, { secret: () => "another" }), /no usual mistake explains it/);
    }
  });

  it("says which host was signed", async () => {
    const how = { call: { host: "localhost:4590" }, slip: { host: "cdn.tencentcloudapi.com" } };
    assert.match(await refusalOf("tc3", how), /\(signed cdn\.tencentcloudapi\.com, sent localhost:4590\)$/);
  });

  it("finds a + that was left raw in the signature itself", async () => {
    const call = { host: world.host, action: "DescribeUserDomains" };
    const requests = Array.from({ length: 100 }, () => signRpc(world.key("alibaba-root"), call));
    const request = requests.find(({ body }) => body.includes("%2B"));
    assert.match((await send(world, onWire("%2B", "+")(request))).reason, /unencoded-plus: .*in the signature itself/);
  });

  it("still names a mistake in the key of a large request", async () => {
    const key = world.key("tencent-root");
    const call = { host: world.host, action: "PurgeUrlsCache", parameters: { Urls: ["x".repeat(3_000_000)] } };
    const { reason } = await send(world, signTc3({ ...key, secret: `${key.secret}\n` }, call));
    assert.match(reason, /white-space-in-secret/);
  });
});
