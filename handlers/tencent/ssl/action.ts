import type { Resource } from "../../../core/authorization/access.ts";
import { CERTIFICATES } from "../../../core/clouds/tencent/cam/tag-holders.ts";
import { type Actions, description } from "../../../core/clouds/tencent/models/ssl.generated.ts";
import type { Rate } from "../../../core/rate-limiter.ts";
import { Refusal } from "../../../core/refusal.ts";
import { ApiError } from "../../shared/errors.ts";
import { declarer, type TencentContext } from "../shared/declare.ts";

export const action = declarer<Actions>(description);

export const TEN_A_SECOND: Rate = { calls: 10, seconds: 1 };

/** Without an id, every certificate: what uploads and lists need. Permission is checked before existence. */
export function certificateResource(call: TencentContext, id?: string): Resource {
  return CERTIFICATES.resource(call, id || "*");
}

export const theCertificate = ({ CertificateId }: { CertificateId?: string }, call: TencentContext) => [
  certificateResource(call, CertificateId),
];

/** More than any action takes, so that each refuses with its own code. */
const MOST_AUTHORIZED = 101;

export function resourcesOf(call: TencentContext, ids: readonly (string | undefined)[]): Resource[] {
  const named = ids.length > 0 ? [...new Set(ids.slice(0, MOST_AUTHORIZED))] : [undefined];
  return named.map((id) => certificateResource(call, id));
}

export const theCertificates = ({ CertificateIds }: { CertificateIds: string[] }, call: TencentContext) =>
  resourcesOf(call, CertificateIds);

const badValue = (parameter: string, value: unknown, rule: string) =>
  new Refusal("bad-value", `${parameter} ${rule}`, { parameter, value: String(value) });

/** Zeros and blanks pass where they are among the values. */
export function checkAmong<Value>(parameter: string, value: Value | undefined, ...values: Value[]): void {
  if (value === undefined || values.includes(value)) return;
  throw badValue(parameter, value, `must be one of ${values.filter((one) => one !== "").join(", ")}`);
}

/** The distinct entries of a list that is required. */
export function batchOf(parameter: string, entries: string[], most: number, code = "FailedOperation.InvalidParam") {
  if (entries.length === 0) throw new Refusal("missing-parameter", `${parameter} needs an entry`, { parameter });
  if (entries.length > most) throw new ApiError(code, `${parameter} has at most ${most} entries`);
  return [...new Set(entries)];
}

/** Some actions take their numbers as text. */
function countOf(parameter: string, value: number | string = 0): number {
  if (!/^\d*$/.test(String(value))) throw badValue(parameter, value, "must be a whole number");
  return Number(value);
}

/** A limit above the most counts as the most. That is documented for the list of certificates, and guessed for others. */
export function pageOf<Item>(
  items: readonly Item[],
  { Offset, Limit }: { Offset?: number | string; Limit?: number | string },
  most = 200,
): Item[] {
  const offset = countOf("Offset", Offset);
  return items.slice(offset, offset + Math.min(countOf("Limit", Limit) || 10, most));
}
