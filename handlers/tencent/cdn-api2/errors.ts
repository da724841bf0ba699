import { Refusal } from "../../../core/refusal.ts";
import type { Action } from "../../shared/action.ts";
import { ApiError, type Catalogue, type Denials, type Entry, lookUp, type VendorError } from "../../shared/errors.ts";
import { MESSAGES } from "./messages.ts";

/**
 * A business error has the code 4000, and the CDN module's own code in its message and `codeDesc`. A detail
 * follows the text only where one is on record.
 */
function moduleError(code: number, detail?: string): VendorError {
  return {
    code: "4000",
    message: `(${code})${MESSAGES[code]}${detail ? `[${detail}]` : ""}`,
    members: { codeDesc: code },
  };
}

export function refusal(code: number, reason: string): ApiError {
  return new ApiError(moduleError(code), reason);
}

export function badParameter(reason: string): ApiError {
  return refusal(9003, reason);
}

/** A function, so that a fault rule that gives the code 4000 does not get one cause's text. */
export function byCode(code: number, detail?: string): Entry {
  return () => moduleError(code, detail);
}

const BAD_PARAMETER = byCode(9003);

/** Guess: Tencent lists the codes, but mostly not which action raises which. */
export const errors: Catalogue = {
  "missing-parameter": BAD_PARAMETER,
  "unknown-parameter": BAD_PARAMETER,
  "wrong-type": BAD_PARAMETER,
  "bad-value": BAD_PARAMETER,

  "service-not-open": byCode(9111),
  "service-suspended": byCode(9169),
  overdue: byCode(9169),
  "no-such-project": BAD_PARAMETER,

  "no-such-domain": byCode(9110),
  "bad-domain-name": byCode(9107),
  "domain-name-too-long": byCode(9107),
  "domain-is-storage-default": byCode(20006),
  "domain-exists": byCode(9137),
  "domain-taken": byCode(9138),
  "wildcard-taken": byCode(9141),
  "too-many-domains": byCode(9089),
  "no-icp-filing": byCode(20004),
  "ownership-unverified": byCode(-9018),

  "in-progress": byCode(9175),
  "already-online": byCode(9177),
  "not-online": byCode(9176),
  closed: byCode(9176),
  "not-offline": byCode(9315),
  rejected: byCode(25016),
  locked: byCode(9161),
  blocked: byCode(20009),
  "under-attack": byCode(20007),

  "bad-config": BAD_PARAMETER,
  "bad-origin": byCode(9108),
  "private-origin": byCode(9115),
  "bad-origin-host": byCode(9156),
  "bad-cache-rule": byCode(9194),
  "too-many-cache-rules": byCode(9194),
  "https-port-closed": byCode(22037),
  "redirect-needs-certificate": byCode(22721),

  "certificate-missing": byCode(9003, "切换证书类型必须将信息提供完整"),
  "no-such-certificate": byCode(22708),
  "certificate-unreadable": byCode(9363),
  "private-key-unreadable": byCode(9365),
  "certificate-too-long": byCode(9363),
  "certificate-key-mismatch": byCode(9367),
  "certificate-chain-broken": byCode(22713),
  "certificate-wrong-name": byCode(22709),
  "certificate-expired": byCode(22711),

  "bad-url": BAD_PARAMETER,
  "url-too-long": BAD_PARAMETER,
  "wildcard-url": BAD_PARAMETER,
  "area-not-served": ({ facts }) => ({
    code: "4000",
    message: `(1012)传参错误 invalid error code[域名 ${facts.value} 未部署在 ${facts.expected}]`,
    members: { codeDesc: "InvalidParameter" },
  }),
  "bad-time-range": byCode(9150),
};

/** Two actions' examples have text in `codeDesc`, where the others have the module's code as a number. */
export function withCodeDesc(describe: (code: number) => string, action: Action): Action {
  return {
    ...action,
    run(input, call) {
      try {
        return action.run(input, call);
      } catch (thrown) {
        if (!(thrown instanceof Refusal || thrown instanceof ApiError)) throw thrown;
        const error = thrown instanceof Refusal ? lookUp(thrown, action.errors, errors) : thrown.vendor;
        const code = error?.members?.codeDesc;
        if (!error || typeof code !== "number") throw thrown;
        throw new ApiError({ ...error, members: { codeDesc: describe(code) } }, thrown.message);
      }
    },
  };
}

const RESOURCE_DENIED = { code: "4102", message: "子账号未被主账号授权访问特定资源，请联系主帐号管理员开通资源权限。" };

const DENIALS = {
  action: { code: "4101", message: "请求中的SecretId没有被主账户授权访问本接口。" },
  domain: RESOURCE_DENIED,
  project: RESOURCE_DENIED,
  account: {
    code: "4103",
    message: "子账号没有被主账户授权访问该接口中所操作的特定资源，请联系主帐号管理员开通资源权限。",
  },
};

export const denied: Denials = ({ of }) => DENIALS[of];
