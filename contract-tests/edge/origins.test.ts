import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { gunzipSync } from "node:zlib";
import { cdn } from "../support/tencent.ts";
import { MODIFIED, Origin } from "./origin.ts";
import { begin, HOST, read, until, useEdge } from "./support.ts";

const MEBIBYTE = 1024 * 1024;
const KEEP = { "Cache-Control": "max-age=60" };

for (const [cloud, down, cutOff, loop] of [
  ["tencent", 502, 564, 423],
  ["alibaba", 502, 502, 508],
]) {
  describe(`The edge and a troubled origin, on ${cloud}`, () => {
    const edge = useEdge(cloud);

    it("answers for an origin that is down", async () => {
      await edge.origin.stop();
      const { status, reason } = await edge.visit("/a");
      assert.equal(status, down);
      assert.match(reason, /^the origin at 127\.0\.0\.1:\d+ is down \(ECONNREFUSED\)$/);
    });

    it("hears out an upload that the origin does not take", async () => {
      await edge.origin.stop();
      const headers = { Connection: "keep-alive" };
      const response = await begin(edge.world, "/a", { method: "PUT", headers, body: Buffer.alloc(16 * MEBIBYTE) });
      if (!response.req.writableFinished) await once(response.req, "finish");
      assert.equal((await read(response)).status, down);
    });

    it("answers for an origin that is cut off or talks nonsense, and keeps no fragment", async () => {
      const sends = ["", "nonsense\r\n\r\n", "HTTP/1.1 101 Up\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n"];
      const head = "HTTP/1.1 200 OK\r\nCache-Control: max-age=60\r\n";
      for (const bytes of [
        ...sends,
        `${head}Content-Length: 9\r\n\r\nhalf`,
        `${head}Transfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n`,
      ]) {
        edge.origin.on("/a", ({ socket }) => socket.end(bytes));
        assert.equal(await edge.status("/a"), cutOff, bytes);
      }
      edge.origin.on("/a", { body: "whole" });
      assert.equal(await edge.see("/a"), "whole miss");
    });

    it("notices an origin that leads back to the edge", async () => {
      await edge.open([{ name: HOST }], { own: true });
      await edge.world.control("PUT", `origins/${HOST}`, { url: edge.world.url });
      assert.equal(await edge.status("/a"), loop);
    });
  });
}

describe("The edge and a slow origin", () => {
  const edge = useEdge("alibaba");

  it("gives up on one that does not begin, or does not finish", async () => {
    await edge.configure({ forward_timeout: { forward_timeout: "1" } });
    edge.origin.on("/mute", () => {});
    edge.origin.on("/stalled", (_, response) => response.writeHead(200, KEEP).write("half"));
    assert.deepEqual(await Promise.all([edge.status("/mute"), edge.status("/stalled")]), [504, 504]);
  });
});

describe("The edge: where it connects", () => {
  const edge = useEdge("tencent");
  const FOLLOW = { FollowRedirect: { Switch: "on" } };
  const redirect = (path, Location) => edge.origin.on(path, { status: 302, headers: { Location } });

  it("makes up stable content for a domain that is not mapped, whatever origin the API was given", async () => {
    const { port } = new URL(edge.origin.url);
    const Origin = { Origins: [`origin.localhost:${port}`], OriginType: "domain" };
    const host = "new.example.com";
    await cdn(edge.world).AddCdnDomain({ Domain: host, ServiceType: "web", Origin });
    const [first, other] = [await edge.visit("/a.json", { host }), await edge.visit("/", { host })];
    await cdn(edge.world).PurgeUrlsCache({ Urls: [`http://${host}/a.json`] });
    const again = await edge.visit("/a.json", { host });
    assert.deepEqual(
      [JSON.parse(first.text)[0], first.headers["content-type"]],
      [`${host}/a.json`, "application/json"],
    );
    assert.deepEqual([again.text, again.cache], [first.text, "miss"]);
    assert.match(other.text, /^<!doctype html>/);
    assert.deepEqual(edge.origin.requests, []);
  });

  it("prefers the operator's map to the seed's, and stays below the mapped path", async () => {
    await edge.open([{ name: HOST }], { origins: { [HOST]: `${edge.origin.url}/site/` } });
    await edge.configure(FOLLOW);
    redirect("/site/out", "/secret");
    for (const path of ["/../secret", "/a/%2e%2e/%2E./b", "//example.org/c"]) await edge.visit(path);
    assert.equal(await edge.status("/out"), 302);
    assert.deepEqual(
      edge.origin.requests.map(({ url }) => url),
      ["/site/secret", "/site/b", "/site//example.org/c", "/site/out"],
    );
  });

  it("follows three redirects on the mapped origin, and caches the result under the first URL", async () => {
    redirect("/0", "/1");
    redirect("/1", `${edge.origin.url}/2`);
    redirect("/2", `https://${HOST}/3`);
    redirect("/3", "4");
    assert.equal(await edge.status("/1"), 302);
    await edge.configure(FOLLOW);
    assert.deepEqual([await edge.see("/1"), await edge.see("/1"), await edge.status("/0")], ["v1 miss", "v1 hit", 302]);
  });

  it("hands a redirect to anywhere else to the visitor", async () => {
    const elsewhere = new Origin();
    await elsewhere.start();
    try {
      await edge.configure(FOLLOW);
      for (const location of [`${elsewhere.url}/a`, `${elsewhere.url.slice("http:".length)}/a`]) {
        redirect("/a", location);
        const { status, headers } = await edge.visit("/a");
        assert.deepEqual([status, headers.location], [302, location]);
      }
      assert.deepEqual(elsewhere.requests, []);
    } finally {
      await elsewhere.stop();
    }
  });
});

describe("The edge: methods, ranges and conditions", () => {
  const edge = useEdge("tencent");

  it("serves ranges from one whole copy", async () => {
    edge.origin.on("/a", { body: "0123456789", headers: { ETag: '"1"' } });
    const part = async (Range, more) => {
      const { status, headers, text } = await edge.visit("/a", { headers: { Range, ...more } });
      return `${status} ${headers["content-range"]} ${text}`;
    };
    assert.equal(await part("bytes=2-4"), "206 bytes 2-4/10 234");
    assert.equal(await part("bytes=8-99", { "If-Range": '"1"' }), "206 bytes 8-9/10 89");
    assert.equal(await part("bytes=-3"), "206 bytes 7-9/10 789");
    assert.equal(await part("bytes=10-"), "416 bytes */10 ");
    assert.equal(await part("bytes=0-1", { "If-Range": '"0"' }), "200 undefined 0123456789");
    assert.equal(await part("bytes=4-2"), "200 undefined 0123456789");
    assert.deepEqual(
      edge.origin.requests.map(({ headers }) => headers.range),
      [undefined],
    );
  });

  it("serves HEAD and conditional requests from the copy, and passes HEAD on where nothing is cached", async () => {
    const head = await edge.visit("/a", { method: "HEAD" });
    assert.deepEqual([head.headers["content-length"], head.text, await edge.see("/a")], ["2", "", "v1 hit"]);
    assert.equal(await edge.status("/b", { headers: { "If-Modified-Since": MODIFIED } }), 304);
    assert.equal(await edge.see("/b", { headers: { "Cache-Control": "no-cache" } }), "v1 hit");

    edge.origin.on("/a.php", { body: "12345" });
    const passed = await edge.visit("/a.php", { method: "HEAD" });
    assert.deepEqual([passed.headers["content-length"], edge.origin.last.method], ["5", "HEAD"]);
  });

  it("passes other methods on with their bodies, and caches none", async () => {
    edge.origin.on("/echo", (request, response) => request.pipe(response));
    assert.equal(await edge.see("/echo", { method: "POST", body: "one" }), "one miss");
    const chunked = { "Transfer-Encoding": "chunked" };
    assert.equal(await edge.see("/echo", { method: "DELETE", body: "two", headers: chunked }), "two miss");
    assert.equal(await edge.see("/echo"), " miss");
  });
});

describe("The edge: crowds and large bodies", () => {
  const edge = useEdge("tencent");

  /** Starts ten visits while the origin holds the first. */
  async function crowd(finish) {
    const held = edge.origin.hold("/a");
    const visits = Array.from({ length: 10 }, () => edge.visit("/a"));
    const response = await held;
    // This one was sent after them, so by its answer they are all waiting.
    await edge.visit("/later");
    finish(response);
    const seen = await Promise.all(visits);
    return { seen, fetches: edge.origin.requests.filter(({ url }) => url === "/a").length };
  }

  it("shares one fetch between concurrent misses", async () => {
    const { seen, fetches } = await crowd((response) => response.end("shared"));
    assert.deepEqual([seen.map(({ text }) => text), fetches], [Array(10).fill("shared"), 1]);
  });

  it("shares a failure too", async () => {
    const { seen, fetches } = await crowd((response) => response.destroy());
    assert.deepEqual([seen.map(({ status }) => status), fetches], [Array(10).fill(564), 1]);
  });

  it("does not share a private response", async () => {
    const { seen, fetches } = await crowd((response) =>
      response.writeHead(200, { "Cache-Control": "private" }).end("mine"),
    );
    assert.deepEqual([seen.filter(({ text }) => text === "mine").length, fetches], [1, 10]);
  });

  const body = randomBytes(3 * MEBIBYTE);

  /** A visit whose response has begun, though the origin has sent only two thirds of it. */
  async function halfway(headers = {}) {
    const held = edge.origin.hold("/big");
    const visit = begin(edge.world, "/big");
    const source = await held;
    source.writeHead(200, headers).write(body.subarray(0, 2 * MEBIBYTE));
    return { source, response: await visit };
  }

  for (const headers of [{}, { "Content-Length": body.length }]) {
    it(`streams a large body with ${JSON.stringify(headers)} before it has ended, and keeps it`, async () => {
      const { source, response } = await halfway(headers);
      await once(response, "readable");
      source.end(body.subarray(2 * MEBIBYTE));
      assert.ok((await read(response)).bytes.equals(body));
      const { bytes, cache } = await edge.visit("/big");
      assert.deepEqual([bytes.equals(body), cache], [true, "hit"]);
    });
  }

  it("breaks the connection when a streamed body is cut off, and keeps nothing", async () => {
    const { source, response } = await halfway();
    source.destroy();
    await assert.rejects(read(response), { code: "ECONNRESET" });
    assert.equal(await edge.see("/big"), "v1 miss");
  });

  it("finishes the copy when its first visitor leaves", async () => {
    const { source, response } = await halfway();
    response.destroy();
    await edge.visit("/later");
    source.end(body.subarray(2 * MEBIBYTE));
    const { bytes, cache } = await edge.visit("/big");
    assert.deepEqual([bytes.equals(body), cache], [true, "hit"]);
  });

  it("hangs up on the origin when the visitor of an uncached stream leaves", async () => {
    const { source, response } = await halfway({ "Cache-Control": "no-store" });
    response.destroy();
    await once(source, "close");
    assert.equal(source.writableEnded, false);
  });

  it("passes on at once what it can tell will not fit, and says so", async () => {
    const cases = [
      [{ "Content-Type": "text/event-stream" }, "not cached: it is an event stream"],
      [{ "Content-Length": 2 ** 40 }, "not cached: it has over 33554432 bytes"],
    ];
    for (const [headers, reason] of cases) {
      edge.origin.on("/a", (_, source) => source.writeHead(200, headers).write("first"));
      const response = await begin(edge.world, "/a");
      const [chunk] = await once(response, "data");
      assert.deepEqual([String(chunk), response.headers["x-cdnsim-reason"]], ["first", reason]);
      response.destroy();
    }
  });

  it("cuts a range from a large body, and compresses one", async () => {
    edge.origin.on("/big", { body });
    edge.origin.on("/big.js", { body: body.subarray(0, 2 * MEBIBYTE) });
    const { status, bytes } = await edge.visit("/big", { headers: { Range: "bytes=-4" } });
    assert.deepEqual([status, bytes], [206, body.subarray(-4)]);
    const zipped = await edge.visit("/big.js", { headers: { "Accept-Encoding": "gzip" } });
    assert.ok(gunzipSync(zipped.bytes).equals(body.subarray(0, 2 * MEBIBYTE)));
  });

  it("passes on a body that is too large to keep, and asks the origin for its ranges", async () => {
    const huge = Buffer.alloc(33 * MEBIBYTE, "0123456");
    edge.origin.on("/huge", ({ headers }, response) => {
      if (headers.range) response.writeHead(206, { "Content-Range": `bytes 0-3/${huge.length}` }).end("0123");
      else response.writeHead(200).end(huge);
    });
    assert.ok((await edge.visit("/huge")).bytes.equals(huge));
    assert.equal(await edge.see("/huge", { headers: { Range: "bytes=0-3" } }), "0123 miss");
    const { TaskId } = await cdn(edge.world).PushUrlsCache({ Urls: [`http://${HOST}/huge`] });
    const status = async () => (await cdn(edge.world).DescribePushTasks({ TaskId })).PushLogs[0].Status;
    assert.equal(await until(status, "process"), "done");
  });
});
