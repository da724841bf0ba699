/** Every time in cdnsim is a count of milliseconds since the epoch. */
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Both clouds print times and roll their days in UTC+8. */
export const CHINA_OFFSET = 8 * HOUR;

const UNITS: Record<string, number> = { ms: 1, s: SECOND, m: MINUTE, h: HOUR, d: DAY };

/** Reads `250ms`, `90s`, `5m`, `1h30m` or `2d`. */
export function parseDuration(text: string): number | undefined {
  if (!/^(\d{1,9}(\.\d{1,3})?(ms|s|m|h|d)){1,5}$/.test(text)) return undefined;
  let total = 0;
  for (const [, amount, unit = ""] of text.matchAll(/([\d.]+)(ms|s|m|h|d)/g)) {
    total += Number(amount) * (UNITS[unit] ?? 0);
  }
  return Math.round(total);
}

/** `YYYY-MM-DD HH:mm:ss` */
export function formatDateTime(time: number, offset = CHINA_OFFSET): string {
  const iso = new Date(time + offset).toISOString();
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;
}

/** `YYYY-MM-DD` */
export function formatDate(time: number, offset = CHINA_OFFSET): string {
  return formatDateTime(time, offset).slice(0, 10);
}

/** `YYYY-MM-DDTHH:mm:ssZ` */
export function formatIso(time: number): string {
  return `${new Date(time).toISOString().slice(0, 19)}Z`;
}

/** Reads `YYYY-MM-DD HH:mm:ss`, or a bare date as its midnight. An impossible date is undefined. */
export function parseDateTime(text: string, offset = CHINA_OFFSET): number | undefined {
  const full = text.length === 10 ? `${text} 00:00:00` : text;
  if (!/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(full)) return undefined;
  const time = Date.parse(`${full.replace(" ", "T")}Z`) - offset;
  return Number.isNaN(time) || formatDateTime(time, offset) !== full ? undefined : time;
}

export function startOfDay(time: number, offset = CHINA_OFFSET): number {
  return Math.floor((time + offset) / DAY) * DAY - offset;
}
