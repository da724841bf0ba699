import assert from "node:assert/strict";
import { cdn2018 } from "../support/alibaba.ts";
import { cdn, newDomain, readDomain } from "../support/tencent.ts";
import { refused } from "../support/world.ts";
import { begin, HOST, read, seedOf, useEdge } from "./support.ts";

describe("The edge: which domain serves a host", () => {
  const edge = useEdge("tencent");
  const serverOf = async (host, headers) => {
    const response = await edge.visit("/", { host, headers });
    return `${response.status} ${response.headers["x-nws-log-uuid"] ? "tencent" : response.headers.eagleid ? "alibaba" : response.text.trim()}`;
  };

  it("takes the name in any case, with a port or a final dot, and its CNAME, as one", async () => {
    const { Cname } = await readDomain(cdn(edge.world), HOST);
    await edge.visit("/a");
    for (const host of ["WWW.Example.COM", `${HOST}:8080`, `${HOST}.`, Cname]) {
      assert.equal(await edge.see("/a", { host }), "v1 hit", host);
    }
    assert.equal(await edge.status("/a", { host: `other.example.com.cdn.dnsv1.com` }), 418);
  });

  it("serves each host of a wildcard apart, unless it is a domain itself", async () => {
    await edge.open([{ name: "*.example.com" }, { name: HOST, localOrigin: undefined }]);
    const [a, b] = [{ host: "a.example.com" }, { host: "x.b.example.com" }];
    assert.deepEqual([await edge.see("/", a), await edge.see("/", b)], ["v1 miss", "v1 miss"]);
    assert.equal(edge.origin.last.headers.host, b.host);
    await cdn(edge.world).PurgePathCache({ Paths: ["http://a.example.com/"], FlushType: "delete" });
    assert.deepEqual([await edge.see("/", a), await edge.see("/", b)], ["v1 miss", "v1 hit"]);
    assert.match((await edge.visit("/")).text, /Made up by cdnsim/);
    const { Cname } = await readDomain(cdn(edge.world), "*.example.com");
    assert.deepEqual(
      [await edge.status("/", { host: Cname }), await edge.status("/", { host: "example.com" })],
      [200, 418],
    );
  });

  it("serves from the end of a deployment to the end of a closing, and forgets a deleted domain's files", async () => {
    await edge.open([], { pace: "realistic", origins: { [HOST]: edge.origin.url } });
    const client = cdn(edge.world);
    const statuses = [];
    const thenWait = async (call) => {
      await call;
      statuses.push(await edge.status("/a"));
      await edge.world.advance("5m");
      statuses.push(await edge.status("/a"));
    };
    await thenWait(client.AddCdnDomain(newDomain(HOST)));
    await thenWait(client.UpdateDomainConfig({ Domain: HOST, Seo: { Switch: "on" } }));
    await thenWait(client.StopCdnDomain({ Domain: HOST }));
    await thenWait(client.DeleteCdnDomain({ Domain: HOST }));
    await thenWait(client.AddCdnDomain(newDomain(HOST)));
    assert.deepEqual(statuses, [418, 200, 200, 200, 200, 404, 418, 418, 418, 200]);
    assert.equal(edge.origin.requests.length, 2);
  });

  it("picks the cloud by header or by CNAME, and else Tencent", async () => {
    const domains = [{ name: HOST }];
    await edge.world.open({
      ...seedOf("tencent", ...domains, { name: "*.example.org" }),
      ...seedOf("alibaba", ...domains, { name: "a.example.org" }),
    });
    assert.equal(await serverOf(HOST), "200 tencent");
    assert.equal(await serverOf(HOST, { "X-Cdnsim-Cloud": "alibaba" }), "200 alibaba");
    assert.equal(await serverOf(`${HOST}.w.kunlunsl.com`), "200 alibaba");
    assert.equal(await serverOf("a.example.org"), "200 alibaba");
    assert.equal(await serverOf("b.example.net"), "418 tencent");
    assert.equal(await serverOf("b.example.net.w.kunlunsl.com"), "403 alibaba");
    assert.equal(
      await serverOf(HOST, { "X-Cdnsim-Cloud": "x" }),
      '400 X-Cdnsim-Cloud must be tencent or alibaba, not "x"',
    );
  });

  it("picks the sandbox by header, else the default one, else the only one that has the name", async () => {
    await edge.open([{ name: HOST }], { own: true });
    const open = async (...names) => {
      const seed = seedOf("tencent", ...names.map((name) => ({ name, localOrigin: edge.origin.url })));
      return (await edge.world.control("POST", "sandboxes", { seed })).id;
    };
    const [first] = [await open(HOST, "a.example.com", "b.example.com"), await open("b.example.com")];
    const see = (host, id) => edge.see("/", { host, headers: { "X-Cdnsim-Sandbox": id } });
    assert.deepEqual(
      [await see(HOST), await see(HOST, first), await see(HOST, "default")],
      ["v1 miss", "v1 miss", "v1 hit"],
    );
    assert.deepEqual([await see("a.example.com"), await see("a.example.com", first)], ["v1 miss", "v1 hit"]);
    assert.equal(
      await serverOf("b.example.com", { "X-Cdnsim-Sandbox": undefined }),
      "409 b.example.com is in 2 sandboxes: choose one with X-Cdnsim-Sandbox",
    );
    assert.equal(await serverOf("a.example.com"), "418 tencent");
    assert.match(await serverOf(HOST, { "X-Cdnsim-Sandbox": "gone" }), /^400 X-Cdnsim-Sandbox names no open sandbox/);
  });

  it("never takes a vendor's API host or one of the emulator's own, whatever domains exist", async () => {
    const names = [
      "cdn.tencentcloudapi.com",
      "*.tencentcloudapi.com",
      "cdn.api.qcloud.com",
      "cdn.aliyuncs.com",
      "cdn.localhost",
    ];
    await edge.open(names.map((name) => ({ name })));
    for (const host of [
      ...names.map((name) => name.replace("*", "cam")),
      "CDN.Aliyuncs.com.:443",
      "localhost",
      "[::1]:80",
      "cdnsim",
    ]) {
      const { headers } = await edge.visit("/a.js", { host });
      assert.deepEqual(
        [headers["x-cache-lookup"], headers["content-type"]],
        [undefined, "application/json; charset=utf-8"],
        host,
      );
    }
    assert.deepEqual(edge.origin.requests, []);
  });

  it("leaves API calls and /_cdnsim to the emulator on an unknown name, but not on an accelerated one", async () => {
    const host = "cdnsim.example.net";
    const call = { method: "POST", headers: { "X-TC-Action": "DescribeDomains" }, body: "{}" };
    assert.ok(JSON.parse((await edge.visit("/", { ...call, host })).text).Response.Error);
    assert.equal((await edge.visit("/_cdnsim/health", { host })).headers["x-cache-lookup"], undefined);
    assert.deepEqual([await edge.see("/", call), await edge.see("/_cdnsim/health")], ["v1 miss", "v1 miss"]);
  });

  it("refuses a bad client address and oversized headers", async () => {
    assert.equal(await edge.status("/", { headers: { "X-Cdnsim-Client-Ip": "me" } }), 400);
    assert.equal(await edge.status("/", { headers: { Cookie: "a".repeat(65 * 1024) } }), 431);
  });

  it("serves the demo seed without any origin", async () => {
    await edge.world.open("demo");
    const { Domains } = await cdn(edge.world).DescribeDomains({ Filters: [{ Name: "status", Value: ["online"] }] });
    assert.ok(Domains.length > 0);
    for (const { Cname: host } of Domains) {
      const { status, reason } = await read(await begin(edge.world, "/index.html", { host }));
      assert.ok(status < 400 || (reason && status !== 418), `${host}: ${status}`);
    }
  });
});

describe("The edge: Alibaba's closed and wildcard domains", () => {
  const edge = useEdge("alibaba");

  it("lets visitors of a stopped domain through to the origin, without cache or rules", async () => {
    const client = cdn2018(edge.world);
    await edge.visit("/a");
    await edge.configure({ ali_ua: { ua: "*", type: "black" } });
    await client.StopCdnDomain({ DomainName: HOST });
    edge.origin.deploy();
    const { text, headers, reason } = await edge.visit("/a");
    assert.deepEqual([text, headers["x-cache"]], ["v2", undefined]);
    assert.match(reason, /is closed/);

    await client.DeleteCdnDomain({ DomainName: HOST });
    const deleted = await edge.visit("/a");
    assert.deepEqual([deleted.status, deleted.headers["x-tengine-error"]], [403, "non-existent domain"]);
  });

  it("lets a wildcard stand for one label only", async () => {
    await edge.open([{ name: "*.example.com" }]);
    const host = "b.a.example.com";
    assert.equal(await edge.status("/", { host, headers: { "x-cdnsim-cloud": "alibaba" } }), 403);
    await refused(cdn2018(edge.world).RefreshObjectCaches({ ObjectPath: `${host}/` }), "InvalidDomain.NotFound");
  });

  it("serves a wildcard's hosts and its CNAME", async () => {
    await edge.open([{ name: "*.example.com" }]);
    assert.deepEqual(
      [await edge.see("/"), await edge.see("/", { host: "all.example.com.w.kunlunsl.com" })],
      ["v1 miss", "v1 miss"],
    );
    await cdn2018(edge.world).RefreshObjectCaches({ ObjectPath: `${HOST}/` });
    assert.equal(await edge.see("/"), "v1 miss");
  });
});
