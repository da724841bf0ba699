/*
 * Adds what is new in the built package to surface.txt. It removes nothing: a breaking change is made by hand.
 *
 *   npm run build && npx tsx contract-tests/compatibility/write-surface.ts
 */
import { readFileSync, writeFileSync } from "node:fs";
import { PINNED, surface } from "./surface.ts";

const names = new Set([...readFileSync(PINNED, "utf8").split("\n"), ...(await surface())]);
writeFileSync(PINNED, `${[...names].filter(Boolean).sort().join("\n")}\n`);
