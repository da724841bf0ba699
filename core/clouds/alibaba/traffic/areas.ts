import type { Place } from "../../../traffic/places.ts";
import type { Kind } from "../../../traffic/request.ts";

/** What a call may ask for: a billable region, all those overseas, or all. */
export const AREAS = ["CN", "OverSeas", "AP1", "AP2", "AP3", "NA", "SA", "EU", "MEAA", "all"] as const;
export type BilledArea = (typeof AREAS)[number];

/** The billable regions that have visitors here. */
export const VISITED_AREAS = ["CN", "AP1", "AP2", "NA", "EU"] as const;

const BILLED_IN: Partial<Record<Place, (typeof VISITED_AREAS)[number]>> = {
  "united-states": "NA",
  germany: "EU",
  india: "AP2",
};

/** Guess: the rest of the world, real requests included, is billed as the first region of Asia Pacific. */
export const billedAreaOf = ({ region, place }: Kind) => (region === "mainland" ? "CN" : (BILLED_IN[place] ?? "AP1"));

export const isBilledIn = (area: BilledArea) => (kind: Kind) =>
  area === "all" || area === billedAreaOf(kind) || (area === "OverSeas" && kind.region === "overseas");

export const REQUEST_TYPES = { http: "StaticHttp", https: "StaticHttps", quic: "StaticQuic" };
