import { addEffort } from "../../../effort.ts";
import { entry } from "../../../maps.ts";
import { bucketStarts, type Grid } from "../../../traffic/grid.ts";
import type { Carrier, Place } from "../../../traffic/places.ts";
import type { Traffic } from "../../../traffic/traffic.ts";

/** The figures of a carrier in a place in one bucket. */
interface Cell {
  at: number;
  place: Place;
  carrier: Carrier;
  requests: number;
  bytes: number;
  hits: number;
  duration: number;
  /** Requests by status. An object with such keys would take a slot for every smaller number too. */
  codes: Map<number, number>;
}

/** Those that have requests. */
export function cellsOf(traffic: Traffic, grid: Grid): Cell[] {
  return bucketStarts(grid).flatMap((at) => {
    const span = { from: at, to: at + grid.step };
    const cells: Cell[] = [];
    const places = new Map<Place, Cell[]>();
    traffic.eachKind(span, (kind, times) => {
      const { place, carrier, status } = kind;
      const inPlace = entry(places, place, (): Cell[] => []);
      let cell = inPlace.find((one) => one.carrier === carrier);
      if (!cell) {
        cell = { at, place, carrier, requests: 0, bytes: 0, hits: 0, duration: 0, codes: new Map() };
        addEffort(8);
        inPlace.push(cell);
        cells.push(cell);
      }
      cell.requests += times;
      cell.bytes += kind.bytes * times;
      cell.hits += kind.hit ? times : 0;
      cell.duration += kind.duration * times;
      cell.codes.set(status, (cell.codes.get(status) ?? 0) + times);
    });
    return cells;
  });
}
