import type { Tag } from "../cloud.ts";

export type Region = "mainland" | "overseas";
export type Area = Region | "global";

export function regionsOf(area: Area): Region[] {
  return area === "global" ? ["mainland", "overseas"] : [area];
}

/** A time during which a domain served visitors. The last one may be open. */
export interface Period {
  from: number;
  to?: number;
}

/** What only the operator can set, in a seed. No cloud API reads or writes it. */
export interface Simulation {
  /** Made-up history. Absent means none. */
  traffic?: { requestsPerDay: number; area: Area } | undefined;
  /** Where the edge really fetches from: a URL, or the absolute path of a folder. */
  localOrigin?: string;
}

/** An accelerated domain. `config` is the cloud's own, in its newest shape. */
export interface Domain<Config = unknown> extends Simulation {
  id: number;
  /** The account's row in the store. */
  account: number;
  /** In lower case. A wildcard is `*.example.com`, however its cloud writes it. */
  name: string;
  /** 0 is the default project, and the only one where a cloud has none. */
  project: number;
  area: Area;
  /** In the cloud's own words, once any transition is over. Read it through `statusOf`. */
  status: string;
  transition?: { status: string; until: number } | undefined;
  uptime: Period[];
  createdAt: number;
  updatedAt: number;
  deletedAt?: number;
  tags: Tag[];
  config: Config;
}

/** Nothing runs on a timer: a status follows from the stored times. */
export function statusOf({ status, transition }: Domain, now: number): string {
  return transition && now < transition.until ? transition.status : status;
}

export function withConfig<Config>(domain: Domain<Config>, changes: NoInfer<Partial<Config>>): Domain<Config> {
  return { ...domain, config: { ...domain.config, ...changes } };
}
