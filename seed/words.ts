import { createRequire } from "node:module";
import type { Faker } from "@faker-js/faker";

/** The generator, set so that the same number gives the same words on every run. Use it up before asking again. */
export function seededFaker(seed: number): Faker {
  // It is large, and few seeds need it.
  const { faker }: { faker: Faker } = createRequire(import.meta.url)("@faker-js/faker/locale/en");
  faker.seed(seed);
  return faker;
}

/** Two words that fit in a host name or a path. */
export function slugOf(faker: Faker): string {
  const plain = (word: string) =>
    word
      .toLowerCase()
      .replace(/[^a-z]/g, "")
      .slice(0, 14);
  return `${plain(faker.word.adjective())}-${plain(faker.word.noun())}`;
}
