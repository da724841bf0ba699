import { checkAddress, checkAgent, checkBlock, checkDistrict, checkReferer, listedAddress } from "./access-lists.ts";
import type { Check, Signing } from "./access-rules.ts";
import type { Cause, Denial } from "./cloud-edge.ts";
import { fieldOf } from "./fields.ts";
import { type EdgeRequest, formatTarget, parseTarget, type RequestTarget } from "./messages.ts";
import { applies, ruleFor } from "./paths.ts";
import { fill, matchOf } from "./patterns.ts";
import type { RuleSet, Scoped } from "./rules.ts";
import { checkSignature, withoutSignature } from "./signed-urls.ts";
import { explainUnapplied } from "./steps.ts";

export interface Redirect {
  status: number;
  location: string;
  /** The response header rules apply to it. */
  withHeaders: boolean;
  /** Set if it stands for a refusal. */
  cause?: Cause;
}

/** A request that may be served. Its target has no signature, and is rewritten. */
export interface Admitted extends EdgeRequest {
  /** The query with its signature, if the origin is to get that. */
  signedQuery?: string | undefined;
  /** What the visitor asked for, if a rule has rewritten it. */
  rewrittenFrom?: RequestTarget;
}

export type Admission = { denial: Denial } | { redirect: Redirect } | { admitted: Admitted };

/** A request before the checks. */
interface Applicant {
  /** As it was sent. */
  request: EdgeRequest;
  /** Without its signature, which is how rules find it. */
  bare: Admitted;
  /** Counts it, and says how many its address has sent in this second. */
  count(): number;
}

/** The ports that the clouds listen on. Any other is the emulator's own, and stands for the scheme's. */
const CLOUD_PORT = /:(80|443|8080)$/;

/** What a rule made of a request. */
function judged(by: Scoped | string, { explain }: EdgeRequest, denial: Denial | undefined): Admission | undefined {
  explain?.(by, denial ? `refused, since ${denial.reason}` : "let the request pass");
  return denial && { denial };
}

function redirected(by: Scoped, { explain }: EdgeRequest, redirect: Redirect): { redirect: Redirect } {
  explain?.(by, `redirected to ${redirect.location} with ${redirect.status}`);
  return { redirect };
}

const CHECKS: Record<Check, (rules: RuleSet, applicant: Applicant) => Admission | undefined> = {
  port({ closedPorts }, { request }) {
    if (!closedPorts || request.region !== "mainland") return undefined;
    const port = Number(CLOUD_PORT.exec(request.authority)?.[1] ?? (request.secure ? 443 : 80));
    const isClosed = closedPorts.ports.includes(port);
    return judged(closedPorts, request, isClosed ? { cause: "port", reason: `the port ${port} is closed` } : undefined);
  },
  scheme({ forcedScheme, refusesHttps, closedTls, settings }, { request, bare }) {
    if (closedTls?.versions.includes(request.tlsVersion ?? "")) {
      const reason = `${request.tlsVersion} is switched off, so the cloud would end the handshake`;
      return judged(closedTls, request, { cause: "https-refused", reason });
    }
    if (refusesHttps && request.secure) {
      return judged(settings.refusesHttps ?? "edge", request, {
        cause: "https-refused",
        reason: "HTTPS is switched off",
      });
    }
    if (!forcedScheme || forcedScheme.secure === request.secure || !applies(forcedScheme, bare)) return undefined;
    // One port serves both schemes here, so a port is kept unless it is a scheme's own.
    const authority = request.authority.replace(/:(80|443)$/, "");
    const location = `${forcedScheme.secure ? "https" : "http"}://${authority}${formatTarget(request)}`;
    return redirected(forcedScheme, request, { ...forcedScheme, location });
  },
  address({ addresses }, { request, bare }) {
    const list = ruleFor(addresses, bare);
    return list && judged(list, request, checkAddress(list, request));
  },
  rate({ rate }, { request, count }) {
    if (!rate) return undefined;
    const sent = count();
    const reason = `${request.address} has sent ${sent} requests in this second, and may send ${rate.perSecond}`;
    return judged(rate, request, sent > rate.perSecond ? { cause: "rate", reason } : undefined);
  },
  district({ districts }, { request, bare }) {
    const list = ruleFor(districts, bare);
    if (!list) return undefined;
    const verdict = checkDistrict(list, request);
    if (typeof verdict !== "string") return judged(list, request, verdict);
    request.explain?.(list, `let the request pass, since ${verdict}`);
    return undefined;
  },
  referer({ referers }, { request, bare }) {
    const list = ruleFor(referers, bare);
    const refused = list && judged(list, request, checkReferer(list, request));
    if (!refused || !list.redirect) return refused;
    return redirected(list, request, { status: 302, location: list.redirect, withHeaders: false, cause: "referer" });
  },
  agent({ agents }, { request, bare }) {
    const list = ruleFor(agents, bare);
    return list && judged(list, request, checkAgent(list, request));
  },
  block({ blocks }, { request, bare }) {
    const isSigned = formatTarget(bare) !== formatTarget(request);
    for (const block of blocks) {
      const denial = checkBlock(block, request) ?? (isSigned ? checkBlock(block, bare) : undefined);
      if (denial) return judged(block, request, denial);
    }
    if (request.explain)
      for (const setting of new Set(blocks.map((one) => one.setting))) judged({ setting }, request, undefined);
    return undefined;
  },
  signature(rules, { request, bare }) {
    const barrier = rules.unverifiable.find(
      (rule) => applies(rule, bare) && !listedAddress(rule.exemptAddresses, bare),
    );
    if (barrier)
      return judged(barrier, request, { cause: "unverifiable", reason: barrier.reason, status: barrier.status });
    const signing = signingFor(rules, request);
    return signing && judged(signing, request, checkSignature(signing, request));
  },
};

/** A signature in the path is no part of what a rule's condition sees. */
function signingFor({ signings }: RuleSet, request: EdgeRequest): Signing | undefined {
  return signings.find((one) => one.when?.holds({ ...request, path: withoutSignature(one, request).path }) ?? true);
}

export function refuseUpload({ maxUploadBytes, settings }: RuleSet, { explain }: EdgeRequest): Denial {
  const reason = `a request's body has at most ${maxUploadBytes} bytes`;
  explain?.(settings.maxUploadBytes ?? "edge", `refused, since ${reason}`);
  return { cause: "upload-too-large", reason };
}

function checkSizes(rules: RuleSet, request: EdgeRequest): Admission | undefined {
  const { maxUrlLength, maxUploadBytes } = rules;
  if (formatTarget(request).length > maxUrlLength) {
    return judged("edge", request, { cause: "url-too-long", reason: `a URL has at most ${maxUrlLength} characters` });
  }
  const isTooLarge = Number(fieldOf(request.headers, "content-length")) > maxUploadBytes;
  return isTooLarge ? { denial: refuseUpload(rules, request) } : undefined;
}

/** Rewrites or redirects a request that has passed every check. Guess: its new path is not checked again. */
export function rewrite({ rewrites }: RuleSet, request: Admitted): Exclude<Admission, { denial: Denial }> {
  for (const rule of rewrites) {
    const { pattern, target, status } = rule;
    const groups = applies(rule, request) && matchOf(pattern, request.path, request.budget);
    if (!groups) continue;
    const filled = target
      .split(/\$host\b/)
      .map((part) => fill(part, groups))
      .join(request.authority);
    const location = request.query && !filled.includes("?") ? `${filled}?${request.query}` : filled;
    if (status) return redirected(rule, request, { status, location, withHeaders: true });
    request.explain?.(rule, `rewrote ${formatTarget(request)} to ${location}`);
    const rewrittenFrom = { path: request.path, query: request.query };
    return { admitted: { ...request, ...parseTarget(location), signedQuery: undefined, rewrittenFrom } };
  }
  return { admitted: request };
}

/** Takes the signature off a request, whether or not it is right. */
export function unsigned(rules: RuleSet, request: EdgeRequest): Admitted {
  const signing = signingFor(rules, request);
  if (!signing) return request;
  const { path, query }: RequestTarget = withoutSignature(signing, request);
  const signedQuery = signing.reachesOrigin && query !== request.query ? request.query : undefined;
  return { ...request, path, query, signedQuery };
}

/** Makes the checks that the node can make by itself. `count` is as in `Applicant`. */
export function admit(rules: RuleSet, request: EdgeRequest, count: () => number): Admission {
  const tooLarge = checkSizes(rules, request);
  if (tooLarge) return tooLarge;
  const bare = unsigned(rules, request);
  for (const { setting, name, holds } of rules.conditions) {
    request.explain?.(`${setting} (${name})`, holds(bare) ? "is met" : "is not met");
  }
  for (const check of rules.checks) {
    const decided = CHECKS[check](rules, { request, bare, count });
    if (decided) return decided;
  }
  explainUnapplied(rules, "request", bare);
  return { admitted: bare };
}
