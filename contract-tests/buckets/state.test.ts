import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import OSS from "ali-oss";
import COS from "cos-nodejs-sdk-v5";
import { Store } from "../../core/store/store.ts";
import { until } from "../edge/support.ts";
import { newFolder } from "../support/folders.ts";
import { refused, World } from "../support/world.ts";
import { AT, AWKWARD, anonymous, CLIENTS, OSS_BUCKET, oss, raw, seedWith } from "./support.ts";

const SEED = seedWith({ bucket: { acl: "public-read-write", files: { seeded: "from the seed" } } });

describe("buckets in the emulator's state", () => {
  const world = new World();
  const client = (key) => CLIENTS.alibaba(world, key);
  const text = async (name, key) => String(await client(key).get(name));
  let folder = "";

  beforeEach(() => {
    folder = newFolder();
  });
  afterEach(() => world.close());

  for (const isInFile of [false, true]) {
    it(`keeps what a snapshot, the seed and a sandbox each refer to, ${isInFile ? "through a restart" : "in memory"}`, async () => {
      const options = isInFile ? { data: join(folder, "state.db") } : { own: true };
      await world.open(SEED, options);
      await world.emulator.seed(seedWith({ bucket: { files: { posted: "posted" } } }));
      await client().put("a", "v1");
      await world.emulator.snapshots.save("one");
      await client().put("a", "v2");
      await client().remove("posted");
      if (isInFile) await world.open(undefined, options);
      assert.equal(await text("a"), "v2");

      const sandbox = await world.emulator.sandboxes.create();
      const key = sandbox.keys().find(({ cloud }) => cloud === "alibaba");
      await client(key).put("same", "v2");
      await world.emulator.reset();
      assert.deepEqual([await client().keys(), await text("seeded")], [["seeded"], "from the seed"]);
      assert.deepEqual([await text("seeded", key), await text("same", key)], ["from the seed", "v2"]);
      await world.emulator.snapshots.restore("one");
      assert.deepEqual([await text("a"), await text("posted")], ["v1", "posted"]);
    });
  }

  it("frees a body once nothing refers to it", async () => {
    const data = join(folder, "state.db");
    async function bodiesAfter(work) {
      await world.open(SEED, { data });
      await work();
      await world.close();
      const store = Store.inFile(data);
      const { length } = store.shelf.keys("body");
      store.close();
      return length;
    }
    const replacing = async () => {
      for (const [name, body] of [
        ["a", "1"],
        ["b", "1"],
        ["a", "2"],
        ["c", "3"],
      ])
        await client().put(name, body);
      await client().remove("c");
      await oss(world).multipartUpload("b", randomBytes(200 * 1024), { partSize: 100 * 1024 });
      await world.emulator.snapshots.save("one");
      await client().put("d", "4");
    };
    assert.equal(await bodiesAfter(replacing), 4);
    assert.equal(await bodiesAfter(() => world.emulator.reset()), 3);
    assert.equal(await bodiesAfter(() => world.emulator.snapshots.delete("one")), 1);
  });

  it("exports any object so that it loads back", async () => {
    await world.open(SEED, { own: true });
    const files = {
      [AWKWARD]: "文字：“a”\r\n",
      binary: randomBytes(300),
      marked: "\ufeffa",
      empty: "",
      7: "007",
      ["__proto__"]: "p",
    };
    for (const [name, body] of Object.entries(files)) await client().put(name, body, { "x-oss-meta-a": "b" });
    await oss(world).multipartUpload("parts", randomBytes(200 * 1024), { partSize: 100 * 1024 });
    const listed = async () => (await oss(world).list()).objects.map(({ name, etag }) => [name, etag]);
    const before = await listed();
    await world.control("POST", "seed", await world.control("GET", "export"));
    assert.deepEqual(await listed(), before);
    for (const [name, body] of Object.entries(files)) assert.deepEqual(await client().get(name), Buffer.from(body));
    assert.deepEqual((await oss(world).head("binary")).meta, { a: "b" });
  });

  it("uploads a folder that a seed file names, and never one that was posted", async () => {
    mkdirSync(join(folder, "public/文"), { recursive: true });
    for (const name of ["public/文/a.txt", "outside"]) writeFileSync(join(folder, name), "a");
    symlinkSync(join(folder, "outside"), join(folder, "public/link"));
    writeFileSync(
      join(folder, "seed.json"),
      JSON.stringify(seedWith({ alibaba: { buckets: [{ name: OSS_BUCKET, folder: "public" }] } })),
    );
    await world.open(join(folder, "seed.json"));
    assert.deepEqual(await client().keys(), ["文/a.txt"]);
    assert.match(world.emulator.seedWarnings().join(), /link is left out/);
    await refused(world.control("POST", "seed", seedWith({ bucket: { folder } })), 400, /only the command line/);
  });

  it("takes a file's text as it is written", async () => {
    const bucket = '{ name: site, files: { 404: 1.10, a: “中文” , b: \'{"Action": "a：b"}\' } }';
    await world.open("empty");
    await world.control(
      "POST",
      "seed",
      `alibaba: [{ id: "1", keys: [{ id: alibaba-root, secret: s }], buckets: [${bucket}] }]`,
    );
    assert.deepEqual([await text("404"), await text("a"), await text("b")], ["1.10", "“中文”", '{"Action": "a：b"}']);
  });

  it("says where a seed's bucket is wrong", async () => {
    await world.open("empty");
    const mistakes = [
      [{ tencent: { buckets: [{ name: "site" }] } }, /ends in -1250000000/],
      [{ bucket: { files: { "/a": "" } } }, /files.*cannot be empty, or begin with/],
      [{ bucket: { policy: {} } }, /policy/],
      [{ alibaba: { domains: [{ name: "a.example.com", bucket: "sitee" }] } }, /no bucket sitee.*site/],
    ];
    for (const [members, words] of mistakes)
      await refused(world.control("POST", "seed", seedWith(members)), 400, words);
  });

  it("stores nothing of a broken upload, and refuses a huge one unread", async () => {
    await world.open(SEED);
    const put = (length, begun) =>
      anonymous(world, "alibaba", "/seeded", { method: "PUT", headers: { "content-length": length }, begun });
    assert.equal((await put(6 * 1024 ** 3, (outgoing) => outgoing.flushHeaders())).code, "EntityTooLarge");
    await assert.rejects(put(100, (outgoing) => outgoing.write("half", () => outgoing.destroy())));
    assert.equal(await until(async () => (await world.lastCall()).error.code, "EntityTooLarge"), "IncompleteBody");
    assert.equal((await raw(world, { path: "/site/seeded" })).text, "from the seed");
  });

  it("is heard when it refuses an upload that is still arriving, and sandboxes pages at its own address", async () => {
    await world.open(seedWith({ bucket: { acl: "public-read", files: { "a.html": "<script></script>" } } }));
    assert.equal(
      (await anonymous(world, "tencent", "/a", { method: "PUT", body: Buffer.alloc(16 * 1024 * 1024) })).code,
      "AccessDenied",
    );
    assert.equal((await raw(world, { path: "/site/a.html" })).headers["content-security-policy"], "sandbox");
  });

  it("obeys fault rules, and gives SDK options that work", async () => {
    await world.open(SEED, { own: true });
    const { sdk } = world.emulator;
    await world.control("POST", "faults", { action: "PutObject", times: 1, error: "InternalError" });
    const put = () => new OSS(sdk.oss(undefined, OSS_BUCKET)).put("a", Buffer.from("a"));
    assert.equal((await refused(put(), "InternalError")).status, 500);
    assert.deepEqual(await client().keys(), ["seeded"]);
    await put();
    assert.equal(String((await new COS(sdk.cos()).getObject({ ...AT, Key: "seeded" })).Body), "from the seed");
  });
});
