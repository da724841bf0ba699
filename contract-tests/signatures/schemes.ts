import { signAcs3, signApi2, signRpc, signTc3, signTencentV1 } from "../support/signers.ts";

const tencent = { key: "tencent-root", action: "DescribeDomains", mismatch: "AuthFailure.SignatureFailure" };
const alibaba = {
  key: "alibaba-root",
  action: "DescribeCdnService",
  version: "2014-11-11",
  mismatch: "SignatureDoesNotMatch",
};

/** Each scheme with an action that only reads, and its API's code for a wrong signature. */
export const SCHEMES = {
  api2: { ...tencent, sign: signApi2, action: "DescribeCdnHosts", mismatch: 4100 },
  v1: { ...tencent, sign: signTencentV1 },
  tc3: { ...tencent, sign: signTc3 },
  rpc: { ...alibaba, sign: signRpc },
  acs3: { ...alibaba, sign: signAcs3 },
};
