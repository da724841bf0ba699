import assert from "node:assert/strict";
import { makeCertificate, sslPair } from "../support/certificates.ts";
import { ssl } from "../support/tencent.ts";
import { refused, user, useWorld } from "../support/world.ts";
import { holding } from "../tencent-permissions/support.ts";
import { deploy, IMG, seedWith, servedIds, WILDCARD, WWW } from "./support.ts";

const DENIED = "AuthFailure.UnauthorizedOperation";
const allowed = (resource, more = {}) => holding({ effect: "allow", action: ["ssl:*"], resource: [resource], ...more });

describe("Tencent SSL: permissions", () => {
  const world = useWorld();
  beforeEach(() => {
    const { certificate } = makeCertificate(WILDCARD);
    const users = [
      user("every", allowed("qcs::ssl:::certificate/*")),
      user("one", allowed("qcs::ssl::uin/100000000001:certificate/mine")),
      user(
        "tagged",
        allowed("*", { condition: { "for_any_value:string_equal": { "qcs:resource_tag": ["team&web"] } } }),
      ),
      user("reader", { presets: ["QcloudSSLReadOnlyAccess"] }),
    ];
    const certificates = [
      { id: "mine", certificate, tags: { team: "web" } },
      { id: "theirs", certificate },
    ];
    return world.control("POST", "seed", seedWith({ users, certificates }));
  });

  it("lets a grant on every certificate upload and deploy, with nothing of CDN's", async () => {
    const { CertificateId } = await ssl(world, "every").UploadCertificate(sslPair(WILDCARD));
    await deploy(world, CertificateId, [WWW], "every");
    assert.deepEqual(await servedIds(world, WWW), [CertificateId]);
  });

  it("holds a grant to one certificate, by its id or its tag, and to its records", async () => {
    const { DeployRecordId } = await deploy(world, "theirs", [WWW]);
    for (const client of [ssl(world, "one"), ssl(world, "tagged")]) {
      assert.equal((await client.DescribeCertificateDetail({ CertificateId: "mine" })).CertificateId, "mine");
      await refused(
        client.DownloadCertificate({ CertificateId: "theirs" }),
        DENIED,
        /certificate\/theirs\) has no permission/,
      );
      await refused(client.DeleteCertificates({ CertificateIds: ["mine", "theirs"] }), DENIED);
      await refused(client.DescribeHostDeployRecordDetail({ DeployRecordId: String(DeployRecordId) }), DENIED);
      const update = { OldCertificateId: "theirs", CertificateId: "mine", ResourceTypes: ["cdn"] };
      await refused(client.UpdateCertificateInstance(update), DENIED);
      await refused(client.DescribeCertificates({}), DENIED);
    }
  });

  it("keeps certificates, records and domains from another account", async () => {
    const other = { uin: "100000000002", keys: [{ id: "other", secret: "other-secret" }] };
    const seed = await world.control("GET", "export");
    await world.control("POST", "seed", { tencent: [...seed.tencent, other] });
    const { DeployRecordId } = await deploy(world, "mine", [WWW]);
    const client = ssl(world, "other");
    await refused(client.DescribeCertificateDetail({ CertificateId: "mine" }), "FailedOperation.CertificateNotFound");
    await refused(
      client.DescribeHostDeployRecordDetail({ DeployRecordId: String(DeployRecordId) }),
      "FailedOperation.CertificateDeployNotExist",
    );
    const { CertificateId } = await client.UploadCertificate({ ...sslPair(WILDCARD), Repeatable: false });
    await refused(deploy(world, CertificateId, [IMG], "other"), "FailedOperation.CertificateNotDeployInstance");
    assert.equal((await client.DescribeHostCdnInstanceList({ CertificateId, ResourceType: "cdn" })).TotalCount, 0);
    assert.deepEqual(await servedIds(world, WWW, IMG), ["mine", undefined]);
  });

  it("lets a reader read, and no more", async () => {
    assert.equal((await ssl(world, "reader").DescribeCertificates({})).TotalCount, 2);
    await refused(ssl(world, "reader").DeleteCertificate({ CertificateId: "mine" }), DENIED);
  });
});
