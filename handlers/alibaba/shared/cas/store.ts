// What the versions of the certificate service do alike. They share each region's store.
import { attributeOf, chainOf } from "../../../../core/certificates.ts";
import { requireResourceGroup } from "../../../../core/clouds/alibaba/account.ts";
import {
  certificateGroups,
  checkRegion,
  DEFAULT_REGION,
  deleteCertificate,
  findCertificate,
  saveCertificate,
} from "../../../../core/clouds/alibaba/certificates.ts";
import type { AlibabaConfig } from "../../../../core/clouds/alibaba/domain.ts";
import { shownName } from "../../../../core/clouds/alibaba/names.ts";
import { checkTags, tagDoubts } from "../../../../core/clouds/alibaba/tags.ts";
import { allDomains } from "../../../../core/domains/repository.ts";
import type { HostedCertificate } from "../../../../core/hosted-certificates.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { formatDate } from "../../../../core/time.ts";
import type { AlibabaContext } from "../call.ts";
import { malformed, tagsOf, unsupported } from "../parameters.ts";

const VENDOR_HOST = /^https?:\/\/cas[a-z-]*\.(?:([a-z]{2}(?:-[a-z0-9]+)+)\.)?aliyuncs\.com\.?(?::\d+)?$/;

/** The region whose store the call's host names. The emulator's own address names none. */
export function regionAtHost({ baseUrl }: AlibabaContext): string | undefined {
  const found = VENDOR_HOST.exec(baseUrl.slice(0, 300).toLowerCase());
  return found ? (found[1] ?? DEFAULT_REGION) : undefined;
}

/** Without a region, in any store: no two share an id. */
export function requireCertificate(call: AlibabaContext, id: number, region: string | undefined): HostedCertificate {
  const hosted = findCertificate(call, String(id));
  if (!hosted) throw new Refusal("no-such-certificate", `the account has no certificate with the id ${id}`);
  return region ? checkRegion(hosted, region) : hosted;
}

export function checkNameLength(name: string, most: number): string {
  if (name.length > most) throw malformed("Name", `Name has at most ${most} characters`);
  return name;
}

interface Labels {
  ResourceGroupId?: string | undefined;
  Tags?: { Key?: string; Value?: string }[] | undefined;
}

/** Stores a certificate with the group and the tags that a call names. A blank tag counts as none. */
export function saveWithLabels(call: AlibabaContext, hosted: HostedCertificate, { ResourceGroupId, Tags }: Labels) {
  if (ResourceGroupId) certificateGroups.put(call, hosted.id, requireResourceGroup(call, ResourceGroupId));
  const given = Tags?.filter(({ Key, Value }) => Key || Value);
  const tags = given && checkTags(tagsOf(given));
  for (const doubt of tagDoubts(tags ?? [])) call.warn(doubt);
  saveCertificate(call, tags ? { ...hosted, tags: tags.length > 0 ? tags : undefined } : hosted);
}

export const IN_USE = "A certificate that is in use is deleted, and its domains keep their copies";

export function remove(call: AlibabaContext, hosted: HostedCertificate): void {
  const user = allDomains<AlibabaConfig>(call).find(({ config }) => config.certificate?.id === hosted.id);
  if (user) call.warn(`the certificate ${hosted.id} is deleted, although ${shownName(user.name)} still had it`);
  deleteCertificate(call, hosted);
}

/** Guess: no limit is published. */
const MOST_PER_PAGE = 1000;

export function pageOf<Item>(items: readonly Item[], CurrentPage: number, ShowSize: number) {
  if (CurrentPage < 1) throw unsupported("CurrentPage", "CurrentPage is at least 1");
  if (ShowSize < 1 || ShowSize > MOST_PER_PAGE) throw unsupported("ShowSize", `ShowSize is from 1 to ${MOST_PER_PAGE}`);
  return {
    counts: { CurrentPage, ShowSize, TotalCount: items.length },
    page: items.slice((CurrentPage - 1) * ShowSize, CurrentPage * ShowSize),
  };
}

/** What every version's list and detail have. */
export function commonView({ name, certificate }: HostedCertificate, now: number) {
  const [{ subject }] = chainOf(certificate);
  return {
    Name: name,
    Sans: certificate.names.join(),
    Issuer: certificate.issuer,
    Fingerprint: certificate.fingerprint.toUpperCase(),
    StartDate: formatDate(certificate.notBefore),
    EndDate: formatDate(certificate.notAfter),
    Expired: certificate.notAfter <= now,
    OrgName: attributeOf(subject, "O"),
    Country: attributeOf(subject, "C"),
    Province: attributeOf(subject, "ST"),
    City: attributeOf(subject, "L"),
  };
}
