import assert from "node:assert/strict";
import { responses } from "../../core/clouds/alibaba/models/cas.generated.ts";
import { assertShape, cdn2018, pop } from "../support/alibaba.ts";
import { makeCertificate } from "../support/certificates.ts";
import { ALIBABA, useWorld } from "../support/world.ts";

const DomainName = "www.example.com";

describe("Alibaba's certificate service through pop-core", () => {
  const world = useWorld({ alibaba: [{ ...ALIBABA, domains: [{ name: DomainName }] }] });

  async function call(action, parameters) {
    const reply = await pop(world, "2020-04-07", undefined, { method: "POST" })(action, parameters);
    assertShape(responses[action], reply, action);
    return reply;
  }

  it("lists an upload, which a domain can then use by its id", async () => {
    const { certificate: Cert, privateKey: Key } = makeCertificate([DomainName]);
    const { CertId } = await call("UploadUserCertificate", { Name: "shop", Cert, Key });
    const { CertificateOrderList } = await call("ListUserCertificateOrder", { OrderType: "UPLOAD" });
    assert.deepEqual(
      CertificateOrderList.map(({ CertificateId, Name, CommonName }) => [CertificateId, Name, CommonName]),
      [[CertId, "shop", DomainName]],
    );
    const client = cdn2018(world);
    await client.SetCdnDomainSSLCertificate({ DomainName, SSLProtocol: "on", CertType: "cas", CertId });
    const [installed] = (await client.DescribeDomainCertificateInfo({ DomainName })).CertInfos.CertInfo;
    assert.deepEqual([installed.CertName, installed.ServerCertificate], ["shop", Cert]);
  });
});
