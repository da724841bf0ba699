import { NewBody } from "../../../core/buckets/body.ts";
import type { Acl, Bucket } from "../../../core/buckets/bucket.ts";
import {
  checkDescription,
  checkKey,
  type Description,
  findObject,
  KEPT_HEADERS,
} from "../../../core/buckets/objects.ts";
import { Refusal } from "../../../core/refusal.ts";
import { ApiError } from "../errors.ts";
import type { BucketCall } from "./declare.ts";
import { headerOf } from "./input.ts";

export function readAcl(text: string, among: readonly Acl[], header: string): Acl {
  const acl = among.find((one) => one === text);
  if (acl) return acl;
  throw new Refusal("bad-value", `${header} must be one of ${among.join(", ")}`, { parameter: header, value: text });
}

/** Only OSS has Block Public Access, so these are its words. */
export function refusePublic({ blocksPublicAccess }: Pick<Bucket, "blocksPublicAccess">, what: string): void {
  if (!blocksPublicAccess) return;
  const error = { code: "AccessDenied", status: 403, message: `Put public ${what} is not allowed` };
  throw new ApiError(error, "the bucket has Block Public Access on");
}

/** `default` leaves it to the bucket. */
export function objectAclOf(at: BucketCall, text: string | undefined): Acl | undefined {
  const { dialect, bucket } = at;
  if (text === undefined || text === "default") return undefined;
  const acl = readAcl(text, dialect.objectAcls, at.headerName(dialect.objectAclHeader));
  if (acl !== "private") refusePublic(bucket, "object acl");
  return acl;
}

/** What the call's headers say of the object that it writes. */
export function readDescription(at: BucketCall): Description {
  const { dialect, input, call } = at;
  const { rules } = dialect;
  const meta = at.headerName("meta-");
  checkKey(rules, input.Key);
  const headers = KEPT_HEADERS.map((name) => [name, headerOf(input, name.toLowerCase())]).filter(([, value]) => value);
  const metadata = Object.entries(input.Headers ?? {}).flatMap(([name, value]) =>
    name.startsWith(meta) ? [[name.slice(meta.length), value]] : [],
  );
  const asked = at.header("storage-class");
  const storageClass = rules.storageClasses.find((one) => one.toLowerCase() === asked?.toLowerCase()) ?? asked;
  const description = {
    headers: Object.fromEntries(headers),
    metadata: Object.fromEntries(metadata),
    acl: objectAclOf(at, at.header(dialect.objectAclHeader)),
    storageClass: storageClass === rules.storageClasses[0] ? undefined : storageClass,
  };
  checkDescription(rules, description);
  if (/archive/i.test(storageClass ?? ""))
    call.warn("on the cloud, an archived object cannot be read until it is restored");
  return description;
}

export function checkOverwrite(at: BucketCall): void {
  const { Key } = at.input;
  if (at.header("forbid-overwrite")?.toLowerCase() === "true" && findObject(at.call.store, at.bucket, Key)) {
    throw new Refusal("object-exists", `${Key} exists, and the call forbids overwriting it`);
  }
}

/** The operator's calls have no body but their `Document`. */
export function bodyOf({ call, input }: BucketCall): NewBody {
  return call.body ?? NewBody.of(Buffer.from(input.Document ?? ""));
}
