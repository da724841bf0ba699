// Installs certificates on a domain. `certificates.ts` has the stores that they come from.
import { checkNotExpired } from "../../certificates.ts";
import { withConfig } from "../../domains/domain.ts";
import { applyMove } from "../../domains/lifecycle.ts";
import type { HostedCertificate } from "../../hosted-certificates.ts";
import type { AlibabaScope } from "./account.ts";
import { DEFAULT_REGION, type SmCertificate } from "./certificates.ts";
import type { AlibabaDomain, InstalledCertificate } from "./domain.ts";
import { checkOperation } from "./status.ts";

export type Choice = HostedCertificate & Pick<InstalledCertificate, "type">;

export function toInstalled({ id, name, type, certificate, region }: Choice, now: number): InstalledCertificate {
  return { id, name, type, region: region ?? DEFAULT_REGION, installedAt: now, certificate };
}

/**
 * Turns HTTPS on with what `choose` gives, or off if it gives nothing. It is asked only if the
 * domain's status allows the change. Guess: a certificate for other names is taken, since the lists
 * have the status `mismatch` for one.
 */
export function setCertificate(scope: AlibabaScope, domain: AlibabaDomain, choose: () => Choice | undefined): void {
  const move = checkOperation(scope, domain, "certificate");
  const choice = choose();
  if (choice) checkNotExpired(choice.certificate, scope.now);
  applyMove(scope, withConfig(domain, { certificate: choice && toInstalled(choice, scope.now) }), move);
}

export function setSmCertificate(scope: AlibabaScope, domain: AlibabaDomain, chosen: SmCertificate | undefined): void {
  const move = checkOperation(scope, domain, "certificate");
  if (chosen) checkNotExpired(chosen.certificate, scope.now);
  applyMove(scope, withConfig(domain, { smCertificate: chosen?.id }), move);
}
