import { type Static, Type } from "@sinclair/typebox";
import { Mistake } from "../core/seeding/mistake.ts";
import { mapping } from "../core/seeding/schema-parts.ts";
import { MOST_URLS_PER_TASK } from "./tasks.ts";
import { seededFaker, slugOf } from "./words.ts";

const upTo = (maximum: number, description: string) =>
  Type.Optional(Type.Integer({ minimum: 0, maximum, description }));

export const GenerateSeed = mapping({
  domains: upTo(200_000, "The domain quota grows to hold them"),
  users: upTo(1000, "Each has a key, and may read CDN. No cloud has more in one account"),
  purges: upTo(2_000_000, "Purged URLs, spread over the generated domains and the last three days"),
  requestsPerDay: upTo(10_000_000, "The busiest generated domain's made-up traffic. Absent means none"),
});

/** A seed may have any number of accounts, so a limit for each alone would be none. */
const MOST_IN_ALL = { domains: 400_000, users: 100_000, purges: 4_000_000 };

export function checkGeneratedInAll(accounts: Static<typeof GenerateSeed>[]): void {
  for (const what of ["domains", "users", "purges"] as const) {
    if (accounts.reduce((sum, wanted) => sum + (wanted[what] ?? 0), 0) > MOST_IN_ALL[what]) {
      throw new Mistake(`all accounts together generate at most ${MOST_IN_ALL[what]} ${what}`);
    }
  }
}

const PREFIXES = ["www", "img", "static", "video", "download", "api"];

/**
 * Lists that are put after an account's own. Names hold the account's id, so that two accounts never clash.
 * `isGenerated`, which no seed file may say, tells the loaders that the rules judge these items alike.
 */
export function generate(accountId: string, wanted: Static<typeof GenerateSeed>) {
  const faker = seededFaker(Number(accountId.slice(-9)));
  const { requestsPerDay, purges = 0 } = wanted;
  const domains = Array.from({ length: wanted.domains ?? 0 }, (_, index) => ({
    isGenerated: true,
    name: `${faker.helpers.arrayElement(PREFIXES)}${index + 1}.${slugOf(faker)}.a${accountId}.test`,
    origins: [`203.0.113.${faker.number.int({ min: 1, max: 254 })}`],
    age: `${faker.number.int({ min: 90, max: 900 })}d`,
    // A few are busy, and most are not.
    traffic: requestsPerDay ? { requestsPerDay: Math.ceil(requestsPerDay / (index + 1)) } : undefined,
  }));
  const users = Array.from({ length: wanted.users ?? 0 }, (_, index) => {
    const id = `user-${index + 1}-${accountId}`;
    return { name: `user-${index + 1}`, keys: [{ id, secret: `${id}-secret` }] };
  });
  if (purges > 0 && domains.length === 0) throw new Mistake("purges need generated domains", ["generate", "purges"]);
  const batches = Array.from({ length: Math.ceil(purges / MOST_URLS_PER_TASK) }, (_, index) => {
    const folder = `https://${faker.helpers.arrayElement(domains).name}/${slugOf(faker)}`;
    const length = Math.min(MOST_URLS_PER_TASK, purges - index * MOST_URLS_PER_TASK);
    // From a day ago and back, so that today's quota is whole.
    return { folder, length, minutes: faker.number.int({ min: 24 * 60, max: 71 * 60 }) };
  });
  // Oldest first, as they would have come: indexes then grow at their ends, and no rule has later tasks to count.
  batches.sort((a, b) => b.minutes - a.minutes);
  const tasks = batches.map(({ folder, length, minutes }) => ({
    isGenerated: true,
    age: `${minutes}m`,
    // Made when the task is loaded, so that millions are never held at once.
    get urls() {
      return Array.from({ length }, (_, file) => `${folder}/${file + 1}.js`);
    },
  }));
  return { domains, users, tasks };
}
