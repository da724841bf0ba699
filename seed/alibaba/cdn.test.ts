import assert from "node:assert/strict";
import { makeCertificate } from "../../contract-tests/support/certificates.ts";
import { findAccount } from "../../core/accounts.ts";
import { requireSmCertificate } from "../../core/clouds/alibaba/certificates.ts";
import { requireAlibabaDomain } from "../../core/clouds/alibaba/domain.ts";
import { setSmCertificate } from "../../core/clouds/alibaba/https.ts";
import { setRule } from "../../core/clouds/alibaba/rules.ts";
import { Store } from "../../core/store/store.ts";
import { exportAccount } from "../accounts.ts";
import { buildSeed } from "../index.ts";
import { toImage } from "../seed.ts";
import { STATUS_NAMES } from "./domain-schema.ts";

const id = "1000000000000001";
const now = Date.now();
const GZIP = { name: "gzip", args: { enable: "on" } };

function load(members) {
  const store = Store.inMemory(toImage({ alibaba: [{ id, ...members }] }, now));
  return { store, account: findAccount(store, "alibaba", id), now, pace: { deployment: 0, purge: 0, prefetch: 0 } };
}

const exported = (scope) => JSON.parse(JSON.stringify(exportAccount(scope)));

describe("An Alibaba account's CDN seed", () => {
  it("loads back from its export, which holds no private key", async () => {
    const expired = makeCertificate(["www.example.com"], { days: -1 });
    const { certificate } = makeCertificate(["*.example.org"]);
    const scope = load({
      overdue: true,
      chargeType: "PayByBandwidth",
      nextChargeType: "PayByTraffic",
      quotas: { urlPurges: 7 },
      resourceGroups: ["rg-shop"],
      features: ["waf"],
      verified: ["www.example.com"],
      lookups: { noIcpFiling: ["example.com"] },
      certificates: [{ id: "5", certificate }],
      smCertificates: [{ id: "6", signCertificate: certificate, encryptCertificate: certificate }],
      domains: [
        { name: "www.example.com", status: "deleted", age: "9d" },
        {
          name: "www.example.com",
          resourceGroup: "rg-shop",
          tags: { team: "web" },
          traffic: { requestsPerDay: 10 },
          sources: [{ content: "example.oss-cn-hangzhou.aliyuncs.com", port: 443 }],
          functions: [
            { ...GZIP, parent: "9" },
            { name: "condition", id: "9", args: { rule: "{}" } },
          ],
          certificate: expired,
        },
        { name: "*.example.org", area: "global", certificate: { id: "5" } },
        { name: "live.example.com", cdnType: "liveStream", blocked: true },
        ...STATUS_NAMES.map((status, index) => ({ name: `n${index}.example.net`, status, age: "2d", statusFor: "1h" })),
      ],
    });
    setSmCertificate(scope, requireAlibabaDomain(scope, ".example.org"), requireSmCertificate(scope, "6"));

    const seed = exported(scope);
    assert.deepEqual(exported(load(seed)), seed);
    await buildSeed({ alibaba: [{ id, ...seed }] });
    assert.doesNotMatch(JSON.stringify(seed), /PRIVATE KEY/);
    const [, www, wildcard, live, ...others] = seed.domains;
    assert.deepEqual(
      others.map(({ status }) => status),
      STATUS_NAMES,
    );
    assert.deepEqual([www.sources[0].type, www.functions[0].parent, www.certificate.type], ["oss", "9", "upload"]);
    assert.deepEqual([wildcard.name, wildcard.certificate.type, wildcard.smCertificate], [".example.org", "cas", "6"]);
    assert.deepEqual([live.status, live.sources], ["offline", []]);
    assert.deepEqual([seed.verified, seed.nextChargeType, seed.quotas.urlPurges], [["example.com"], "PayByTraffic", 7]);
  });

  it("never gives a new rule an id that the seed chose", () => {
    const functions = [{ ...GZIP, id: "200000000000002" }];
    const scope = load({ domains: [{ name: "www.example.com", functions }] });
    const { rule } = setRule(scope, requireAlibabaDomain(scope, "www.example.com"), { ...GZIP, name: "brotli" });
    assert.equal(rule.id, "200000000000003");
  });

  it("refuses what the API would refuse, and says where", async () => {
    for (const [domain, message] of [
      [
        { functions: [{ name: "gzip", args: { enable: "yes" } }] },
        /functions\[0\].*enable of gzip must be one of on, off/,
      ],
      [{ functions: [GZIP, GZIP] }, /functions\[1\].*one rule of gzip/],
      [{ functions: [{ ...GZIP, parent: "1" }] }, /functions\[0\].*no condition rule/],
      [{ certificate: { id: "1" } }, /certificate.*no hosted certificate/],
      [{ smCertificate: "1" }, /smCertificate.*no ShangMi certificate/],
      [{ origins: ["203.0.113.1"], sources: [] }, /origins or sources/],
      [{ resourceGroup: "rg-none" }, /no resource group/],
      [{ blocked: true, status: "online" }, /cannot be online/],
    ]) {
      await assert.rejects(
        buildSeed({ alibaba: [{ id, domains: [{ name: "www.example.com", ...domain }] }] }),
        message,
      );
    }
  });
});
