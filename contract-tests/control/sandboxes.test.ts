import assert from "node:assert/strict";
import { cdn, newDomain, readDomain } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const Domain = "www.example.com";
const seed = { tencent: [{ ...TENCENT, domains: [{ name: "seeded.example.com" }] }] };
const names = async (client) => (await client.DescribeDomains({})).Domains.map((domain) => domain.Domain).sort();

describe("control: sandboxes", () => {
  const world = useWorld(seed, { own: true, maxSandboxes: 3 });
  async function open(settings) {
    const { id, keys } = await world.control("POST", "sandboxes", settings);
    const control = (method, path, body) => world.control(method, `sandboxes/${id}/${path}`, body);
    return { id, keys, control, client: cdn(world, keys["tencent-root"]) };
  }

  it("keep state, clock, faults and journal apart, under the same domain names", async () => {
    const [a, b] = await Promise.all([open({ seed: "empty", pace: "1h" }), open()]);
    assert.equal(a.keys["tencent-root"].id, `tencent-root-${a.id}`);
    await Promise.all([a, b].map(({ client }) => client.AddCdnDomain(newDomain(Domain))));
    assert.deepEqual(
      [await names(a.client), await names(b.client), await names(cdn(world))],
      [[Domain], ["seeded.example.com", Domain], ["seeded.example.com"]],
    );

    await b.control("POST", "clock", { advance: "2h" });
    assert.equal((await readDomain(a.client, Domain)).Status, "processing");

    await a.control("POST", "faults", { key: "tencent-root", throttle: true });
    await refused(a.client.DescribeDomains({}), "RequestLimitExceeded");
    await b.client.DescribeDomains({});
    assert.equal((await a.control("GET", "calls?outcome=error&key=tencent-root")).calls.length, 1);
    assert.equal((await b.control("GET", "calls?outcome=error")).calls.length, 0);
    assert.equal((await world.control("GET", "calls")).calls.length, 1);
  });

  it("keep their keys through reset, seed and restore", async () => {
    const { id, client, control } = await open();
    await control("PUT", "snapshots/start");
    const { keys } = await control("POST", "seed", "empty");
    assert.equal(keys["alibaba-root"].id, `alibaba-root-${id}`);
    assert.deepEqual(await names(client), []);
    await control("POST", "snapshots/start/restore");
    await client.AddCdnDomain(newDomain(Domain));
    await control("POST", "reset");
    assert.deepEqual(await names(client), ["seeded.example.com"]);
  });

  it("are capped, and a deleted one's keys stop working", async () => {
    const [first] = [await open(), await open(), await open()];
    await refused(open(), 429, /3 sandboxes are open/);
    await world.control("DELETE", `sandboxes/${first.id}`);
    await refused(first.client.DescribeDomains({}), "AuthFailure.SecretIdNotFound");
    assert.match((await world.control("GET", "calls")).calls[0].reason, /it has been closed/);
    await refused(first.control("POST", "reset"), 404, /closed/);
    await refused(world.control("DELETE", `sandboxes/${first.id}`), 404);
    await refused(world.control("DELETE", "sandboxes/default"), 400);
    await open();
    assert.equal((await world.control("GET", "sandboxes")).sandboxes.length, 4);
  });

  it("are not made from bad settings", async () => {
    await refused(open({ pace: "slow" }), 400, /pace must be/);
    await refused(open({ seed: { tencent: [{ uin: "1", domain: [] }] } }), 400, /did you mean "domains"/);
    await refused(open({ origins: { [Domain]: "file:///srv/www" } }), 400, /must be a URL/);
    assert.deepEqual((await world.control("GET", "sandboxes")).sandboxes, [{ id: "default" }]);
  });
});

describe("control: reset, seed and snapshots", () => {
  const world = useWorld(seed, { pace: "5m" });

  it("resets state, clock, faults and journal to how they started", async () => {
    await world.control("POST", "seed", "empty");
    await cdn(world).AddCdnDomain(newDomain(Domain));
    await world.control("POST", "clock", { set: "2040-01-01", frozen: true });
    await world.control("POST", "faults", { throttle: true });
    await world.control("POST", "reset");

    assert.deepEqual((await world.control("GET", "calls")).calls, []);
    assert.deepEqual(await names(cdn(world)), ["seeded.example.com"]);
    const { now, frozen } = await world.control("GET", "clock");
    assert.ok(!frozen && now < "2040");
  });

  it("takes a seed as YAML, whole or not at all", async () => {
    const yaml = (second) => `tencent:
  - uin: 100000000009
    keys: [{ id: fresh, secret: fresh-secret }]
    domains:
      - name: one.example.com
      - name: ${second}
`;
    await refused(world.control("POST", "seed", yaml("not a name")), 400, /^seed:6: .*not a domain name/);
    const old = cdn(world);
    assert.deepEqual(await names(old), ["seeded.example.com"]);

    await world.control("POST", "seed", yaml("two.example.com"));
    assert.deepEqual(await names(cdn(world, "fresh")), ["one.example.com", "two.example.com"]);
    await refused(old.DescribeDomains({}), "AuthFailure.SecretIdNotFound");
  });

  it("restores a snapshot with its moment, any number of times", async () => {
    await cdn(world).AddCdnDomain(newDomain(Domain));
    await world.control("PUT", "snapshots/deploying");
    for (const _ of [1, 2]) {
      await world.advance("5m");
      await cdn(world).StopCdnDomain({ Domain });
      await world.control("POST", "reset");
      await world.control("POST", "snapshots/deploying/restore");
      assert.equal((await readDomain(cdn(world), Domain)).Status, "processing");
    }
    await refused(world.control("POST", "snapshots/deployng/restore"), 404, /did you mean "deploying"/);
    await world.control("DELETE", "snapshots/deploying");
    assert.deepEqual(await world.control("GET", "snapshots"), { snapshots: [] });
  });

  it("keeps a limited number of snapshots", async () => {
    for (let count = 0; count < 32; count++) await world.control("PUT", `snapshots/s${count}`);
    await refused(world.control("PUT", "snapshots/more"), 409, /at most 32/);
    await world.control("PUT", "snapshots/s0");
  });
});
