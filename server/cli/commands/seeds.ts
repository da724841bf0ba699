import { writeFileSync } from "node:fs";
import type { Command } from "commander";
import { oneLine } from "../../../core/one-line.ts";
import { UsageError } from "../../../core/usage-error.ts";
import { STARTER } from "../../../seed/starter.ts";
import { flag } from "../flags.ts";
import { printWarning } from "../terminal.ts";

function init(file: string): void {
  try {
    writeFileSync(file, STARTER, { flag: "wx" });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot write ${file}: ${code === "EEXIST" ? "it already exists" : message}.`);
  }
  console.log(`Wrote ${file}. Start from it with --seed.`);
}

async function keys({ seed }: { seed: string }): Promise<void> {
  const [{ buildSeed }, { Store }, { accessKeys }] = await Promise.all([
    import("../../../seed/index.ts"),
    import("../../../core/store/store.ts"),
    import("../../emulator/keys.ts"),
  ]);
  const store = Store.inMemory(await buildSeed(seed, printWarning));
  const found = accessKeys(store).map(({ cloud, account, owner, id, secret }) => [cloud, account, owner, id, secret]);
  store.close();
  const rows = [["CLOUD", "ACCOUNT", "OWNER", "KEY ID", "SECRET"], ...found].map((row) =>
    row.map((cell) => oneLine(cell)),
  );
  const widths = rows.reduce((most, row) => row.map(({ length }, column) => Math.max(length, most[column] ?? 0)), [0]);
  console.log(
    rows
      .map((row) =>
        row
          .map((cell, column) => cell.padEnd(widths[column] ?? 0))
          .join("  ")
          .trimEnd(),
      )
      .join("\n"),
  );
}

export function addSeedCommands(program: Command): void {
  program
    .command("init")
    .description("write a short seed file to start from")
    .argument("[FILE]", "it is never overwritten", "cdnsim.yaml")
    .action(init);
  program
    .command("keys")
    .description("print the keys of a seed")
    .addOption(flag("--seed <demo|empty|FILE>", "the seed to read").default("demo"))
    .action(keys);
}
