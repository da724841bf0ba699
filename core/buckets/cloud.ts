import type { Account } from "../accounts.ts";
import type { Attempt, Resource } from "../authorization/access.ts";
import type { Context } from "../authorization/conditions.ts";
import type { Policies, Statement } from "../authorization/engine.ts";
import type { Cloud } from "../cloud.ts";
import type { Domain } from "../domains/domain.ts";
import type { Caller } from "../identity/caller.ts";
import type { Scope } from "../scope.ts";
import type { Bucket } from "./bucket.ts";

export const ENDPOINT_KINDS = ["public", "internal", "website", "accelerate"] as const;

/** What one of a vendor's host names says. */
export interface Endpoint {
  kind: (typeof ENDPOINT_KINDS)[number];
  bucket?: string;
  region?: string;
}

/** A statement of a bucket's policy, and patterns of the callers that it is about. `*` is anyone. */
export interface Grant {
  principals: readonly string[];
  statement: Statement;
}

/** How a domain's configuration leads to a bucket. */
export interface BucketOrigin {
  host: string;
  /** Whether the origin's type says that it is a bucket. */
  isTyped: boolean;
  /** With the switch for private buckets on: who the edge is to the bucket, or why it is nobody. */
  signer?(scope: Scope): Caller | string;
}

/** All that differs between the clouds' object stores, apart from how their calls look. */
export interface BucketCloud {
  cloud: Cloud;
  /** What the vendor's own headers begin with. */
  headerPrefix: "x-cos-" | "x-oss-";
  defaultRegion: string;
  buckets: { most: number; inEachRegion: boolean };
  maxKeyBytes: number;
  forbiddenInKeys?: RegExp;
  metadata: { maxBytes: number; name: RegExp };
  parts: { leastBytes: number; allowsGaps: boolean };
  /** The default first. */
  storageClasses: readonly [string, ...string[]];
  checkName(scope: Scope, name: string, region: string): void;
  endpointAt(host: string): Endpoint | undefined;
  hostOf(bucket: Pick<Bucket, "name" | "region">): string;
  /** Of the origin at this host, or else of the first. */
  originOf(domain: Domain, host?: string): BucketOrigin | undefined;

  /** As policies write it. Without a key it is the bucket's own. */
  resourceName(owner: Account, bucket: Pick<Bucket, "name" | "region">, key?: string): string;
  /** Refuses a policy that breaks the grammar. */
  compilePolicy(text: string, owner: Account): Grant[];
  /** The names by which a bucket's policy can mean a caller. */
  principalsOf(caller: Caller): string[];
  /** Those of a user, a role or a session. */
  policiesOf(scope: Scope, caller: Caller): Policies;
  contextOf(scope: Scope, attempt: Attempt, resource: Resource): Context;
  smallestPolicy(scope: Scope, needs: { attempt: Attempt; resources: readonly Resource[] }[]): unknown;
}
