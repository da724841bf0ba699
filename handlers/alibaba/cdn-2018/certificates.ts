import { SERVICE } from "../../../core/authorization/access.ts";
import { readUpload } from "../../../core/certificates.ts";
import {
  certificatesIn,
  hostCertificate,
  regionOf,
  requireCertificateNamed,
} from "../../../core/clouds/alibaba/certificates.ts";
import { requireAlibabaDomain } from "../../../core/clouds/alibaba/domain.ts";
import { type Choice, setCertificate, setSmCertificate } from "../../../core/clouds/alibaba/https.ts";
import { createSigningRequest, prepareKey, withRequestedKey } from "../../../core/clouds/alibaba/signing-requests.ts";
import { isDomainName } from "../../../core/domains/names.ts";
import {
  type HostedCertificate,
  hostedCertificates,
  requireHostedCertificate,
} from "../../../core/hosted-certificates.ts";
import { Refusal } from "../../../core/refusal.ts";
import { own } from "../../../core/schema/schema.ts";
import { ApiError, type Catalogue } from "../../shared/errors.ts";
import { type AlibabaContext, perSecond } from "../shared/call.ts";
import { SetDomainServerCertificate as InBothVersions } from "../shared/cdn/actions.ts";
import { certificateErrors } from "../shared/cdn/errors.ts";
import { byParameter, unsupportedError } from "../shared/parameter-errors.ts";
import { choice, commaList, malformed } from "../shared/parameters.ts";
import { theDomain } from "../shared/resources.ts";
import { action, type Input } from "./action.ts";
import { decodePem, readRegion, requirePair } from "./certificate-parameters.ts";

const isOn = (SSLProtocol: string) => choice("SSLProtocol", SSLProtocol, ["on", "off"]) === "on";

type Setting = Input<"SetCdnDomainSSLCertificate">;

const NO_NAME = { code: "CertName.MissingParameter", status: 404, message: "You must specify CertName." };

/** This action's page words several codes differently from those of the older actions. */
const SETTING_ERRORS: Catalogue = {
  ...certificateErrors,
  "certificate-unreadable": { code: "InvalidSSLPub", message: "The specified SSLPub is invalid." },
  "private-key-unreadable": { code: "InvalidSSLPri", message: "The specified SSLPri is invalid." },
  "certificate-key-mismatch": { code: "Certificate.MissMatch", message: "The SSLPri does not match the certificate." },
  "certificate-expired": { code: "Certificate.Expired", message: "The certificate has expired." },
  "certificate-too-long": {
    code: "InvalidCertificate.TooLong",
    message: "The maximum length of the certificate is exceeded.",
  },
  "certificate-name-too-long": {
    code: "InvalidCertName.TooLong",
    message: "The length of the certificate name cannot exceed 128 characters.",
  },
  "certificate-name-taken": "CertNameAlreadyExists",
  "no-such-certificate": { code: "Certificate.NotFind", message: "The certificate does not exist." },
  "too-many-certificates": { code: "CertStorage.failed", message: "Error saving the certificate." },
  "bad-value": byParameter(unsupportedError, {
    "InvalidSSLProtocol.ValueNotSupported": "The specified SSLProtocol is invalid.",
  }),
};

function uploaded({ CertName: name, SSLPub, SSLPri }: Setting, call: AlibabaContext, region: string) {
  if (!SSLPub) throw new ApiError("SSLPub.MissingParameter", "SSLPub is required to upload a certificate");
  if (!SSLPri) throw new ApiError("SSLPri.MissingParameter", "SSLPri is required to upload a certificate");
  return hostCertificate(call, readUpload(SSLPub, SSLPri), { name, region });
}

function fromStore(input: Setting, call: AlibabaContext, region: string): HostedCertificate {
  const { CertId, CertName, SSLPub, SSLPri } = input;
  const byId = CertId === undefined ? undefined : hostedCertificates.get(call, String(CertId));
  if (byId && regionOf(byId) === region) {
    if (CertName && CertName !== byId.name) call.warn(`CertName has no effect: the certificate is named ${byId.name}`);
    return byId;
  }
  if (SSLPub && SSLPri) {
    // Terraform sends all of these again whenever one member of the block changes.
    const same = certificatesIn(call, region).find((one) => one.name === CertName && one.certificate.pem === SSLPub);
    return same ?? uploaded(input, call, region);
  }
  if (byId) {
    const reason = `the certificate ${CertId} is in ${regionOf(byId)}, and CertRegion is ${region}`;
    throw new ApiError("SSLPri.MissingParameter", reason);
  }
  if (CertId !== undefined) return requireHostedCertificate(call, String(CertId));
  if (CertName) return requireCertificateNamed(call, CertName, region);
  throw new ApiError(NO_NAME, "a certificate of the type cas needs a CertId or a CertName");
}

function chosenBy(input: Setting, call: AlibabaContext): Choice {
  const { CertId, SSLPub, CertType = CertId && !SSLPub ? "cas" : "upload" } = input;
  const type = choice("CertType", CertType, ["upload", "cas"]);
  return { ...(type === "cas" ? fromStore : uploaded)(input, call, readRegion(input.CertRegion)), type };
}

export const SetCdnDomainSSLCertificate = action("SetCdnDomainSSLCertificate", {
  resources: theDomain,
  run(input, call) {
    const turnsOn = isOn(input.SSLProtocol);
    if (input.Env === "staging") throw new Refusal("not-emulated", "cdnsim stages no certificates");
    setCertificate(call, requireAlibabaDomain(call, input.DomainName), () =>
      turnsOn ? chosenBy(input, call) : undefined,
    );
    return {};
  },
  errors: SETTING_ERRORS,
  rate: perSecond(30),
  guesses: [
    "A certificate for other names is accepted",
    "The root of a chain is not checked",
    "An upload without a name is named cert-<id>",
    "Without a CertId, cas takes the PEM, or else finds CertName",
    "With none of them, cas gives CertName.MissingParameter",
    "Beside a CertId, CertName has no effect",
  ],
});

/** The upper bounds of RFC 5280, by parameter. */
const MAX_LENGTHS = { CommonName: 64, State: 128, City: 128, Organization: 64, OrganizationUnit: 64, Email: 128 };

export const CreateCdnCertificateSigningRequest = action("CreateCdnCertificateSigningRequest", {
  resources: () => [SERVICE],
  prepare: prepareKey,
  run(input, call) {
    const { CommonName, Country = "CN", Email } = input;
    for (const [parameter, value] of Object.entries(input)) {
      const most = own(MAX_LENGTHS, parameter);
      if (most && value.length > most) throw malformed(parameter, `${parameter} has at most ${most} characters`);
    }
    if (!/^[A-Za-z]{2}$/.test(Country)) throw malformed("Country", "Country must be a code of two letters");
    if (Email && !/^[!-~]+$/.test(Email)) throw malformed("Email", "Email must be written in ASCII");
    const names = commaList("SANs", input.SANs, 100);
    if (!names.every(isDomainName)) throw malformed("SANs", "SANs must be domain names between commas");
    const subject = {
      countryName: Country,
      stateOrProvinceName: input.State ?? "Zhejiang",
      localityName: input.City ?? "Hangzhou",
      organizationName: input.Organization ?? "Alibaba Inc",
      organizationalUnitName: input.OrganizationUnit ?? "Aliyun CDN",
      commonName: CommonName,
      ...(Email && { emailAddress: Email }),
    };
    const { pem, digest } = createSigningRequest(call, subject, names);
    return { CommonName, Csr: pem, PubMd5: digest };
  },
  guesses: ["The key is RSA of 2048 bits, and PubMd5 is over its DER form", "The codes for bad values"],
});

export const SetCdnDomainCSRCertificate = action("SetCdnDomainCSRCertificate", {
  resources: theDomain,
  run({ DomainName, ServerCertificate }, call) {
    setCertificate(call, requireAlibabaDomain(call, DomainName), () => {
      const certificate = readUpload(decodePem(ServerCertificate));
      const withKey = withRequestedKey(call, certificate);
      // Only the domain gets the key, so that no action gives it out.
      return { ...hostCertificate(call, certificate, {}), certificate: withKey, type: "upload" };
    });
    return {};
  },
  errors: { ...certificateErrors, "certificate-unreadable": "Certificate.FormatError" },
  guesses: ["Plain PEM is accepted too", "HTTPS need not be on before", "It is listed as an upload"],
});

export const SetCdnDomainSMCertificate = action("SetCdnDomainSMCertificate", {
  resources: theDomain,
  run({ DomainName, CertIdentifier, SSLProtocol }, call) {
    const turnsOn = isOn(SSLProtocol);
    const domain = requireAlibabaDomain(call, DomainName);
    const chosen = requirePair(call, CertIdentifier);
    setSmCertificate(call, domain, turnsOn ? chosen : undefined);
    return {};
  },
  errors: certificateErrors,
  guesses: ["The error codes", "HTTPS need not be on before", "It is recorded, and the edge speaks no ShangMi"],
});

/** In this version it names a bad key as its successor does. */
export const SetDomainServerCertificate = {
  ...InBothVersions,
  errors: { ...InBothVersions.errors, "private-key-unreadable": "InvalidSSLPri" },
};
