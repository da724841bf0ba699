import { Type } from "@sinclair/typebox";
import { SERVICE } from "../../../core/authorization/access.ts";
import { checkName, regionOf, wholeStore } from "../../../core/clouds/alibaba/certificates.ts";
import { OptionalText } from "../../../core/schema/types.ts";
import { action } from "../shared/call.ts";
import { regionAtHost, requireCertificate, saveWithLabels } from "../shared/cas/store.ts";

/** In spite of its name, it changes a certificate. No SDK has it, and Terraform's provider calls it. */
export const CreateCertificateName = action("CreateCertificateName", {
  input: {
    CertificateId: Type.Integer(),
    Name: OptionalText,
    ResourceGroupId: OptionalText,
    Tags: Type.Optional(Type.Array(Type.Object({ Key: OptionalText, Value: OptionalText }))),
  },
  resources: () => [SERVICE],
  run({ CertificateId, Name, ...labels }, call) {
    const hosted = requireCertificate(call, CertificateId, regionAtHost(call));
    const others = wholeStore(call, regionOf(hosted)).filter(({ id }) => id !== hosted.id);
    if (Name !== undefined) checkName(Name, others);
    saveWithLabels(call, { ...hosted, name: Name ?? hosted.name }, labels);
    return {};
  },
  guesses: [
    "The codes are those of 2020-04-07",
    "Tags replace all that it had",
    "A domain keeps the name that the certificate had when it was installed",
  ],
});
