import { requireAlibabaDomain } from "../../../core/clouds/alibaba/domain.ts";
import { HEADER_NAME } from "../../../core/clouds/alibaba/functions/forms.ts";
import { readObjectPath, submit, urlResources } from "../../../core/clouds/alibaba/tasks.ts";
import { parseJson } from "../../../core/schema/json.ts";
import { isRecord, own } from "../../../core/schema/schema.ts";
import { perSecond } from "../shared/call.ts";
import { choice, commaList, malformed, unsupported } from "../shared/parameters.ts";
import { theDomain } from "../shared/resources.ts";
import { action } from "./action.ts";

const DOMAINS_PER_CALL = 10;
const MAX_HEADER_TEXT = 8192;
const MAX_CACHE_TAG_TEXT = 8192;

const ANY_QUERY = { kind: "url", perCall: 100, anyQuery: true } as const;
const REFRESHES = {
  file: { kind: "url", perCall: 1000 },
  directory: { kind: "directory", perCall: 100 },
  regex: { kind: "regex", perCall: 1 },
  exquery: ANY_QUERY,
  // The name that the quotas give it.
  ignoreparams: ANY_QUERY,
} as const;

const GUESSES = [
  "A host under a wildcard is authorized as the wildcard",
  "One bad URL refuses the call",
  "A repeated URL counts once",
  "A configuring domain is busy",
];

export const RefreshObjectCaches = action("RefreshObjectCaches", {
  resources: ({ ObjectPath }, call) => urlResources(call, readObjectPath(ObjectPath)),
  run({ ObjectPath, ObjectType = "File", Force }, call) {
    const refresh = own(REFRESHES, ObjectType.toLowerCase());
    if (!refresh) throw unsupported("ObjectType", "ObjectType must be one of File, Directory, Regex, ExQuery");
    if (Force && refresh.kind === "url") call.warn("Force has no effect on the refresh of a file");
    const stale = refresh.kind !== "url" && !Force;
    const urls = readObjectPath(ObjectPath);
    return { RefreshTaskId: submit(call, { ...refresh, urls, stale, domainsPerCall: DOMAINS_PER_CALL }).join() };
  },
  rate: perSecond(50),
  guesses: [...GUESSES, "ObjectType is read in any case", "Force applies to a regex too", "The limits of ExQuery"],
});

export const RefreshObjectCacheByCacheTag = action("RefreshObjectCacheByCacheTag", {
  resources: theDomain,
  run({ DomainName, CacheTag, Force }, call) {
    if (CacheTag.length > MAX_CACHE_TAG_TEXT) {
      throw malformed("CacheTag", `CacheTag has at most ${MAX_CACHE_TAG_TEXT} characters`);
    }
    const cacheTags = commaList("CacheTag", CacheTag, 100);
    const urls = [`http://${requireAlibabaDomain(call, DomainName).name}/`];
    return { RefreshTaskId: submit(call, { kind: "directory", urls, perCall: 1, stale: !Force, cacheTags }).join() };
  },
  guesses: ["It is listed and counted as a refresh of the root directory", "A wildcard domain is refused"],
});

function isFieldValue(value: unknown): boolean {
  return typeof value === "string" && /^[\t\x20-\x7e]*$/.test(value);
}

/** Reads `{"Accept-Encoding": ["gzip"]}`. */
function readHeaders(text: string): Record<string, string> {
  const headers = text.length <= MAX_HEADER_TEXT ? parseJson(text) : undefined;
  const refusal = () =>
    malformed(
      "WithHeader",
      `WithHeader must list each header's values, in JSON of up to ${MAX_HEADER_TEXT} characters`,
    );
  if (!isRecord(headers)) throw refusal();
  const fields = Object.entries(headers).map(([name, value]) => ({ name, values: [value].flat() }));
  if (!fields.every(({ name, values }) => HEADER_NAME.accepts(name) && values.every(isFieldValue))) throw refusal();
  return Object.fromEntries(fields.map(({ name, values }) => [name, values.join(", ")]));
}

const AREAS = { domestic: "mainland", overseas: "overseas" } as const;

export const PushObjectCache = action("PushObjectCache", {
  resources: ({ ObjectPath }, call) => urlResources(call, readObjectPath(ObjectPath)),
  run({ ObjectPath, Area, WithHeader, L2Preload, QueryHashkey }, call) {
    if (L2Preload) call.warn("L2Preload has no effect here: the edge has one layer");
    if (QueryHashkey) call.warn("QueryHashkey has no effect here: a prefetch always uses the domain's cache key");
    const ids = submit(call, {
      kind: "prefetch",
      urls: readObjectPath(ObjectPath),
      perCall: 100,
      domainsPerCall: DOMAINS_PER_CALL,
      area: Area === undefined ? undefined : AREAS[choice("Area", Area, ["domestic", "overseas"])],
      headers: WithHeader === undefined ? undefined : readHeaders(WithHeader),
    });
    return { PushTaskId: ids.join() };
  },
  rate: perSecond(50),
  guesses: [
    ...GUESSES,
    "An area that the domain does not serve is refused",
    "L2Preload and QueryHashkey change nothing",
  ],
});
