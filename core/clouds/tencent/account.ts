import type { Account, AccountSettings } from "../../accounts.ts";
import { Refusal } from "../../refusal.ts";
import type { Scope } from "../../scope.ts";

export const DEFAULT_PROJECT = 0;
export const DEFAULT_PROJECT_NAME = "默认项目";

export const DEFAULT_QUOTAS = { domains: 100, urlPurges: 10_000, directoryPurges: 100, prefetches: 1000 };

export interface Project {
  id: number;
  name: string;
  info?: string;
  disabled?: boolean;
  /** Absent means the account itself. */
  creatorUin?: string;
  /** Absent in data files of the first format. */
  createdAt?: number;
}

export interface TencentSettings extends AccountSettings {
  appId: number;
  suspended: boolean;
  /** Which actions a policy statement on a domain reaches. */
  domainPolicies: "classic" | "current";
  quotas: typeof DEFAULT_QUOTAS;
  projects: Project[];
}

export type TencentScope = Scope<TencentSettings>;

export const appIdOf = ({ settings }: Account) => String((settings as TencentSettings).appId);

export function checkService({ account }: TencentScope): void {
  if (!account.settings.opened) throw new Refusal("service-not-open", "the account has not activated CDN");
  if (account.settings.suspended) throw new Refusal("service-suspended", "the account's CDN service is suspended");
}

export function checkNotOverdue({ account }: TencentScope): void {
  if (account.settings.overdue) throw new Refusal("overdue", "the account is in arrears");
}

export function checkProject({ account, warn }: TencentScope, project: number): void {
  if (project === DEFAULT_PROJECT) return;
  const found = account.settings.projects.find(({ id }) => id === project);
  if (!found) throw new Refusal("no-such-project", `the account has no project ${project}`);
  if (found.disabled) warn(`the project ${project} is disabled, and the cloud may refuse its use`);
}
