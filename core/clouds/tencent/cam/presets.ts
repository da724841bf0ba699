import type { PolicyDocument } from "./grammar.ts";

export interface Preset {
  id: string;
  name: string;
  description: string;
  document: PolicyDocument;
}

function preset(id: number, name: string, description: string, action: string[]): Preset {
  const statement = [{ effect: "allow" as const, action, resource: ["*"] }];
  return { id: String(id), name, description, document: { version: "2.0", statement } };
}

const readsOf = (service: string) => ["Describe", "List", "Get", "Search"].map((verb) => `${service}:${verb}*`);

/** Guess: every body, and every id but the first. "All services" means those that cdnsim has. */
export const PRESETS: readonly Preset[] = [
  preset(1, "AdministratorAccess", "Everything, users and policies included", ["*"]),
  preset(2, "QCloudResourceFullAccess", "All resources, but not users or policies", [
    "cdn:*",
    "tag:*",
    "sts:*",
    "ssl:*",
  ]),
  preset(3, "QCloudFinanceFullAccess", "Payments and invoices", ["finance:*"]),
  preset(4, "QcloudCDNFullAccess", "Read and write CDN", ["cdn:*"]),
  preset(5, "QcloudCDNReadOnlyAccess", "Read CDN", readsOf("cdn")),
  preset(6, "ReadOnlyAccess", "Read all services", ["cdn", "tag", "cam", "ssl"].flatMap(readsOf)),
  preset(7, "QcloudSSLFullAccess", "Read and write certificates", ["ssl:*"]),
];
