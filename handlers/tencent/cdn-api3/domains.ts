import { domainResource } from "../../../core/authorization/access.ts";
import { CodedRefusal } from "../../../core/clouds/tencent/cam/refusal.ts";
import { checkNewTags } from "../../../core/clouds/tencent/cam/tag-pairs.ts";
import { membersOf } from "../../../core/clouds/tencent/domain.ts";
import {
  addDomain,
  deleteDomain,
  requireTencentDomain,
  startDomain,
  stopDomain,
} from "../../../core/clouds/tencent/domains.ts";
import { newDomainResource } from "../../../core/clouds/tencent/resources.ts";
import { findDomain } from "../../../core/domains/repository.ts";
import type { Catalogue } from "../../shared/errors.ts";
import { toTags } from "../shared/tags.ts";
import { action, badParameter } from "./action.ts";
import { WITHOUT_SSL_CODES } from "./errors.ts";

const STATUS_CODES = "Which status gives which code";

const BAD_KEY = "InvalidParameter.CamTagKeyIllegal";
const BAD_VALUE = "InvalidParameter.CamTagValueIllegal";
const BAD_QUERY = "InvalidParameter.CdnKeyRulesInvalidQueryStringValue";

/** AddCdnDomain's own code for each one that a rule names, where it publishes one. Guess: the pairing. */
const OWN_CODES: Record<string, string> = {
  [BAD_QUERY]: BAD_QUERY,
  "InvalidParameterValue.TagKeyEmpty": "InvalidParameter.CdnConfigInvalidTag",
  "InvalidParameterValue.TagKeyDuplicate": "InvalidParameter.CamTagKeyAlreadyAttached",
  "InvalidParameterValue.TagKeyCharacterIllegal": BAD_KEY,
  "InvalidParameterValue.ReservedTagKey": BAD_KEY,
  "InvalidParameterValue.TagKeyLengthExceeded": "LimitExceeded.CamTagKeyTooLong",
  "InvalidParameterValue.TagValueCharacterIllegal": BAD_VALUE,
  "InvalidParameterValue.TagValueLengthExceeded": BAD_VALUE,
  "LimitExceeded.ResourceAttachedTags": "LimitExceeded.CamResourceTooManyTagKey",
  "LimitExceeded.TagKey": "LimitExceeded.CamUserTooManyTagKey",
  "LimitExceeded.TagValue": "LimitExceeded.CamTagKeyTooManyTagValue",
};

/** The published error lists of the actions that add a domain lack most narrower codes. */
const WHEN_ADDING: Catalogue = {
  ...WITHOUT_SSL_CODES,
  "bad-config": (refusal) => ({
    code: (refusal instanceof CodedRefusal && OWN_CODES[refusal.code]) || "InvalidParameter.CdnParamError",
  }),
  "bad-cache-rule": "InvalidParameter.CdnParamError",
  "bad-service-type": "InvalidParameter.CdnParamError",
  "no-such-project": "InvalidParameter.CdnParamError",
};

export const AddCdnDomain = action("AddCdnDomain", {
  resources: ({ Domain, ProjectId, Tag }) => [newDomainResource(Domain, ProjectId, toTags(Tag))],
  run({ Domain, Tag, ...settings }, call) {
    const tags = toTags(Tag);
    addDomain(call, Domain, settings, { tags });
    checkNewTags(call, tags);
    return {};
  },
  errors: WHEN_ADDING,
  rate: { calls: 100, seconds: 60 },
  guesses: [
    "The default configuration",
    "A private address is refused as an origin",
    "A tag need not exist before",
    "Which code a bad tag gives, and which marks a tag may hold",
    "Over 100 domains in a minute get the gateway's code",
  ],
});

export const DuplicateDomainConfig = action("DuplicateDomainConfig", {
  resources: ({ Domain, ReferenceDomain }, call) => [
    domainResource(call, ReferenceDomain),
    newDomainResource(Domain, findDomain(call, ReferenceDomain)?.project),
  ],
  run({ Domain, ReferenceDomain }, call) {
    const { name, project, area, config } = requireTencentDomain(call, ReferenceDomain);
    if (membersOf(config).Https.CertInfo?.From === "upload") {
      throw badParameter(`${name} has an uploaded certificate, which cannot be copied`);
    }
    const { Origin } = config.members;
    addDomain(
      call,
      Domain,
      {
        ...config.members,
        Origin: { ...Origin, ServerName: Origin.ServerName === name ? null : (Origin.ServerName ?? null) },
        ProjectId: project,
        ServiceType: config.serviceType,
        Area: area,
        legacy: config.legacy,
      },
      { isInherited: true },
    );
    return {};
  },
  errors: {
    ...WHEN_ADDING,
    "domain-name-too-long": "InvalidParameter.CdnConfigInvalidHost",
    "domain-is-storage-default": "InvalidParameter.CdnConfigInvalidHost",
  },
  guesses: ["The copy joins the same project and has no tags", "An uploaded certificate refuses the copy"],
});

export const StartCdnDomain = action("StartCdnDomain", {
  resources: ({ Domain }, call) => [domainResource(call, Domain)],
  run({ Domain }, call) {
    startDomain(call, requireTencentDomain(call, Domain));
    return {};
  },
  guesses: [STATUS_CODES],
});

export const StopCdnDomain = action("StopCdnDomain", {
  resources: ({ Domain }, call) => [domainResource(call, Domain)],
  run({ Domain }, call) {
    stopDomain(call, requireTencentDomain(call, Domain));
    return {};
  },
  guesses: [STATUS_CODES],
});

export const DeleteCdnDomain = action("DeleteCdnDomain", {
  resources: ({ Domain }, call) => [domainResource(call, Domain)],
  run({ Domain }, call) {
    deleteDomain(call, requireTencentDomain(call, Domain));
    return {};
  },
  guesses: ["A rejected domain can be deleted"],
});
