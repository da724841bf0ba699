import assert from "node:assert/strict";
import { callLine } from "../../server/cli/terminal.ts";
import { pop } from "../support/alibaba.ts";
import { api2, cdn } from "../support/tencent.ts";
import { ALIBABA, refused, TENCENT, useWorld } from "../support/world.ts";

const Domain = "www.example.com";
const resource = `qcs::cdn::uin/${TENCENT.uin}:domain/${Domain}`;
const statement = [
  { effect: "allow", action: "cdn:*", resource: "*" },
  { effect: "deny", action: "*", resource },
];
const ops = { name: "ops", keys: [{ id: "ops", secret: "ops-secret" }], policies: [{ version: "2.0", statement }] };
const seedWith = (domainPolicies) => ({
  tencent: [{ ...TENCENT, domainPolicies, domains: [{ name: Domain }], users: [ops] }],
  alibaba: [ALIBABA],
});

describe("warnings", () => {
  const world = useWorld(seedWith("classic"));

  it("name a parameter that is ignored, in the header, the journal and the terminal, and not in the body", async () => {
    const { RPCClient } = (await import("@alicloud/pop-core")).default;
    const { id: accessKeyId, secret: accessKeySecret } = world.key("alibaba-root");
    const client = new RPCClient({ accessKeyId, accessKeySecret, endpoint: world.url, apiVersion: "2018-05-10" }, true);
    const [body, { response }] = await client.request("DescribeUserDomains", { DomainNam: "a\r\n.example.com" });
    const warning =
      "DomainNam has no effect: DescribeUserDomains takes no such parameter here; did you mean DomainName?";
    assert.equal(response.headers["x-cdnsim-warning"], warning);
    assert.doesNotMatch(JSON.stringify(body), /DomainNam/);
    const call = await world.lastCall();
    assert.deepEqual(call.warnings, [warning]);
    assert.equal(callLine(call), `alibaba root DescribeUserDomains ok [warning: ${warning}]`);
  });

  it("do so on API 2.0 too, and stay few however many there are", async () => {
    const strays = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`stray${index}`, "1"]));
    await api2(world)("DescribeCdnHosts", strays);
    assert.equal((await world.lastCall()).warnings.length, 10);
  });

  it("leave out what SDKs add to every call", async () => {
    await pop(world, "2018-05-10")("DescribeUserDomains", { RegionId: "cn-hangzhou" });
    assert.deepEqual((await world.lastCall()).warnings, []);
  });

  it("say that a verdict depends on domainPolicies, whichever way it went", async () => {
    await cdn(world, "ops").StopCdnDomain({ Domain });
    assert.match((await world.lastCall()).warnings.join(), /under "current" the call is refused/);
    await world.open(seedWith("current"));
    await refused(cdn(world, "ops").StopCdnDomain({ Domain }), "UnauthorizedOperation.CdnHostUnauthorized");
    assert.match((await world.lastCall()).warnings.join(), /under "classic" the call is allowed/);
  });
});
