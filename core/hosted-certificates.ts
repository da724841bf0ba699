import type { Static } from "@sinclair/typebox";
import { type Certificate, readCertificate } from "./certificates.ts";
import type { Tag } from "./cloud.ts";
import { Refusal } from "./refusal.ts";
import type { Scope } from "./scope.ts";
import { Mistake } from "./seeding/mistake.ts";
import type { CertificateSeed } from "./seeding/schema-parts.ts";
import { exportTags, loadTags } from "./seeding/tags.ts";
import type { ExportOptions } from "./store/kinds.ts";
import { Records } from "./store/records.ts";

/** A certificate in the cloud's certificate service, which domains refer to by id. */
export interface HostedCertificate {
  id: string;
  name: string;
  uploadedAt: number;
  certificate: Certificate;
  /** Absent means none. */
  tags?: Tag[];

  /** On Tencent. Absent means the default project. */
  project?: number;
  /** On Tencent: it holds a CA's certificates, which verify clients and cannot be deployed. */
  isAuthority?: true;
  /** On Tencent: nobody is told of its expiry. */
  isSilenced?: true;
  /** On Tencent: it cannot be downloaded. */
  isSealed?: true;

  /** On Alibaba, where each region has a store of its own. Absent means the default one. */
  region?: string;
  /** On Alibaba. Absent means one that follows from its id. */
  instanceId?: string;
}

export const hostedCertificates = new Records<HostedCertificate>("hosted-certificate");

export function requireHostedCertificate(scope: Scope, id: string): HostedCertificate {
  const hosted = hostedCertificates.get(scope, id);
  if (!hosted) throw new Refusal("no-such-certificate", `the account has no hosted certificate with the id ${id}`);
  return hosted;
}

/** Guess: neither cloud publishes a limit. */
const MAX_HOSTED = 1000;

export function checkRoom(held: readonly HostedCertificate[]): void {
  if (held.length >= MAX_HOSTED) {
    throw new Refusal("too-many-certificates", `an account has at most ${MAX_HOSTED} certificates`);
  }
}

/** For a repeated upload: one that was stored without its key gains it. */
export function withKeyOf(scope: Scope, hosted: HostedCertificate, { privateKey }: Certificate): HostedCertificate {
  if (hosted.certificate.privateKey || !privateKey) return hosted;
  const completed = { ...hosted, certificate: { ...hosted.certificate, privateKey } };
  hostedCertificates.put(scope, hosted.id, completed);
  return completed;
}

export function setCertificateTags(scope: Scope, hosted: HostedCertificate, tags: Tag[]): void {
  hostedCertificates.put(scope, hosted.id, { ...hosted, tags: tags.length > 0 ? tags : undefined });
}

/** The times of any kind that holds a `HostedCertificate`. */
export const CERTIFICATE_TIMES = {
  uploadedAt: "moves",
  "certificate.notBefore": "fixed",
  "certificate.notAfter": "fixed",
} as const;

export const KEY_ON_REQUEST = "An export has private keys only on request";

export const CERTIFICATE_NOT_EXPORTED = {
  uploadedAt: "A seed's certificates are uploaded when it is loaded",
  "certificate.privateKey": KEY_ON_REQUEST,
};

type Seed = Static<typeof CertificateSeed>;

/** What either cloud's seed says of a certificate. The caller adds its own members, and stores it. */
export function certificateFromSeed(
  scope: Scope,
  seed: Seed,
  among: Pick<Records<HostedCertificate>, "get"> = hostedCertificates,
  certificate = readCertificate(seed.certificate, seed.privateKey),
): HostedCertificate {
  const { id, name = certificate.commonName } = seed;
  if (among.get(scope, id)) throw new Mistake(`the certificate id ${id} is used twice`);
  const tags = loadTags(seed.tags);
  return { id, name, uploadedAt: scope.now, certificate, tags: tags.length > 0 ? tags : undefined };
}

/** The one way in which a private key gets into an export. */
export function exportChain({ pem, privateKey }: Certificate, { privateKeys }: ExportOptions) {
  return { certificate: pem, privateKey: privateKeys ? privateKey : undefined };
}

export function exportCertificate({ id, name, certificate, tags }: HostedCertificate, options: ExportOptions): Seed {
  return { id, name, ...exportChain(certificate, options), tags: exportTags(tags) };
}
