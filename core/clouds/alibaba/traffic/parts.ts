import type { Region } from "../../../domains/domain.ts";
import { entry } from "../../../maps.ts";
import { type Grid, zeros } from "../../../traffic/grid.ts";
import type { Kind, Measure } from "../../../traffic/request.ts";
import { bandwidthOf, type Traffic } from "../../../traffic/traffic.ts";

/** What the columns of one reply differ by. */
export type Part = Pick<Kind, "region" | "protocol">;
export type PartFilter = (part: Part) => boolean;

const partsIn = (region: Region): Record<Part["protocol"], Part> => ({
  http: { region, protocol: "http" },
  https: { region, protocol: "https" },
  quic: { region, protocol: "quic" },
});
const PARTS = { mainland: partsIn("mainland"), overseas: partsIn("overseas") };
const partOf = ({ region, protocol }: Kind) => PARTS[region][protocol];

type Pass = Map<Part, number[]>;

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
    const pass = entry(byGrid, `${grid.from} ${grid.to} ${grid.step}`, () =>
      this.#traffic.seriesBy(partOf, measure, grid),
    );
    const sums = zeros(grid);
    for (const [part, values] of pass) {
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
}
