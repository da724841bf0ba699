import {
  createUser,
  type Details,
  removePrincipal,
  requireNamed,
  updateNamed,
} from "../../../core/clouds/alibaba/ram/principals.ts";
import { listPrincipals } from "../../../core/identity/principals.ts";
import { OptionalText, Text } from "../../../core/schema/types.ts";
import { action } from "../shared/call.ts";
import { byCreation, PAGING_GUESSES, pageInput, pageOf } from "../shared/ram/paging.ts";
import { every, onUser } from "../shared/ram/resources.ts";
import { created, dates, userView } from "./views.ts";

export const CreateUser = action("CreateUser", {
  input: {
    UserName: Text,
    DisplayName: OptionalText,
    Comments: OptionalText,
    Email: OptionalText,
    MobilePhone: OptionalText,
  },
  guesses: ["names differ by case", "the forms of Email and MobilePhone"],
  resources: every("user"),
  run({ UserName: name, DisplayName: displayName, Comments: comments, Email: email, MobilePhone: mobilePhone }, call) {
    const user = createUser(call, { name, displayName, comments, email, mobilePhone });
    return { User: { ...userView(user), ...created(user) } };
  },
});

export const GetUser = action("GetUser", {
  input: { UserName: Text },
  resources: onUser,
  run({ UserName }, call) {
    const user = requireNamed(call, "user", UserName);
    return { User: { ...userView(user), ...dates(user) } };
  },
});

export const ListUsers = action("ListUsers", {
  input: pageInput,
  guesses: PAGING_GUESSES,
  resources: every("user"),
  run(input, call) {
    const { items, ...more } = pageOf(listPrincipals<Details["user"]>(call, "user"), byCreation, input);
    return { ...more, Users: { User: items.map((user) => ({ ...userView(user), ...dates(user) })) } };
  },
});

export const UpdateUser = action("UpdateUser", {
  input: {
    UserName: Text,
    NewUserName: OptionalText,
    NewDisplayName: OptionalText,
    NewComments: OptionalText,
    NewEmail: OptionalText,
    NewMobilePhone: OptionalText,
  },
  guesses: ["checked on the old name", "a refusal names its parameter without New", "policies keep the old name"],
  resources: onUser,
  run({ UserName: name, NewUserName: newName, ...input }, call) {
    const { NewDisplayName: displayName, NewComments: comments, NewEmail: email, NewMobilePhone: mobilePhone } = input;
    const user = updateNamed(call, "user", { name, newName }, { displayName, comments, email, mobilePhone });
    return { User: { ...userView(user), ...dates(user) } };
  },
});

export const DeleteUser = action("DeleteUser", {
  input: { UserName: Text },
  resources: onUser,
  run({ UserName }, call) {
    removePrincipal(call, requireNamed(call, "user", UserName));
  },
});
