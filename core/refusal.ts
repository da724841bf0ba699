/** What a cloud's gateway finds before any product sees the call. */
export type GatewayRefusal =
  | "too-large"
  | "bad-method"
  | "malformed-request"
  | "malformed-authorization"
  | "unknown-key"
  | "disabled-key"
  | "bad-signature"
  | "stale-signature"
  | "replayed"
  | "token-missing"
  | "token-invalid"
  | "token-expired"
  | "unknown-version"
  | "unknown-action"
  | "retired-action"
  | "not-emulated"
  | "throttled"
  | "missing-parameter"
  | "unknown-parameter"
  | "wrong-type"
  | "bad-value"
  | "denied"
  | "internal";

export type AccountRefusal =
  | "service-not-open"
  | "service-suspended"
  | "overdue"
  | "no-such-project"
  | "service-already-open"
  | "no-such-resource-group";

export type DomainRefusal =
  | "no-such-domain"
  | "bad-domain-name"
  | "domain-name-too-long"
  | "domain-is-storage-default"
  | "domain-exists"
  | "domain-being-added"
  | "domain-taken"
  | "wildcard-taken"
  | "wildcard-conflict"
  | "wildcard-not-served"
  | "too-many-domains"
  | "no-icp-filing"
  | "ownership-unverified"
  | "ownership-record-missing"
  | "in-progress"
  | "already-online"
  | "not-online"
  | "not-offline"
  | "closed"
  | "rejected"
  | "deployment-failed"
  | "locked"
  | "blocked"
  | "under-attack";

export type ConfigRefusal =
  | "bad-config"
  | "bad-service-type"
  | "bad-origin"
  | "private-origin"
  | "bad-origin-host"
  | "bad-cache-rule"
  | "too-many-cache-rules"
  | "bad-tag"
  | "unknown-function"
  | "unknown-argument"
  | "missing-argument"
  | "bad-argument"
  | "bad-header-name"
  | "bad-condition"
  | "arguments-conflict"
  | "script-not-allowed"
  | "duplicate-rule"
  | "too-many-children"
  | "no-such-rule"
  | "bad-parent-rule"
  | "rules-conflict"
  | "too-many-rules"
  | "https-port-closed"
  | "redirect-needs-certificate"
  | "certificate-missing"
  | "no-such-certificate"
  | "too-many-certificates"
  | "certificate-name-taken"
  | "certificate-name-too-long"
  | "certificate-too-long"
  | "no-signing-request"
  | "certificate-unreadable"
  | "private-key-unreadable"
  | "certificate-key-mismatch"
  | "certificate-chain-broken"
  | "certificate-wrong-name"
  | "certificate-expired";

export type TaskRefusal =
  | "bad-url"
  | "url-too-long"
  | "wildcard-url"
  | "area-not-served"
  | "too-many-urls"
  | "quota-spent"
  | "minute-quota-spent"
  | "queue-full"
  | "bad-time-range";

export type BucketRefusal =
  | "signature-expired"
  | "path-style"
  | "wrong-region"
  | "no-such-bucket"
  | "bad-bucket-name"
  | "bucket-name-too-long"
  | "bucket-exists"
  | "bucket-taken"
  | "too-many-buckets"
  | "bucket-not-empty"
  | "no-website"
  | "no-bucket-policy"
  | "bad-policy"
  | "no-such-key"
  | "no-copy-source"
  | "bad-key"
  | "key-too-long"
  | "object-exists"
  | "metadata-too-large"
  | "length-missing"
  | "body-cut-off"
  | "bad-digest"
  | "wrong-digest"
  | "bad-xml"
  | "bad-delimiter"
  | "bad-range"
  | "precondition-failed"
  | "download-forbidden"
  | "no-such-upload"
  | "bad-part"
  | "bad-part-order"
  | "part-too-small";

export type RefusalKind = BucketRefusal | GatewayRefusal | AccountRefusal | DomainRefusal | ConfigRefusal | TaskRefusal;

/** What a vendor's message may quote. */
export interface Facts {
  parameter?: string;
  value?: string;
  /** The wanted type, limit or schema keyword. */
  expected?: string;
  service?: string;
  version?: string;
  stringToSign?: string;
  canonicalRequest?: string;
  /** The usual mistake that explains a wrong signature, if one does. */
  mistake?: string;
}

/**
 * A call that the cloud would refuse, in no vendor's words. The message is the reason that cdnsim
 * gives; each API's catalogue turns the kind into that API's own code.
 */
export class Refusal extends Error {
  readonly kind: RefusalKind;
  readonly facts: Facts;

  constructor(kind: RefusalKind, reason: string, facts: Facts = {}) {
    super(reason);
    this.kind = kind;
    this.facts = facts;
  }
}

/** What the work gives, or the refusal that it throws. */
export function orRefusal<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
