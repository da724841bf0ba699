import assert from "node:assert/strict";
import fc from "fast-check";
import { COS_BUCKET, HOSTS, md5, OSS_BUCKET, raw, seedWith } from "../buckets/support.ts";
import { BUCKET_SCHEMES, onWire } from "../support/bucket-signers.ts";
import { useWorld } from "../support/world.ts";

const changed = (text, at) =>
  [...text].with(at % [...text].length, [...text][at % [...text].length] === "7" ? "8" : "7").join("");

/** A change to these may be refused before the signature is looked at. */
const READ_FIRST =
  /^(host|date|x-oss-(date|credential|signature-version|expires)|Expires|OSSAccessKeyId|q-(ak|.*-time|sign-algorithm))$/;

function* changes(request, at) {
  yield ["the method", { ...request, method: "DELETE" }];
  yield ["the key", { ...request, key: changed(request.key, at) }];
  for (const place of ["query", "headers"]) {
    for (const [name, value] of Object.entries(request[place])) {
      // The last characters of Authorization are the signature's.
      const other =
        name === "authorization"
          ? value.slice(0, -9) + changed(value.slice(-9), at % 5)
          : name === "host"
            ? `x${value}`
            : changed(value, at);
      yield [name, { ...request, [place]: { ...request[place], [name]: other } }, READ_FIRST.test(name)];
    }
  }
}

for (const [scheme, { cloud, sign }] of Object.entries(BUCKET_SCHEMES)) {
  describe(`A bucket's signature: ${scheme}`, () => {
    const world = useWorld(seedWith());
    const [bucket, x] = cloud === "tencent" ? [COS_BUCKET, "x-cos-"] : [OSS_BUCKET, "x-oss-"];
    const send = (request) => raw(world, onWire(request));
    function upload(text) {
      const headers = {
        host: HOSTS[cloud],
        "content-type": "text/plain",
        "content-md5": md5("a", "base64"),
        [`${x}meta-a`]: `m${text}m`,
      };
      return { method: "PUT", bucket, key: `k${text}`, query: { "response-expires": `r${text}` }, headers, body: "a" };
    }
    const signed = (call, inUrl, key) => sign({ ...world.key(`${cloud}-root`), ...key }, call, inUrl);

    for (const inUrl of [false, true]) {
      it(`is refused once any signed part has changed, in the ${inUrl ? "URL" : "header"}`, async () => {
        const property = fc.asyncProperty(
          fc.oneof(fc.string({ unit: "grapheme" }), fc.string()),
          fc.nat(),
          async (text, at) => {
            const request = signed(upload(text), inUrl);
            for (const [what, tampered, isReadFirst] of changes(request, at)) {
              const { code, reason } = await send(tampered);
              assert.ok(isReadFirst ? code : code === "SignatureDoesNotMatch", `${what}: ${code}, ${reason}`);
            }
            const { status, reason } = await send(request);
            assert.equal(status, 200, reason);
          },
        );
        await fc.assert(property, { seed: 6, numRuns: 5, endOnFailure: true });
      });
    }

    it("names the usual mistakes", async () => {
      const call = upload("中 文");
      const mistakes = {
        "white-space-in-secret": signed(call, false, { secret: `${cloud}-root-secret\n` }),
        "other-method": { ...signed({ ...call, method: "POST" }), method: "PUT" },
        "other-content-type": {
          ...call,
          headers: {
            ...signed({ ...call, headers: { ...call.headers, "content-type": "application/json" } }).headers,
            "content-type": "text/plain",
          },
        },
        ...(scheme !== "OSS V4" && {
          "encoded-path": { ...signed({ ...call, key: encodeURI(call.key) }), key: call.key },
        }),
        ...(cloud === "alibaba" && { "missing-bucket": signed({ ...call, bucket: undefined }) }),
      };
      for (const [mistake, request] of Object.entries(mistakes)) {
        assert.match((await send(request)).text, /<StringToSign>/);
        assert.equal((await world.lastCall()).signature.mistake, mistake);
      }
    });
  });
}
