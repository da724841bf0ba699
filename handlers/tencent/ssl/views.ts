import type { X509Certificate } from "node:crypto";
import { algorithmOf, attributeOf, chainOf, fingerprintOf, freshnessOf, monthsOf } from "../../../core/certificates.ts";
import { DEFAULT_PROJECT, DEFAULT_PROJECT_NAME, type TencentScope } from "../../../core/clouds/tencent/account.ts";
import type {
  Certificates,
  DescribeCertificateDetailResponse,
  DescribeCertificateResponse,
} from "../../../core/clouds/tencent/models/ssl.generated.ts";
import type { HostedCertificate } from "../../../core/hosted-certificates.ts";
import { formatDateTime } from "../../../core/time.ts";
import { fromTag } from "../shared/tags.ts";

export const [VALID, EXPIRED] = [1, 3];

export const statusOf = ({ certificate }: HostedCertificate, now: number) =>
  freshnessOf(certificate, now) === "expired" ? EXPIRED : VALID;

export const typeOf = ({ isAuthority }: HostedCertificate) => (isAuthority ? "CA" : "SVR");
export const projectOf = ({ project }: HostedCertificate) => project ?? DEFAULT_PROJECT;
export const isDeployable = (hosted: HostedCertificate, now: number) =>
  !hosted.isAuthority && statusOf(hosted, now) === VALID;
export const isShangMi = ({ certificate }: HostedCertificate) => algorithmOf(chainOf(certificate)[0]).name === "SM2";

/** Such as `RSA 2048`. */
function algorithmText(certificate: X509Certificate): string {
  const { name, bits } = algorithmOf(certificate);
  return `${name} ${bits}`;
}

const dateTimeOf = (written: string) => formatDateTime(Date.parse(written));

/** What the three reads share. */
function summaryOf({ account, now }: TencentScope, hosted: HostedCertificate) {
  const { id, name, uploadedAt, certificate, tags = [] } = hosted;
  const { commonName, names } = certificate;
  const Status = statusOf(hosted, now);
  return {
    CertificateId: id,
    OwnerUin: account.id,
    ProjectId: String(projectOf(hosted)),
    From: "upload",
    PackageType: null,
    CertificateType: typeOf(hosted),
    ProductZhName: certificate.issuer || "上传证书",
    Domain: commonName || (names[0] ?? ""),
    Alias: name,
    Status,
    StatusName: Status === VALID ? "已颁发" : "已过期",
    CertBeginTime: formatDateTime(certificate.notBefore),
    CertEndTime: formatDateTime(certificate.notAfter),
    ValidityPeriod: String(monthsOf(certificate)),
    InsertTime: formatDateTime(uploadedAt),
    SubjectAltName: hosted.isAuthority ? [] : names.filter((one) => one !== commonName.toLowerCase()),
    IsWildcard: names.some((one) => one.startsWith("*.")),
    Deployable: isDeployable(hosted, now),
    Tags: tags.map(fromTag),
    // These concern certificates that were bought.
    VulnerabilityStatus: "INACTIVE",
    IsVip: false,
    IsDv: false,
    IsVulnerability: false,
    RenewAble: false,
    CertificateExtra: { DomainNumber: String(names.length), SMCert: Number(isShangMi(hosted)) },
  };
}

function authoritiesOf({ isAuthority, certificate }: HostedCertificate) {
  const chain = isAuthority ? chainOf(certificate) : [];
  return {
    CACommonNames: chain.map(({ subject }) => attributeOf(subject, "CN")),
    CAEndTimes: chain.map(({ validTo }) => dateTimeOf(validTo)),
    CAEncryptAlgorithms: chain.map(algorithmText),
  };
}

export function briefOf(scope: TencentScope, hosted: HostedCertificate): DescribeCertificateResponse {
  return { ...summaryOf(scope, hosted), ...authoritiesOf(hosted) };
}

export function listedOf(scope: TencentScope, hosted: HostedCertificate): Certificates {
  const { certificate } = hosted;
  const summary = summaryOf(scope, hosted);
  const names = hosted.isAuthority ? [] : [summary.Domain, ...summary.SubjectAltName];
  const project = scope.account.settings.projects.find(({ id }) => id === hosted.project);
  return {
    ...summary,
    ...authoritiesOf(hosted),
    StatusName: summary.Status === VALID ? "证书已颁发" : summary.StatusName,
    SubjectAltName: [...new Set(names)],
    CertSANs: [...new Set(names)],
    // Documented as not working.
    BoundResource: [],
    EncryptAlgorithm: algorithmText(chainOf(certificate)[0]),
    IsSM: summary.CertificateExtra.SMCert === 1,
    IsExpiring: freshnessOf(certificate, scope.now) === "expiring",
    IsIgnore: hosted.isSilenced ?? false,
    AllowDownload: !hosted.isSealed,
    HostingStatus: -1,
    AutoRenewFlag: 0,
    ProjectInfo: { ProjectId: summary.ProjectId, ProjectName: project?.name ?? DEFAULT_PROJECT_NAME },
  };
}

export function detailOf(scope: TencentScope, hosted: HostedCertificate): DescribeCertificateDetailResponse {
  const { certificate, isSealed } = hosted;
  const chain = chainOf(certificate);
  return {
    ...summaryOf(scope, hosted),
    CertificatePublicKey: certificate.pem,
    CertificatePrivateKey: (!isSealed && certificate.privateKey) || null,
    CertFingerprint: certificate.fingerprint.toUpperCase(),
    EncryptAlgorithm: algorithmText(chain[0]),
    CertChainInfo: chain.map((one) => ({
      Issuer: attributeOf(one.issuer, "CN"),
      Subject: attributeOf(one.subject, "CN"),
      Fingerprint: fingerprintOf(one),
      ValidFrom: dateTimeOf(one.validFrom),
      ValidTo: dateTimeOf(one.validTo),
    })),
  };
}
