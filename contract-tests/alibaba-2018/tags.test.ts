import assert from "node:assert/strict";
import { cdn2018 } from "../support/alibaba.ts";
import { refused, useWorld } from "../support/world.ts";
import { DomainName, seedWith } from "./helpers.ts";

const ResourceType = "DOMAIN";
const BOTH = { ResourceType, ResourceId: [DomainName, ".example.org"] };
const manyTags = (count) => Array.from({ length: count }, (_, index) => ({ Key: `k${index}`, Value: "v" }));

async function rowsOf(client, more) {
  const { TagResources } = await client.ListTagResources({ ResourceType, ...more });
  return TagResources.TagResource.map((row) => `${row.ResourceId} ${row.TagKey}=${row.TagValue}`);
}

describe("Alibaba 2018: tags", () => {
  const world = useWorld(
    seedWith({ domains: [{ name: DomainName, tags: { team: "web" } }, { name: ".example.org" }] }),
  );

  it("adds and overwrites tags, and reads them in all three shapes", async () => {
    const client = cdn2018(world);
    await client.TagResources({ ...BOTH, Tag: [{ Key: "team", Value: "ops" }] });
    await client.TagResources({
      ResourceType,
      ResourceId: [DomainName],
      Tag: [
        { Key: "team", Value: "shop" },
        { Key: "live", Value: "" },
      ],
    });
    assert.deepEqual(await rowsOf(client, BOTH), [
      "www.example.com team=shop",
      "www.example.com live=",
      ".example.org team=ops",
    ]);
    assert.deepEqual(await rowsOf(client, { Tag: [{ Key: "team", Value: "ops" }] }), [".example.org team=ops"]);
    assert.deepEqual((await client.DescribeTagResources({ ...BOTH, Tag: [{ Key: "live" }] })).TagResources, [
      {
        ResourceId: DomainName,
        Tag: [
          { Key: "team", Value: "shop" },
          { Key: "live", Value: "" },
        ],
      },
    ]);
    assert.deepEqual((await client.DescribeUserTags()).Tags, [
      { Key: "team", Value: ["shop", "ops"] },
      { Key: "live", Value: [""] },
    ]);
  });

  it("removes the named tags, or all", async () => {
    const client = cdn2018(world);
    await client.TagResources({ ...BOTH, Tag: manyTags(1) });
    await client.UntagResources(BOTH);
    await client.UntagResources({ ...BOTH, TagKey: ["k0", "absent"], All: true });
    assert.deepEqual(await rowsOf(client), ["www.example.com team=web"]);
    await client.UntagResources({ ...BOTH, All: true });
    assert.deepEqual(await rowsOf(client), []);
  });

  it("refuses a bad call whole", async () => {
    const client = cdn2018(world);
    for (const [changes, code] of [
      [{ ResourceType: "domain" }, "InvalidResourceType.ValueNotSupported"],
      [{ ResourceId: [DomainName, "none.example.com"] }, "InvalidDomain.NotFound"],
      [{ ResourceId: Array(51).fill(DomainName) }, "InvalidResourceId.Malformed"],
      [{ ResourceId: [".example.org", DomainName], Tag: manyTags(20) }, "InvalidTag.Malformed"],
      [{ Tag: [{ Key: "k".repeat(129) }] }, "InvalidTag.Malformed"],
      [{ Tag: undefined }, "MissingTag"],
    ]) {
      await refused(client.TagResources({ ...BOTH, Tag: manyTags(1), ...changes }), code);
    }
    assert.deepEqual(await rowsOf(client), ["www.example.com team=web"]);
  });

  it("pages a long list by token", async () => {
    const tags = Object.fromEntries(manyTags(20).map(({ Key, Value }) => [Key, Value]));
    const domains = Array.from({ length: 51 }, (_, index) => ({ name: `n${index}.example.com`, tags }));
    await world.open(seedWith({ quotas: { domains: 51 }, domains }));
    const client = cdn2018(world);
    const first = await client.ListTagResources({ ResourceType });
    const second = await client.ListTagResources({ ResourceType, NextToken: first.NextToken });
    assert.deepEqual(
      [first, second].map((page) => page.TagResources.TagResource.length),
      [1000, 20],
    );
    assert.deepEqual([second.TagResources.TagResource[0].ResourceId, second.NextToken], ["n50.example.com", undefined]);
    await refused(client.ListTagResources({ ResourceType, NextToken: "next" }), "InvalidNextToken.Malformed");
  });
});
