export interface Goal {
  measure: string;
  goal: string;
  measured: string;
  holds: boolean;
}

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

export function figure(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

/** The median, with the least and the greatest. */
export function spread(samples: readonly number[]): string {
  return `${figure(median(samples))} (${figure(Math.min(...samples))} to ${figure(Math.max(...samples))})`;
}

export function atLeast(measure: string, ratio: number, least: number): Goal {
  return { measure, goal: `at least ${least}×`, measured: `${figure(ratio)}×`, holds: ratio >= least };
}

export function atMost(measure: string, ratio: number, most: number): Goal {
  return { measure, goal: `at most ${most}×`, measured: `${figure(ratio)}×`, holds: ratio <= most };
}

export function underOneIn(measure: string, ratio: number, parts: number): Goal {
  return { measure, goal: `under 1/${parts}`, measured: `1/${Math.floor(1 / ratio)}`, holds: ratio < 1 / parts };
}

/** In Markdown, as docs/performance.md holds it. */
export function printTable(head: readonly string[], rows: readonly (readonly string[])[]): void {
  const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n${lines.join("\n")}`);
}
