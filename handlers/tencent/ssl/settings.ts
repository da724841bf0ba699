import { checkProject } from "../../../core/clouds/tencent/account.ts";
import {
  type HostedCertificate,
  hostedCertificates,
  requireHostedCertificate,
} from "../../../core/hosted-certificates.ts";
import type { TencentContext } from "../shared/declare.ts";
import { action, batchOf, checkAmong, resourcesOf, theCertificate, theCertificates } from "./action.ts";
import { checkAlias } from "./upload.ts";

function change(call: TencentContext, id: string, changes: Partial<HostedCertificate>): string {
  hostedCertificates.put(call, id, { ...requireHostedCertificate(call, id), ...changes });
  return id;
}

export const ModifyCertificateAlias = action("ModifyCertificateAlias", {
  resources: theCertificate,
  run: ({ CertificateId, Alias = "" }, call) => ({
    CertificateId: change(call, CertificateId, { name: checkAlias(Alias) }),
  }),
  guesses: ["A domain keeps the name that the certificate had when it was installed"],
});

export const ModifyCertificateProject = action("ModifyCertificateProject", {
  resources: ({ CertificateIdList }, call) => resourcesOf(call, CertificateIdList),
  run({ CertificateIdList, ProjectId }, call) {
    const ids = batchOf("CertificateIdList", CertificateIdList, 100);
    checkProject(call, ProjectId);
    const known = ids.filter((id) => hostedCertificates.get(call, id));
    return {
      SuccessCertificates: known.map((id) => change(call, id, { project: ProjectId || undefined })),
      FailCertificates: ids.filter((id) => !known.includes(id)),
    };
  },
  guesses: ["An unknown id is a failure in the reply, and an unknown project an error"],
});

export const ModifyCertificatesExpiringNotificationSwitch = action("ModifyCertificatesExpiringNotificationSwitch", {
  resources: theCertificates,
  run({ CertificateIds, SwitchStatus }, call) {
    checkAmong("SwitchStatus", SwitchStatus, 0, 1);
    const ids = batchOf("CertificateIds", CertificateIds, 50);
    return { CertificateIds: ids.map((id) => change(call, id, { isSilenced: SwitchStatus === 1 || undefined })) };
  },
  guesses: ["One unknown id refuses the call"],
});
