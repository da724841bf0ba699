export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** As `2030-01-31 08:00:00`, in the browser's zone. */
export function formatSecond(time: number | string): string {
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * MINUTE).toISOString().slice(0, 19).replace("T", " ");
}

export const formatMinute = (time: number | string) => formatSecond(time).slice(0, 16);

export function formatLifetime(seconds: number): string {
  if (seconds === 0) return "not cached";
  const units = Object.entries({ day: DAY, hour: HOUR, minute: MINUTE });
  const [unit, length] = units.find(([, length]) => (seconds * SECOND) % length === 0) ?? ["second", SECOND];
  const count = (seconds * SECOND) / length;
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}
