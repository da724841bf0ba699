import type { Faker } from "@faker-js/faker";
import type { TaskSeed } from "../tasks.ts";
import { slugOf } from "../words.ts";

/** The invented company's name, under a top-level domain that is reserved for examples. */
export const ROOT = "paperkite.example";

/** Long enough that a status in progress is still there to be shown. */
export const LINGERING = "365d";

/** Self-signed, for the demo's names. Its key was never kept. */
export const CERTIFICATE = `-----BEGIN CERTIFICATE-----
MIIB6DCCAY2gAwIBAgIUIo5zsqRtE9LVZJtvKua4NDyYGU0wCgYIKoZIzj0EAwIw
HjEcMBoGA1UEAwwTKi5wYXBlcmtpdGUuZXhhbXBsZTAgFw0yNjEyMjAwMTM1MDha
GA8yMTAwMTEyMjAxMzUwOFowHjEcMBoGA1UEAwwTKi5wYXBlcmtpdGUuZXhhbXBs
ZTBZMBMGByqGSM49AgEGCCqGSM49AwEHA0IABHcbMv1fkABkf8Dv7cI+s/Z0HDKP
OPV4v/jkJY6hyA+SL1t18jjJ9cqKquFZNE2C+BZmSqDn93pcGkaFaK9/8/ejgaYw
gaMwHQYDVR0OBBYEFDuBNYILv19rlisPb0m7eKZFr7BsMB8GA1UdIwQYMBaAFDuB
NYILv19rlisPb0m7eKZFr7BsMA8GA1UdEwEB/wQFMAMBAf8wUAYDVR0RBEkwR4IT
Ki5wYXBlcmtpdGUuZXhhbXBsZYIYKi5zaG9wLnBhcGVya2l0ZS5leGFtcGxlghYq
LmNuLnBhcGVya2l0ZS5leGFtcGxlMAoGCCqGSM49BAMCA0kAMEYCIQDr2LTsbSYV
2vtHYTR0dN9n44Gy7k6el909fNoJI6AtyQIhALgm+3x8vZS2pdUUQQTQBtr7dito
oG50UmrhBhbfSHG8
-----END CERTIFICATE-----
`;

export const keyOf = (name: string) => ({ keys: [{ id: name, secret: `${name}-secret` }] });

/** What is made up about a domain. One with requests has more than ninety days of them. */
export function site(faker: Faker, label: string, requestsPerDay = 0) {
  return {
    name: `${label}.${ROOT}`,
    age: `${faker.number.int(requestsPerDay > 0 ? { min: 120, max: 900 } : { min: 1, max: 40 })}d`,
    origins: faker.helpers.multiple(() => `203.0.113.${faker.number.int({ min: 1, max: 254 })}`, {
      count: { min: 1, max: 2 },
    }),
    ...(requestsPerDay > 0 && { traffic: { requestsPerDay } }),
  };
}

/** Releases of the last days, oldest first. None is of today, so the day's quota is whole. */
export function releases(faker: Faker, labels: string[], count: number, hoursApart: number): TaskSeed[] {
  return Array.from({ length: count }, (_, index) => {
    const kind = faker.helpers.arrayElement(["url", "url", "url", "directory", "prefetch"] as const);
    const folder = `https://${faker.helpers.arrayElement(labels)}.${ROOT}/${faker.helpers.arrayElement(["assets", "products", "campaigns"])}`;
    const file = () => `${folder}/${slugOf(faker)}.${faker.helpers.arrayElement(["js", "css", "jpg", "html"])}`;
    return {
      kind,
      age: `${24 + (count - index - 1) * hoursApart}h${faker.number.int(59)}m`,
      urls: kind === "directory" ? [`${folder}/`] : faker.helpers.multiple(file, { count: { min: 1, max: 4 } }),
    };
  });
}
