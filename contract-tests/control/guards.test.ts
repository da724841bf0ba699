import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import request from "supertest";
import { newFolder } from "../support/folders.ts";
import { cdn } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

describe("control: guards", () => {
  const world = useWorld("empty", { own: true });
  const freeze = (url = world.url) => request(url).post("/_cdnsim/clock").send({ frozen: true });
  const isFrozen = async () => (await world.emulator.clock.get()).frozen;

  it("refuses a foreign Origin", async () => {
    for (const origin of ["https://other.example", "null", "http://127.0.0.1:1", `${world.url}.other.example`]) {
      const { body, headers } = await freeze().set("Origin", origin).expect(403);
      assert.match(body.error, /Origin/);
      assert.equal(headers["access-control-allow-origin"], undefined);
    }
    assert.equal(await isFrozen(), false);
    await freeze().set("Origin", world.url).expect(200);
  });

  it("refuses a foreign Host, even with its own Origin", async () => {
    for (const host of ["other.example", "localhost.other.example", "127.0.0.1.other.example", "203.0.113.5"]) {
      await freeze()
        .set({ Host: host, Origin: `http://${host}` })
        .expect(403);
      await request(world.url).get("/_cdnsim/calls").set("Host", host).expect(403);
    }
    assert.equal(await isFrozen(), false);
    for (const host of ["localhost:4590", "[::1]:4590", "cdnsim.localhost"])
      await freeze().set("Host", host).expect(200);
  });

  it("answers health under any Host, with a token or without, and nothing else", async () => {
    const get = (path) => request(world.url).get(`/_cdnsim/${path}`).set("Host", "cdnsim:4590");
    await get("health").expect(200);
    for (const path of ["health/", "openapi.json", "sandboxes/default/health"]) await get(path).expect(403);
    await world.open("empty", { adminToken: "chosen" });
    await get("health").expect(200);
    await get("export").expect(401);
  });

  it("makes a token on a bind that is not loopback, and asks for it", async () => {
    await world.open("empty", { host: "0.0.0.0" });
    const { port, adminToken } = world.emulator;
    const url = `http://127.0.0.1:${port}`;
    assert.ok(adminToken.length >= 32);
    assert.match((await freeze(url).expect(401)).body.error, /admin token/);
    await freeze(url).auth("wrong", { type: "bearer" }).expect(401);
    await request(url).get("/_cdnsim/console/").expect(401);
    await request(url).get("/_cdnsim/sandboxes/default/calls").expect(401);
    await freeze(url).auth(adminToken, { type: "bearer" }).set("Origin", "https://other.example").expect(403);
    assert.equal(await isFrozen(), false);

    await request(url).get("/_cdnsim/health").expect(200);
    await freeze(url).auth(adminToken, { type: "bearer" }).set("Host", "cdnsim:4590").expect(200);
    await freeze(url).auth("anyone", adminToken).expect(200);
  });

  it("asks for a given token on loopback too, but not of the cloud APIs", async () => {
    await world.open("empty", { adminToken: "chosen" });
    await freeze().expect(401);
    await freeze().auth("chosen", { type: "bearer" }).expect(200);
    await cdn(world).DescribeDomains({});
  });

  it("reaches no file through a seed or a snapshot's name", async () => {
    const folder = newFolder();
    const path = join(folder, "seed.json");
    writeFileSync(path, JSON.stringify({ tencent: [{ ...TENCENT, domains: [{ name: "file.example.com" }] }] }));
    for (const body of [path, JSON.stringify(path)]) await refused(world.control("POST", "seed", body), 400, /No file/);
    await refused(world.control("POST", "seed", { seed: path }), 400, /unknown key "seed"/);
    await refused(world.control("POST", "seed", `tencent: !include ${path}\n`), 400);
    await refused(world.control("POST", "sandboxes", { seed: path }), 400, /No file/);
    await assert.rejects(world.emulator.seed(path), /No file/);
    assert.equal((await cdn(world).DescribeDomains({})).TotalNumber, 0);

    for (const name of [join(folder, "made"), "../made", "a\\b", "a\0"].map(encodeURIComponent)) {
      await refused(world.control("PUT", `snapshots/${name}`), 400, /name must be one of these: letters, digits; then/);
      await refused(
        world.control("POST", `snapshots/${name}/restore`),
        400,
        /name must be one of these: letters, digits; then/,
      );
    }
    assert.deepEqual(readdirSync(folder), ["seed.json"]);
  });

  it("answers bad input with a 4xx and its cause", async () => {
    await refused(world.control("POST", "clock", "{"), 400, /JSON object/);
    await refused(world.control("POST", "clock", "[]"), 400, /JSON object/);
    await refused(world.control("POST", "clock", `${'{"a":'.repeat(99)}1${"}".repeat(99)}`), 400, /32 deep/);
    await refused(world.control("POST", "clock?advance=5m"), 400, /no query/);
    await refused(world.control("POST", "seed"), 400, /A seed is/);
    await refused(world.control("POST", "seed", Buffer.alloc(9 * 1024 * 1024)), 413);
    await refused(world.control("GET", "reset"), 405, /takes POST/);
    await refused(world.control("GET", "clokc"), 404, /did you mean "clock"/);
    await refused(world.control("GET", "calls?outcome=fine"), 400, /ok, denied, error, dropped/);
    await refused(world.control("GET", "calls/%zz"), 400, /percent-encoding/);
    await refused(world.control("POST", "sandboxes/default/sandboxes"), 404);
  });
});
