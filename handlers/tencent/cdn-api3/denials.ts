import type { Check } from "../../../core/authorization/access.ts";
import { domainName, shownProject } from "../../../core/clouds/tencent/cam/names.ts";
import type { Denials } from "../../shared/errors.ts";
import { camDenialText } from "../shared/declare.ts";
import { STATISTICS } from "./errors.ts";

const ACCOUNT_WIDE = [...STATISTICS, "DescribeUrlViolations"];
const BY_PROJECT = [
  ...ACCOUNT_WIDE,
  "DescribeCertDomains",
  "DescribeDomains",
  "DescribeDomainsConfig",
  "DescribeImageConfig",
  "ModifyDomainConfig",
  "UpdateDomainConfig",
];
const BY_DOMAIN = [
  ...BY_PROJECT,
  "AddCdnDomain",
  "DeleteCdnDomain",
  "DescribeCdnDomainLogs",
  "DescribeIpStatus",
  "DuplicateDomainConfig",
  "PurgePathCache",
  "PurgeUrlsCache",
  "PushUrlsCache",
  "StartCdnDomain",
  "StopCdnDomain",
  "UpdateImageConfig",
];

/** Each narrower code, with the actions whose published error list has it. */
const NARROWER = {
  domain: { code: "UnauthorizedOperation.CdnHostUnauthorized", actions: BY_DOMAIN },
  project: { code: "UnauthorizedOperation.CdnProjectUnauthorized", actions: BY_PROJECT },
  account: { code: "UnauthorizedOperation.CdnAccountUnauthorized", actions: ACCOUNT_WIDE },
};

/** A total may be refused for a domain that the caller cannot list, so the message names the total. */
function askedName({ resource, name }: Check, root: string): string {
  if (resource.kind === "project") return shownProject(root, resource.project);
  return resource.kind === "all-domains" ? domainName(root, "*") : name;
}

/** Guess: the narrower codes carry the same text as CdnCamUnauthorized. */
export const denied: Denials = (denial, { decision, attempt, requestId }) => {
  const narrower = denial.of === "action" ? undefined : NARROWER[denial.of];
  const code = narrower?.actions.includes(attempt.action) ? narrower.code : "UnauthorizedOperation.CdnCamUnauthorized";
  const check = { ...denial.check, name: askedName(denial.check, attempt.caller.account.id) };
  const message = camDenialText(decision.action, { ...denial, check }, requestId);
  return { code, message };
};
