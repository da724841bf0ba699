import { type Certificate, chainOf, readAuthorities, readUpload } from "../../../core/certificates.ts";
import { checkProject, DEFAULT_PROJECT } from "../../../core/clouds/tencent/account.ts";
import { checkNewTags } from "../../../core/clouds/tencent/cam/tag-pairs.ts";
import type { UploadCertificateRequest } from "../../../core/clouds/tencent/models/ssl.generated.ts";
import { checkTags } from "../../../core/clouds/tencent/tags.ts";
import { checkRoom, type HostedCertificate, hostedCertificates } from "../../../core/hosted-certificates.ts";
import { MIXED_CASE, randomText } from "../../../core/ids.ts";
import { Refusal } from "../../../core/refusal.ts";
import { ApiError } from "../../shared/errors.ts";
import type { TencentContext } from "../shared/declare.ts";
import { toTags } from "../shared/tags.ts";
import { certificateResource, checkAmong } from "./action.ts";

/** Guess: no limit is published. */
const MAX_ALIAS_LENGTH = 200;

type Settings = Pick<UploadCertificateRequest, "Alias" | "ProjectId" | "Tags" | "CertificateType">;

export const uploadResource = (input: Settings, call: TencentContext) => ({
  ...certificateResource(call),
  requestTags: toTags(input.Tags),
});

export function checkAlias(alias: string): string {
  if (alias.length <= MAX_ALIAS_LENGTH) return alias;
  throw new Refusal("certificate-name-too-long", `Alias has at most ${MAX_ALIAS_LENGTH} characters`);
}

export function readSent(input: UploadCertificateRequest, call: TencentContext): Certificate {
  const { CertificatePublicKey: pem, CertificatePrivateKey: privateKey, CertificateType, KeyPassword } = input;
  checkAmong("CertificateType", CertificateType, "", "SVR", "CA");
  if (CertificateType !== "CA") {
    if (!privateKey) throw new Refusal("certificate-missing", "a server certificate needs its CertificatePrivateKey");
    return readUpload(pem, privateKey, KeyPassword);
  }
  const authorities = readAuthorities(pem);
  if (!chainOf(authorities).every(({ ca }) => ca)) {
    throw new ApiError(
      "FailedOperation.CertificateCaError",
      "with CertificateType CA, each certificate must be a CA's",
    );
  }
  if (privateKey) call.warn("CertificatePrivateKey has no effect: a CA's key is not kept");
  return authorities;
}

export function findSame(call: TencentContext, { fingerprint }: Certificate): HostedCertificate | undefined {
  return hostedCertificates.all(call).find((hosted) => hosted.certificate.fingerprint === fingerprint);
}

export function keep(call: TencentContext, certificate: Certificate, settings: Settings, isSealed = false) {
  const { Alias = "", ProjectId = DEFAULT_PROJECT } = settings;
  checkProject(call, ProjectId);
  const tags = checkTags(toTags(settings.Tags));
  checkRoom(hostedCertificates.all(call));
  const hosted: HostedCertificate = {
    id: randomText(8, MIXED_CASE),
    name: checkAlias(Alias),
    uploadedAt: call.now,
    certificate,
    tags: tags.length > 0 ? tags : undefined,
    project: ProjectId || undefined,
    isAuthority: settings.CertificateType === "CA" || undefined,
    isSealed: isSealed || undefined,
  };
  hostedCertificates.put(call, hosted.id, hosted);
  checkNewTags(call, tags);
  return hosted;
}
