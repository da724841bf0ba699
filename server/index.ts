import { createApp } from "./emulator/app.ts";
import { readOptions } from "./emulator/options.ts";
import { openEmulator } from "./emulator/start.ts";
import type { Emulator, EmulatorOptions } from "./types.ts";

export type * from "./types.ts";

export async function startEmulator(options: EmulatorOptions = {}): Promise<Emulator> {
  return (await openEmulator(readOptions(options), createApp)).emulator;
}
