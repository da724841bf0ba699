import assert from "node:assert/strict";
import { cdn, readDomain, tag } from "../support/tencent.ts";
import { refused, user, useWorld } from "../support/world.ts";
import {
  A,
  account,
  allow,
  B,
  GATEWAY,
  holding,
  NOT_THIS_DOMAIN,
  OUTSIDE,
  purge,
} from "../tencent-permissions/support.ts";

const domains = (...ResourceIds) => ({
  ServiceType: "cdn",
  ResourcePrefix: "domain",
  ResourceRegion: "ap-guangzhou",
  ResourceIds,
});
/** As Terraform writes it, without the account's number. */
const nameOf = (domain) => `qcs::cdn:ap-guangzhou:uin/:domain/${domain}`;
const pair = (TagKey, TagValue) => ({ TagKey, TagValue });
const pairs = (tags) => tags.map(({ TagKey, TagValue }) => `${TagKey}=${TagValue}`);

describe("Tencent Tag", () => {
  const web = { "for_any_value:string_equal": { "qcs:resource_tag": "team&web" } };
  const world = useWorld(
    account({
      users: [
        user("web", holding(allow(["cdn:*", "tag:*"], "*", web))),
        user("cdn", { presets: ["QcloudCDNFullAccess"] }),
      ],
    }),
  );
  const tagsOf = async (...names) =>
    pairs((await tag(world).DescribeResourceTagsByResourceIds(domains(...names))).Tags);

  it("replaces and deletes a domain's tags, which CDN then shows", async () => {
    await tag(world).ModifyResourceTags({
      Resource: nameOf(A),
      ReplaceTags: [pair("team", "ops"), pair("环境", "生产")],
    });
    assert.deepEqual(await tagsOf(A), ["team=ops", "环境=生产"]);
    await tag(world).ModifyResourceTags({ Resource: nameOf(A.toUpperCase()), DeleteTags: [{ TagKey: "team" }] });
    const { Tag, Status } = await readDomain(cdn(world), A);
    assert.deepEqual([pairs(Tag), Status], [["环境=生产"], "online"]);
    assert.deepEqual(await tagsOf(OUTSIDE, "none.example.com"), []);
  });

  it("creates, attaches, detaches and deletes a tag", async () => {
    const [client, stage] = [tag(world, "tencent-root", { signMethod: "HmacSHA1" }), pair("stage", "prod")];
    const canDelete = async () => (await client.DescribeTags(stage)).Tags.map(({ CanDelete }) => CanDelete);
    await refused(client.AttachResourcesTag({ ...domains(A), ...stage }), "ResourceNotFound.TagNonExist");
    await client.CreateTag(stage);
    await refused(client.CreateTag(stage), "ResourceInUse.TagDuplicate");
    await client.AttachResourcesTag({ ...domains(A), ...stage });
    await refused(client.AttachResourcesTag({ ...domains(B, A), ...stage }), "ResourceInUse.TagKeyAttached");
    assert.deepEqual([await tagsOf(B), await canDelete()], [["team=pay"], [0]]);
    await refused(client.DeleteTag(stage), "FailedOperation.TagAttachedResource");

    await client.DetachResourcesTag({ ...domains(A), TagKey: "stage" });
    await refused(
      client.DetachResourcesTag({ ...domains(A), TagKey: "stage" }),
      "ResourceNotFound.AttachedTagKeyNotFound",
    );
    assert.deepEqual(await canDelete(), [1]);
    await client.DeleteTag(stage);
    assert.deepEqual(await canDelete(), []);
  });

  it("pages by whole pages", async () => {
    const { TotalCount, Tags } = await tag(world).DescribeResourceTagsByResourceIds({
      ...domains(A, B),
      Offset: 1,
      Limit: 1,
    });
    assert.deepEqual([TotalCount, pairs(Tags), Tags[0].ResourceId], [2, ["team=pay"], B]);
    await refused(tag(world).DescribeTags({ Offset: 1 }), "InvalidParameterValue.OffsetInvalid");
  });

  it("refuses bad input, and keeps nothing of it", async () => {
    const one = [pair("k", "v")];
    const faults = {
      "InvalidParameter.Tag": { ReplaceTags: [] },
      "InvalidParameterValue.DeleteTagsParamError": { DeleteTags: [{ TagKey: "k" }] },
      "InvalidParameterValue.ResourceDescriptionError": { Resource: A },
      "InvalidParameterValue.UinInvalid": { Resource: `qcs::cdn::uin/9:domain/${A}` },
      "InvalidParameterValue.ServiceTypeInvalid": { Resource: "qcs::cvm::uin/:instance/ins-1" },
      "InvalidParameterValue.ResourceIdInvalid": { Resource: nameOf("none.example.com") },
      "InvalidParameterValue.TagKeyEmpty": { ReplaceTags: [pair("", "v")] },
      "InvalidParameterValue.TagKeyDuplicate": { ReplaceTags: [...one, ...one] },
      "InvalidParameterValue.TagKeyCharacterIllegal": { ReplaceTags: [pair("team&web", "")] },
      "InvalidParameterValue.TagValueLengthExceeded": { ReplaceTags: [pair("k", "v".repeat(256))] },
      "InvalidParameterValue.ReservedTagKey": { ReplaceTags: [pair("project", "v")] },
      "LimitExceeded.TagNumPerRequest": { ReplaceTags: Array.from({ length: 11 }, (_, n) => pair(`k${n}`, "v")) },
    };
    for (const [code, fault] of Object.entries(faults)) {
      await refused(tag(world).ModifyResourceTags({ Resource: nameOf(A), ReplaceTags: one, ...fault }), code);
    }
    assert.deepEqual(pairs((await tag(world).DescribeTags({})).Tags).sort(), ["team=pay", "team=web"]);
  });

  it("needs a grant of its own, and changes what a tag condition allows", async () => {
    const claim = { Resource: nameOf(B), ReplaceTags: [pair("team", "web")] };
    await refused(tag(world, "cdn").DescribeResourceTagsByResourceIds(domains(A)), GATEWAY);
    await refused(tag(world, "web").ModifyResourceTags(claim), GATEWAY);
    await refused(purge(cdn(world, "web"), B), NOT_THIS_DOMAIN);
    await tag(world).ModifyResourceTags(claim);
    await purge(cdn(world, "web"), B);
    await tag(world, "web").DescribeResourceTagsByResourceIds(domains(B));
  });
});
