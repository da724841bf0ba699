/** Guess: the names are documented, but not the exact contents. Each allows its actions on every resource. */
export const SYSTEM_POLICIES: Readonly<Record<string, { description: string; actions: readonly string[] }>> = {
  AdministratorAccess: { description: "Every action of every service", actions: ["*"] },
  ReadOnlyAccess: {
    description: "The reading actions of every service",
    actions: ["*:Describe*", "*:List*", "*:Get*", "*:BatchGet*", "*:Query*", "*:BatchQuery*"],
  },
  AliyunCDNFullAccess: { description: "Every CDN action", actions: ["cdn:*"] },
  AliyunCDNReadOnlyAccess: { description: "The Describe actions of CDN", actions: ["cdn:Describe*"] },
  AliyunSTSAssumeRoleAccess: { description: "Assuming any role that trusts the caller", actions: ["sts:AssumeRole"] },
  AliyunRAMFullAccess: { description: "Every RAM action", actions: ["ram:*"] },
  AliyunYundunCertFullAccess: { description: "Every action of the certificate service", actions: ["yundun-cert:*"] },
};
