import { isUtf8 } from "node:buffer";
import { type Static, Type } from "@sinclair/typebox";
import { checkSize, NewBody } from "../core/buckets/body.ts";
import { ACLS, type Bucket, createBucket, findBucket, listBuckets, saveBucket } from "../core/buckets/bucket.ts";
import type { BucketCloud } from "../core/buckets/cloud.ts";
import { UNDATED_IN_SEEDS } from "../core/buckets/kinds.ts";
import {
  checkDescription,
  checkKey,
  KEPT_HEADERS,
  objectsFrom,
  type StoredObject,
  saveObject,
} from "../core/buckets/objects.ts";
import { readBucketPolicy } from "../core/buckets/policy.ts";
import { checkWebsite } from "../core/buckets/website.ts";
import { ossRestrictions } from "../core/clouds/alibaba/oss/restrictions.ts";
import { ossRules } from "../core/clouds/alibaba/oss/rules.ts";
import { cosRules } from "../core/clouds/tencent/cos/rules.ts";
import { oneOf } from "../core/schema/types.ts";
import type { Scope } from "../core/scope.ts";
import { at, eachOf, Mistake } from "../core/seeding/mistake.ts";
import { mapping, Name, optionalFlag, optionalList, optionalText, TextByName } from "../core/seeding/schema-parts.ts";
import { didYouMean } from "../core/spelling.ts";
import { storedKind, Table } from "../core/store/kinds.ts";
import { filesIn } from "./folders.ts";
import { policyText } from "./policy-text.ts";

const CONTENT = { contentMediaType: "text/plain" };
const AclSeed = Type.Optional(oneOf(...ACLS));

const FileSeed = mapping({
  text: Type.Optional(Type.String({ ...CONTENT, description: "The content, in UTF-8" })),
  base64: optionalText("The content, in place of text"),
  headers: Type.Optional(
    Type.Unsafe<StoredObject["headers"]>(
      mapping(Object.fromEntries(KEPT_HEADERS.map((name) => [name, optionalText(name)]))),
    ),
  ),
  metadata: Type.Optional(TextByName),
  acl: AclSeed,
  storageClass: Type.Optional(Name),
  etag: Type.Optional(
    Type.String({ pattern: "^[0-9a-f]{32}-[0-9]{1,5}$", description: "If it was uploaded in parts" }),
  ),
});

type FileSeed = Static<typeof FileSeed>;

const BucketSeed = mapping({
  name: Name,
  region: Type.Optional(Name),
  acl: AclSeed,
  blocksPublicAccess: optionalFlag("OSS only: Block Public Access"),
  website: Type.Optional(
    mapping({
      index: Name,
      error: Type.Optional(Name),
      errorStatus: Type.Optional(Type.Integer({ description: "404, the default, or 200" })),
      subfolders: optionalFlag("Whether each folder has its own index. Always on COS; off by default on OSS"),
      withoutSlash: Type.Optional(oneOf("redirect", "not-found", "index")),
      addsHtml: optionalFlag("COS only: /about also finds about.html"),
    }),
  ),
  policy: Type.Optional(
    Type.Unsafe<object | string>({ type: ["object", "string"], description: "The bucket policy, or { file }" }),
  ),
  folder: optionalText("A folder whose files are uploaded, relative to the seed file"),
  files: Type.Optional(
    Type.Unsafe<Record<string, string | FileSeed>>({
      type: "object",
      description: "By key: a text, or a file in full. These win over the folder's",
      additionalProperties: { ...FileSeed, ...CONTENT, type: ["string", "object"] },
    }),
  ),
});

type BucketSeed = Static<typeof BucketSeed>;

function contentOf({ text, base64 }: FileSeed): Buffer {
  if (base64 === undefined) return Buffer.from(text ?? "");
  if (text !== undefined) throw new Mistake("give text or base64, not both");
  if (/[^A-Za-z0-9+/=\s]/.test(base64)) throw new Mistake("this is not Base64", ["base64"]);
  return Buffer.from(base64, "base64");
}

function loadFile(
  { store, now }: Scope,
  rules: BucketCloud,
  bucket: Bucket,
  key: string,
  file: FileSeed,
  content: Buffer,
) {
  const { headers = {}, acl, storageClass, etag } = file;
  const metadata = Object.fromEntries(
    Object.entries(file.metadata ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
  );
  const description = { headers, metadata, acl, storageClass };
  checkKey(rules, key);
  checkDescription(rules, description);
  const body = NewBody.of(content);
  saveObject(store, bucket, { ...description, ...body.digest, key, etag, modifiedAt: now }, body);
}

function websiteOf({ cloud }: BucketCloud, website: NonNullable<BucketSeed["website"]>): Bucket["website"] {
  checkWebsite(website);
  const isCos = cloud === "tencent";
  if (isCos && (website.subfolders === false || website.withoutSlash)) {
    throw new Mistake("on COS each folder has its own index, and a path without its slash is redirected");
  }
  if (!isCos && website.addsHtml) throw new Mistake("only COS can add .html", ["addsHtml"]);
  return isCos ? { ...website, subfolders: true } : website;
}

function loadBucket(scope: Scope, rules: BucketCloud, seed: BucketSeed): void {
  const { name, region = rules.defaultRegion, acl = "private", policy, folder, files = {} } = seed;
  if (seed.blocksPublicAccess && rules !== ossRules) throw new Mistake("only OSS has this", ["blocksPublicAccess"]);
  const { website: site, blocksPublicAccess = ossRestrictions.get(scope, "")?.blocksPublicAccess } = seed;
  if (blocksPublicAccess && acl !== "private") scope.warn(`the ACL ${acl} has no effect under Block Public Access`);
  const website = site && at(["website"], () => websiteOf(rules, site));
  const bucket = createBucket(scope, rules, {
    name,
    region: region.replace(/^oss-/, ""),
    acl,
    website,
    blocksPublicAccess,
  });
  if (policy !== undefined) {
    const document = at(["policy"], () => policyText(policy)).trim();
    at(["policy"], () => readBucketPolicy(scope.store, rules, bucket, document));
    saveBucket(scope.store, { ...bucket, policy: document });
  }
  at(["folder"], () => {
    for (const { key, size, read } of folder === undefined ? [] : filesIn(folder, scope.warn)) {
      checkSize(size);
      loadFile(scope, rules, bucket, key, {}, read());
    }
  });
  for (const [key, written] of Object.entries(files)) {
    const file = typeof written === "string" ? { text: written } : written;
    at(["files", key], () => loadFile(scope, rules, bucket, key, file, contentOf(file)));
  }
}

function exportFile({ store }: Scope, { body, size, headers, metadata, acl, storageClass, etag }: StoredObject) {
  const content = store.bodies.get(body).read(0, size);
  // Invisible characters would not outlast an editor.
  const text = isUtf8(content) && !/[^\P{C}\t\n\r]/u.test(content.toString()) ? content.toString() : undefined;
  const members = Object.entries({ headers, metadata, acl, storageClass, etag }).filter(
    ([, value]) => value !== undefined && Object.keys(value).length > 0,
  );
  if (text !== undefined && members.length === 0) return text;
  return {
    ...(text === undefined ? { base64: content.toString("base64") } : { text }),
    ...Object.fromEntries(members),
  };
}

function exportBucket(scope: Scope, bucket: Bucket): BucketSeed {
  const { name, region, acl, website, policy, blocksPublicAccess } = bucket;
  const files = [...objectsFrom(scope.store, bucket)].map((object) => [object.key, exportFile(scope, object)]);
  return { name, region, acl, website, policy, blocksPublicAccess, files: Object.fromEntries(files) };
}

function bucketKind(rules: BucketCloud) {
  return storedKind({
    in: new Table<{ data: Bucket }>("buckets", `cloud = '${rules.cloud}'`),
    times: { "data.createdAt": "moves" },
    seed: {
      members: { buckets: optionalList(BucketSeed) },
      load: (scope, seed) => eachOf("buckets", seed.buckets, (bucket) => loadBucket(scope, rules, bucket)),
      export(scope) {
        const buckets = listBuckets(scope).map((bucket) => exportBucket(scope, bucket));
        return buckets.length > 0 ? { buckets } : {};
      },
    },
    notExported: { "data.createdAt": UNDATED_IN_SEEDS },
  });
}

export const cosBucketKind = bucketKind(cosRules);
export const ossBucketKind = bucketKind(ossRules);

/** The bucket that a domain's seed names as its origin, if it names one. */
export function originBucket(scope: Scope, { bucket: name }: { bucket?: string }, otherOrigins: unknown) {
  if (name === undefined) return undefined;
  if (otherOrigins) throw new Mistake("give a bucket or origins, not both", ["bucket"]);
  const bucket = findBucket(scope.store, scope.account.cloud, name);
  if (bucket) return bucket;
  const names = listBuckets(scope).map((other) => other.name);
  throw new Mistake(`the seed has no bucket ${name}${didYouMean(name, names)}`, ["bucket"]);
}
