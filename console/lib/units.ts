export interface Unit {
  /** For a CSV heading, where figures are not scaled. */
  name: string;
  format(value: number): string;
}

/** Three figures, in steps of a thousand, as both clouds bill. */
function scaled(value: number, suffixes: string[]): string {
  const rounded = Number(value.toPrecision(3));
  const power = Math.max(0, Math.min(Math.floor(Math.log10(rounded) / 3), suffixes.length - 1));
  return `${Number((rounded / 1000 ** power).toPrecision(3))}${suffixes[power]}`;
}

export const BYTES: Unit = {
  name: "bytes",
  format: (value) => scaled(value, [" B", " kB", " MB", " GB", " TB", " PB"]),
};
export const BITS: Unit = {
  name: "bit/s",
  format: (value) => scaled(value, [" bps", " kbps", " Mbps", " Gbps", " Tbps"]),
};
export const COUNT: Unit = { name: "requests", format: (value) => scaled(value, ["", "k", "M", "B", "T"]) };
export const PERCENT: Unit = { name: "%", format: (value) => `${Number(value.toFixed(1))}%` };

export const formatWhole = (value: number) => value.toLocaleString("en-US");

export const plural = (count: number, noun: string) => `${formatWhole(count)} ${noun}${count === 1 ? "" : "s"}`;

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
