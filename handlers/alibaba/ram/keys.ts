import { createKey, removeKey, setKeyActive } from "../../../core/clouds/alibaba/ram/keys.ts";
import { requireNamed } from "../../../core/clouds/alibaba/ram/principals.ts";
import { keysOf } from "../../../core/identity/keys.ts";
import type { Principal } from "../../../core/identity/principals.ts";
import { Refusal } from "../../../core/refusal.ts";
import { OptionalText, oneOf, Text } from "../../../core/schema/types.ts";
import type { CallContext } from "../../shared/action.ts";
import { action } from "../shared/call.ts";
import { onUser } from "../shared/ram/resources.ts";
import { keyView } from "./views.ts";

type Named = { UserName?: string };

/** Without a name, the keys are the caller's: a user's, or the account's own. */
function ownerOf({ UserName }: Named, call: CallContext): Principal | undefined {
  if (UserName !== undefined) return requireNamed(call, "user", UserName);
  const { principal } = call.caller;
  if (principal?.kind !== "role") return principal;
  throw new Refusal("missing-parameter", "a role has no keys, so UserName is required", { parameter: "UserName" });
}

const common = {
  guesses: ["a user needs a grant for its own keys too"],
  resources({ UserName }: Named, call: CallContext) {
    const { principal } = call.caller;
    return onUser({ UserName: UserName ?? (principal?.kind === "user" ? principal.name : "*") }, call);
  },
};

export const CreateAccessKey = action("CreateAccessKey", {
  ...common,
  input: { UserName: OptionalText },
  run(input, call) {
    const key = createKey(call, ownerOf(input, call));
    return { AccessKey: { ...keyView(key), AccessKeySecret: key.secret } };
  },
});

export const ListAccessKeys = action("ListAccessKeys", {
  ...common,
  input: { UserName: OptionalText },
  run: (input, call) => ({ AccessKeys: { AccessKey: keysOf(call, ownerOf(input, call)).map(keyView) } }),
});

export const UpdateAccessKey = action("UpdateAccessKey", {
  ...common,
  input: { UserName: OptionalText, UserAccessKeyId: Text, Status: oneOf("Active", "Inactive") },
  run(input, call) {
    setKeyActive(call, ownerOf(input, call), input.UserAccessKeyId, input.Status === "Active");
  },
});

export const DeleteAccessKey = action("DeleteAccessKey", {
  ...common,
  input: { UserName: OptionalText, UserAccessKeyId: Text },
  run(input, call) {
    removeKey(call, ownerOf(input, call), input.UserAccessKeyId);
  },
});
