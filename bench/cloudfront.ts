import type { Workload } from "./calls.ts";

/** moto reads the service from this header, and checks no signature. */
const headers = {
  "Content-Type": "application/xml",
  Authorization:
    "AWS4-HMAC-SHA256 Credential=dummy/20260101/us-east-1/cloudfront/aws4_request, SignedHeaders=host, Signature=0",
};

const XMLNS = 'xmlns="http://cloudfront.amazonaws.com/doc/2020-05-31/"';

function workload(method: string, path: string, body: string, expected: string): Workload {
  return { call: () => ({ method, path: `/2020-05-31/distribution${path}`, headers, body }), expected, distinct: 1 };
}

export const createDistribution = workload(
  "POST",
  "",
  `<DistributionConfig ${XMLNS}>
    <CallerReference>bench</CallerReference>
    <Origins><Quantity>1</Quantity><Items><Origin>
      <Id>origin</Id><DomainName>origin.example.com</DomainName>
      <CustomOriginConfig>
        <HTTPPort>80</HTTPPort><HTTPSPort>443</HTTPSPort><OriginProtocolPolicy>http-only</OriginProtocolPolicy>
      </CustomOriginConfig>
    </Origin></Items></Origins>
    <DefaultCacheBehavior>
      <TargetOriginId>origin</TargetOriginId><ViewerProtocolPolicy>allow-all</ViewerProtocolPolicy>
    </DefaultCacheBehavior>
    <Comment>bench</Comment><Enabled>true</Enabled>
  </DistributionConfig>`,
  "<Id>",
);

/** GetDistribution and CreateInvalidation, given the reply to `createDistribution`. */
export function cloudFrontWorkloads(created: string) {
  const id = /<Id>(\w+)<\/Id>/.exec(created)?.[1];
  const batch = `<InvalidationBatch ${XMLNS}>
    <Paths><Quantity>1</Quantity><Items><Path>/app.js</Path></Items></Paths><CallerReference>bench</CallerReference>
  </InvalidationBatch>`;
  return {
    read: workload("GET", `/${id}`, "", `<Id>${id}</Id>`),
    purge: workload("POST", `/${id}/invalidation`, batch, "<Path>/app.js</Path>"),
  };
}
