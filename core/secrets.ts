import { timingSafeEqual } from "node:crypto";

/** Compares in a time that depends on the lengths alone. */
export function equalSecrets(left: string, right: string): boolean {
  const [a, b] = [Buffer.from(left), Buffer.from(right)];
  return a.length === b.length && timingSafeEqual(a, b);
}
