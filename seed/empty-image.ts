import { EMPTY } from "./empty.ts";
import { toImage } from "./seed.ts";

/** Fixed, so that the image is the same on every run. It is when the root keys were made. */
const MADE_AT = Date.UTC(2025, 0, 1);

export function emptyImage(): Buffer {
  return toImage(EMPTY, MADE_AT);
}
