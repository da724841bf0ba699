import { SERVICE } from "../../../core/authorization/access.ts";
import { createKey } from "../../../core/clouds/tencent/cam/keys.ts";
import { invalid } from "../../../core/clouds/tencent/cam/refusal.ts";
import { deleteKey, findKey, type Key, keysOf, saveKey } from "../../../core/identity/keys.ts";
import type { Principal } from "../../../core/identity/principals.ts";
import { formatDate, formatDateTime, startOfDay } from "../../../core/time.ts";
import { ApiError } from "../../shared/errors.ts";
import type { TencentContext } from "../shared/declare.ts";
import { action } from "./action.ts";
import { requireUser, userResource } from "./lookups.ts";

type KeyOwner = { TargetUin?: number };

function uinOf({ TargetUin }: KeyOwner, { caller, account }: TencentContext): string {
  return TargetUin ? String(TargetUin) : (caller.principal?.id ?? account.id);
}

const resources = (input: KeyOwner, call: TencentContext) => [userResource(call, uinOf(input, call))];

/** Undefined for the account itself, whose keys no one else may touch. */
function ownerOf(input: KeyOwner, call: TencentContext): Principal | undefined {
  const id = uinOf(input, call);
  if (id !== call.account.id) return requireUser(call, { id }, "InvalidParameter.UserNotExist");
  if (call.caller.principal || call.caller.key?.session) {
    throw new ApiError("OperationDenied.SubUin", "only the account's own key may manage the account's keys");
  }
  return undefined;
}

function requireKey(call: TencentContext, owner: Principal | undefined, id: string): Key {
  const key = findKey(call.store, "tencent", id);
  if (key?.account !== call.account.row || key.session) {
    throw new ApiError("ResourceNotFound.SecretNotExist", `the account has no key ${id}`);
  }
  if (key.principal !== (owner?.row ?? null)) {
    throw new ApiError("OperationDenied.UinNotMatch", `the key ${id} is not ${owner?.name ?? "the account"}'s own`);
  }
  return key;
}

function infoOf({ id, active, createdAt, description = "" }: Key) {
  const Status = active ? "Active" : "Inactive";
  return { AccessKeyId: id, Status, CreateTime: formatDateTime(createdAt), Description: description };
}

const MISSING = "The code for a missing key";

export const CreateAccessKey = action("CreateAccessKey", {
  resources,
  run(input, call) {
    if (!/^[\w+=,.@:/-]{0,1024}$/.test(input.Description ?? "")) {
      throw invalid("ParamError", "a key's Description has at most 1024 letters, digits and _+=,.@:/-");
    }
    const key = createKey(call, ownerOf(input, call), input.Description);
    return { AccessKey: { ...infoOf(key), SecretAccessKey: key.secret } };
  },
});

export const ListAccessKeys = action("ListAccessKeys", {
  resources,
  run: (input, call) => ({ AccessKeys: keysOf(call, ownerOf(input, call)).map(infoOf) }),
});

export const UpdateAccessKey = action("UpdateAccessKey", {
  resources,
  run({ AccessKeyId, Status, ...target }, call) {
    if (Status !== "Active" && Status !== "Inactive") throw invalid("ParamError", "Status must be Active or Inactive");
    const owner = ownerOf(target, call);
    saveKey(call, owner, { ...requireKey(call, owner, AccessKeyId), active: Status === "Active" });
    return {};
  },
  guesses: [MISSING],
});

export const DeleteAccessKey = action("DeleteAccessKey", {
  resources,
  run({ AccessKeyId, ...target }, call) {
    deleteKey(call, requireKey(call, ownerOf(target, call), AccessKeyId).id);
    return {};
  },
  guesses: [MISSING, "An active key can be deleted"],
});

const MOST_IDS = 10;

export const GetSecurityLastUsed = action("GetSecurityLastUsed", {
  resources: () => [SERVICE],
  run({ SecretIdList: ids }, call) {
    if (ids.length > MOST_IDS) throw invalid("ParamError", `SecretIdList takes at most ${MOST_IDS}`);
    const rows = ids.map((SecretId) => {
      const isOwn = findKey(call.store, "tencent", SecretId)?.account === call.account.row;
      const lastUse = (before: number) => (isOwn ? call.journal.lastUse("tencent", SecretId, before) : undefined);
      // The date lags by a day.
      const dated = lastUse(startOfDay(call.now));
      const LastSecretUsedDate = lastUse(call.now + 1) ?? null;
      return { SecretId, LastUsedDate: dated === undefined ? null : formatDate(dated), LastSecretUsedDate };
    });
    return { SecretIdLastUsedRows: rows };
  },
  guesses: ["It knows the calls that the journal still holds", "A key that the account lacks was never used"],
});
