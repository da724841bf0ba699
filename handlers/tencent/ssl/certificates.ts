import { freshnessOf, readUpload } from "../../../core/certificates.ts";
import type { DescribeCertificatesRequest } from "../../../core/clouds/tencent/models/ssl.generated.ts";
import {
  type HostedCertificate,
  hostedCertificates,
  requireHostedCertificate,
  withKeyOf,
} from "../../../core/hosted-certificates.ts";
import { warnOfNoEffect } from "../../shared/no-effect.ts";
import { action, certificateResource, checkAmong, pageOf, TEN_A_SECOND, theCertificate } from "./action.ts";
import { findSame, keep, readSent, uploadResource } from "./upload.ts";
import { briefOf, detailOf, isDeployable, isShangMi, listedOf, projectOf, statusOf, typeOf } from "./views.ts";

export const UploadCertificate = action("UploadCertificate", {
  resources: (input, call) => [uploadResource(input, call)],
  run(input, call) {
    const certificate = readSent(input, call);
    warnOfNoEffect(call, input, "CertificateUse");
    const same = input.Repeatable === false && findSame(call, certificate);
    if (!same) return { CertificateId: keep(call, certificate, input).id, RepeatCertId: "" };
    const { id } = withKeyOf(call, same, certificate);
    return { CertificateId: id, RepeatCertId: id };
  },
  rate: TEN_A_SECOND,
  guesses: [
    "It is authorized on certificate/*",
    "The codes for a missing key, a long alias and an unknown project",
    "An expired certificate is kept, and refused by CDN",
    "An encrypted key is kept decrypted",
  ],
});

export const CheckCertificateExist = action("CheckCertificateExist", {
  resources: (_input, call) => [certificateResource(call)],
  run: ({ CertificatePublicKey }, call) => ({
    RepeatCertId: findSame(call, readUpload(CertificatePublicKey))?.id ?? "",
  }),
  guesses: ["Of several, the oldest is named"],
});

function matches(hosted: HostedCertificate, query: DescribeCertificatesRequest, now: number): boolean {
  const { SearchKey = "", CertificateStatus = [], CertIds = [], Tags = [], ProjectId, Deployable } = query;
  const { id, name, certificate, tags = [] } = hosted;
  const texts = [id, name, certificate.commonName, ...certificate.names];
  // Nothing is bought or ordered here.
  const asksForOrders = query.FilterSource === "buy" || query.Renew || query.IsPendingIssue || query.ServiceId;
  return (
    !asksForOrders &&
    texts.some((text) => text.toLowerCase().includes(SearchKey.toLowerCase())) &&
    (!query.CertificateType || query.CertificateType === typeOf(hosted)) &&
    (ProjectId === undefined || ProjectId === projectOf(hosted)) &&
    (CertificateStatus.length === 0 || CertificateStatus.includes(statusOf(hosted, now))) &&
    (CertIds.length === 0 || CertIds.includes(id)) &&
    (Deployable === undefined || Boolean(Deployable) === isDeployable(hosted, now)) &&
    (!query.FilterExpiring || freshnessOf(certificate, now) === "expiring") &&
    (!query.IsSM || isShangMi(hosted)) &&
    Tags.every(({ TagKey, TagValue }) =>
      tags.some(({ key, value }) => key === TagKey && (!TagValue || value === TagValue)),
    )
  );
}

export const DescribeCertificates = action("DescribeCertificates", {
  resources: (_input, call) => [certificateResource(call)],
  run(query, call) {
    const { ExpirationSort: order } = query;
    checkAmong("CertificateType", query.CertificateType, "", "SVR", "CA");
    checkAmong("FilterSource", query.FilterSource, "", "upload", "buy");
    checkAmong("ExpirationSort", order, "", "ASC", "DESC");
    warnOfNoEffect(call, query, "Upload", "Hostable");
    const found = hostedCertificates
      .all(call)
      .filter((hosted) => matches(hosted, query, call.now))
      .reverse();
    if (order) found.sort((a, b) => (a.certificate.notAfter - b.certificate.notAfter) * (order === "ASC" ? 1 : -1));
    return { TotalCount: found.length, Certificates: pageOf(found, query, 1000).map((one) => listedOf(call, one)) };
  },
  guesses: [
    "It is authorized on certificate/*, and then shows every certificate",
    "ProductZhName is the issuer's common name",
    "An expired certificate is not deployable, and its StatusName",
    "A certificate that a CDN call brought as text is not listed",
  ],
});

export const DescribeCertificate = action("DescribeCertificate", {
  resources: theCertificate,
  run: ({ CertificateId }, call) => briefOf(call, requireHostedCertificate(call, CertificateId)),
});

export const DescribeCertificateDetail = action("DescribeCertificateDetail", {
  resources: theCertificate,
  run: ({ CertificateId }, call) => detailOf(call, requireHostedCertificate(call, CertificateId)),
  rate: TEN_A_SECOND,
  guesses: ["The key is null if none is kept, or if the certificate may not be downloaded"],
});
