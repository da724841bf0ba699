import { type Login, requireNamed, setLogin, type User } from "../../../core/clouds/alibaba/ram/principals.ts";
import { RamRefusal } from "../../../core/clouds/alibaba/ram/refusals.ts";
import { OptionalFlag, OptionalText, Text } from "../../../core/schema/types.ts";
import { action } from "../shared/call.ts";
import { onUser } from "../shared/ram/resources.ts";
import { created } from "./views.ts";

const flags = { PasswordResetRequired: OptionalFlag, MFABindRequired: OptionalFlag };

const guesses = ["a password has 8 to 32 characters, and is not kept, since nothing logs in with it"];

function checkPassword(password: string | undefined): void {
  if (password === undefined || (password.length >= 8 && password.length <= 32)) return;
  throw new RamRefusal("InvalidParameter.Password.TooWeak", "a password has 8 to 32 characters");
}

function requireLogin({ name, details }: User): Login {
  if (!details.login) throw new RamRefusal("EntityNotExist.User.LoginProfile", `${name} has no login profile`);
  return details.login;
}

function loginView(UserName: string, login: Login) {
  const { mustResetPassword: PasswordResetRequired, mustBindMfa: MFABindRequired } = login;
  return { LoginProfile: { UserName, PasswordResetRequired, MFABindRequired, ...created(login) } };
}

export const CreateLoginProfile = action("CreateLoginProfile", {
  input: { UserName: Text, Password: Text, ...flags },
  guesses,
  resources: onUser,
  run({ UserName, Password, PasswordResetRequired = false, MFABindRequired = false }, call) {
    const user = requireNamed(call, "user", UserName);
    if (user.details.login) {
      throw new RamRefusal("EntityAlreadyExists.User.LoginProfile", `${UserName} has a login profile already`);
    }
    checkPassword(Password);
    const login = { mustResetPassword: PasswordResetRequired, mustBindMfa: MFABindRequired, createdAt: call.now };
    setLogin(call, user, login);
    return loginView(UserName, login);
  },
});

export const GetLoginProfile = action("GetLoginProfile", {
  input: { UserName: Text },
  resources: onUser,
  run: ({ UserName }, call) => loginView(UserName, requireLogin(requireNamed(call, "user", UserName))),
});

export const UpdateLoginProfile = action("UpdateLoginProfile", {
  input: { UserName: Text, Password: OptionalText, ...flags },
  guesses,
  resources: onUser,
  run(input, call) {
    const user = requireNamed(call, "user", input.UserName);
    const login = requireLogin(user);
    checkPassword(input.Password);
    const mustResetPassword = input.PasswordResetRequired ?? login.mustResetPassword;
    setLogin(call, user, { ...login, mustResetPassword, mustBindMfa: input.MFABindRequired ?? login.mustBindMfa });
  },
});

export const DeleteLoginProfile = action("DeleteLoginProfile", {
  input: { UserName: Text },
  resources: onUser,
  run({ UserName }, call) {
    const user = requireNamed(call, "user", UserName);
    requireLogin(user);
    setLogin(call, user, undefined);
  },
});

/** Terraform calls it before it deletes a user by force, and goes on after this refusal. */
export const UnbindMFADevice = action("UnbindMFADevice", {
  input: { UserName: Text },
  resources: onUser,
  run({ UserName }, call): undefined {
    const { name } = requireNamed(call, "user", UserName);
    throw new RamRefusal("EntityNotExist.User.MFADevice", `${name} has no MFA device: none can be bound in cdnsim`);
  },
});
