import { SERVICE } from "../../../core/authorization/access.ts";
import { covers } from "../../../core/certificates.ts";
import {
  certificatesIn,
  checkRegion,
  identifierOf,
  isInCdnRegion,
  regionOf,
  smCertificates,
} from "../../../core/clouds/alibaba/certificates.ts";
import type { AlibabaConfig } from "../../../core/clouds/alibaba/domain.ts";
import { shownName, storedName } from "../../../core/clouds/alibaba/names.ts";
import { allDomains } from "../../../core/domains/repository.ts";
import {
  type HostedCertificate,
  hostedCertificates,
  requireHostedCertificate,
} from "../../../core/hosted-certificates.ts";
import { formatDateTime, formatIso, SECOND } from "../../../core/time.ts";
import { paging } from "../shared/parameters.ts";
import { domainsOrAll } from "../shared/resources.ts";
import { action } from "./action.ts";
import { readRegion, requirePair } from "./certificate-parameters.ts";
import { batchOf } from "./parameters.ts";

const BY_COVER = "DomainName chooses the certificates that cover it";
const DEFAULT_STORE = "It reads the store of cn-hangzhou";
const NO_KEY = "Key is blank: only the certificate service gives a private key back";

/** Newest first. */
function covering<Held extends HostedCertificate>(held: Held[], DomainName: string | undefined, most?: number): Held[] {
  const names = DomainName === undefined ? undefined : batchOf("DomainName", DomainName, most).map(storedName);
  return held.filter(({ certificate }) => names?.some((name) => covers(certificate, name)) ?? true).reverse();
}

function listedView({ id, name, uploadedAt, certificate }: HostedCertificate) {
  return {
    CertId: Number(id),
    CertName: name,
    Common: certificate.commonName,
    Issuer: certificate.issuer,
    Fingerprint: certificate.fingerprint,
    LastTime: Math.floor(uploadedAt / SECOND),
  };
}

export const DescribeCdnCertificateList = action("DescribeCdnCertificateList", {
  resources: domainsOrAll,
  run({ DomainName }, call) {
    const Cert = covering(certificatesIn(call), DomainName).map(listedView);
    return { CertificateListModel: { Count: Cert.length, CertList: { Cert } } };
  },
  guesses: [BY_COVER, DEFAULT_STORE],
});

export const DescribeCdnSSLCertificateList = action("DescribeCdnSSLCertificateList", {
  resources: () => [SERVICE],
  run({ DomainName, SearchKeyword = "", ...page }, call) {
    const { echo, slice } = paging(page, 1000);
    const usable = hostedCertificates.all(call).filter(isInCdnRegion);
    const found = covering(usable, DomainName, 1).filter(({ name, certificate }) =>
      [name, certificate.commonName].some((text) => text.toLowerCase().includes(SearchKeyword.toLowerCase())),
    );
    const Cert = slice(found).map((hosted) => ({ ...listedView(hosted), CertRegion: regionOf(hosted) }));
    return { CertificateListModel: { ...echo, Count: found.length, CertList: { Cert } } };
  },
  guesses: [BY_COVER, "SearchKeyword searches names and common names", "LastTime is in seconds, as in the example"],
});

function detailView({ id, name, certificate }: HostedCertificate) {
  return { CertId: Number(id), CertName: name, Cert: certificate.pem, Key: "" };
}

export const DescribeCdnCertificateDetail = action("DescribeCdnCertificateDetail", {
  resources: () => [SERVICE],
  run({ CertName }, call) {
    const hosted = certificatesIn(call).find(({ name }) => name === CertName);
    if (!hosted) call.warn(`the account has no certificate named ${CertName}, so the reply is empty`);
    return hosted ? detailView(hosted) : {};
  },
  guesses: [NO_KEY, DEFAULT_STORE, "An unknown name is no error, and gives no members"],
});

export const DescribeCdnCertificateDetailById = action("DescribeCdnCertificateDetailById", {
  resources: () => [SERVICE],
  run({ CertId, CertRegion }, call) {
    const region = readRegion(CertRegion);
    return detailView(checkRegion(requireHostedCertificate(call, CertId), region));
  },
  guesses: [NO_KEY, "The code for an unknown id"],
});

const utcText = (time: number) => `${formatDateTime(time, 0)} +0000 UTC`;

export const DescribeCertificateInfoByID = action("DescribeCertificateInfoByID", {
  resources: () => [SERVICE],
  run({ CertId }, call) {
    const { name, certificate } = requireHostedCertificate(call, CertId);
    const users = allDomains<AlibabaConfig>(call).filter(({ config }) => config.certificate?.id === CertId);
    const info = {
      CertId,
      CertName: name,
      CertType: users[0]?.config.certificate?.type ?? "cas",
      CreateTime: utcText(certificate.notBefore),
      CertExpireTime: utcText(certificate.notAfter),
      HttpsCrt: certificate.pem,
      DomainList: JSON.stringify(users.map((domain) => shownName(domain.name))),
    };
    return { CertInfos: { CertInfo: [info] } };
  },
  guesses: ["The code for an unknown id", "CertType is that of its newest domain, and cas without one"],
});

export const DescribeCdnSMCertificateList = action("DescribeCdnSMCertificateList", {
  resources: () => [SERVICE],
  run({ DomainName }, call) {
    const Cert = covering(smCertificates.all(call).filter(isInCdnRegion), DomainName, 1).map((pair) => ({
      CertIdentifier: identifierOf(pair),
      CertName: pair.name,
      Common: pair.certificate.commonName,
      Issuer: pair.certificate.issuer,
    }));
    return { CertificateListModel: { Count: Cert.length, CertList: { Cert } } };
  },
  guesses: [BY_COVER, "A pair is listed whatever its algorithm, from both of CDN's regions"],
});

export const DescribeCdnSMCertificateDetail = action("DescribeCdnSMCertificateDetail", {
  resources: () => [SERVICE],
  run({ CertIdentifier }, call) {
    const { name, certificate, encryption } = requirePair(call, CertIdentifier);
    return {
      CertIdentifier,
      CertName: name,
      CommonName: certificate.commonName,
      Sans: certificate.names.join(),
      CertOrg: certificate.issuer,
      CertExpireTime: formatIso(certificate.notAfter),
      SignCertificate: certificate.pem,
      EncryptCertificate: encryption.pem,
    };
  },
  guesses: ["The error codes"],
});
