import { isPublic } from "../../../core/buckets/access.ts";
import {
  ACLS,
  type Acl,
  type Bucket,
  createBucket,
  deleteBucket,
  listBuckets,
  saveBucket,
} from "../../../core/buckets/bucket.ts";
import { readBucketPolicy } from "../../../core/buckets/policy.ts";
import { checkWebsite } from "../../../core/buckets/website.ts";
import { Refusal } from "../../../core/refusal.ts";
import { type BucketCall, NO_CONTENT_STATUS, type Operation } from "./declare.ts";
import { readAcl, refusePublic } from "./descriptions.ts";
import { parameterOf, wholeParameter } from "./input.ts";
import { readXml } from "./xml.ts";

function change({ call, bucket }: BucketCall, changes: Partial<Bucket>): void {
  saveBucket(call.store, { ...bucket, ...changes });
}

function aclInHeader(at: BucketCall): Acl | undefined {
  const text = at.header("acl");
  return text === undefined ? undefined : readAcl(text, ACLS, at.headerName("acl"));
}

export const ListBuckets: Operation = {
  name: "ListBuckets",
  on: "service",
  resources: ({ dialect, input, call }) => [
    {
      kind: "named",
      name: dialect.rules.cloud === "tencent" ? "*" : `acs:oss:*:${call.account.id}:*`,
      context: dialect.contextOf(input, call, false),
    },
  ],
  run({ dialect, input, call }) {
    const [Prefix = "", Marker = ""] = [parameterOf(input, "prefix"), parameterOf(input, "marker")];
    const isCos = dialect.rules.cloud === "tencent";
    const MaxKeys = wholeParameter(input, "max-keys", 1, isCos ? 2000 : 1000) ?? (isCos ? 2000 : 100);
    // A regional host narrows the list on COS only.
    const region = isCos ? (parameterOf(input, "region") ?? input.Region) : undefined;
    const found = listBuckets(call).filter(
      (bucket) => bucket.name.startsWith(Prefix) && bucket.name > Marker && bucket.region === (region ?? bucket.region),
    );
    const page = found.slice(0, MaxKeys);
    const paging = found.length > MaxKeys && {
      Prefix,
      Marker,
      MaxKeys,
      IsTruncated: true,
      NextMarker: page.at(-1)?.name,
    };
    const Buckets = { Bucket: page.map(dialect.bucketMembers) };
    return { xml: { ListAllMyBucketsResult: { ...paging, Owner: dialect.ownerOf(call.account), Buckets } } };
  },
};

export const PutBucket: Operation = {
  name: "PutBucket",
  on: "bucket",
  run(at) {
    const { dialect, input, call } = at;
    const configuration = input.Document ? readXml(input.Document, "CreateBucketConfiguration") : undefined;
    for (const [name, usual] of Object.entries({
      StorageClass: "Standard",
      DataRedundancyType: "LRS",
      BucketAZConfig: "",
    })) {
      if ((configuration?.text(name) ?? usual) !== usual) call.warn(`${name} has no effect here`);
    }
    const [acl = "private", blocksPublicAccess] = [aclInHeader(at), dialect.blocksNewBuckets?.(call)];
    if (acl !== "private") refusePublic({ blocksPublicAccess }, "bucket acl");
    const { Bucket: name, Region: region = dialect.rules.defaultRegion } = input;
    createBucket(call, dialect.rules, { name, region, acl, blocksPublicAccess });
    return { headers: { Location: `/${name}` } };
  },
  guesses: ["At a host that names no region, the bucket is made in the signature's, or else in the default one"],
};

export const HeadBucket: Operation = {
  name: "HeadBucket",
  on: "bucket",
  run: ({ dialect, bucket }) => ({ headers: dialect.bucketHeaders(bucket) }),
  guesses: ["On OSS it needs oss:GetBucketInfo"],
};

export const DeleteBucket: Operation = {
  name: "DeleteBucket",
  on: "bucket",
  run({ call, bucket }) {
    deleteBucket(call.store, bucket);
    return NO_CONTENT_STATUS;
  },
};

export const PutBucketAcl: Operation = {
  name: "PutBucketAcl",
  on: "bucket",
  run(at) {
    const { dialect, input, call, bucket } = at;
    const acl = aclInHeader(at) ?? (input.Document ? dialect.readAcl?.(input.Document, call) : undefined);
    if (!acl) throw new Refusal("missing-parameter", `the header ${at.headerName("acl")} is required`);
    if (acl !== "private") refusePublic(bucket, "bucket acl");
    change(at, { acl });
    return {};
  },
};

export const GetBucketAcl: Operation = {
  name: "GetBucketAcl",
  on: "bucket",
  run: ({ dialect, bucket, owner }) => ({ xml: { AccessControlPolicy: dialect.aclMembers(bucket.acl, owner) } }),
};

export const PutBucketWebsite: Operation = {
  name: "PutBucketWebsite",
  on: "bucket",
  run(at) {
    const configuration = readXml(at.input.Document, "WebsiteConfiguration");
    const website = at.dialect.readWebsite(configuration, at.call);
    checkWebsite(website);
    for (const name of ["RoutingRules", "RedirectAllRequestsTo"]) {
      if (configuration.child(name)) at.call.warn(`${name} is not kept, and has no effect here`);
    }
    change(at, { website });
    return {};
  },
};

export const GetBucketWebsite: Operation = {
  name: "GetBucketWebsite",
  on: "bucket",
  run({ dialect, bucket: { name, website } }) {
    if (!website) throw new Refusal("no-website", `the bucket ${name} is not a website`);
    return { xml: { WebsiteConfiguration: dialect.websiteMembers(website) } };
  },
};

export const DeleteBucketWebsite: Operation = {
  name: "DeleteBucketWebsite",
  on: "bucket",
  run(at) {
    change(at, { website: undefined });
    return NO_CONTENT_STATUS;
  },
};

export const PutBucketPolicy: Operation = {
  name: "PutBucketPolicy",
  on: "bucket",
  run(at) {
    const { dialect, input, call, bucket } = at;
    const policy = input.Document?.trim() ?? "";
    if (readBucketPolicy(call.store, dialect.rules, bucket, policy).some(isPublic))
      refusePublic(bucket, "bucket policy");
    change(at, { policy });
    return { status: dialect.policyStatus };
  },
  guesses: ["The code for a policy that breaks the grammar", "A policy never binds the owner's own key"],
};

export const GetBucketPolicy: Operation = {
  name: "GetBucketPolicy",
  on: "bucket",
  run({ bucket: { name, policy } }) {
    if (policy === undefined) throw new Refusal("no-bucket-policy", `the bucket ${name} has no policy`);
    return { json: policy };
  },
  guesses: ["It comes back as it was sent"],
};

export const DeleteBucketPolicy: Operation = {
  name: "DeleteBucketPolicy",
  on: "bucket",
  run(at) {
    change(at, { policy: undefined });
    return NO_CONTENT_STATUS;
  },
};
