// The actions that are the same in 2014-11-11 and 2018-05-10.
import { Type } from "@sinclair/typebox";
import { SERVICE } from "../../../../core/authorization/access.ts";
import { readUpload } from "../../../../core/certificates.ts";
import { CHARGE_TYPES, openService } from "../../../../core/clouds/alibaba/account.ts";
import { billingOf, changeBilling } from "../../../../core/clouds/alibaba/billing/charge-types.ts";
import { hostCertificate, requireCertificateNamed } from "../../../../core/clouds/alibaba/certificates.ts";
import { requireAlibabaDomain } from "../../../../core/clouds/alibaba/domain.ts";
import { moveDomain } from "../../../../core/clouds/alibaba/domains.ts";
import { setCertificate } from "../../../../core/clouds/alibaba/https.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { OptionalText, oneOf, Text } from "../../../../core/schema/types.ts";
import { formatIso } from "../../../../core/time.ts";
import { ApiError } from "../../../shared/errors.ts";
import { action, perSecond } from "../call.ts";
import { required } from "../parameters.ts";
import { theDomain } from "../resources.ts";
import { certificateErrors, nameErrors } from "./errors.ts";

export const OpenCdnService = action("OpenCdnService", {
  input: { InternetChargeType: oneOf(...CHARGE_TYPES) },
  resources: () => [SERVICE],
  run({ InternetChargeType }, call) {
    openService(call, InternetChargeType);
    return {};
  },
  rate: perSecond(5),
});

export const DescribeCdnService = action("DescribeCdnService", {
  input: {},
  resources: () => [SERVICE],
  run(_input, call) {
    const { id, settings } = call.account;
    const { type, next } = billingOf(call);
    return {
      InstanceId: id,
      InternetChargeType: type,
      OpeningTime: formatIso(settings.openedAt),
      ...(next && { ChangingChargeType: next.type, ChangingAffectTime: formatIso(next.at) }),
      OperationLocks: { LockReason: settings.overdue ? [{ LockReason: "financial" }] : [] },
    };
  },
  rate: perSecond(30),
  guesses: ["The instance id is the account's", "The members of a billing change are absent when none is to come"],
});

export const ModifyCdnService = action("ModifyCdnService", {
  input: { InternetChargeType: oneOf(...CHARGE_TYPES) },
  resources: () => [SERVICE],
  run({ InternetChargeType }, call) {
    changeBilling(call, InternetChargeType);
    return {};
  },
  errors: {
    "bad-value": {
      code: "InvalidParameter",
      message: 'The specified value of parameter "InternetChargeType" is not valid.',
    },
  },
});

function moving(name: string, operation: "start" | "stop" | "delete", calls: number, ...guesses: string[]) {
  return action(name, {
    input: { DomainName: Text },
    resources: theDomain,
    run({ DomainName }, call) {
      moveDomain(call, requireAlibabaDomain(call, DomainName), operation);
      return {};
    },
    rate: perSecond(calls),
    guesses: ["Which status gives which code", ...guesses],
  });
}

export const StartCdnDomain = moving("StartCdnDomain", "start", 100, "Starting a running domain does nothing");
export const StopCdnDomain = moving("StopCdnDomain", "stop", 40, "Stopping a stopped domain does nothing");
export const DeleteCdnDomain = { ...moving("DeleteCdnDomain", "delete", 10), errors: nameErrors };

/** Alibaba no longer documents it, but deploy tools still call it. */
export const SetDomainServerCertificate = action("SetDomainServerCertificate", {
  input: {
    DomainName: Text,
    ServerCertificateStatus: oneOf("on", "off"),
    CertType: Type.Optional(oneOf("upload", "cas", "free")),
    CertName: OptionalText,
    ServerCertificate: OptionalText,
    PrivateKey: OptionalText,
    ForceSet: OptionalText,
  },
  resources: theDomain,
  run({ DomainName, ServerCertificateStatus, CertType, CertName, ServerCertificate, PrivateKey, ForceSet }, call) {
    setCertificate(call, requireAlibabaDomain(call, DomainName), () => {
      if (ServerCertificateStatus === "off") return undefined;
      if (CertType === "free") throw new Refusal("not-emulated", "cdnsim does not issue free certificates");
      if (CertType === "cas" || (CertName && !ServerCertificate && !PrivateKey)) {
        return { ...requireCertificateNamed(call, required("CertName", CertName)), type: CertType ?? "cas" };
      }
      if (!ServerCertificate) throw new ApiError("ServerCertificate.MissingParameter", "ServerCertificate is required");
      if (!PrivateKey) throw new ApiError("PrivateKey.MissingParameter", "PrivateKey is required");
      const certificate = readUpload(ServerCertificate, PrivateKey);
      return { ...hostCertificate(call, certificate, { name: CertName, overwrite: ForceSet === "1" }), type: "upload" };
    });
    return {};
  },
  errors: certificateErrors,
  guesses: [
    "A name that is taken gives NameRepeat",
    "A name alone chooses a hosted certificate",
    "A certificate for other names is accepted",
    "CertType free is not emulated",
  ],
});
