import { REFERERS } from "../../../../core/clouds/alibaba/functions/access.ts";
import { matching } from "../../../../core/clouds/alibaba/functions/values.ts";
import { checkOperation } from "../../../../core/clouds/alibaba/status.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { OptionalText, oneOf, Text } from "../../../../core/schema/types.ts";
import { ApiError } from "../../../shared/errors.ts";
import { choice } from "../../shared/parameters.ts";
import { REFERER_LISTS } from "./mapping.ts";
import { readSwitch, readWhole, wellFormed } from "./parameters.ts";
import { clearing, setter, setting } from "./setter.ts";

export const SetForceRedirectConfig = setter("SetForceRedirectConfig", {
  input: { RedirectType: Text },
  change({ RedirectType }) {
    const scheme = choice("RedirectType", RedirectType.toLowerCase(), ["off", "http", "https"]);
    if (scheme === "off") return clearing("https_force", "http_force");
    return (call, domain) => {
      checkOperation(call, domain, "configure");
      if (!domain.config.certificate) {
        throw new Refusal("redirect-needs-certificate", `${domain.name} needs a certificate before it can redirect`);
      }
      setting(`${scheme}_force`, { enable: "on" })(call, domain);
    };
  },
  errors: {
    "redirect-needs-certificate": {
      code: "InvalidOperation.ForceRedirect",
      message: "Cannot perform this operation due to wrong business type or ssl status.",
    },
  },
  guesses: ["Off needs no certificate", "RedirectType may be in any case"],
});

export const SetRefererConfig = setter("SetRefererConfig", {
  input: {
    ReferType: oneOf("block", "allow"),
    ReferList: OptionalText,
    AllowEmpty: OptionalText,
    DisableAst: OptionalText,
  },
  change({ ReferType, ReferList = "", AllowEmpty = "on", DisableAst = "off" }) {
    const { name, list } = REFERER_LISTS[ReferType];
    return setting(name, {
      [list]: wellFormed("ReferList", ReferList, REFERERS),
      // Always written, since 2018-05-10 has the other default.
      allow_empty: readSwitch("AllowEmpty", AllowEmpty),
      disable_ast: readSwitch("DisableAst", DisableAst),
    });
  },
  guesses: ["A list replaces one of the other type", "Which lists are malformed"],
});

const KEY = matching(/^[A-Za-z0-9]{1,64}$/, "from 1 to 64 letters or digits", "key1", "key-1");
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export const SetReqAuthConfig = setter("SetReqAuthConfig", {
  input: {
    AuthType: oneOf("no_auth", "type_a", "type_b", "type_c", "type_d", "type_e"),
    Key1: OptionalText,
    Key2: OptionalText,
    TimeOut: OptionalText,
    AuthRemoteDesc: OptionalText,
  },
  change({ AuthType, Key1, Key2, TimeOut, AuthRemoteDesc }) {
    if (AuthType !== "no_auth" && !Key1) throw new ApiError("InvalidKey1.MissingParameter", `${AuthType} needs Key1`);
    return setting("aliauth", {
      auth_type: AuthType,
      auth_key1: Key1 && wellFormed("Key1", Key1, KEY),
      auth_key2: Key2 && wellFormed("Key2", Key2, KEY),
      ali_auth_delta: TimeOut && readWhole("TimeOut", TimeOut, 0, LONGEST_TIMEOUT),
      ali_auth_remote_desc: AuthRemoteDesc,
    });
  },
  guesses: ["no_auth needs no key", "A key that is not sent is dropped", "The range of TimeOut"],
});
