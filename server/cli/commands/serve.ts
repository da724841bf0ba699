import { statSync } from "node:fs";
import type { Command } from "commander";
import { oneLine } from "../../../core/one-line.ts";
import { MIB } from "../../../core/store/bytes.ts";
import { SECOND } from "../../../core/time.ts";
import { startInterval } from "../../../core/timers.ts";
import { CONSOLE_PATH } from "../../console/index.ts";
import type { DataFile, EmulatorOptions } from "../../types.ts";
import { emulatorFlags, emulatorOptionsOf } from "../flags.ts";

function dataFileLines({ path, isNew, seed }: DataFile, options: EmulatorOptions): string[] {
  const mode = statSync(path, { throwIfNoEntry: false })?.mode ?? 0;
  const isExposed = process.platform !== "win32" && (mode & 0o077) !== 0;
  const use =
    options.seed === undefined
      ? "remembered by the data file"
      : "not applied: the data file keeps its state until a reset. New sandboxes use this seed";
  return [
    `data file: ${path} (${isNew ? "new" : "its state is kept"})`,
    isNew ? `seed: ${seed}` : `seed: ${seed} (${use})`,
    ...(isExposed ? ["warning: the data file holds secrets, and its mode could not be set to 0600"] : []),
  ];
}

/**
 * With plenty of memory, V8 would let garbage grow to three times what is in use. Once a flag is set, it refuses all
 * byte code, Node's own too, and the second thread takes twice as long to start. So a small server does without.
 */
function collectSoonerOnceLarge(): void {
  const check = startInterval(SECOND, () => {
    if (process.memoryUsage.rss() < 128 * MIB) return;
    check.cancel();
    process.getBuiltinModule("node:v8").setFlagsFromString("--heap-growing-percent=20");
  });
}

async function serve(_options: unknown, command: Command): Promise<void> {
  const { startEmulator } = await import("../../index.ts");
  const options = emulatorOptionsOf(command);
  const emulator = await startEmulator({ quiet: false, ...options });
  collectSoonerOnceLarge();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => emulator.close());
  // A closed pipe, as after `| head`, ends the log but not the server.
  process.stdout.on("error", () => {});
  console.log(`cdnsim listening on ${emulator.url}`);
  for (const { cloud, account, id, secret } of emulator.keys().filter(({ owner }) => owner === "root")) {
    console.log(oneLine(`  ${cloud} account ${account}: key ${id}, secret ${secret}`));
  }
  console.log(`  console: ${emulator.url}${CONSOLE_PATH}`);
  console.log(`  control API: ${emulator.url}/_cdnsim/openapi.json`);
  if (emulator.adminToken && !options.adminToken) console.log(`  admin token: ${emulator.adminToken}`);
  if (emulator.dataFile)
    for (const line of dataFileLines(emulator.dataFile, options)) console.log(`  ${oneLine(line)}`);
}

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve", { isDefault: true })
    .description("start the emulator (the default command)")
    .action(serve);
  for (const option of emulatorFlags()) command.addOption(option);
  program.addHelpText("after", () => `\n${command.helpInformation()}`);
}
