import { emptyImage } from "./empty-image.ts";

/** Gives the store's image for `demo`, `empty`, a file's path, or a seed itself. */
export async function buildSeed(seed: string | object): Promise<Buffer> {
  if (seed === "empty") return emptyImage();
  if (seed === "demo") {
    const [{ toImage }, { demoSeed }] = await Promise.all([import("./seed.ts"), import("./demo/index.ts")]);
    return toImage(demoSeed());
  }
  const { buildFromFile, buildFromObject } = await import("./reader.ts");
  return typeof seed === "string" ? buildFromFile(seed) : buildFromObject(seed);
}
