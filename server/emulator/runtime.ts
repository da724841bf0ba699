import type { Entry } from "../../core/journal/journal.ts";
import { WriteFailure } from "../../core/store/failures.ts";
import type { Image } from "../../core/store/images.ts";
import { secretOf } from "../../core/store/secrets.ts";
import { SERVICES } from "../../handlers/services.ts";
import type { SeedDefaults } from "../../seed/defaults.ts";
import { buildSeed } from "../../seed/index.ts";
import { entryOf } from "../calls/journal-entry.ts";
import type { Trace } from "../calls/trace.ts";
import { callLine, printWarning } from "../cli/terminal.ts";
import type { DataFile } from "../types.ts";
import { Watches } from "../watch/watches.ts";
import { nameOfSeed, openMain } from "./main-sandbox.ts";
import { type CheckedOptions, isLoopback } from "./options.ts";
import { Sandboxes } from "./sandboxes.ts";

type BuiltInSeed = "demo" | "empty";

/** What the parts of one emulator share. */
export interface Runtime {
  sandboxes: Sandboxes;
  watches: Watches;
  /** How many API calls have been read, and are not answered yet. */
  underWay: number;
  /** Journals a call once it is answered, prints its line, and gives its entry. */
  report(trace: Trace): Entry;
  /** The image of a built-in seed, which is built once. */
  builtIn(seed: BuiltInSeed): Promise<Image>;
  /** They apply to posted seeds too. */
  seedDefaults: SeedDefaults;
  /** What the emulator was told to listen on. */
  host: string;
  /** If there is one, the control API and the console ask for it. */
  adminToken: string | undefined;
  dataFile: DataFile | undefined;
}

/** Other machines can reach an address that is not loopback, so it is never left without a token. */
function tokenFor(host: string, sandboxes: Sandboxes): string | undefined {
  try {
    return isLoopback(host) ? undefined : secretOf(sandboxes.main.store, "admin-token");
  } catch (error) {
    sandboxes.close();
    throw error;
  }
}

/** An emulator without a port. */
export async function openRuntime(options: CheckedOptions): Promise<Runtime> {
  const { data, host, rateLimits, quiet, pace, origins, limits, seedDefaults } = options;

  const images: Partial<Record<BuiltInSeed, Promise<Image>>> = {};
  function builtIn(name: BuiltInSeed) {
    images[name] ??= buildSeed(name, undefined, seedDefaults);
    return images[name];
  }
  const warnings: string[] = [];
  const warn = (warning: string) => warnings.push(warning);
  async function build(seed: string | object) {
    const image = await (seed === "demo" || seed === "empty" ? builtIn(seed) : buildSeed(seed, warn, seedDefaults));
    return { name: nameOfSeed(seed), image };
  }
  const given = options.seed === undefined ? undefined : await build(options.seed);
  const { main, dataFile } = await openMain(
    { data, given, byDefault: () => build("demo") },
    { pace, services: SERVICES, rateLimits, origins },
  ).catch((error: unknown) => {
    given?.image.release();
    throw error;
  });
  const sandboxes = new Sandboxes(main, limits);
  const watches = new Watches(sandboxes, quiet);
  main.seedWarnings = warnings;
  for (const warning of warnings) printWarning(warning);
  if (seedDefaults.domainPolicies && dataFile && !dataFile.isNew) {
    printWarning(
      "the data file's accounts keep their own domainPolicies: the option applies only when a seed is loaded",
    );
  }

  return {
    sandboxes,
    watches,
    underWay: 0,
    builtIn,
    seedDefaults,
    host,
    adminToken: options.adminToken ?? tokenFor(host, sandboxes),
    dataFile,
    report(trace) {
      const entry = entryOf(trace);
      trace.sandbox.journal.add(entry);
      watches.addCall(entry, trace);
      if (!quiet) console.log(callLine(entry));
      const defect = trace.failure?.defect;
      if (defect) console.error(defect instanceof WriteFailure ? defect.message : defect);
      return entry;
    },
  };
}
