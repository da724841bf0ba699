import type { Express } from "express";
import { libraryOf } from "../control/library.ts";
import { edgeOf } from "../edge/edge.ts";
import { TIMEOUTS } from "../transport/limits.ts";
import { type Listener, listen } from "../transport/listener.ts";
import { type EarlyPort, urlOf } from "../transport/port.ts";
import type { Emulator } from "../types.ts";
import type { CheckedOptions } from "./options.ts";
import { openRuntime, type Runtime } from "./runtime.ts";

/** An emulator that listens, and its insides, which the library keeps to itself. */
export async function openEmulator(
  options: CheckedOptions,
  createApp: (runtime: Runtime) => Express | Promise<Express>,
  port: number | EarlyPort = options.port,
): Promise<{ emulator: Emulator; runtime: Runtime; listener: Listener }> {
  const edge = options.edgeCertificates ? await import("../edge/certificates.ts") : undefined;
  const runtime = await openRuntime(options);
  const { sandboxes, host, adminToken, dataFile } = runtime;
  // Now, since a seed's prefetches wait for no request.
  edgeOf(runtime);
  const presenter = edge?.domainCertificates(runtime);
  const listener = await listen(() => createApp(runtime), host, port, TIMEOUTS, runtime.watches, presenter).catch(
    (error: unknown) => {
      sandboxes.close();
      throw error;
    },
  );
  let closing: Promise<void> | undefined;
  const emulator: Emulator = {
    ...libraryOf(runtime, urlOf(host, listener.port)),
    port: listener.port,
    adminToken,
    dataFile,
    close() {
      closing ??= listener.close().then(() => sandboxes.close());
      return closing;
    },
  };
  return { emulator, runtime, listener };
}
