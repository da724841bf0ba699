import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { Readable } from "node:stream";
import { promisify } from "node:util";
import sdk from "aliyun-sdk";
import { refused, user } from "../support/world.ts";
import { AWKWARD, anonymous, HOSTS, md5, OSS_BUCKET, oss, raw, seedWith, useSdkWorld } from "./support.ts";

const HELLO = Buffer.from("hello");

for (const authorizationV4 of [false, true]) {
  describe(`OSS, through ali-oss with signature V${authorizationV4 ? 4 : 1}`, () => {
    const world = useSdkWorld();
    const client = (options = {}) => oss(world, "alibaba-root", { authorizationV4, ...options });
    const keys = async () => (await client().list({ "max-keys": 1000 })).objects.map(({ name }) => name);

    it("creates, lists and deletes buckets", async () => {
      const far = client({ region: "oss-cn-beijing", bucket: "logs" });
      await far.putBucket("logs", { acl: "public-read" });
      await refused(far.putBucket("logs"), "BucketAlreadyExists");
      const { buckets } = await client().listBuckets();
      assert.deepEqual(
        buckets.map(({ name, region }) => [name, region]),
        [
          ["logs", "oss-cn-beijing"],
          [OSS_BUCKET, "oss-cn-hangzhou"],
        ],
      );
      assert.equal((await far.getBucketACL("logs")).acl, "public-read");
      await refused(client({ bucket: "logs" }).list(), "AccessDenied", /specified endpoint/);
      await far.put("a", HELLO);
      await refused(far.deleteBucket("logs"), "BucketNotEmpty");
      await far.delete("a");
      await far.deleteBucket("logs");
      await refused(far.list(), "NoSuchBucket");
    });

    it("keeps an object with its headers, and gives its ETag and CRC64", async () => {
      const { res } = await client().put(AWKWARD, HELLO, {
        meta: { Note: "a b" },
        headers: { "Cache-Control": "no-cache" },
      });
      assert.deepEqual(
        [res.headers.etag, res.headers["x-oss-hash-crc64ecma"]],
        [`"${md5("hello").toUpperCase()}"`, "11177612005948864433"],
      );
      assert.equal(
        (await world.lastCall()).warnings.some((text) => /V1 signature/.test(text)),
        !authorizationV4,
      );
      const head = await client().head(AWKWARD);
      assert.deepEqual(
        [head.meta, head.res.headers["cache-control"], head.res.headers["x-oss-object-type"]],
        [{ note: "a b" }, "no-cache", "Normal"],
      );
      assert.equal((await client().getObjectMeta(AWKWARD)).res.headers["content-length"], "5");
      await client().putStream("chunked", Readable.from(["hel", "lo"]));
      assert.deepEqual([(await client().get("chunked")).content, await keys()], [HELLO, ["chunked", AWKWARD]]);
      await refused(client().head("none"), "NoSuchKey");
      await refused(client().get("none"), "NoSuchKey", /The specified key does not exist/);
    });

    it("refuses a wrong digest, a long key and an overwrite", async () => {
      await client().put("a", HELLO);
      const other = Readable.from(["other"]);
      await refused(
        client().putStream("a", other, { headers: { "Content-MD5": md5("x", "base64") } }),
        "InvalidDigest",
      );
      await refused(client().put("a".repeat(1024), HELLO), "InvalidObjectName");
      await refused(
        client().put("a", Buffer.from("x"), { headers: { "x-oss-forbid-overwrite": "true" } }),
        "FileAlreadyExists",
      );
      assert.deepEqual([(await client().get("a")).content, await keys()], [HELLO, ["a"]]);
    });

    it("ignores a range beyond the end, unless asked not to", async () => {
      await client().put("a", HELLO);
      const get = async (Range, more) => String((await client().get("a", { headers: { Range, ...more } })).content);
      const standard = { "x-oss-range-behavior": "standard" };
      assert.deepEqual(
        [await get("bytes=1-2"), await get("bytes=9-"), await get("bytes=1-9"), await get("bytes=1-9", standard)],
        ["el", "hello", "hello", "ello"],
      );
      await refused(get("bytes=9-", standard), "InvalidRange");
    });

    it("lists a hundred at a time, in both versions", async () => {
      const files = Object.fromEntries(Array.from({ length: 101 }, (_, n) => [`文/${1000 + n}`, ""]));
      await world.control("POST", "seed", seedWith({ bucket: { files: { ...files, a: "" } } }));
      const first = await client().list();
      assert.deepEqual([first.objects.length, first.nextMarker], [100, "文/1098"]);
      assert.equal((await client().list({ marker: first.nextMarker })).objects.length, 2);
      const page = await client().listV2({ prefix: "文/" });
      const rest = await client().listV2({ prefix: "文/", "continuation-token": page.nextContinuationToken });
      assert.deepEqual(
        [page.keyCount, rest.objects.map(({ name }) => name), rest.isTruncated],
        [100, ["文/1100"], false],
      );
      assert.deepEqual((await client().listV2({ delimiter: "/" })).prefixes, ["文/"]);
      await refused(client().list({ "max-keys": 1001 }), "InvalidArgument");
    });

    it("copies, changes metadata in place and deletes many", async () => {
      await client().put(AWKWARD, HELLO, { meta: { a: "old" } });
      await client().copy("copy", AWKWARD);
      await client().putMeta(AWKWARD, { a: "new" });
      assert.deepEqual([(await client().head("copy")).meta.a, (await client().head(AWKWARD)).meta.a], ["old", "new"]);
      await refused(client().copy("x", "none"), "NoSuchKey");
      assert.deepEqual((await client().deleteMulti([AWKWARD, "absent"])).deleted, [
        { Key: AWKWARD },
        { Key: "absent" },
      ]);
      assert.deepEqual([(await client().deleteMulti(["copy"], { quiet: true })).deleted, await keys()], [[], []]);
    });

    it("uploads in parts, and lists and aborts an upload", async () => {
      const content = randomBytes(250 * 1024);
      const { etag } = await client().multipartUpload(AWKWARD, content, { partSize: 100 * 1024 });
      assert.match(etag, /^"[0-9A-F]{32}-3"$/);
      assert.deepEqual(
        [(await client().get(AWKWARD)).content, (await client().list()).objects[0].type],
        [content, "Multipart"],
      );
      const ids = [
        (await client().initMultipartUpload("b")).uploadId,
        (await client().initMultipartUpload("b")).uploadId,
      ];
      await client().uploadPart("b", ids[0], 7, content, 0, 5);
      assert.equal([(await client().listParts("b", ids[0])).parts].flat()[0].PartNumber, "7");
      const page = await client().listUploads({ "max-uploads": 1 });
      const rest = await client().listUploads({
        "key-marker": page.nextKeyMarker,
        "upload-id-marker": page.nextUploadIdMarker,
      });
      assert.deepEqual(
        [...page.uploads, ...rest.uploads].map(({ uploadId }) => uploadId),
        ids,
      );
      await client().abortMultipartUpload("b", ids[0]);
      await refused(client().listParts("b", ids[0]), "NoSuchUpload");
    });

    it("keeps ACLs, a website and a policy", async () => {
      await client().put("a", HELLO);
      await client().putACL("a", "public-read");
      await client().putBucketACL(OSS_BUCKET, "public-read-write");
      assert.deepEqual(
        [(await client().getACL("a")).acl, (await client().getBucketACL(OSS_BUCKET)).acl],
        ["public-read", "public-read-write"],
      );
      await refused(client().putBucketACL(OSS_BUCKET, "public"), "InvalidArgument");
      await client().putBucketWebsite(OSS_BUCKET, { index: "index.html", error: "404.html", supportSubDir: "true" });
      const { index, error, supportSubDir } = await client().getBucketWebsite(OSS_BUCKET);
      assert.deepEqual([index, error, supportSubDir], ["index.html", "404.html", "true"]);
      await client().deleteBucketWebsite(OSS_BUCKET);
      await refused(client().getBucketWebsite(OSS_BUCKET), "NoSuchWebsiteConfiguration");
      const policy = {
        Version: "1",
        Statement: [{ Effect: "Allow", Action: ["oss:GetObject"], Principal: ["*"], Resource: ["acs:oss:*:*:site/*"] }],
      };
      await client().putBucketPolicy(OSS_BUCKET, policy);
      assert.deepEqual((await client().getBucketPolicy(OSS_BUCKET)).policy, policy);
      await client().deleteBucketPolicy(OSS_BUCKET);
      assert.equal((await client().getBucketPolicy(OSS_BUCKET)).policy, null);
    });

    it("finds the bucket in each of the SDK's ways to an endpoint", async () => {
      await client().putBucket("another");
      const localhost = world.url.replace("127.0.0.1", "localhost");
      await client({ sldEnable: true }).put("1", HELLO);
      await client({ cname: true }).put("2", HELLO);
      await client({ cname: true, endpoint: localhost }).put("another/3", HELLO);
      await client({ sldEnable: true, endpoint: localhost }).put("4", HELLO);
      await client().put("site/5", HELLO);
      assert.deepEqual(await keys(), ["1", "2", "4", "another/3", "site/5"]);
    });

    it("takes a signed URL for a read and for an upload", async () => {
      // It only signs, and makes no call.
      const signer = client({ endpoint: "http://oss-cn-hangzhou.aliyuncs.com" });
      async function send(method, expires, body) {
        const url = authorizationV4
          ? await signer.signatureUrlV4(method, expires, {}, AWKWARD)
          : signer.signatureUrl(AWKWARD, { method, expires });
        return raw(world, { method, path: url.replace(/^http:\/\/[^/]+/, ""), headers: { host: HOSTS.alibaba }, body });
      }
      assert.equal((await send("PUT", 600, "hello")).status, 200);
      assert.equal((await send("GET", 600)).text, "hello");
      if (authorizationV4) assert.equal((await send("GET", 604_801)).code, "InvalidArgument");
      else assert.match((await send("GET", -60)).text, /Request has expired\..*<ServerTime>/);
    });

    it("says what it does not emulate", async () => {
      await refused(client().getBucketCORS(OSS_BUCKET), "NotImplemented", /cdnsim does not emulate/);
      await refused(client().putSymlink("a", "b"), "NotImplemented");
      assert.deepEqual(await keys(), []);
    });
  });
}

describe("OSS's rules for newer accounts", () => {
  const world = useSdkWorld();
  const switchOn = (name, bucket) =>
    world.control("POST", "seed", seedWith({ bucket, alibaba: { oss: { [name]: true } } }));

  it("refuses V1 signatures", async () => {
    await switchOn("refusesV1Signatures");
    await refused(
      oss(world, "alibaba-root", { authorizationV4: false }).put("a", HELLO),
      "AccessDenied",
      /V1 signature is forbidden/,
    );
    assert.equal((await oss(world).put("a", HELLO)).res.status, 200);
  });

  it("refuses data calls at the public host", async () => {
    await switchOn("refusesPublicEndpoints");
    await refused(oss(world).put("a", HELLO), "PublicEndpointForbidden");
    assert.equal((await oss(world).getBucketACL(OSS_BUCKET)).acl, "private");
    assert.equal((await oss(world, "alibaba-root", { internal: true }).put("a", HELLO)).res.status, 200);
  });

  it("blocks public access until that is switched off", async () => {
    await switchOn("blocksPublicAccess", { acl: "public-read", files: { a: "hello" } });
    assert.equal((await anonymous(world, "alibaba", "/a")).status, 403);
    await refused(
      oss(world).putBucketACL(OSS_BUCKET, "public-read"),
      "AccessDenied",
      /Put public bucket acl is not allowed/,
    );
    await refused(oss(world).putACL("a", "public-read"), "AccessDenied", /Put public object acl is not allowed/);
    const content =
      "<PublicAccessBlockConfiguration><BlockPublicAccess>false</BlockPublicAccess></PublicAccessBlockConfiguration>";
    const call = {
      method: "PUT",
      bucket: OSS_BUCKET,
      subres: "publicAccessBlock",
      mime: "xml",
      content,
      successStatuses: [200],
    };
    await oss(world).request(call);
    assert.equal((await anonymous(world, "alibaba", "/a")).text, "hello");
  });
});

// ali-oss has no method that sends it.
describe("OSS's HeadBucket, through aliyun-sdk", () => {
  const world = useSdkWorld();

  function head(key) {
    const { id: accessKeyId, secret: secretAccessKey } = world.key(key);
    // At an address, it signs the bucket without its closing slash unless `cname` is set.
    const client = new sdk.OSS({
      endpoint: world.url,
      cname: true,
      apiVersion: "2013-10-15",
      accessKeyId,
      secretAccessKey,
    });
    return promisify(client.headBucket).call(client, { Bucket: OSS_BUCKET });
  }

  it("gives the region to those who may read the bucket's information", async () => {
    const allowing = (Action) => ({
      policies: [{ Version: "1", Statement: [{ Effect: "Allow", Action, Resource: "*" }] }],
    });
    const users = [user("reader", allowing("oss:GetBucketInfo")), user("lister", allowing("oss:ListObjects"))];
    await world.open(seedWith({ alibaba: { users } }));
    assert.equal((await head("reader")).BucketRegion, "oss-cn-hangzhou");
    await assert.rejects(head("lister"), { statusCode: 403 });
    assert.match((await world.lastCall()).reason, /oss:GetBucketInfo/);
  });
});
