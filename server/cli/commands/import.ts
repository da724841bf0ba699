import { type Command, Option } from "commander";
import { CLOUDS } from "../../../core/cloud.ts";
import type { ImportFlags } from "../../import/command.ts";
import { parseAccount } from "../flags.ts";

export function addImportCommand(program: Command): void {
  program
    .command("import")
    .description("write a seed to standard output, from saved replies or by reading an account")
    .argument("[FILE...]", "replies of tccli, aliyun or the SDKs; DOMAIN=FILE says whose Alibaba functions one holds")
    .addOption(
      new Option("--cloud <name>", "read an account, with the key in the vendor's usual variables").choices(CLOUDS),
    )
    .option("--endpoint <URL>", "with --cloud: send every call here, not to the vendor")
    .option("--account <id>", "with files: the account's id", parseAccount)
    .option("--encoding <name>", "with files: the code page of those that are not Unicode, such as gbk")
    .option("--report <FILE>", "write the members that differ, without your names or values, as JSON")
    .action(async (files: string[], flags: ImportFlags) => {
      const { importSeed } = await import("../../import/command.ts");
      process.exitCode = await importSeed(files, flags);
    });
}
