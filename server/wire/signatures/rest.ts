import { Refusal } from "../../../core/refusal.ts";
import type { QueryStyle } from "./query.ts";
import { otherContentTypes, type Slip } from "./suspects.ts";

/* What the signatures of COS and OSS share. */

/** The steps in which a client may differ. */
export interface RestStyle extends QueryStyle {
  method: string;
  path: string;
  contentType: string;
}

export const malformed = (reason: string) => new Refusal("malformed-authorization", reason);

export const UNSORTED: Slip<RestStyle> = ["unsorted-parameters", { arrange: (pairs) => pairs }];

export const METHOD_SLIPS = ["GET", "PUT", "POST", "HEAD", "DELETE"].map(
  (method): Slip<RestStyle> => ["other-method", { method }, method],
);

export function contentTypeSlips(sent: string): Slip<RestStyle>[] {
  return ["", ...otherContentTypes(sent)].map((other) => [
    "other-content-type",
    { contentType: other },
    other || "none",
  ]);
}
