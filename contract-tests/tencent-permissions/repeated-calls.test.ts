import assert from "node:assert/strict";
import { cam, cdn, tag } from "../support/tencent.ts";
import { refused, user, useWorld } from "../support/world.ts";
import { A, account, allow, B, deny, holding, NO_GRANT, policyText, purge, sets } from "./support.ts";

describe("Tencent permissions: the same call again, at the same moment", () => {
  const world = useWorld();

  async function holderOf(grants) {
    await world.open(account({ users: [user("caller", grants)] }));
    await world.control("POST", "clock", { set: "2040-01-01T00:00:00.999Z", frozen: true });
    return cdn(world, "caller");
  }
  const listed = async (client) => (await client.DescribeDomains({})).Domains.map(({ Domain }) => Domain).sort();

  it("is refused once a deny is attached", async () => {
    const client = await holderOf(holding(allow("*")));
    await purge(client, A);
    const root = cam(world);
    const { PolicyId } = await root.CreatePolicy({ PolicyName: "no", PolicyDocument: policyText(deny("*")) });
    await purge(client, A);
    await root.AttachUserPolicy({ PolicyId, AttachUin: (await root.GetUser({ Name: "caller" })).Uin });
    await refused(purge(client, A), NO_GRANT);
  });

  it("no longer lists a domain whose tag has changed", async () => {
    const client = await holderOf(
      holding(allow("*", "*", { "for_any_value:string_equal": { "qcs:resource_tag": "team&web" } })),
    );
    assert.deepEqual(await listed(client), [A]);
    const Resource = `qcs::cdn::uin/100000000001:domain/${A}`;
    await tag(world).ModifyResourceTags({ Resource, DeleteTags: [{ TagKey: "team" }] });
    assert.deepEqual(await listed(client), []);
  });

  it("no longer lists a domain that has left the project", async () => {
    const client = await holderOf(sets(["domain-info"]));
    assert.deepEqual(await listed(client), [A, B]);
    await cdn(world).UpdateDomainConfig({ Domain: B, ProjectId: 1002 });
    assert.deepEqual(await listed(client), [A]);
  });

  it("is refused a millisecond later, when its grant has ended", async () => {
    const client = await holderOf(
      holding(allow("*", "*", { date_less_than: { "qcs:current_time": "2040-01-01T00:00:01Z" } })),
    );
    await purge(client, A);
    await world.advance("1ms");
    await refused(purge(client, A), NO_GRANT);
  });
});
