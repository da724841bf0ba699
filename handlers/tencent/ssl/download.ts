import { strToU8, zipSync } from "fflate";
import type { Certificate } from "../../../core/certificates.ts";
import { requireHostedCertificate } from "../../../core/hosted-certificates.ts";
import { ApiError } from "../../shared/errors.ts";
import { action, theCertificate } from "./action.ts";

/** ZIP has few years to choose from, and the sandbox's clock may be anywhere. */
const ARCHIVE_TIME = "2020-01-01T00:00:00Z";

function archiveOf({ commonName, names, pem, privateKey }: Certificate): string {
  // Whoever unpacks it must not be led out of their folder.
  const stem = (commonName || names[0] || "certificate").replace(/[^\w.-]|^\./g, "_").slice(0, 200);
  const files = {
    [`${stem}.pem`]: pem,
    [`Nginx/1_${stem}_bundle.crt`]: pem,
    ...(privateKey && { [`${stem}.key`]: privateKey, [`Nginx/2_${stem}.key`]: privateKey }),
  };
  const entries = Object.entries(files).map(([name, text]) => [name, strToU8(text)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: ARCHIVE_TIME })).toString("base64");
}

export const DownloadCertificate = action("DownloadCertificate", {
  resources: theCertificate,
  run({ CertificateId }, call) {
    const { certificate, isSealed, isAuthority } = requireHostedCertificate(call, CertificateId);
    if (isSealed) {
      throw new ApiError("FailedOperation.CertificateNotAllowDownload", "it was uploaded with AllowDownload false");
    }
    if (!certificate.privateKey && !isAuthority) call.warn(`${CertificateId} was stored without its private key`);
    return { Content: archiveOf(certificate), ContentType: "application/zip" };
  },
  guesses: ["The archive has the files for Nginx, named as in 2021, and the same two at its top"],
});
