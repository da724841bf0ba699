import { Type } from "@sinclair/typebox";
import { SERVICE } from "../../../core/authorization/access.ts";
import { readUpload } from "../../../core/certificates.ts";
import { certificatesIn, hostCertificate, regionOf } from "../../../core/clouds/alibaba/certificates.ts";
import { type HostedCertificate, hostedCertificates } from "../../../core/hosted-certificates.ts";
import { OptionalText, Text } from "../../../core/schema/types.ts";
import { action } from "../shared/call.ts";
import { MALFORMED_CERTIFICATE } from "../shared/cas/errors.ts";
import { commonView, IN_USE, pageOf, regionAtHost, remove, requireCertificate } from "../shared/cas/store.ts";

/** Every action takes them, with any value. */
const COMMON = { Lang: OptionalText, SourceIp: OptionalText };

const SAME_STORE = "It has the store of 2020-04-07";
const resources = () => [SERVICE];

function view(hosted: HostedCertificate, now: number) {
  return {
    Id: Number(hosted.id),
    Common: hosted.certificate.commonName,
    BuyInAliyun: false,
    ...commonView(hosted, now),
  };
}

export const CreateUserCertificate = action("CreateUserCertificate", {
  input: { ...COMMON, Name: Text, Cert: Text, Key: Text },
  resources,
  run: ({ Name, Cert, Key }, call) => ({
    CertId: Number(hostCertificate(call, readUpload(Cert, Key), { name: Name, region: regionAtHost(call) }).id),
  }),
  errors: { "certificate-unreadable": { code: "-1008", message: MALFORMED_CERTIFICATE } },
  guesses: [SAME_STORE, "The text of -1008, and that the other codes are those of 2020-04-07"],
});

/** Only this list spells its members so. */
const inCamelCase = (members: object) =>
  Object.fromEntries(
    Object.entries(members).map(([name, value]) => [name.replace(/^./, (one) => one.toLowerCase()), value]),
  );

export const DescribeUserCertificateList = action("DescribeUserCertificateList", {
  input: { ...COMMON, ShowSize: Type.Integer(), CurrentPage: Type.Integer() },
  resources,
  run({ ShowSize, CurrentPage }, call) {
    const { counts, page } = pageOf(certificatesIn(call, regionAtHost(call)).reverse(), CurrentPage, ShowSize);
    return { ...counts, CertificateList: page.map((hosted) => inCamelCase(view(hosted, call.now))) };
  },
  guesses: [SAME_STORE, "Newest first, expired ones too"],
});

export const DescribeUserCertificateDetail = action("DescribeUserCertificateDetail", {
  input: { ...COMMON, CertId: Type.Integer() },
  resources,
  run({ CertId }, call) {
    const hosted = hostedCertificates.get(call, String(CertId));
    if (hosted && regionOf(hosted) === (regionAtHost(call) ?? regionOf(hosted))) {
      return { ...view(hosted, call.now), Cert: hosted.certificate.pem, Key: hosted.certificate.privateKey ?? "" };
    }
    // Terraform's provider fails on any error here, and takes a reply without Id as the end of a destroy.
    call.warn(`this store has no certificate with the id ${CertId}, so the reply is empty`);
    return {};
  },
  guesses: [SAME_STORE, "An unknown id is no error, and gives no members"],
});

export const DeleteUserCertificate = action("DeleteUserCertificate", {
  input: { ...COMMON, CertId: Type.Integer() },
  resources,
  run({ CertId }, call) {
    remove(call, requireCertificate(call, CertId, regionAtHost(call)));
    return {};
  },
  guesses: [SAME_STORE, IN_USE],
});
