import { orRefusal, Refusal } from "../../../refusal.ts";
import type { MainlandConfig, Origin } from "../models/cdn.generated.ts";
import { checkOrigin } from "../origins.ts";
import { REGIONAL } from "../regional.ts";
import { among, type Context, doubted, isGiven, type RuleBook, value } from "./rule.ts";

const changesOnlyThose = (config: MainlandConfig) =>
  Object.entries(config).every(([name, member]) => REGIONAL.some((one) => one === name) || !isGiven(member));

// A read shows the others, and Terraform's tests send one.
const REGION = doubted(
  value(
    `can change only ${REGIONAL.join(", ")}`,
    changesOnlyThose,
    { Referer: { Switch: "off" } },
    { Seo: { Switch: "on" } },
  ),
);

function isUsable(origin: Origin, { domain }: Context): boolean {
  return !origin.Origins?.length || !(orRefusal(() => checkOrigin(origin, domain?.name ?? "")) instanceof Refusal);
}

const OVERRIDES = {
  ServiceType: among("web", "download", "media"),
  Origin: value(
    "must obey the rules of the domain's own Origin",
    isUsable,
    { OriginType: "ip", Origins: ["203.0.113.10"] },
    { OriginType: "ip", Origins: ["origin.example.net"] },
  ),
};

/** What is set for one region obeys the rules of the same member of the whole domain, and these. */
export const regionRules: RuleBook = {
  SpecificConfig: {
    Mainland: REGION,
    Overseas: REGION,
  },
  MainlandConfig: OVERRIDES,
  OverseaConfig: OVERRIDES,
};
