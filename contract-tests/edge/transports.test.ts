import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:tls";
import { validArguments } from "../support/alibaba-functions.ts";
import { begin, HOST, read, useEdge } from "./support.ts";

const FORCE_HTTPS = {
  tencent: { ForceRedirect: { Switch: "on", RedirectType: "https", RedirectStatusCode: 301 } },
  alibaba: { https_force: { enable: "on" } },
};

for (const cloud of ["tencent", "alibaba"]) {
  describe(`The edge over TLS and through the proxy, on ${cloud}`, () => {
    const edge = useEdge(cloud);
    const address = () => ({ host: "127.0.0.1", port: new URL(edge.world.url).port });
    const over = async (socket, path, more) =>
      read(await begin(edge.world, path, { ...more, agent: undefined, createConnection: () => socket }));

    async function tunnel(port) {
      const [, socket] = await once(
        request({ ...address(), method: "CONNECT", path: `${HOST}:${port}` }).end(),
        "connect",
      );
      return socket;
    }

    /** Verifies the certificate for the accelerated name against the emulator's CA. */
    async function secure(path, { socket, ...more } = {}) {
      const ca = await (await fetch(`${edge.world.url}/_cdnsim/ca.pem`)).text();
      return over(connect({ ...(socket ? { socket } : address()), servername: HOST, ca }), path, more);
    }

    it("serves one copy directly, over TLS, by an absolute URI and in tunnels", async () => {
      const ways = [
        () => secure("/a"),
        () => edge.visit("/a"),
        () => edge.visit(`http://${HOST}/a`, { host: "ignored.example.org" }),
        async () => over(await tunnel(80), "/a"),
        async () => secure("/a", { socket: await tunnel(443) }),
      ];
      const seen = [];
      for (const way of ways) seen.push(await way());
      assert.deepEqual(
        seen.map(({ text, cache }) => `${text} ${cache}`),
        ["v1 miss", "v1 hit", "v1 hit", "v1 hit", "v1 hit"],
      );
      assert.equal(edge.origin.last.headers["x-forwarded-proto"], "https");
    });

    it("forces HTTPS to the port that the visitor used", async () => {
      await edge.configure(FORCE_HTTPS[cloud]);
      const { status, headers } = await edge.visit("/a?b", { host: `${HOST}:4590` });
      assert.deepEqual([status, headers.location], [301, `https://${HOST}:4590/a?b`]);
      assert.equal((await secure("/a?b", { socket: await tunnel(443) })).text, "v1");
    });

    it("refuses a version of TLS that is switched off", async () => {
      const off = { https_tls_version: { tls13: "off" } };
      await edge.configure(cloud === "tencent" ? { Https: { Switch: "off", TlsVersion: ["TLSv1.2"] } } : off);
      assert.match((await secure("/a")).reason, /^TLSv1.3 is switched off/);
      const ca = await (await fetch(`${edge.world.url}/_cdnsim/ca.pem`)).text();
      assert.equal(
        (await over(connect({ ...address(), servername: HOST, ca, maxVersion: "TLSv1.2" }), "/a")).text,
        "v1",
      );
    });

    if (cloud === "alibaba") {
      it("refuses HTTPS, and only that, where a client certificate is needed", async () => {
        await edge.configure({ https_client_cert: validArguments("https_client_cert") });
        assert.match((await secure("/a")).reason, /needs a client certificate/);
        assert.equal(await edge.status("/a"), 200);
      });
    }

    if (cloud === "tencent") {
      it("keys by scheme, and refuses HTTPS, if told to", async () => {
        await edge.configure({ CacheKey: { Scheme: { Switch: "on" } } });
        assert.deepEqual([(await secure("/a")).cache, (await edge.visit("/a")).cache], ["miss", "miss"]);
        await edge.configure({ HttpsBilling: { Switch: "off" } });
        assert.deepEqual([(await secure("/a")).status, await edge.status("/a")], [514, 200]);
      });
    } else {
      it("sends HSTS over TLS only, and forces HTTP", async () => {
        await edge.configure({
          HSTS: { enabled: "on", https_hsts_max_age: "60", https_hsts_include_subdomains: "on" },
        });
        assert.equal((await secure("/a")).headers["strict-transport-security"], "max-age=60; includeSubDomains");
        assert.equal((await edge.visit("/a")).headers["strict-transport-security"], undefined);
        await edge.configure({ http_force: { enable: "on", http_rewrite: "308" } });
        const { status, headers } = await secure("/a", { host: `${HOST}:443` });
        assert.deepEqual([status, headers.location], [308, `http://${HOST}/a`]);
      });
    }
  });
}
