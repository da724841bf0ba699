import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { connect as connectTls } from "node:tls";
import express from "express";
import { peerOf, readBody } from "./http.ts";
import { MAX_HEADER, TIMEOUTS } from "./limits.ts";
import { listen } from "./listener.ts";
import { caCertificate } from "./tls/authority.ts";

const VENDOR = "cdn.tencentcloudapi.com";

describe("the listener", () => {
  let listener = { port: 0, close: async () => {} };
  let seen = [];

  async function start(timeouts = {}) {
    await listener.close();
    const app = express().use(async (request, response) => {
      const { url, headers, socket } = request;
      const { size } = await readBody(request).catch(() => ({}));
      if (size === undefined) return;
      seen.push({ url, headers, size, socket, ...peerOf(request) });
      if (url !== "/never") response.end(url === "/huge" ? Buffer.alloc(32 * 1024 * 1024) : "served");
    });
    listener = await listen(() => app, "127.0.0.1", 0, { ...TIMEOUTS, ...timeouts });
  }

  const dial = () => connect(listener.port, "127.0.0.1");
  const get = (target, host = VENDOR) => `GET ${target} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`;
  const readAll = async (socket) => Buffer.concat(await socket.toArray()).toString();
  const closed = (socket) =>
    new Promise((resolve) =>
      socket
        .on("error", () => {})
        .on("close", resolve)
        .resume(),
    );

  function ask(socket, text) {
    socket.write(text);
    return readAll(socket);
  }

  async function tunnel(socket, target = `${VENDOR}:443`) {
    socket.write(`CONNECT ${target} HTTP/1.1\r\nHost: ${target}\r\n\r\n`);
    assert.match(String(await once(socket, "data")), /^HTTP\/1.1 200 /);
    return socket;
  }

  async function secure(socket, options = { servername: VENDOR }) {
    const secured = connectTls({ socket, ca: (await caCertificate()).pem, ...options });
    await once(secured, "secureConnect");
    return secured;
  }

  async function socks(socket) {
    socket.write(Buffer.from([5, 2, 0, 2]));
    assert.deepEqual([...(await once(socket, "data"))[0]], [5, 0]);
    socket.write(Buffer.from([5, 1, 0, 3, VENDOR.length, ...Buffer.from(VENDOR), 1, 187]));
    assert.deepEqual([...(await once(socket, "data"))[0].subarray(0, 2)], [5, 0]);
    return socket;
  }

  const ROUTES = {
    plain: async () => dial(),
    TLS: () => secure(dial()),
    "a plain tunnel": () => tunnel(dial(), `${VENDOR}:80`),
    "a TLS tunnel": async () => secure(await tunnel(dial())),
    "plain SOCKS": () => socks(dial()),
    "TLS through SOCKS": async () => secure(await socks(dial())),
    "a TLS tunnel through TLS": async () => secure(await tunnel(await secure(dial(), { host: "127.0.0.1" }))),
  };

  beforeEach(() => {
    seen = [];
  });

  describe("serving", () => {
    before(() => start());
    after(() => listener.close());

    for (const [route, open] of Object.entries(ROUTES)) {
      it(`takes a huge URL and a body over ${route}, and knows the peer`, async () => {
        const url = `/?q=${"x".repeat(MAX_HEADER - 1000)}`;
        const post = `POST ${url} HTTP/1.1\r\nHost: ${VENDOR}\r\nContent-Length: 300000\r\n\r\n${"y".repeat(300_000)}`;
        assert.match(await ask(await open(), post + get("/next")), /served.*served$/s);
        const peer = { sourceIp: "127.0.0.1", secure: route.includes("TLS") };
        assert.deepEqual(
          seen.map(({ url, size, sourceIp, secure }) => ({ length: url.length, size, sourceIp, secure })),
          [
            { length: url.length, size: 300_000, ...peer },
            { length: 5, size: 0, ...peer },
          ],
        );
      });

      it(`answers an oversized header and malformed HTTP plainly over ${route}`, async () => {
        const oversized = await ask(await open(), get(`/?${"x".repeat(2 * MAX_HEADER)}`));
        assert.match(
          oversized,
          /^HTTP\/1.1 431 .*text\/plain.*cdnsim: the URL and the headers have at most 2097152 bytes/s,
        );
        assert.match(
          await ask(await open(), "HELLO\r\n\r\n"),
          /^HTTP\/1.1 400 .*cdnsim: .*not well-formed.*Invalid method/s,
        );
        assert.deepEqual(seen, []);
      });
    }

    it("leaves plain HTTP to Node's native parser", async () => {
      const socket = dial();
      socket.write("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
      await once(socket, "data");
      // Not a `data` listener, which would itself end the native path.
      seen[0].socket.push = (chunk) => assert.equal(chunk, null, "a chunk passed through JavaScript");
      assert.match(await ask(socket, get("/")), /served$/);
    });

    it("reads what was sent along with CONNECT", async () => {
      assert.match(await ask(dial(), `CONNECT ${VENDOR}:80 HTTP/1.1\r\n\r\n${get("/")}`), /Established.*served$/s);
    });

    it("gives the app an absolute URI as a path and a Host", async () => {
      for (const [target, sent, url, host] of [
        [`http://${VENDOR}/v2/index.php?a=%2a'+b`, VENDOR, "/v2/index.php?a=%2a'+b", VENDOR],
        [`http://${VENDOR}?a=1`, "127.0.0.1:4590", "/?a=1", VENDOR],
        [`HTTP://${VENDOR}:80`, VENDOR, "/", VENDOR],
        [`https://${VENDOR}/`, `${VENDOR}:443`, "/", `${VENDOR}:443`],
        [`http://${VENDOR}/`, `http://${VENDOR}`, "/", `http://${VENDOR}`],
        ["http://user:word@[::1]:81/a", VENDOR, "/a", "[::1]:81"],
      ]) {
        await ask(dial(), get(target, `${sent}\r\nProxy-Authorization: Basic eDp5`));
        assert.deepEqual([seen.at(-1).url, seen.at(-1).headers], [url, { host, connection: "close" }]);
      }
    });

    it("refuses a bad target, a missing Host and a tunnel in a tunnel", async () => {
      const again = "CONNECT a.example:443 HTTP/1.1\r\n\r\n";
      assert.match(await ask(dial(), get("ftp://a.example/")), /^HTTP\/1.1 400 .*an http or https URL/s);
      assert.match(await ask(dial(), "GET / HTTP/1.1\r\n\r\n"), /^HTTP\/1.1 400 .*needs a Host/s);
      assert.match(await ask(dial(), "CONNECT a!b:443 HTTP/1.1\r\n\r\n"), /^HTTP\/1.1 400 .*needs a host/s);
      assert.match(await ask(await tunnel(dial()), again), /^HTTP\/1.1 400 .*cannot hold another/s);
      assert.match(await ask(await ROUTES["a TLS tunnel"](), again), /^HTTP\/1.1 400 .*cannot hold another/s);
      assert.deepEqual(seen, []);
    });

    it("never forwards", async () => {
      let reached = 0;
      const other = createServer((socket) => socket.destroy(void reached++)).listen(0, "127.0.0.1");
      await once(other, "listening");
      const target = `127.0.0.1:${other.address().port}`;
      const replies = [await ask(dial(), get(`http://${target}/`)), await ask(await tunnel(dial(), target), get("/"))];
      other.close();
      assert.deepEqual([reached, replies.map((reply) => reply.endsWith("served"))], [0, [true, true]]);
    });

    it("has a certificate for a name, for its own addresses, and for a tunnel's host that is not named again", async () => {
      const long = `${"a".repeat(63)}.${"b".repeat(63)}.example.com`;
      for (const [socket, options] of [
        [dial(), { servername: long }],
        [dial(), { servername: "UPPER.example.com" }],
        [dial(), { servername: "localhost" }],
        [dial(), { host: "127.0.0.1" }],
        [await tunnel(dial(), "203.0.113.7:443"), { host: "203.0.113.7" }],
        [await tunnel(dial(), "[2001:db8::7]:443"), { host: "2001:db8::7" }],
        [await tunnel(dial()), { host: VENDOR, servername: "" }],
      ]) {
        const secured = await secure(socket, options);
        const { serialNumber, keyUsage } = new X509Certificate(secured.getPeerCertificate().raw);
        assert.match(serialNumber, /^01[\dA-F]{30}$/);
        assert.deepEqual(keyUsage, ["1.3.6.1.5.5.7.3.1"]);
        assert.match(await ask(secured, get("/")), /served$/);
      }
    });

    it("goes on after a name that no certificate can hold, a distrustful client and a broken handshake", async () => {
      await assert.rejects(secure(dial(), { servername: "a b,c" }), { code: "ERR_TLS_CERT_ALTNAME_INVALID" });
      await assert.rejects(secure(dial(), { servername: VENDOR, ca: [] }), { code: "UNABLE_TO_VERIFY_LEAF_SIGNATURE" });
      await closed(dial().end("\x16 is no handshake"));
      (await tunnel(dial())).resetAndDestroy();
      assert.match(await ask(await secure(dial()), get("/")), /served$/);
    });
  });

  describe("letting go", () => {
    beforeEach(() => {
      listener = { port: 0, close: async () => {} };
    });
    afterEach(() => listener.close());

    it("drops a client that sends no first byte, also in a tunnel", async () => {
      await start({ firstByte: 200 });
      await Promise.all([closed(dial()), closed(await tunnel(dial()))]);
    });

    it("drops a handshake that stalls", async () => {
      await start({ handshake: 20 });
      const socket = dial();
      socket.write("\x16\x03\x01");
      await closed(socket);
    });

    it("answers 408 to headers or a body that stall, on every route", async () => {
      await start({ headers: 150, request: 200, check: 20 });
      const stalled = ["GET / HTTP/1.1\r\nHo", "POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nhalf"];
      const asked = [];
      for (const open of Object.values(ROUTES)) for (const text of stalled) asked.push(ask(await open(), text));
      for (const reply of await Promise.all(asked)) assert.match(reply, /^HTTP\/1.1 408 .*came too slowly/s);
      assert.deepEqual(seen, []);
    });

    it("drops a client that does not take its reply, but not one that waits for it", async () => {
      await start({ reply: 20, check: 10 });
      const [waiting, deaf] = [dial(), dial()];
      waiting.write(get("/never"));
      deaf.write(get("/huge"));
      await once(deaf, "readable");
      const socketOf = (path) => seen.find(({ url }) => url === path).socket;
      await once(socketOf("/huge"), "close");
      assert.equal(socketOf("/never").destroyed, false);
      deaf.destroy();
    });

    it("ends every socket when it closes", async () => {
      await start();
      const sockets = [dial(), dial(), await tunnel(dial())];
      sockets[0].write("\x16\x03\x01");
      for (const open of Object.values(ROUTES)) {
        sockets.push(await open(), await open());
        sockets.at(-1).write(get("/never"));
      }
      await Promise.all([...sockets.map(closed), listener.close()]);
    });
  });
});
