import { isIPv6 } from "node:net";
import { parsePace } from "../core/pace.ts";
import { Sandbox } from "../core/sandbox.ts";
import { Store } from "../core/store/store.ts";
import { parseDuration } from "../core/time.ts";
import { UsageError } from "../core/usage-error.ts";
import { buildSeed } from "../seed/index.ts";
import { createApp } from "./app.ts";
import { accessKeys, sdkOptions } from "./keys.ts";
import { listen } from "./listener.ts";
import { Sandboxes } from "./sandboxes.ts";
import { type Trace, terminalLine } from "./trace.ts";
import type { Emulator, EmulatorOptions } from "./types.ts";

export type * from "./types.ts";

/** A seed applies to a new store only: an existing one is never overwritten. */
function openStore(data: string | undefined, seeded: Buffer): Store {
  if (data === undefined) return Store.inMemory(seeded);
  const store = Store.inFile(data);
  if (!store.get("SELECT 1 FROM accounts")) store.restore(seeded);
  return store;
}

async function openSandbox({ seed = "demo", data, pace: paceText = "instant", rateLimits = false }: EmulatorOptions) {
  const pace = parsePace(paceText);
  if (!pace) throw new UsageError(`The pace must be instant, realistic or a duration such as 30s, not "${paceText}".`);
  const seeded = await buildSeed(seed);
  return new Sandbox({ id: "default", store: openStore(data, seeded), seeded, pace, rateLimits, origins: new Map() });
}

export async function startEmulator(options: EmulatorOptions = {}): Promise<Emulator> {
  const { host = "127.0.0.1", port = 0, quiet = true } = options;
  const sandbox = await openSandbox(options);
  const sandboxes = new Sandboxes(sandbox);
  function report(trace: Trace) {
    if (!quiet) console.log(terminalLine(trace));
    if (trace.failure?.defect) console.error(trace.failure.defect);
  }
  const listener = await listen(createApp({ sandboxes, report }), host, port).catch((error: unknown) => {
    sandboxes.close();
    throw error;
  });
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${listener.port}`;
  let closing: Promise<void> | undefined;
  return {
    url,
    port: listener.port,
    sdk: sdkOptions(sandbox.store, url),
    keys: () => accessKeys(sandbox.store),
    clock: {
      async advance(by) {
        const duration = typeof by === "number" ? by : parseDuration(by);
        if (duration === undefined || !(duration >= 0)) throw new UsageError(`"${by}" is not a duration such as 5m.`);
        sandbox.clock.advance(duration);
      },
    },
    reset: async () => sandbox.reset(),
    close() {
      closing ??= listener.close().then(() => sandboxes.close());
      return closing;
    },
  };
}
