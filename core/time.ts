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

// Written from the parts, since toISOString is several times slower and every call prints some times.
const two = (part: number) => (part < 10 ? `0${part}` : String(part));

/** `YYYY-MM-DD` */
export function formatDate(time: number, offset = CHINA_OFFSET): string {
  const date = new Date(time + offset);
  return `${String(date.getUTCFullYear()).padStart(4, "0")}-${two(date.getUTCMonth() + 1)}-${two(date.getUTCDate())}`;
}

function formatTimeOfDay(time: number, offset: number): string {
  const seconds = Math.floor((time - startOfDay(time, offset)) / SECOND);
  return `${two(Math.floor(seconds / 3600))}:${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}`;
}

/** `YYYY-MM-DD HH:mm:ss` */
export function formatDateTime(time: number, offset = CHINA_OFFSET): string {
  return `${formatDate(time, offset)} ${formatTimeOfDay(time, offset)}`;
}

/** `YYYY-MM-DDTHH:mm:ssZ` */
export function formatIso(time: number): string {
  return `${formatDate(time, 0)}T${formatTimeOfDay(time, 0)}Z`;
}

/** `YYYY-MM-DDTHH:mm:ss+08:00` */
export function formatChinaIso(time: number): string {
  return `${formatDate(time)}T${formatTimeOfDay(time, CHINA_OFFSET)}+08:00`;
}

/** Reads `YYYY-MM-DD HH:mm:ss`, or a bare date as its midnight. An impossible date is undefined. */
export function parseDateTime(text: string, offset = CHINA_OFFSET): number | undefined {
  const full = text.length === 10 ? `${text} 00:00:00` : text;
  if (!/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(full)) return undefined;
  const time = Date.parse(`${full.replace(" ", "T")}Z`) - offset;
  return Number.isNaN(time) || formatDateTime(time, offset) !== full ? undefined : time;
}

const MOMENT =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|(?:UTC|GMT)?(?:([+-])(\d\d?)(?::?(\d\d))?)?)|Z)?$/i;

/** Without a zone it is UTC, never this machine's. Date.parse alone would take 30 February. */
export function parseIso(text: string): number | undefined {
  const [, date = "", hour = "0", rest = ":00", sign = "+", zoneHours = "0", zoneMinutes = "00"] =
    MOMENT.exec(text) ?? [];
  const iso = `${date}T${hour.padStart(2, "0")}${rest}${sign}${zoneHours.padStart(2, "0")}:${zoneMinutes}`;
  const moment = parseDateTime(date) === undefined ? Number.NaN : Date.parse(iso);
  return Number.isNaN(moment) ? undefined : moment;
}

export function startOfDay(time: number, offset = CHINA_OFFSET): number {
  return Math.floor((time + offset) / DAY) * DAY - offset;
}

/** In UTC+8. */
export function startOfMonth(time: number): number {
  return startOfDay(time) - (Number(formatDate(time).slice(8)) - 1) * DAY;
}
