import { SERVICE } from "../../../core/authorization/access.ts";
import { createKey } from "../../../core/clouds/tencent/cam/keys.ts";
import { invalid } from "../../../core/clouds/tencent/cam/refusal.ts";
import { createUser, type User, type UserDetails, uidOf, updateUser } from "../../../core/clouds/tencent/cam/users.ts";
import type { UpdateUserRequest } from "../../../core/clouds/tencent/models/cam.generated.ts";
import { keysOf } from "../../../core/identity/keys.ts";
import { deletePrincipal, findPrincipal, listPrincipals } from "../../../core/identity/principals.ts";
import { MIXED_CASE, randomText } from "../../../core/ids.ts";
import { formatDateTime } from "../../../core/time.ts";
import { ApiError } from "../../shared/errors.ts";
import { action, flag } from "./action.ts";
import { requireUser, userNamedResource } from "./lookups.ts";
import { contactOf } from "./views.ts";

const NO_LOGIN = "A password is checked and not kept, since nothing logs in with it";
const MISSING = "The code for a missing user";

function detailsOf({ Remark, ConsoleLogin, Password, PhoneNum, CountryCode, Email }: UpdateUserRequest): UserDetails {
  const consoleLogin = flag("ConsoleLogin", ConsoleLogin);
  if (
    consoleLogin &&
    Password &&
    ![/.{8}/, /[a-z]/, /[A-Z]/, /\d/, /[^a-zA-Z\d]/].every((rule) => rule.test(Password))
  ) {
    throw invalid("PasswordViolatedRules", "a password has 8 or more characters: both cases, a digit and a symbol");
  }
  return { remark: Remark, consoleLogin, phone: PhoneNum, countryCode: CountryCode, email: Email };
}

const infoOf = (user: User) => ({ ...contactOf(user), ConsoleLogin: user.details.consoleLogin ? 1 : 0 });

export const AddUser = action("AddUser", {
  resources: () => [SERVICE],
  run(input, call) {
    const user = createUser(call, input.Name, detailsOf(input));
    const key = flag("UseApi", input.UseApi) ? createKey(call, user) : undefined;
    return {
      Uin: Number(user.id),
      Uid: uidOf(user),
      Name: user.name,
      // Terraform stores this in place of the password that it sent.
      Password: input.Password || (user.details.consoleLogin ? `${randomText(28, MIXED_CASE)}aZ9!` : ""),
      SecretId: key?.id ?? "",
      SecretKey: key?.secret ?? "",
    };
  },
  guesses: ["Which names are legal", "A password that was given comes back", NO_LOGIN],
});

export const GetUser = action("GetUser", {
  resources: ({ Name }, call) => [userNamedResource(call, Name)],
  run: ({ Name }, call) => ({
    ...infoOf(requireUser(call, { name: Name })),
    RecentlyLoginIP: "",
    RecentlyLoginTime: "",
  }),
  guesses: [MISSING],
});

export const ListUsers = action("ListUsers", {
  resources: () => [SERVICE],
  run: (_, call) => ({
    Data: listPrincipals<UserDetails>(call, "user").map((user) => ({
      ...infoOf(user),
      CreateTime: formatDateTime(user.createdAt),
      NickName: user.name,
    })),
  }),
  guesses: ["Oldest first"],
});

const MOST_UINS = 50;
/** Not a collaborator, nor one who only receives messages. */
const SUB_USER = 2;

export const DescribeSubAccounts = action("DescribeSubAccounts", {
  resources: () => [SERVICE],
  run({ FilterSubAccountUin: uins }, call) {
    if (uins.length > MOST_UINS) throw invalid("ParamError", `FilterSubAccountUin takes at most ${MOST_UINS}`);
    const users = [...new Set(uins)].flatMap((uin) => findPrincipal<UserDetails>(call, "user", { id: `${uin}` }) ?? []);
    const SubAccounts = users.map((user) => {
      const { Uin, Uid, Name, Remark } = contactOf(user);
      const CreateTime = formatDateTime(user.createdAt);
      return { Uin, Uid, Name, Remark, CreateTime, UserType: SUB_USER, LastLoginIp: "", LastLoginTime: "" };
    });
    return { SubAccounts };
  },
  guesses: ["A number that is no user's, such as the account's own, is left out"],
});

export const UpdateUser = action("UpdateUser", {
  resources: ({ Name }, call) => [userNamedResource(call, Name)],
  run(input, call) {
    updateUser(call, requireUser(call, { name: input.Name }), detailsOf(input));
    return {};
  },
  guesses: [MISSING, NO_LOGIN],
});

export const DeleteUser = action("DeleteUser", {
  resources: ({ Name }, call) => [userNamedResource(call, Name)],
  run({ Name, Force }, call) {
    const user = requireUser(call, { name: Name });
    if (!flag("Force", Force) && keysOf(call, user).length > 0) {
      throw new ApiError("OperationDenied.HaveKeys", `${Name} still has keys; delete them, or send Force 1`);
    }
    deletePrincipal(call, user);
    return {};
  },
  guesses: [MISSING],
});

export const GetUserAppId = action("GetUserAppId", {
  resources: () => [],
  run: (_, { caller, account }) => ({
    Uin: caller.principal?.id ?? account.id,
    OwnerUin: account.id,
    AppId: account.settings.appId,
  }),
  guesses: ["It needs no grant", "A role's session gets the role's id as Uin"],
});
