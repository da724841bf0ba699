import { alibabaAuthority } from "../../../core/clouds/alibaba/authority.ts";
import { wordsOf } from "../../../core/text.ts";
import { actionsOf } from "../../shared/action.ts";
import type { Handlers } from "../../shared/service.ts";
import { denied, errors } from "../shared/ram/errors.ts";
import * as attachments from "./attachments.ts";
import * as groups from "./groups.ts";
import * as keys from "./keys.ts";
import * as logins from "./logins.ts";
import * as policies from "./policies.ts";
import * as roles from "./roles.ts";
import * as tags from "./tags.ts";
import * as users from "./users.ts";

const actions = actionsOf(users, logins, keys, groups, roles, policies, attachments, tags);

const NOT_EMULATED = `
  BindMFADevice ChangePassword ClearAccountAlias CreateServiceLinkedRole CreateVirtualMFADevice DecodeDiagnosticMessage
  DeleteServiceLinkedRole DeleteVirtualMFADevice GetAccessKeyLastUsed GetAccountAlias GetPasswordPolicy
  GetSecurityPreference GetServiceLinkedRoleTemplate GetUserMFAInfo ListVirtualMFADevices SetAccountAlias
  SetPasswordPolicy SetSecurityPreference`;

export const handlers: Handlers = {
  actions,
  published: [...actions.keys(), ...wordsOf(NOT_EMULATED)].sort(),
  authority: alibabaAuthority,
  errors,
  denied,
};
