import assert from "node:assert/strict";
import { api2, cdn, newDomain, readDomain, tag } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const Domain = "www.example.com";
const BAD = "InvalidParameter.CdnParamError";
const EVERY_PATH = { RuleType: "all", RulePaths: ["*"] };
const SIGNING = { ExpireTime: 60, FileExtensions: ["*"], FilterType: "blacklist" };

describe("Tencent: a stored value that the cloud would refuse", () => {
  const TypeD = { ...SIGNING, SecretKey: "k".repeat(40) };
  const BlockRules = [{ ...EVERY_PATH, BlockType: "blacklist", Districts: ["China"] }];
  const config = { Authentication: { Switch: "on", TypeD }, GeoBlocker: { Switch: "on", BlockRules } };
  const seedWith = (domain) => ({ tencent: [{ ...TENCENT, domains: [{ name: Domain, ...domain }] }] });
  const world = useWorld({ tencent: [TENCENT] });
  const warningsOf = async (reply) => (await world.control("GET", `calls/${(await reply).RequestId}`)).warnings;
  const modify = (Route, update) => cdn(world).ModifyDomainConfig({ Domain, Route, Value: JSON.stringify({ update }) });
  let loaded: string[];
  beforeEach(async () => {
    loaded = (await world.control("POST", "seed", seedWith({ config, tags: { "a<b>": "c" } }))).warnings;
  });

  it("loads from a seed, and from that seed's export, with a warning", async () => {
    const again = (await world.control("POST", "seed", await world.control("GET", "export"))).warnings;
    for (const warnings of [loaded, again]) {
      assert.equal(warnings.length, 3);
      for (const name of [/SecretKey/, /Districts/, /tag a<b>/]) assert.match(warnings.join(), name);
      assert.doesNotMatch(warnings.join(), /kkkk/);
    }
  });

  it("blocks no other setting, on either version, nor a copy, nor a new tag", async () => {
    assert.deepEqual(await warningsOf(cdn(world).UpdateDomainConfig({ Domain, ProjectId: 0 })), []);
    await api2(world)("UpdateCdnConfig", { host: Domain, seo: "on" });
    await cdn(world).DuplicateDomainConfig({ Domain: "copy.example.com", ReferenceDomain: Domain });
    const Resource = `qcs::cdn::uin/${TENCENT.uin}:domain/${Domain}`;
    await tag(world).ModifyResourceTags({ Resource, ReplaceTags: [{ TagKey: "team", TagValue: "web" }] });
    const { Seo, Tag } = await readDomain(cdn(world), Domain);
    assert.deepEqual([Seo.Switch, Tag.length], ["on", 2]);
  });

  it("can be sent back, and have a sibling changed, with a warning; a new such value is refused", async () => {
    const { Authentication, GeoBlocker } = await readDomain(cdn(world), Domain);
    const sentBack = await warningsOf(cdn(world).UpdateDomainConfig({ Domain, Authentication, GeoBlocker }));
    assert.equal(sentBack.filter((warning) => warning.endsWith("Tencent would refuse it")).length, 2);
    await modify("Authentication.TypeD.ExpireTime", 90);
    assert.equal((await readDomain(cdn(world), Domain)).Authentication.TypeD.ExpireTime, 90);
    await refused(modify("Authentication.TypeD.SecretKey", "j".repeat(40)), BAD, /6 to 32/);
  });

  it("stays refused in a seed if the first release refused it", async () => {
    const tooLong = { Authentication: { Switch: "on", TypeD: { ...TypeD, SecretKey: "k".repeat(41) } } };
    await refused(world.control("POST", "seed", seedWith({ config: tooLong })), 400, /SecretKey must be/);
  });
});

describe("Tencent 3.0: as the cloud was seen to answer", () => {
  const world = useWorld({
    tencent: [{ ...TENCENT, domains: [{ name: Domain }], packages: [{ kind: "mainland", size: 1 }] }],
  });
  const update = (members) => cdn(world).UpdateDomainConfig({ Domain, ...members });
  const lastWarnings = async () => (await world.lastCall()).warnings;
  const stored = async () => (await world.control("GET", "export")).tencent[0].domains[0].config;

  for (const type of ["TypeA", "TypeB", "TypeC", "TypeD"]) {
    it(`masks both keys of ${type}, in each region too, and keeps them when the masks come back`, async () => {
      const keys = { SecretKey: "cccccccc", BackupSecretKey: "backup12" };
      const Authentication = { Switch: "on", [type]: { ...SIGNING, ...keys } };
      await update({ Authentication, SpecificConfig: { Overseas: { Authentication } } });
      const shown = await readDomain(cdn(world), Domain);
      await update({ Authentication: shown.Authentication, SpecificConfig: shown.SpecificConfig });
      const keysIn = (config) =>
        [config, config.SpecificConfig.Overseas].flatMap(({ Authentication: { [type]: block } }) => [
          block.SecretKey,
          block.BackupSecretKey,
        ]);
      assert.deepEqual(keysIn(shown), ["cc****cc", "ba****12", "cc****cc", "ba****12"]);
      assert.deepEqual(keysIn(await stored()), ["cccccccc", "backup12", "cccccccc", "backup12"]);
    });
  }

  it("refuses a mask that stands for no stored key", () =>
    refused(
      update({ Authentication: { Switch: "on", TypeA: { ...SIGNING, SecretKey: "cc****cc" } } }),
      BAD,
      /SecretKey/,
    ));

  it("warns of a bucket's mask that stands for no stored secret, in a region too", async () => {
    const bucket = (SecretKey) => ({ AwsPrivateAccess: { Switch: "on", AccessKey: "id", SecretKey } });
    const strays = async () => (await lastWarnings()).flatMap((one) => /^(\S+) is the mask/.exec(one)?.[1] ?? []);
    const copied = { ...bucket("******"), SpecificConfig: { Overseas: bucket("******") } };
    await cdn(world).AddCdnDomain(newDomain("copy.example.com", copied));
    assert.deepEqual((await strays()).sort(), [
      "AwsPrivateAccess.SecretKey",
      "SpecificConfig.Overseas.AwsPrivateAccess.SecretKey",
    ]);
    await update(bucket("secret"));
    await update(bucket("******"));
    assert.deepEqual(await strays(), []);
    const { warnings } = await world.control("POST", "seed", await world.control("GET", "export"));
    assert.doesNotMatch(warnings.join(), /is the mask/);
  });

  it("checks a block that is off too, apart from its zeros and blanks", async () => {
    await update({ ForceRedirect: { Switch: "off", RedirectType: "", RedirectStatusCode: 0 } });
    await refused(update({ ForceRedirect: { Switch: "off", RedirectStatusCode: 200 } }), BAD, /RedirectStatusCode/);
  });

  it("warns of a redirect to HTTPS without a certificate", async () => {
    await update({ ForceRedirect: { Switch: "on", RedirectType: "https" } });
    assert.match((await lastWarnings()).join(), /ForceRedirect sends visitors to HTTPS, which is off/);
  });

  const tags = (...pairs) => pairs.map(([TagKey, TagValue]) => ({ TagKey, TagValue }));
  for (const [Tag, code] of [
    [tags(...Array.from({ length: 51 }, (_, index) => [`k${index}`, "v"])), "LimitExceeded.CamResourceTooManyTagKey"],
    [tags(["a<b>", "v"]), "InvalidParameter.CamTagKeyIllegal"],
    [tags(["qcloud", "v"]), "InvalidParameter.CamTagKeyIllegal"],
    [tags(["k", "a<b>"]), "InvalidParameter.CamTagValueIllegal"],
    [tags(["k".repeat(128), "v"]), "LimitExceeded.CamTagKeyTooLong"],
    [tags(["k", "a"], ["k", "b"]), "InvalidParameter.CamTagKeyAlreadyAttached"],
    [tags(["", "v"]), "InvalidParameter.CdnConfigInvalidTag"],
  ]) {
    it(`gives ${code} for the tag ${Tag[0].TagKey.slice(0, 8)}, and adds no domain`, async () => {
      await refused(cdn(world).AddCdnDomain(newDomain("new.example.com", { Tag })), code);
      assert.equal(await readDomain(cdn(world), "new.example.com"), undefined);
    });
  }

  it("holds a new domain's tags to the account's limits, and the tag service to the same characters", async () => {
    const tagPairs = Array.from({ length: 1000 }, (_, index) => [
      { key: `k${index}`, value: "v" },
      { key: "k0", value: `${index || "v"}` },
    ]).flat();
    await world.control("POST", "seed", { tencent: [{ ...TENCENT, tagPairs }] });
    const add = (...pair) => cdn(world).AddCdnDomain(newDomain("new.example.com", { Tag: tags(pair) }));
    await refused(add("other", "v"), "LimitExceeded.CamUserTooManyTagKey");
    await refused(add("k0", "other"), "LimitExceeded.CamTagKeyTooManyTagValue");
    await add("k1", "other");
    await refused(
      tag(world).CreateTag({ TagKey: "k1", TagValue: "a<b>" }),
      "InvalidParameterValue.TagValueCharacterIllegal",
    );
  });

  it("shows the members that Tencent's examples have", async () => {
    assert.equal((await cdn(world).DescribeTrafficPackages({})).TrafficPackages[0].ConfigId, 672);
    assert.equal((await readDomain(cdn(world), Domain)).Compression.CompressionRules[0].RuleType, null);
    const [host] = (await api2(world)("GetHostInfoByHost", { hosts: [Domain] })).data.hosts;
    assert.deepEqual([host.enable_overseas, host.pid_config, host.bucket_project_id], ["no", null, 0]);
  });
});
