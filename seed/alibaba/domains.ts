import type { Static } from "@sinclair/typebox";
import { saveSettings } from "../../core/accounts.ts";
import { readCertificate } from "../../core/certificates.ts";
import type { AlibabaScope } from "../../core/clouds/alibaba/account.ts";
import { hostCertificate, requireSmCertificate } from "../../core/clouds/alibaba/certificates.ts";
import type { AlibabaConfig, AlibabaDomain } from "../../core/clouds/alibaba/domain.ts";
import { addDomain } from "../../core/clouds/alibaba/domains.ts";
import { type Choice, toInstalled } from "../../core/clouds/alibaba/https.ts";
import { shownName } from "../../core/clouds/alibaba/names.ts";
import { originTypeOf } from "../../core/clouds/alibaba/origins.ts";
import { ossHostOf } from "../../core/clouds/alibaba/oss/hosts.ts";
import { checkSeededParent, setRule } from "../../core/clouds/alibaba/rules.ts";
import { withConfig } from "../../core/domains/domain.ts";
import { firstDomainTime } from "../../core/domains/repository.ts";
import { KEY_ON_REQUEST, requireHostedCertificate } from "../../core/hosted-certificates.ts";
import { at, eachOf, Mistake } from "../../core/seeding/mistake.ts";
import { optionalList } from "../../core/seeding/schema-parts.ts";
import { loadTags } from "../../core/seeding/tags.ts";
import { storedKind, Table } from "../../core/store/kinds.ts";
import { originBucket } from "../buckets.ts";
import { loadDomains } from "../domain-copies.ts";
import { addInItsTime, DEFAULT_ORIGIN, placeDomain } from "../domains.ts";
import { exportDomains } from "./domain-export.ts";
import type { FunctionSeed, InstalledSeed } from "./domain-schema.ts";
import { AlibabaDomainSeed, STATUSES } from "./domain-schema.ts";
import { withKept } from "./kept.ts";
import { loadStaged } from "./staged.ts";

function originsOf(scope: AlibabaScope, seed: AlibabaDomainSeed) {
  const { origins, sources, cdnType } = seed;
  const bucket = originBucket(scope, seed, origins ?? sources);
  if (bucket) return [{ type: "oss", content: ossHostOf(bucket) }];
  if (origins && sources) throw new Mistake("give origins or sources, not both", ["sources"]);
  const contents = origins ?? (cdnType === "liveStream" ? [] : [DEFAULT_ORIGIN]);
  const listed = sources ?? contents.map((content) => ({ content }));
  return listed.map((source) => ({ type: originTypeOf(source.content), ...source }));
}

/** The listed rules are all that the domain has. Parents are checked last, so that a condition may come anywhere. */
function withRules(scope: AlibabaScope, added: AlibabaDomain, functions: Static<typeof FunctionSeed>[]): AlibabaDomain {
  let domain = withConfig(added, { rules: [] });
  eachOf("functions", functions, ({ name, args, id, parent }) => {
    const before = domain.config.rules;
    if (before.some((rule) => rule.id === id)) throw new Mistake(`the id ${id} is used twice`, ["id"]);
    const { rule } = setRule(scope, domain, { name, args, parentId: parent }, { seeded: true });
    if (before.some((other) => other.id === rule.id)) throw new Mistake(`a domain has one rule of ${name}`);
    domain = withConfig(domain, { rules: [...before, { ...rule, id: id ?? rule.id }] });
  });
  eachOf("functions", domain.config.rules, (rule) => checkSeededParent(scope, domain, rule));
  return domain;
}

function chosenCertificate(scope: AlibabaScope, seed: Static<typeof InstalledSeed>): Choice {
  const { id, name, certificate: pem, privateKey, type = pem ? "upload" : "cas", region } = seed;
  if (pem === undefined) {
    if (id === undefined) throw new Mistake("give a hosted certificate's id, or a certificate");
    const hosted = requireHostedCertificate(scope, id);
    return { ...hosted, type, region: region ?? hosted.region };
  }
  const certificate = readCertificate(pem, privateKey);
  if (id === undefined) return { ...hostCertificate(scope, certificate, { name, region }), type, region };
  return { id, name: name ?? certificate.commonName, uploadedAt: scope.now, certificate, type, region };
}

function loadDomain(scope: AlibabaScope, seed: AlibabaDomainSeed): AlibabaDomain {
  const { cdnType = "web", area, resourceGroup, checkUrl, topLevelDomain, region, functions } = seed;
  const { certificate: installed, smCertificate, notifyUrl, description, blocked, cnameMissing } = seed;
  const { status = blocked ? "offline" : "online" } = seed;
  if (blocked && STATUSES[status].to === "online") throw new Mistake("a blocked domain cannot be online", ["status"]);

  const settings = { cdnType, area, resourceGroup, checkUrl, topLevelDomain, region };
  // A seed may write a wildcard either way.
  const added = addInItsTime(scope, seed, () =>
    addDomain(scope, shownName(seed.name), { ...settings, origins: originsOf(scope, seed), tags: loadTags(seed.tags) }),
  );
  const certificate =
    installed && at(["certificate"], () => toInstalled(chosenCertificate(scope, installed), scope.now));
  const certified = withConfig(added, { certificate });
  const configured = functions ? withRules(scope, certified, functions) : certified;
  if (smCertificate) at(["smCertificate"], () => requireSmCertificate(scope, smCertificate));
  const domain = withConfig(configured, { smCertificate, notifyUrl, description, blocked, cnameMissing });
  const whole = withKept(scope, domain, seed.kept);
  loadStaged(scope, whole, seed.staged);
  return placeDomain(scope, whole, seed, STATUSES[status]);
}

function copyConfig(first: AlibabaConfig, { origins }: AlibabaDomainSeed): AlibabaConfig {
  return {
    ...first,
    origins: first.origins.map((origin, at) => ({ ...origin, content: origins?.[at] ?? origin.content })),
  };
}

const DEPLOYED_AT_LOAD = "A seed's rules and certificates are deployed when it is loaded";

export const alibabaDomainKind = storedKind({
  in: new Table<{ data: { config: AlibabaConfig } }>("domains", "cloud = 'alibaba'"),
  times: {
    "data.config.rules.readyAt": "moves",
    "data.config.certificate.installedAt": "moves",
    "data.config.certificate.certificate.notBefore": "fixed",
    "data.config.certificate.certificate.notAfter": "fixed",
  },
  seed: {
    members: { domains: optionalList(AlibabaDomainSeed) },
    load(scope: AlibabaScope, seed) {
      loadDomains(scope, seed.domains, (domain) => loadDomain(scope, domain), copyConfig);
      // The service is no younger than its oldest domain.
      saveSettings(scope.store, scope.account, { openedAt: firstDomainTime(scope) ?? scope.now });
    },
    export: (scope: AlibabaScope, options) => ({ domains: exportDomains(scope, options) }),
  },
  notExported: {
    "data.config.rules.readyAt": DEPLOYED_AT_LOAD,
    "data.config.certificate.installedAt": DEPLOYED_AT_LOAD,
    "data.config.certificate.certificate.privateKey": KEY_ON_REQUEST,
  },
});
