import assert from "node:assert/strict";
import { functions, pop } from "../support/alibaba.ts";
import { makeCertificate } from "../support/certificates.ts";
import { refused, useWorld } from "../support/world.ts";
import { DomainName, seedWith } from "./helpers.ts";

// These replay, through pop-core, the calls that each tool's source makes. The tools themselves are not run.
describe("Alibaba 2018: the calls of deploy tools", () => {
  const world = useWorld("empty", { pace: "realistic" });
  const connect = () => pop(world, "2018-05-10", undefined, { method: "POST" });

  it("serves Terraform from create to destroy", async () => {
    const call = connect();
    const detail = async () => (await call("DescribeCdnDomainDetail", { DomainName })).GetDomainDetailModel;
    const waitFor = async (status) => {
      assert.notEqual((await detail()).DomainStatus, status);
      await world.advance("5m");
      assert.equal((await detail()).DomainStatus, status);
    };
    const Sources = JSON.stringify([{ type: "ipaddr", content: "203.0.113.10", priority: 20, port: 80, Weight: 15 }]);
    await call("AddCdnDomain", { DomainName, CdnType: "web", Sources, Tag: [{ Key: "env", Value: "test" }] });
    await waitFor("online");
    assert.equal((await detail()).SourceModels.SourceModel[0].Weight, "15");
    assert.equal((await call("DescribeDomainCertificateInfo", { DomainName })).CertInfos.CertInfo.length, 1);
    const { TagResources } = await call("ListTagResources", { ResourceType: "DOMAIN", ResourceId: [DomainName] });
    assert.deepEqual(TagResources.TagResource, [
      { ResourceType: "DOMAIN", ResourceId: DomainName, TagKey: "env", TagValue: "test" },
    ]);

    const { certificate: SSLPub, privateKey: SSLPri } = makeCertificate([DomainName]);
    const unset = { CertId: "", CertName: "", CertRegion: "", CertType: "" };
    await call("SetCdnDomainSSLCertificate", { DomainName, SSLProtocol: "on", SSLPub, SSLPri, ...unset });
    assert.equal((await detail()).ServerCertificateStatus, "on");
    const changed = [{ Type: "domain", Content: "origin.example.net", Priority: 30, Port: 443, Weight: 10 }];
    await call("ModifyCdnDomain", { DomainName, Sources: JSON.stringify(changed) });
    const configure = (enable, ids) =>
      call("BatchSetCdnDomainConfig", { DomainNames: DomainName, Functions: functions({ gzip: { enable } }, ids) });
    await refused(configure("on"), "ServiceBusy");
    await waitFor("online");
    assert.equal((await detail()).SourceModels.SourceModel[0].Content, "origin.example.net");

    const ConfigId = String((await configure("on")).DomainConfigList.DomainConfigModel[0].ConfigId);
    await configure("off", { configId: ConfigId });
    await world.advance("5m");
    const read = async () =>
      (await call("DescribeCdnDomainConfigs", { DomainName, FunctionNames: "gzip", ConfigId })).DomainConfigs
        .DomainConfig;
    const [{ Status, FunctionArgs }] = await read();
    assert.deepEqual([Status, FunctionArgs.FunctionArg], ["success", [{ ArgName: "enable", ArgValue: "off" }]]);
    await call("DeleteSpecificConfig", { DomainName, ConfigId });
    assert.deepEqual(await read(), []);

    await call("DeleteCdnDomain", { DomainName });
    await world.advance("5m");
    await refused(detail(), "InvalidDomain.NotFound");
  });

  it("serves certimate, and renewals by acme.sh", async () => {
    const certificates = [{ id: "42", ...makeCertificate(["*.example.com"]) }];
    await world.open(seedWith({ certificates, domains: [{ name: "*.example.com" }] }));
    const call = connect();
    const [{ DomainName }] = (await call("DescribeUserDomains", { PageSize: 500 })).Domains.PageData;
    const installed = async () =>
      (await call("DescribeDomainCertificateInfo", { DomainName })).CertInfos.CertInfo[0].CertId;
    await call("SetCdnDomainSSLCertificate", {
      DomainName,
      SSLProtocol: "on",
      CertType: "cas",
      CertId: 42,
      CertRegion: "cn-hangzhou",
    });
    const ids = [await installed()];
    for (const days of [100, 160]) {
      const { certificate: SSLPub, privateKey: SSLPri } = makeCertificate(["*.example.com"], { days });
      await call("SetCdnDomainSSLCertificate", { DomainName, SSLProtocol: "on", CertType: "upload", SSLPub, SSLPri });
      ids.push(await installed());
    }
    assert.deepEqual([ids[0], new Set(ids).size], ["42", 3]);
  });
});
