import { entry } from "../../../maps.ts";
import { type Grid, zeros } from "../../../traffic/grid.ts";
import type { Kind, Measure } from "../../../traffic/request.ts";
import { bandwidthOf, type Traffic } from "../../../traffic/traffic.ts";

/** What the columns of one reply differ by. */
export type Part = Pick<Kind, "region" | "protocol" | "ipVersion">;
export type PartFilter = (part: Part) => boolean;

type Pass = { part: Part; values: number[] }[];

/**
 * Traffic for a reply with many columns. A pass over the model is what costs, so each measure gets
 * one, summed by part, and the columns are added up from the parts.
 */
export class Parts {
  readonly #traffic: Traffic;
  readonly #wanted: PartFilter;
  readonly #passes: Map<Measure, Map<string, Pass>>;

  constructor(traffic: Traffic, wanted: PartFilter = () => true, passes = new Map<Measure, Map<string, Pass>>()) {
    this.#traffic = traffic;
    this.#wanted = wanted;
    this.#passes = passes;
  }

  where(filter: PartFilter): Parts {
    return new Parts(this.#traffic, (part) => this.#wanted(part) && filter(part), this.#passes);
  }

  series(measure: Measure, grid: Grid): number[] {
    const byGrid = entry(this.#passes, measure, () => new Map<string, Pass>());
    const pass = entry(byGrid, `${grid.from} ${grid.to} ${grid.step}`, () => this.#pass(measure, grid));
    const sums = zeros(grid);
    for (const { part, values } of pass) {
      if (!this.#wanted(part)) continue;
      for (let bucket = 0; bucket < sums.length; bucket++) sums[bucket] = (sums[bucket] ?? 0) + (values[bucket] ?? 0);
    }
    return sums;
  }

  bandwidth(bytes: Measure, grid: Grid): number[] {
    return bandwidthOf((fine) => this.series(bytes, fine), grid);
  }

  visitors(grid: Grid): number[] {
    return this.#traffic.where(this.#wanted).visitors(grid);
  }

  #pass(measure: Measure, grid: Grid): Pass {
    const parts: Part[] = [];
    const partOf = (kind: Part) => {
      const { region, protocol, ipVersion } = kind;
      const known = parts.find(
        (part) => part.ipVersion === ipVersion && part.protocol === protocol && part.region === region,
      );
      if (!known) parts.push(kind);
      return known ?? kind;
    };
    return [...this.#traffic.seriesBy(partOf, measure, grid)].map(([part, values]) => ({ part, values }));
  }
}
