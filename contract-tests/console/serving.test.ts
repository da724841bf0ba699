import assert from "node:assert/strict";
import request from "supertest";
import { useWorld } from "../support/world.ts";

const CONSOLE = "/_cdnsim/console/";

describe("the console's files", () => {
  const world = useWorld("empty", { own: true });
  const get = (path) => request(world.url).get(path);

  it("are one document at every address, under a strict policy", async () => {
    const { text, headers } = await get(CONSOLE).expect(200).expect("Content-Type", /html/);
    assert.match(headers["content-security-policy"], /^default-src 'none'; script-src 'self'; style-src 'self';/);
    assert.doesNotMatch(headers["content-security-policy"], /unsafe|\*|https?:|data:/);
    for (const path of ["/_cdnsim/console", `${CONSOLE}domains/www.example.com`]) await get(path).expect(200, text);
    const linked = Array.from(text.matchAll(/(?:src|href)="([^"]+)"/g), ([, path]) => path);
    assert.equal(linked.length, 3);
    for (const path of linked)
      await get(path)
        .expect(200)
        .expect("Content-Type", /svg|css|javascript/);
  });

  it("are all that can be fetched there", async () => {
    await get(`${CONSOLE}assets/..%2f..%2fcli.js`).expect(404);
    await request(world.url).post(CONSOLE).expect(405);
  });

  it("are where a browser that opens / is sent, while a call that accepts HTML is answered", async () => {
    const Accept = "text/html, */*";
    await get("/").set({ Accept }).expect(302).expect("Location", CONSOLE);
    assert.ok((await get("/").expect(200)).body.Response.Error);
    assert.ok((await get("/?Action=DescribeDomains").set({ Accept }).expect(200)).body.Response.Error);
    assert.ok((await get("/").set({ Accept, "X-TC-Action": "DescribeDomains" }).expect(200)).body.Response.Error);
    await get("/").set({ Accept, "x-acs-action": "DescribeUserDomains" }).expect(400);
  });

  it("are guarded as the control API is, and ask for the token under any name", async () => {
    await get(CONSOLE).set("Host", "other.example").expect(403);
    await world.open("empty", { adminToken: "chosen" });
    for (const path of [CONSOLE, `${CONSOLE}assets/console.js`, "/_cdnsim/accounts"]) {
      await get(path)
        .set("Host", "cdnsim:4590")
        .expect(401)
        .expect("WWW-Authenticate", /^Basic/);
      await get(path).set("Host", "cdnsim:4590").auth("", "chosen").expect(200);
    }
  });
});
