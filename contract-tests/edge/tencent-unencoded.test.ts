import assert from "node:assert/strict";
import { api2, cdn } from "../support/tencent.ts";
import { HOST, useEdge } from "./support.ts";

const url = `https://${HOST}/标签/`;
const path = encodeURI("/标签/");

describe("Tencent's edge: a purge of a URL with Chinese characters", () => {
  const edge = useEdge("tencent");
  const lastWarnings = async () => (await edge.world.lastCall()).warnings.join();

  for (const [action, purge] of Object.entries({
    PurgeUrlsCache: (written, UrlEncode?) => cdn(edge.world).PurgeUrlsCache({ Urls: [written], UrlEncode }),
    PurgePathCache: (written, UrlEncode?) =>
      cdn(edge.world).PurgePathCache({ Paths: [written], FlushType: "delete", UrlEncode }),
    RefreshCdnUrl: (written, encodes?) =>
      api2(edge.world)("RefreshCdnUrl", { urls: [encodes ? encodeURI(written) : written] }),
  })) {
    it(`${action} leaves the copy and warns, unless the URL is encoded`, async () => {
      await edge.visit(path);
      edge.origin.deploy();
      await purge(url);
      assert.match(await lastWarnings(), /is not percent-encoded, so the purge leaves the copy/);
      assert.equal(await edge.see(path), "v1 hit");
      await purge(url, true);
      assert.deepEqual([await lastWarnings(), await edge.see(path)], ["", "v2 miss"]);
    });
  }
});
