// Work that can grow large says so as it goes, in microseconds of a slow machine. The figures are rough, but they are
// counted and not timed, so the load on the machine does not decide where a call runs.

/** The work was broken off, since it is more than its limit. */
export class Overrun extends Error {}

let left = Number.POSITIVE_INFINITY;

/** Call it before the work, so that none of it is done in vain. Outside `withinEffort` it has no effect. */
export function addEffort(microseconds: number): void {
  left -= microseconds;
  if (left < 0) throw new Overrun();
}

/** Runs work that does not wait. */
export function withinEffort<Result>(limit: number, work: () => Result): Result {
  const outer = left;
  left = limit;
  try {
    const result = work();
    // In case the work caught its own overrun.
    addEffort(0);
    return result;
  } finally {
    left = outer;
  }
}
