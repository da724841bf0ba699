import assert from "node:assert/strict";
import { cdn2018, newDomain, refusedWith } from "../support/alibaba.ts";
import { makeCertificate } from "../support/certificates.ts";
import { refused, useWorld } from "../support/world.ts";
import { DomainName, detailOf, namesOf, OTHER, rulesOf, seedWith } from "./helpers.ts";

describe("Alibaba 2018: ownership", () => {
  const world = useWorld(
    seedWith({ lookups: { unverified: ["example.com"], noOwnershipRecord: ["example.org"] } }, OTHER),
  );

  it("has one record for each account and root domain", async () => {
    const contentOf = async (name, key) =>
      (await cdn2018(world, key).DescribeVerifyContent({ DomainName: name })).Content;
    const content = await contentOf(DomainName);
    assert.match(content, /^verify_[0-9a-f]{32}$/);
    assert.equal(await contentOf(".a.example.com"), content);
    assert.notEqual(await contentOf("www.example.org"), content);
    assert.notEqual(await contentOf(DomainName, "other-root"), content);
    const data = await cdn2018(world).DescribeDomainVerifyData({ DomainName });
    assert.deepEqual(JSON.parse(data.Content), { verifiCode: content, verifyKey: "verification" });
    await refused(contentOf("no name"), "InvalidDomainName.Malformed");
  });

  it("adds a domain once its root is verified", async () => {
    const client = cdn2018(world);
    const message = "Owner verification of the root domain failed.";
    await refusedWith(client.AddCdnDomain(newDomain(DomainName)), 400, "DomainOwnerVerifyFail", message);
    await refused(client.VerifyDomainOwner({ DomainName, VerifyType: "dns" }), "InvalidVerifyType.ValueNotSupported");
    const { Content } = await client.VerifyDomainOwner({ DomainName: "other.example.com", VerifyType: "dnsCheck" });
    assert.equal(Content, (await client.DescribeVerifyContent({ DomainName })).Content);
    await world.advance("100d");
    await client.AddCdnDomain(newDomain(DomainName));
    assert.deepEqual(await namesOf(client), [DomainName]);
  });

  it("fails while the record is not published", async () => {
    const client = cdn2018(world);
    await refused(
      client.VerifyDomainOwner({ DomainName: "example.org", VerifyType: "fileCheck" }),
      "DomainOwnerVerifyFail",
    );
    await refused(client.AddCdnDomain(newDomain("a.example.org")), "DomainOwnerVerifyFail");
  });

  it("does not let an account verify its way to another's domain", async () => {
    await world.open(seedWith({}, { ...OTHER, domains: [{ name: DomainName }] }));
    const client = cdn2018(world);
    const verify = (name) => client.VerifyDomainOwner({ DomainName: name, VerifyType: "dnsCheck" });
    for (const name of [DomainName, "example.com", ".example.com"])
      await refused(verify(name), "DomainOwnerVerifyFail");
    await verify("mine.example.com");
    await refused(client.ModifyCdnDomainOwner({ DomainName }), "DomainOwnerVerifyFail");
    assert.deepEqual(await namesOf(cdn2018(world, "other-root")), [DomainName]);
  });

  it("has verified no more after an export is loaded than before", async () => {
    await world.open(seedWith({}, { ...OTHER, domains: [{ name: DomainName }] }));
    const client = cdn2018(world);
    await client.VerifyDomainOwner({ DomainName: "mine.example.com", VerifyType: "dnsCheck" });
    const exported = await world.control("GET", "export");
    exported.alibaba[0].lookups = { unverified: ["example.com"] };
    await world.control("POST", "seed", exported);
    await refused(client.ModifyCdnDomainOwner({ DomainName }), "DomainOwnerVerifyFail");
    await client.AddCdnDomain(newDomain("a.mine.example.com"));
    assert.deepEqual(await namesOf(client), ["a.mine.example.com"]);
  });

  it("gives an export that loads, after a domain with kept rules changed hands", async () => {
    const kept = { functions: [{ name: "not_published", args: { enable: "on" } }] };
    await world.open(seedWith({ verified: [DomainName] }, { ...OTHER, domains: [{ name: DomainName, kept }] }));
    await cdn2018(world).ModifyCdnDomainOwner({ DomainName });
    await world.control("POST", "seed", await world.control("GET", "export"));
    assert.deepEqual((await rulesOf(cdn2018(world)))[0].args, { enable: "on" });
  });

  it("hands a domain to the account that proves it owns the root", async () => {
    const domain = {
      name: DomainName,
      origins: ["203.0.113.77"],
      functions: [{ name: "gzip", args: { enable: "on" } }],
      certificate: makeCertificate([DomainName]),
    };
    await world.open(
      seedWith(
        { quotas: { domains: 1 }, domains: [{ name: "a.example.org" }], lookups: { unverified: [DomainName] } },
        { ...OTHER, domains: [domain] },
      ),
    );
    const [client, other] = [cdn2018(world), cdn2018(world, "other-root")];
    await refused(client.ModifyCdnDomainOwner({ DomainName }), "DomainOwnerVerifyFail");
    await client.VerifyDomainOwner({ DomainName, VerifyType: "dnsCheck" });
    await refused(client.ModifyCdnDomainOwner({ DomainName: "none.example.com" }), "InvalidDomain.NotFound");
    await refused(client.ModifyCdnDomainOwner({ DomainName }), "DomainOverLimit");
    assert.equal((await detailOf(other)).DomainStatus, "online");

    await client.DeleteCdnDomain({ DomainName: "a.example.org" });
    await client.ModifyCdnDomainOwner({ DomainName });
    assert.deepEqual([await namesOf(client), await namesOf(other)], [[DomainName], []]);
    const { SourceModels, ServerCertificateStatus } = await detailOf(client);
    assert.deepEqual([SourceModels.SourceModel[0].Content, ServerCertificateStatus], ["203.0.113.77", "off"]);
    assert.deepEqual((await rulesOf(client))[0].args, { enable: "on" });
    await refused(client.ModifyCdnDomainOwner({ DomainName }), "DomainAlreadyExist");
  });
});
