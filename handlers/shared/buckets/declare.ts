import { type Account, accountAt } from "../../../core/accounts.ts";
import type { Resource } from "../../../core/authorization/access.ts";
import { type Bucket, findBucket, noSuchBucket } from "../../../core/buckets/bucket.ts";
import type { Content } from "../../../core/buckets/content.ts";
import { operationName } from "../../../core/buckets/operations.ts";
import { Refusal } from "../../../core/refusal.ts";
import { own } from "../../../core/schema/schema.ts";
import type { Action, CallContext } from "../action.ts";
import type { Dialect } from "./dialect.ts";
import { headerOf, INPUTS, type Input, parameterOf } from "./input.ts";

/** What a REST action gives. */
export interface Result {
  status?: number;
  headers?: Record<string, string>;
  /** One member: the root element. */
  xml?: Record<string, object>;
  json?: string;
  content?: Content;
}

export const NO_CONTENT_STATUS: Result = { status: 204 };

/** One call of an operation. */
export class BucketCall {
  readonly dialect: Dialect;
  readonly input: Input;
  readonly call: CallContext;

  constructor(dialect: Dialect, input: Input, call: CallContext) {
    this.dialect = dialect;
    this.input = input;
    this.call = call;
  }

  find(name = this.input.Bucket): Bucket | undefined {
    return findBucket(this.call.store, this.dialect.rules.cloud, name);
  }

  /** The bucket that the call names, which must be there. */
  get bucket(): Bucket {
    const { Bucket: name, Region } = this.input;
    const bucket = this.find();
    if (!bucket) throw noSuchBucket(name);
    if (Region === undefined || Region === bucket.region) return bucket;
    const reason = `the bucket ${name} is in ${bucket.region}, and the client is set to ${Region}`;
    throw new Refusal("wrong-region", reason, { value: name, expected: bucket.region });
  }

  get owner(): Account {
    return accountAt(this.call.store, this.bucket.account);
  }

  /** Of one of the vendor's own headers. */
  headerName(suffix: string): string {
    return this.dialect.rules.headerPrefix + suffix;
  }

  header(suffix: string): string | undefined {
    return headerOf(this.input, this.headerName(suffix));
  }

  /** Permission is checked before existence, so a bucket that is not there is a resource too. */
  resource(key?: string, { name = this.input.Bucket, action = "", isListing = false } = {}): Resource {
    const { dialect, input, call } = this;
    const bucket = this.find(name);
    const owner = bucket ? accountAt(call.store, bucket.account) : call.account;
    const place = bucket ?? { name, region: input.Region ?? dialect.rules.defaultRegion };
    const nameOf = (within?: string) => dialect.rules.resourceName(owner, place, within);
    // Guess: a grant on a folder lets COS list it, which is what its Node client asks STS for.
    const prefix = isListing && dialect.rules.cloud === "tencent" ? parameterOf(input, "prefix") : undefined;
    return {
      kind: "named",
      name: nameOf(key),
      aliases: prefix === undefined ? undefined : [nameOf(prefix)],
      inBucket: { name, key },
      action: action || own(dialect.policyActions, call.attempt.action),
      context: dialect.contextOf(input, call, isListing),
    };
  }
}

/** What is written for one operation of both clouds. */
export interface Operation {
  /** OSS's. */
  name: string;
  on: keyof typeof INPUTS;
  /** By default, the bucket or the object that the call names. */
  resources?(at: BucketCall): Resource[];
  run(at: BucketCall): Result;
  guesses?: readonly string[];
}

/** What signs or describes a call, and asks for nothing. */
const INERT = ["date", "user-agent", "content-sha256", "sdk-retry", "security-token"];

/** Those that both clouds apply. */
const APPLIED = [
  ...["acl", "storage-class", "forbid-overwrite", "metadata-directive", "copy-source"],
  ...["match", "none-match", "modified-since", "unmodified-since"].map((test) => `copy-source-if-${test}`),
];

function warnOfHeaders({ rules, ownHeaders }: Dialect, { Headers = {} }: Input, call: CallContext): void {
  for (const name of Object.keys(Headers).filter((one) => one.startsWith(rules.headerPrefix))) {
    const suffix = name.slice(rules.headerPrefix.length);
    const isKnown = suffix.startsWith("meta-") || [INERT, APPLIED, ownHeaders].some((known) => known.includes(suffix));
    if (!isKnown) call.warn(`${name.slice(0, 100)} has no effect here`);
  }
}

export function actionOf(dialect: Dialect, { name, on, resources, run, guesses }: Operation): Action {
  return {
    name: operationName(dialect.rules.cloud, name),
    input: INPUTS[on],
    guesses,
    resources(input: Input, call) {
      const at = new BucketCall(dialect, input, call);
      dialect.admit?.(input, call, on === "service" ? undefined : at.find());
      return resources?.(at) ?? [at.resource(on === "object" ? input.Key : undefined)];
    },
    run(input: Input, call) {
      warnOfHeaders(dialect, input, call);
      return run(new BucketCall(dialect, input, call));
    },
  };
}
