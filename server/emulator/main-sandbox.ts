import { resolve } from "node:path";
import { Sandbox, type SandboxOptions } from "../../core/sandbox.ts";
import { borrowed } from "../../core/store/bytes.ts";
import type { Image } from "../../core/store/images.ts";
import { Kept } from "../../core/store/kept.ts";
import { Store } from "../../core/store/store.ts";
import type { DataFile } from "../types.ts";

export interface NamedSeed {
  name: string;
  image: Image;
}

type Settings = Pick<SandboxOptions, "pace" | "services" | "rateLimits" | "origins">;

/** By domain: those mapped through the control API. What `--origin` maps lasts for one run. */
export const mappedOrigins = new Kept<string>("origin");

/** One item: the seed that a data file's state began with, or was last reset to. */
const seeds = new Kept<{ name: string }>("seed");

export function nameOfSeed(seed: string | object): string {
  if (typeof seed !== "string") return "an object given to startEmulator";
  return seed === "demo" || seed === "empty" ? seed : resolve(seed);
}

/** The state must be the seed's just now. */
function remember(store: Store, { name, image }: NamedSeed): void {
  seeds.put(store, "", { name }, borrowed(image));
  store.bodies.pin("seed");
}

/** A seed applies to a new file only: a state is never overwritten at the start. Gives whether the file was new. */
async function prepare(store: Store, settings: Settings, firstSeed: () => Promise<NamedSeed>): Promise<boolean> {
  if (seeds.get(store, "")) return false;
  if (store.get("SELECT 1 FROM accounts")) {
    const image = (await import("./state-as-seed.ts")).stateAsSeed(store, settings);
    seeds.put(store, "", { name: "the state that the file had when it was migrated" }, image);
    return false;
  }
  const seed = await firstSeed();
  store.restore(seed.image, () => remember(store, seed));
  return true;
}

function rememberedSeed(store: Store): NamedSeed {
  const kept = seeds.get(store, "");
  if (!kept) throw new Error("The data file has lost its seed");
  return { name: kept.data.name, image: { ...kept.bytes, bodies: store.bodies.lend("seed") } };
}

export interface MainOptions {
  data: string | undefined;
  /** The seed that the user asked for, if any. */
  given: NamedSeed | undefined;
  byDefault(): Promise<NamedSeed>;
}

/** The default sandbox, and what became of its data file. */
export async function openMain(
  { data, given, byDefault }: MainOptions,
  settings: Settings,
): Promise<{ main: Sandbox; dataFile?: DataFile }> {
  const firstSeed = async () => given ?? (await byDefault());
  if (data === undefined) {
    const { image } = await firstSeed();
    return { main: new Sandbox({ ...settings, id: "default", store: Store.inMemory(image), seeded: image }) };
  }
  const store = Store.inFile(data);
  try {
    const isNew = await prepare(store, settings, firstSeed);
    const seed = given ?? rememberedSeed(store);
    const mapped = mappedOrigins.all(store).map(({ key, data: url }) => [key, url] as const);
    const main = new Sandbox({
      ...settings,
      id: "default",
      store,
      seeded: seed.image,
      origins: new Map([...mapped, ...settings.origins]),
      // Not at the start: a seed that was given by mistake must not cost the file its own.
      onReset: given && !isNew ? () => remember(store, given) : undefined,
    });
    return { main, dataFile: { path: resolve(data), isNew, seed: seed.name } };
  } catch (error) {
    store.close();
    throw error;
  }
}
