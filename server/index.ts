import { createApp } from "./app.ts";
import { libraryOf } from "./control/library.ts";
import { listen } from "./listener.ts";
import { openServices } from "./services.ts";
import type { Emulator, EmulatorOptions } from "./types.ts";

export type * from "./types.ts";

export async function startEmulator(options: EmulatorOptions = {}): Promise<Emulator> {
  const services = await openServices(options);
  const { sandboxes, host, adminToken } = services;
  const listener = await listen(createApp(services), host, options.port ?? 0).catch((error: unknown) => {
    sandboxes.close();
    throw error;
  });
  const url = `http://${host.includes(":") ? `[${host}]` : host}:${listener.port}`;
  let closing: Promise<void> | undefined;
  return {
    ...libraryOf(services, url),
    port: listener.port,
    adminToken,
    close() {
      closing ??= listener.close().then(() => sandboxes.close());
      return closing;
    },
  };
}
