import type { Express } from "express";
import { libraryOf } from "../control/library.ts";
import { edgeOf } from "../edge/edge.ts";
import { TIMEOUTS } from "../transport/limits.ts";
import { listen } from "../transport/listener.ts";
import type { Emulator, EmulatorOptions } from "../types.ts";
import { openRuntime, type Runtime } from "./runtime.ts";

/** An emulator that listens, and its insides, which the library keeps to itself. */
export async function openEmulator(
  options: EmulatorOptions,
  createApp: (runtime: Runtime) => Express | Promise<Express>,
): Promise<{ emulator: Emulator; runtime: Runtime }> {
  const edge = options.edgeCertificates ? await import("../edge/certificates.ts") : undefined;
  const runtime = await openRuntime(options);
  const { sandboxes, host, adminToken, dataFile } = runtime;
  // Now, since a seed's prefetches wait for no request.
  edgeOf(runtime);
  const presenter = edge?.domainCertificates(runtime);
  const listener = await listen(
    () => createApp(runtime),
    host,
    options.port ?? 0,
    TIMEOUTS,
    runtime.watches,
    presenter,
  ).catch((error: unknown) => {
    sandboxes.close();
    throw error;
  });
  const url = `http://${host.includes(":") ? `[${host}]` : host}:${listener.port}`;
  let closing: Promise<void> | undefined;
  const emulator: Emulator = {
    ...libraryOf(runtime, url),
    port: listener.port,
    adminToken,
    dataFile,
    close() {
      closing ??= listener.close().then(() => sandboxes.close());
      return closing;
    },
  };
  return { emulator, runtime };
}
