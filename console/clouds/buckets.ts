import { type Actor, unlessCode } from "../api/actor.ts";
import type { ApiName } from "../api/types.d.ts";

export type Acl = "private" | "public-read" | "public-read-write";

/** What differs between COS and OSS, which are otherwise one protocol. */
export interface ObjectStore {
  api: ApiName;
  actions: Record<"listBuckets" | "listObjects" | "getAcl" | "putAcl", string>;
  aclHeader: string;
  acls: { value: Acl; label: string }[];
  /** From the `Grant` of a bucket's ACL. */
  readAcl(grant: unknown): Acl;
  usualRegion: string;
  nameHint: string;
}

export interface StoredFile {
  key: string;
  /** Both are absent for a folder. */
  bytes?: number;
  changedAt?: number;
}

interface BucketList {
  ListAllMyBucketsResult: {
    NextMarker?: string;
    Buckets: { Bucket: { Name: string; Location: string; Region?: string; CreationDate: string }[] };
  };
}

interface ObjectList {
  ListBucketResult: {
    NextMarker?: string;
    CommonPrefixes: { Prefix: string }[];
    Contents: { Key: string; Size: number; LastModified: string }[];
  };
}

type AclReply = { AccessControlPolicy: { AccessControlList: { Grant: unknown } } };

const PAGE_SIZE = 50;

const unlessNoPolicy = unlessCode(/^NoSuch(Bucket)?Policy/);

export function bucketsOf(actor: Actor, { api, actions, aclHeader, readAcl }: ObjectStore) {
  const call = <Xml>(action: string, input: object) => actor.perform<{ xml: Xml; json?: string }>(api, action, input);
  return {
    async list() {
      const all: BucketList["ListAllMyBucketsResult"]["Buckets"]["Bucket"] = [];
      let marker: string | undefined = "";
      while (marker !== undefined) {
        const { xml }: { xml: BucketList } = await call(actions.listBuckets, { Query: { marker, "max-keys": "1000" } });
        all.push(...xml.ListAllMyBucketsResult.Buckets.Bucket);
        marker = xml.ListAllMyBucketsResult.NextMarker;
      }
      return all.map(({ Name, Region, Location, CreationDate }) => ({
        name: Name,
        region: Region ?? Location,
        createdAt: Date.parse(CreationDate),
      }));
    },
    create: (Bucket: string, Region: string) => call("PutBucket", { Bucket, Region }),
    delete: (Bucket: string) => call("DeleteBucket", { Bucket }),
    /** One page of what begins with `prefix`, up to the next slash. */
    async files(Bucket: string, prefix: string, marker: string) {
      const Query = { prefix, marker, delimiter: "/", "max-keys": String(PAGE_SIZE) };
      const { CommonPrefixes, Contents, NextMarker } = (await call<ObjectList>(actions.listObjects, { Bucket, Query }))
        .xml.ListBucketResult;
      const rows: StoredFile[] = [
        ...CommonPrefixes.map(({ Prefix }) => ({ key: Prefix })),
        ...Contents.map(({ Key, Size, LastModified }) => ({
          key: Key,
          bytes: Size,
          changedAt: Date.parse(LastModified),
        })),
      ];
      return { rows, next: NextMarker };
    },
    writeFile: (Bucket: string, Key: string, Document: string) => call("PutObject", { Bucket, Key, Document }),
    deleteFile: (Bucket: string, Key: string) => call("DeleteObject", { Bucket, Key }),
    acl: async (Bucket: string) =>
      readAcl((await call<AclReply>(actions.getAcl, { Bucket })).xml.AccessControlPolicy.AccessControlList.Grant),
    setAcl: (Bucket: string, acl: string) => call(actions.putAcl, { Bucket, Headers: { [aclHeader]: acl } }),
    policy: async (Bucket: string) => (await call("GetBucketPolicy", { Bucket }).catch(unlessNoPolicy))?.json ?? "",
    /** An empty one is removed. */
    setPolicy: (Bucket: string, Document: string) =>
      Document ? call("PutBucketPolicy", { Bucket, Document }) : call("DeleteBucketPolicy", { Bucket }),
  };
}

export type Buckets = ReturnType<typeof bucketsOf>;
