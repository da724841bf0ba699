import { SERVICE } from "../../../../core/authorization/access.ts";
import { reportedNames } from "../../../../core/clouds/alibaba/reports/subscriptions.ts";
import type { Catalogue } from "../../../shared/errors.ts";
import { type AlibabaContext, perSecond } from "../../shared/call.ts";
import { commaList } from "../../shared/parameters.ts";
import { INVALID_PARAMETER } from "../errors.ts";

const BAD_TIME = { code: "TimeParseFailed", message: "Failed to parse the time parameter." };

/** The pages of all ten actions list the same codes. */
const errors: Catalogue = {
  "bad-value": INVALID_PARAMETER,
  "bad-time-range": INVALID_PARAMETER,
  "wrong-type": ({ facts: { parameter } }) => (parameter?.endsWith("Time") ? BAD_TIME : INVALID_PARAMETER),
};

export const common = { resources: () => [SERVICE], errors, rate: perSecond(3) };

export const readNames = (call: AlibabaContext, list: string | undefined) =>
  reportedNames(call, commaList("DomainName", list, 500));

/** These actions answer with JSON inside a string. */
export const contentOf = (data: readonly object[]) => ({ Content: JSON.stringify({ data }) });
