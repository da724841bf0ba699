import assert from "node:assert/strict";
import { makeCertificate } from "../support/certificates.ts";
import { api2, cdn } from "../support/tencent.ts";
import { refused, TENCENT } from "../support/world.ts";
import { assertNoDrift, PACES, useStillWorld } from "./support.ts";
import { BLOCKS_OFF, BLOCKS_ON, DEFAULT_CACHE_RULE, HTTPS_OFF, ORIGIN } from "./tencent-blocks.ts";
import { PROVIDER_DEFAULTS, TencentProvider } from "./tencent-provider.ts";

const NAME = "www.example.com";
const HELD = "held.example.com";
const LEAST = { ...PROVIDER_DEFAULTS, ServiceType: "web", Origin: ORIGIN };

const seed = {
  tencent: [
    {
      ...TENCENT,
      domains: [{ name: HELD }],
      users: [{ name: "ci", keys: [{ id: "ci", secret: "ci-secret" }], presets: ["QcloudCDNFullAccess"] }],
    },
  ],
};

for (const pace of PACES) {
  describe(`Terraform's Tencent provider, replayed at the ${pace} pace`, () => {
    const world = useStillWorld(seed, pace);

    for (const ServiceType of ["web", "download", "media"]) {
      it(`creates and destroys the least ${ServiceType} domain, and reads its own defaults back`, async () => {
        const provider = new TencentProvider(world);
        const state = await provider.create(NAME, { ...LEAST, ServiceType });
        assertNoDrift({ ...LEAST, ServiceType, Status: "online" }, state);
        assert.deepEqual([state.tags, state.Https.CertInfo], [{}, null]);
        assert.deepEqual(await provider.read(NAME), state);
        await provider.destroy(NAME);
        assert.equal(await provider.read(NAME), undefined);
        assert.equal(provider.waited > 0, pace === "realistic");
      });
    }

    it("reads its blocks and tags back as written, and again once they are changed", async () => {
      const provider = new TencentProvider(world);
      const members = { ...LEAST, Https: HTTPS_OFF, ...BLOCKS_ON };
      const created = await provider.create(NAME, members, { team: "web", stage: "测试" });
      assertNoDrift(members, created);
      assert.deepEqual(created.tags, { team: "web", stage: "测试" });

      // The next apply comes a little later, while the first one's update is still being deployed.
      await world.advance("1m");
      const updated = await provider.update(NAME, BLOCKS_OFF, { replace: { team: "shop" }, remove: ["stage"] });
      assertNoDrift({ ...members, ...BLOCKS_OFF, Status: "online" }, updated);
      assert.deepEqual(updated.tags, { team: "shop" });

      await provider.destroy(NAME, updated.tags);
      assert.deepEqual((await provider.create(NAME, LEAST)).tags, {});
    });

    it("reads a certificate's block back, which needs CertName", async () => {
      const { certificate: Certificate, privateKey: PrivateKey } = makeCertificate([NAME]);
      const on = { ...HTTPS_OFF, Switch: "on", Http2: "on", TlsVersion: ["TLSv1.2", "TLSv1.3"] };
      const Https = { ...on, CertInfo: { Certificate, PrivateKey, Message: "by terraform" } };
      const provider = new TencentProvider(world);
      const state = await provider.create(NAME, { ...LEAST, Https });
      assertNoDrift({ ...on, CertInfo: { Message: "by terraform", CertName: NAME } }, state.Https);
      // The block is sent whole when any of its arguments changes.
      const updated = await provider.update(NAME, { Https: { ...Https, Http2: "off" } });
      assert.deepEqual(updated.Https, { ...state.Https, Http2: "off" });
    });

    it("imports a domain that it did not make, and destroys one that was stopped behind its back", async () => {
      const provider = new TencentProvider(world);
      assert.equal((await provider.read(HELD)).Status, "online");
      await cdn(world).StopCdnDomain({ Domain: HELD });
      await provider.destroy(HELD);
      assert.equal(await provider.read(HELD), undefined);
    });

    it("waits for a purge and a push, and finds both on a later refresh", async () => {
      const provider = new TencentProvider(world);
      const Urls = [`https://${HELD}/a`, `https://${HELD}/b?v=1`];
      const inputs = {
        purge: { Urls, Area: "mainland", UrlEncode: true },
        push: { Urls, Area: "mainland", Layer: "middle", UserAgent: "terraform", ParseM3U8: true },
      };
      for (const [kind, input] of Object.entries(inputs)) {
        const id = await provider.submit(kind, input);
        const logs = await provider.readTask(kind, id);
        assert.deepEqual(
          logs.map(({ Url, Status }) => `${Url} ${Status}`).sort(),
          Urls.map((url) => `${url} done`),
        );
        await world.advance("29d");
        assert.deepEqual(await provider.readTask(kind, id), logs);
        assert.notEqual(await provider.submit(kind, input), id, "a changed redo is a new task");
      }
      assert.equal(provider.waited > 0, pace === "realistic");
    });
  });
}

describe("Terraform's Tencent provider, where it is refused", () => {
  const world = useStillWorld(seed, "realistic");

  it("gets codes that it does not retry for a mistake in the configuration", async () => {
    const provider = new TencentProvider(world);
    await refused(provider.create(HELD, LEAST), "ResourceInUse.CdnHostExists");
    const loopback = { ...LEAST, Origin: { ...ORIGIN, Origins: ["127.0.0.1"] } };
    await refused(provider.create(NAME, loopback), "InvalidParameter.CdnParamError");
    assert.equal(provider.waited, 0);
  });

  it("cannot read a domain with a key that may not read tags", async () => {
    const reading = new TencentProvider(world, "ci").read(HELD);
    await refused(reading, "AuthFailure.UnauthorizedOperation", /tag:DescribeResourceTagsByResourceIds/);
  });

  it("leaves a domain with its default cache rule readable through API 2.0", async () => {
    await new TencentProvider(world).update(HELD, { Cache: { RuleCache: [DEFAULT_CACHE_RULE] } });
    const { data } = await api2(world)("GetHostInfoByHost", { hosts: [HELD] });
    assert.deepEqual(data.hosts[0].cache, []);
  });
});
