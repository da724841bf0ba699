import type { Cloud } from "../cloud.ts";

const LABEL = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;

/**
 * The one spelling by which a name is authorized, looked up and stored. Only ASCII is folded, since
 * folding more would let other letters stand for these.
 */
export function canonicalName(name: string): string {
  return /[A-Z]/.test(name) ? name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : name;
}

export function isWildcard(name: string): boolean {
  return name.startsWith("*.");
}

/** Two or more DNS labels, and not an address. */
export function isHostName(name: string): boolean {
  const labels = canonicalName(name).split(".");
  return name.length <= 253 && labels.length > 1 && labels.every((label) => LABEL.test(label)) && !/\.\d+$/.test(name);
}

export function isDomainName(name: string): boolean {
  return isHostName(isWildcard(name) ? name.slice(2) : name);
}

/** The wildcard domains that would cover a name, nearest first. */
export function wildcardsAbove(name: string): string[] {
  const labels = (isWildcard(name) ? name.slice(2) : name).split(".").slice(-127);
  return labels.slice(1, -1).map((_, index) => `*.${labels.slice(index + 1).join(".")}`);
}

/** How many labels a wildcard domain stands for. Guess: Tencent sets no limit. */
const WILDCARD_DEPTH: Record<Cloud, number> = { tencent: Number.POSITIVE_INFINITY, alibaba: 1 };

/** The wildcard domains of a cloud that would serve a host, nearest first. */
export function wildcardsServing(cloud: Cloud, host: string): string[] {
  return wildcardsAbove(host).slice(0, WILDCARD_DEPTH[cloud]);
}

/** Whether a name is one of these, or below one. */
export function isWithin(name: string, parents: readonly string[]): boolean {
  return parents.some((parent) => name === parent || name.endsWith(`.${parent}`));
}
