import assert from "node:assert/strict";
import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { cdn2018, functions } from "../support/alibaba.ts";
import { cdn } from "../support/tencent.ts";
import { ALIBABA, TENCENT, useWorld } from "../support/world.ts";
import { Origin } from "./origin.ts";

export const HOST = "www.example.com";

/** One domain on a cloud, or several. */
export function seedOf(cloud, ...domains) {
  return { [cloud]: [{ ...(cloud === "tencent" ? TENCENT : ALIBABA), domains }] };
}

/** Reads a response whole. `cache` is `hit` or `miss`, by either cloud's header. */
export async function read(response) {
  const { statusCode: status, headers } = response;
  const bytes = Buffer.concat(await response.toArray());
  const cache = /hit|miss/i.exec(headers["x-cache-lookup"] ?? headers["x-cache"] ?? "")?.[0].toLowerCase();
  return { status, headers, bytes, text: bytes.toString(), cache, reason: headers["x-cdnsim-reason"] };
}

/** A visitor's request, up to the head of its response. */
export async function begin(world, path, { host = HOST, method = "GET", headers = {}, body, ...more } = {}) {
  const { hostname, port } = new URL(world.url);
  const all = { Host: host, "X-Cdnsim-Sandbox": world.sandboxId, ...headers };
  const sent = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  const outgoing = httpRequest({ hostname, port, path, method, headers: sent, agent: false, ...more });
  const [response] = await once(outgoing.end(body), "response");
  return response;
}

/** Asks until the answer is not one of these: for a fetch, which no clock hurries. */
export async function until(ask, ...unsettled) {
  for (let tries = 0; tries < 2000; tries++) {
    const answer = await ask();
    if (!unsettled.includes(answer)) return answer;
  }
  assert.fail(`it stayed ${unsettled}`);
}

/** Gives each test `www.example.com` on a cloud, mapped to an origin of its own. */
export function useEdge(cloud, options = {}) {
  const seed = {};
  const others = [];
  const edge = {
    origin: new Origin(),
    visit: async (path, request) => read(await begin(edge.world, path, request)),
    /** The body and the cache's verdict, as in `v1 miss`. */
    async see(path, request) {
      const { text, cache } = await edge.visit(path, request);
      return `${text} ${cache}`;
    },
    status: async (path, request) => (await edge.visit(path, request)).status,
    /** Members of UpdateDomainConfig, or functions of BatchSetCdnDomainConfig. */
    configure: (settings) =>
      cloud === "tencent"
        ? cdn(edge.world).UpdateDomainConfig({ Domain: HOST, ...settings })
        : cdn2018(edge.world).BatchSetCdnDomainConfig({ DomainNames: HOST, Functions: functions(settings) }),
    steps: async (path, options) =>
      (await edge.world.control("POST", "visit", { url: `http://${HOST}${path}`, ...options })).steps,
    /** Starts another server, and maps the address that a configuration has for it. */
    async map(address) {
      const server = new Origin();
      others.push(server);
      await server.start();
      await edge.world.control("PUT", `origins/${encodeURIComponent(address)}`, { url: server.url });
      return server;
    },
    /** Alibaba: sets a condition of these tests, and functions under it. */
    async when(name, criteria, settings, logic = "and") {
      const tests = criteria.map((one) => ({ matchOperator: "contains", negate: false, ...one }));
      const rule = JSON.stringify({ name, status: "enable", match: { logic, criteria: tests } });
      const { DomainConfigList } = await edge.configure({ condition: { rule } });
      const parentId = String(DomainConfigList.DomainConfigModel[0].ConfigId);
      await cdn2018(edge.world).BatchSetCdnDomainConfig({
        DomainNames: HOST,
        Functions: functions(settings, { parentId }),
      });
    },
    /** Starts afresh with these domains, which are all mapped to the origin unless they say otherwise. */
    open: (domains, more = options) =>
      edge.world.open(seedOf(cloud, ...domains.map((domain) => ({ localOrigin: edge.origin.url, ...domain }))), more),
    /** Asserts that a path that was never asked for is cached for just so many seconds. */
    async assertLifetime(path, seconds) {
      const asks = async () => {
        const before = edge.origin.requests.length;
        await edge.visit(path);
        return edge.origin.requests.length > before;
      };
      assert.equal(await asks(), true, `${path} was cached already`);
      if (seconds > 0) {
        await edge.world.advance(`${seconds - 1}s`);
        assert.equal(await asks(), false, `${path} expired before ${seconds} s`);
        await edge.world.advance("1s");
      }
      assert.equal(await asks(), true, `${path} outlived ${seconds} s`);
    },
  };
  beforeEach(async () => {
    edge.origin = new Origin();
    await edge.origin.start();
    Object.assign(seed, seedOf(cloud, { name: HOST, localOrigin: edge.origin.url }));
  });
  edge.world = useWorld(seed, options);
  // A lifetime is then the same to the second, however slow the machine.
  beforeEach(() => edge.world.control("POST", "clock", { frozen: true }));
  afterEach(() => Promise.all([edge.origin, ...others.splice(0)].map((server) => server.stop())));
  return edge;
}
