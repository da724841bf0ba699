import { SERVICE } from "../../../core/authorization/access.ts";
import { type Certificate, chainOf, covers, freshnessOf, monthsOf, readUpload } from "../../../core/certificates.ts";
import {
  type AlibabaConfig,
  type InstalledCertificate,
  requireAlibabaDomain,
} from "../../../core/clouds/alibaba/domain.ts";
import { shownName } from "../../../core/clouds/alibaba/names.ts";
import { allDomains } from "../../../core/domains/repository.ts";
import { own } from "../../../core/schema/schema.ts";
import { formatDateTime, formatIso } from "../../../core/time.ts";
import type { AlibabaContext } from "../shared/call.ts";
import { paging } from "../shared/parameters.ts";
import { theDomain } from "../shared/resources.ts";
import { action } from "./action.ts";
import { decodePem } from "./certificate-parameters.ts";

/** Such as `3 months`. */
function lifeOf(certificate: Certificate): string {
  const months = monthsOf(certificate);
  return months % 12 === 0 ? `${months / 12} years` : `${months} months`;
}

function installedView({ id, name, type, region, installedAt, certificate }: InstalledCertificate) {
  return {
    ServerCertificateStatus: "on",
    Status: "success",
    CertId: id,
    CertName: name,
    CertType: type,
    CertRegion: region,
    CertDomainName: certificate.commonName,
    CertOrg: certificate.issuer,
    CertLife: lifeOf(certificate),
    CertStartTime: formatIso(certificate.notBefore),
    CertExpireTime: formatIso(certificate.notAfter),
    CertUpdateTime: formatIso(installedAt),
    ServerCertificate: certificate.pem,
  };
}

export const DescribeDomainCertificateInfo = action("DescribeDomainCertificateInfo", {
  resources: theDomain,
  run({ DomainName }, call) {
    const { name, config } = requireAlibabaDomain(call, DomainName);
    // Terraform needs this item even of a domain without a certificate.
    const info = {
      DomainName: shownName(name),
      DomainCnameStatus: config.cnameMissing ? "cname_error" : "ok",
      ...(config.certificate ? installedView(config.certificate) : { ServerCertificateStatus: "off" }),
    };
    return { CertInfos: { CertInfo: [info] } };
  },
  guesses: ["A domain without a certificate shows only its name and two statuses", "How CertLife is rounded"],
});

/** The domains that have HTTPS on, newest first. */
function httpsDomains(call: AlibabaContext) {
  return allDomains<AlibabaConfig>(call).flatMap(({ name, config }) =>
    config.certificate ? [{ ...config.certificate, domain: name }] : [],
  );
}

const STATUSES = { valid: "ok", expiring: "expire_soon", expired: "expired" };
const freshness = (certificate: Certificate, now: number) => STATUSES[freshnessOf(certificate, now)];

export const DescribeCdnHttpsDomainList = action("DescribeCdnHttpsDomainList", {
  resources: () => [SERVICE],
  run({ Keyword = "", ...page }, call) {
    const { slice } = paging(page, 1000);
    const word = Keyword.toLowerCase();
    const found = httpsDomains(call).filter(
      ({ domain, name }) => domain.includes(word) || name.toLowerCase().includes(word),
    );
    const CertInfo = slice(found).map(({ domain, name, type, installedAt, certificate }) => ({
      DomainName: shownName(domain),
      CertName: name,
      CertType: type,
      CertCommonName: certificate.commonName,
      CertStatus: covers(certificate, domain) ? freshness(certificate, call.now) : "mismatch",
      CertStartTime: formatDateTime(certificate.notBefore),
      CertExpireTime: formatDateTime(certificate.notAfter),
      CertUpdateTime: formatDateTime(installedAt),
    }));
    return { TotalCount: found.length, CertInfos: { CertInfo } };
  },
  guesses: ["Soon is within 30 days", "Times are in UTC+8", "Keyword searches domain and certificate names"],
});

export const DescribeUserCertificateExpireCount = action("DescribeUserCertificateExpireCount", {
  resources: () => [SERVICE],
  run(_input, call) {
    const states = httpsDomains(call).map(({ certificate }) => freshness(certificate, call.now));
    const count = (wanted: string) => states.filter((state) => state === wanted).length;
    return { ExpiredCount: count("expired"), ExpireWithin30DaysCount: count("expire_soon") };
  },
});

const KEY_TYPES = { rsa: "RSA", dsa: "DSA", ec: "ECDSA" };
const yesNo = (holds: boolean) => (holds ? "yes" : "no");

export const DescribeCdnDomainByCertificate = action("DescribeCdnDomainByCertificate", {
  resources: () => [SERVICE],
  run({ SSLPub, Exact = true, SSLStatus }, call) {
    const certificate = readUpload(decodePem(SSLPub));
    const { issuer = "", validFrom, validTo, publicKey } = chainOf(certificate)[0];
    const domains = allDomains<AlibabaConfig>(call)
      .filter(({ name }) => covers(certificate, name) === Exact)
      .filter(({ config }) => SSLStatus === undefined || SSLStatus === (config.certificate !== undefined));
    const info = {
      CertSubjectCommonName: certificate.commonName,
      DomainNames: certificate.names.join(),
      DomainList: domains.map(({ name }) => shownName(name)).join(),
      Issuer: issuer.replaceAll("\n", ", "),
      CertType: own(KEY_TYPES, publicKey.asymmetricKeyType ?? "") ?? "",
      CertStartTime: validFrom,
      CertExpireTime: validTo,
      CertExpired: yesNo(certificate.notAfter <= call.now),
      CertCaIsLegacy: yesNo(issuer.includes("Symantec")),
    };
    return { CertInfos: { CertInfo: [info] } };
  },
  errors: { "certificate-unreadable": "Certificate.FormatError" },
  guesses: ["Exact is true unless given", "Only Symantec counts as a legacy authority", "Plain PEM is accepted too"],
});
