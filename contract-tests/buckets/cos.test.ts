import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import COS from "cos-nodejs-sdk-v5";
import { newFolder } from "../support/folders.ts";
import { refused } from "../support/world.ts";
import { APP_ID, AT, AWKWARD, COS_BUCKET, cos, HOSTS, md5, raw, useSdkWorld } from "./support.ts";

const MIB = 1024 * 1024;

describe("COS, through cos-nodejs-sdk-v5", () => {
  const world = useSdkWorld();
  const put = (Key, Body = "hello", more = {}) => cos(world).putObject({ ...AT, Key, Body, ...more });
  const keys = async () => (await cos(world).getBucket(AT)).Contents.map(({ Key }) => Key);

  it("creates, lists and deletes buckets", async () => {
    const [client, other] = [cos(world), { Bucket: `logs-${APP_ID}`, Region: "ap-beijing" }];
    await client.putBucket({ ...other, ACL: "public-read" });
    await refused(client.putBucket(other), "BucketAlreadyOwnedByYou");
    await refused(client.putBucket({ ...other, Bucket: "logs-1250000009" }), "InvalidBucketName");
    await refused(client.putBucket({ ...other, Bucket: `${"a".repeat(40)}-${APP_ID}` }), "BucketNameTooLong");
    const { Buckets } = await client.getService({});
    assert.deepEqual(
      Buckets.map(({ Name, Location }) => [Name, Location]),
      [
        [other.Bucket, "ap-beijing"],
        [COS_BUCKET, "ap-guangzhou"],
      ],
    );
    assert.equal((await client.headBucket(other)).headers["x-cos-bucket-region"], "ap-beijing");
    assert.equal((await client.getBucketAcl(other)).ACL, "public-read");
    await refused(client.getBucket({ ...other, Region: "ap-shanghai" }), "NoSuchBucket");
    await client.putObject({ ...other, Key: "a", Body: "a" });
    await refused(client.deleteBucket(other), "BucketNotEmpty");
    await client.deleteObject({ ...other, Key: "a" });
    await client.deleteBucket(other);
    await refused(client.getBucket(other), "NoSuchBucket");
  });

  it("keeps an object with its headers, and gives its ETag and CRC64", async () => {
    const sent = await put(AWKWARD, "hello", { CacheControl: "max-age=60", "x-cos-meta-Note": "a b" });
    const { Body, headers } = await cos(world).getObject({ ...AT, Key: AWKWARD });
    assert.deepEqual([sent.ETag, sent.headers["x-cos-hash-crc64ecma"]], [`"${md5("hello")}"`, "11177612005948864433"]);
    assert.deepEqual(
      [
        String(Body),
        headers.etag,
        headers["cache-control"],
        headers["x-cos-meta-note"],
        headers["x-cos-force-download"],
      ],
      ["hello", sent.ETag, "max-age=60", "a b", "true"],
    );
    assert.equal((await cos(world).headObject({ ...AT, Key: AWKWARD })).headers["content-length"], "5");
    assert.deepEqual(await keys(), [AWKWARD]);
    assert.doesNotMatch(JSON.stringify(await world.control("GET", "calls")), /hello/);
  });

  it("takes a key as text, never as a path", async () => {
    for (const key of ["x/../a.txt", "../../etc/passwd", "_cdnsim/reset", "a//b", "__proto__"]) await put(key, key);
    assert.deepEqual(await keys(), ["../../etc/passwd", "__proto__", "_cdnsim/reset", "a//b", "x/../a.txt"]);
    await refused(cos(world).getObject({ ...AT, Key: "a.txt" }), "NoSuchKey");
  });

  it("refuses bad keys, metadata and digests, and stores nothing", async () => {
    await refused(put("文".repeat(284)), "KeyTooLong");
    await refused(put("a\u0018"), "InvalidObjectName");
    await refused(put("a", "a", { "x-cos-meta-a_b": "c" }), "InvalidArgument");
    await refused(put("a", "a", { "x-cos-meta-a": "c".repeat(2048) }), "MetadataTooLarge");
    await refused(put("a", "a", { Headers: { "Content-MD5": md5("b", "base64") } }), "BadDigest");
    await refused(put("a", "a", { Headers: { "Content-MD5": md5("a") } }), "InvalidDigest");
    assert.deepEqual(await keys(), []);
  });

  it("answers ranges and conditions", async () => {
    const { ETag } = await put("a");
    const get = (more) => cos(world).getObject({ ...AT, Key: "a", ...more });
    const part = await get({ Range: "bytes=1-99", ResponseContentType: "text/x-mine" });
    assert.deepEqual([part.statusCode, String(part.Body), part.headers["content-type"]], [206, "ello", "text/x-mine"]);
    await refused(get({ Range: "bytes=5-" }), "InvalidRange");
    await refused(get({ IfMatch: '"0"' }), "PreconditionFailed");
    assert.equal((await get({ IfNoneMatch: ETag }).catch((error) => error)).statusCode, 304);
  });

  it("lists by folder and by page", async () => {
    for (const key of ["a", "b/1", "b/2", "c d", "e/1"]) await put(key);
    const list = (more) => cos(world).getBucket({ ...AT, Delimiter: "/", MaxKeys: 2, ...more });
    const brief = ({ Contents, CommonPrefixes, NextMarker }) => [
      Contents.map(({ Key }) => Key),
      CommonPrefixes.map(({ Prefix }) => Prefix),
      NextMarker,
    ];
    assert.deepEqual(brief(await list()), [["a"], ["b/"], "b/"]);
    assert.deepEqual(brief(await list({ Marker: "b/", EncodingType: "url" })), [["c%20d"], ["e%2F"], undefined]);
    await refused(list({ Delimiter: "//" }), "InvalidDelimiter");
  });

  it("copies, with the source's metadata or new", async () => {
    await put(AWKWARD, "hello", { "x-cos-meta-a": "old" });
    const copy = (Key, more) =>
      cos(world).putObjectCopy({
        ...AT,
        Key,
        CopySource: `${HOSTS.tencent}/${encodeURIComponent(AWKWARD)}`,
        "x-cos-meta-a": "new",
        ...more,
      });
    const metadataOf = async (Key) => (await cos(world).headObject({ ...AT, Key })).headers["x-cos-meta-a"];
    assert.equal((await copy("kept")).CRC64, "11177612005948864433");
    await copy("replaced", { MetadataDirective: "Replaced" });
    assert.deepEqual([await metadataOf("kept"), await metadataOf("replaced")], ["old", "new"]);
    await refused(copy("x", { MetadataDirective: "REPLACE" }), "InvalidArgument");
    await refused(copy("x", { CopySource: `${HOSTS.tencent}/none` }), "NoSuchCopySource");
    await cos(world).deleteObject({ ...AT, Key: AWKWARD });
    assert.equal(String((await cos(world).getObject({ ...AT, Key: "kept" })).Body), "hello");
  });

  it("deletes many, absent ones too", async () => {
    for (const key of [AWKWARD, " 007 ", "stays"]) await put(key);
    const Objects = [AWKWARD, " 007 ", "absent"].map((Key) => ({ Key }));
    assert.equal((await cos(world).deleteMultipleObject({ ...AT, Objects })).Deleted.length, 3);
    assert.deepEqual(await keys(), ["stays"]);
    const tooMany = Array.from({ length: 1001 }, () => ({ Key: "stays" }));
    await refused(cos(world).deleteMultipleObject({ ...AT, Objects: tooMany }), "MalformedXML");
  });

  it("uploads a large file in parts", async () => {
    const folder = newFolder();
    const [FilePath, content] = [join(folder, "big"), randomBytes(9 * MIB + 5)];
    writeFileSync(FilePath, content);
    const { ETag, headers } = await cos(world).uploadFile({
      ...AT,
      Key: AWKWARD,
      FilePath,
      CacheControl: "no-cache",
    });
    const whole = await put("whole", content);
    assert.match(ETag, /^"[0-9a-f]{32}-10"$/);
    assert.equal(headers["x-cos-hash-crc64ecma"], whole.headers["x-cos-hash-crc64ecma"]);
    const read = await cos(world).getObject({ ...AT, Key: AWKWARD });
    assert.deepEqual([md5(read.Body), read.headers["cache-control"]], [md5(content), "no-cache"]);
  });

  it("holds parts to their order and size, and aborts", async () => {
    const client = cos(world);
    const upload = { ...AT, Key: "big", UploadId: (await client.multipartInit({ ...AT, Key: "big" })).UploadId };
    const parts = [];
    for (const PartNumber of [1, 2, 3]) {
      parts.push({
        PartNumber,
        ETag: (await client.multipartUpload({ ...upload, PartNumber, Body: `p${PartNumber}` })).ETag,
      });
    }
    const complete = (...Parts) => client.multipartComplete({ ...upload, Parts });
    await refused(complete(parts[0], parts[1]), "EntityTooSmall");
    await refused(complete(parts[1], parts[0]), "InvalidPartOrder");
    await refused(complete(parts[0], parts[2]), "InvalidPart");
    await refused(complete({ ...parts[0], ETag: parts[1].ETag }), "InvalidPart");
    const page = await client.multipartListPart({ ...upload, MaxParts: 2 });
    assert.deepEqual([page.Part.length, page.IsTruncated, page.NextPartNumberMarker], [2, "true", "2"]);
    assert.deepEqual(
      (await client.multipartList({ ...AT, Prefix: "b" })).Upload.map(({ UploadId }) => UploadId),
      [upload.UploadId],
    );
    await refused(client.deleteBucket(AT), "BucketNotEmpty");
    await client.multipartAbort(upload);
    await refused(complete(parts[0]), "NoSuchUpload");
    await client.deleteBucket(AT);
  });

  it("keeps ACLs, a website and a policy", async () => {
    const client = cos(world);
    await put("a");
    assert.equal((await client.getObjectAcl({ ...AT, Key: "a" })).ACL, "default");
    await client.putObjectAcl({ ...AT, Key: "a", ACL: "public-read" });
    assert.equal((await client.getObjectAcl({ ...AT, Key: "a" })).ACL, "public-read");
    await client.putBucketAcl({ ...AT, ACL: "public-read-write" });
    assert.equal((await client.getBucketAcl(AT)).ACL, "public-read-write");

    const WebsiteConfiguration = { IndexDocument: { Suffix: "index.html" }, ErrorDocument: { Key: "404.html" } };
    await client.putBucketWebsite({ ...AT, WebsiteConfiguration });
    assert.deepEqual((await client.getBucketWebsite(AT)).WebsiteConfiguration, WebsiteConfiguration);
    await client.deleteBucketWebsite(AT);
    await client.getBucketWebsite(AT).catch(() => {});
    assert.equal((await world.lastCall()).error.code, "NoSuchWebsiteConfiguration");

    const Statement = [
      {
        Principal: { qcs: ["qcs::cam::anyone:anyone"] },
        Effect: "Allow",
        Action: ["name/cos:GetObject"],
        Resource: ["*"],
      },
    ];
    await client.putBucketPolicy({ ...AT, Policy: { version: "2.0", Statement } });
    await refused(client.putBucketPolicy({ ...AT, Policy: { version: "2.0", Statement: [{}] } }), "MalformedPolicy");
    assert.deepEqual((await client.getBucketPolicy(AT)).Policy.Statement, Statement);
    await client.deleteBucketPolicy(AT);
    await assert.rejects(client.getBucketPolicy(AT), { statusCode: 404 });
  });

  it("says what it does not emulate, and what has no effect", async () => {
    await refused(cos(world).getBucketCors(AT), "NotImplemented", /cdnsim does not emulate GET \?cors/);
    await refused(cos(world).appendObject({ ...AT, Key: "a", Body: "a", Position: 0 }), "NotImplemented");
    await put("a", "a", { ServerSideEncryption: "AES256" });
    assert.deepEqual((await world.lastCall()).warnings, ["x-cos-server-side-encryption has no effect here"]);
  });

  it("finds the bucket of a client that names it in the path, or nowhere", async () => {
    const bare = cos(world, "tencent-root", { Ip: undefined, Domain: world.host });
    await bare.putObject({ ...AT, Key: "d/a", Body: "a" });
    await cos(world, "tencent-root", { Ip: undefined, Domain: `${world.host}/{Bucket}` }).putObject({
      ...AT,
      Key: "b",
      Body: "b",
    });
    assert.deepEqual(await keys(), ["b", "d/a"]);
    await cos(world).putBucket({ ...AT, Bucket: `second-${APP_ID}` });
    await refused(bare.putObject({ ...AT, Key: "c", Body: "c" }), "NoSuchBucket");
    const { code } = await raw(world, { path: `/${COS_BUCKET}/b`, headers: { host: "cos.ap-guangzhou.myqcloud.com" } });
    assert.equal(code, "PathStyleDomainForbidden");
  });

  it("takes a signed URL until it expires", async () => {
    await put(AWKWARD);
    const { id, secret } = world.key("tencent-root");
    const { pathname, search } = new URL(cos(world).getObjectUrl({ ...AT, Key: AWKWARD, Sign: true }));
    const get = (query) => raw(world, { path: pathname + query, headers: { host: HOSTS.tencent } });
    assert.equal((await get(search)).text, "hello");
    const old = COS.getAuthorization({
      SecretId: id,
      SecretKey: secret,
      Key: AWKWARD,
      KeyTime: "1600000000;1600000900",
    });
    assert.match((await get(`?${old}`)).text, /AccessDenied.*>Request has expired</);
  });
});
