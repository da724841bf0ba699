import type { Account } from "../../../core/accounts.ts";
import type { Context } from "../../../core/authorization/conditions.ts";
import type { Acl, Bucket, Website } from "../../../core/buckets/bucket.ts";
import type { BucketCloud } from "../../../core/buckets/cloud.ts";
import type { StoredObject } from "../../../core/buckets/objects.ts";
import type { CallContext } from "../action.ts";
import type { Input } from "./input.ts";
import type { Element } from "./xml.ts";

/** How one cloud's object store words what both do. */
export interface Dialect {
  rules: BucketCloud;
  /** By operation: the action that policies must allow, where it has another name. */
  policyActions: Readonly<Record<string, string>>;
  /** The headers that only this cloud applies, without their prefix. */
  ownHeaders: readonly string[];
  /** The condition keys that a call supplies. */
  contextOf(input: Input, call: CallContext, isListing: boolean): Context;
  /** What holds before permissions are asked. */
  admit?(input: Input, call: CallContext, bucket: Bucket | undefined): void;
  /** With its quotes. */
  etag(hex: string): string;
  ownerOf(account: Account): { ID: string; DisplayName: string };
  /** Whether a new bucket begins with Block Public Access on. */
  blocksNewBuckets?(call: CallContext): boolean | undefined;
  bucketMembers(bucket: Bucket): object;
  bucketHeaders(bucket: Bucket): Record<string, string>;
  /** Of an object in a listing, and in a read's headers, beside what both clouds give. */
  entryMembers?(object: StoredObject): object;
  objectHeaders(object: StoredObject): Record<string, string>;
  /** Whether a read at the vendor's own host is made a download. */
  forcesDownload(contentType: string): boolean;
  /** Whether a range that begins beyond the end is refused, and not ignored. */
  refusesFarRange(input: Input): boolean;
  defaultMaxKeys: number;
  /** The values of the metadata directive. */
  directives: { copy: string; replace: string };
  objectAclHeader: string;
  objectAcls: readonly Acl[];
  /** The ACL that a call gives in its body, if the cloud reads one there. */
  readAcl?(document: string, call: CallContext): Acl;
  aclMembers(acl: Acl | "default", owner: Account): object;
  readWebsite(configuration: Element, call: CallContext): Website;
  websiteMembers(website: Website): object;
  /** The source that a copy's header names, still percent-encoded. */
  copySource: RegExp;
  /** Of a PUT of a bucket's policy. */
  policyStatus: number;
  /** Whether a quiet deletion of many has an empty element for a reply, and not an empty body. */
  answersQuietly: boolean;
}
