import type { Certificate } from "./certificates.ts";
import { Refusal } from "./refusal.ts";
import type { Scope } from "./scope.ts";
import { Records } from "./store/records.ts";

/** A certificate in the cloud's certificate service, which domains refer to by id. */
export interface HostedCertificate {
  id: string;
  name: string;
  uploadedAt: number;
  certificate: Certificate;
}

export const hostedCertificates = new Records<HostedCertificate>("hosted-certificate");

export function requireHostedCertificate(scope: Scope, id: string): HostedCertificate {
  const hosted = hostedCertificates.get(scope, id);
  if (!hosted) throw new Refusal("no-such-certificate", `the account has no hosted certificate with the id ${id}`);
  return hosted;
}
