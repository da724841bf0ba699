import { t } from "../i18n/index.ts";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** As `2030-01-31 08:00:00`, in the browser's zone. A reply may lack a time, and that is a dash. */
export function formatSecond(time: number | string): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return "–";
  return new Date(date.getTime() - date.getTimezoneOffset() * MINUTE).toISOString().slice(0, 19).replace("T", " ");
}

export const formatMinute = (time: number | string) => formatSecond(time).slice(0, 16);

export function formatLifetime(seconds: number): string {
  if (seconds === 0) return t("not cached");
  const length = seconds * SECOND;
  if (length % DAY === 0) return t("{count} day(s)", { count: length / DAY });
  if (length % HOUR === 0) return t("{count} hour(s)", { count: length / HOUR });
  if (length % MINUTE === 0) return t("{count} minute(s)", { count: length / MINUTE });
  return t("{count} second(s)", { count: seconds });
}

/** In its largest unit alone. */
export function formatRoughly(seconds: number): string {
  const unit = ([DAY, HOUR, MINUTE].find((length) => seconds * SECOND >= length) ?? SECOND) / SECOND;
  return seconds < 1 ? t("{count} second(s)", { count: 0 }) : formatLifetime(Math.round(seconds / unit) * unit);
}

export const formatDay = (time: number | string) => formatSecond(time).slice(0, 10);

/** A day such as `2030-01-31`, in the browser's zone. Its times are NaN if it is no day. */
export const spanOfDay = (day: string) => ({ from: Date.parse(`${day}T00:00`), to: Date.parse(`${day}T24:00`) });
