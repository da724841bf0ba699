import { type CompressionRule, NO_RULES, type Rewrite, type RuleSet } from "../../../cache/rules.ts";
import type { AlibabaDomain } from "../domain.ts";
import { accessRules } from "./access.ts";
import { cachingRules } from "./caching.ts";
import { responseHeadersOf } from "./headers.ts";
import { originRules } from "./origin.ts";
import { type Arguments, isOn, Settings, scopeOf } from "./settings.ts";
import { unappliedOf } from "./unapplied.ts";

/** As Alibaba's guides to gzip and Brotli list them, but for the guess that HTML is compressed too. */
const COMPRESSED = {
  leastBytes: 1024,
  mostBytes: 10 * 1024 * 1024,
  types: [
    ...["html", "xml", "plain", "css", "javascript"].map((subtype) => `text/${subtype}`),
    ...["javascript", "x-javascript", "rss+xml", "json", "xml"].map((subtype) => `application/${subtype}`),
    ...["tiff", "svg+xml"].map((subtype) => `image/${subtype}`),
  ],
};

function rewriteOf(args: Arguments): Rewrite {
  const { regex = "", replacement = "", flag, rewrite_method } = args;
  const status = flag?.endsWith("break") ? undefined : Number(rewrite_method || 302);
  return { ...scopeOf(args), pattern: regex, target: replacement, status };
}

function compressionOf(settings: Settings): CompressionRule[] {
  return (["gzip", "brotli"] as const).flatMap((name) =>
    settings
      .enabled(name)
      .map((args) => ({ ...COMPRESSED, ...scopeOf(args), encodings: [name === "brotli" ? "br" : name] })),
  );
}

export function compile({ config: { rules, origins } }: AlibabaDomain): RuleSet {
  const settings = new Settings(rules);
  const [hsts] = settings.enabled("HSTS");
  return {
    ...NO_RULES,
    ...accessRules(settings),
    ...cachingRules(settings),
    rewrites: settings.all("host_redirect").map(rewriteOf),
    conditions: settings.conditions,
    origin: originRules(settings, origins),
    // Guess: the redirect is a 302.
    errorPages: settings.all("error_page").map((args) => ({
      ...scopeOf(args),
      status: Number(args.error_code),
      redirect: 302,
      location: args.rewrite_page ?? "",
    })),
    responseHeaders: responseHeadersOf(settings),
    hsts: hsts && {
      ...scopeOf(hsts),
      seconds: Number(hsts.https_hsts_max_age),
      subdomains: isOn(hsts.https_hsts_include_subdomains),
    },
    compression: compressionOf(settings),
    unapplied: rules.flatMap((rule) => unappliedOf(rule).map((one) => settings.under(rule, one))),
    settings: { redirects: "follow_302" },
  };
}
