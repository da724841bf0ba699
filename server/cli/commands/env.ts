import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "../../../core/usage-error.ts";
import { flag, USUAL_URL } from "../flags.ts";
import { linesFor, SHELLS, type ShellName } from "../run/shells.ts";

interface EnvOptions {
  url: string;
  ca?: string;
  keys: boolean;
  shell: ShellName;
}

function parseUrl(text: string): string {
  if (/^http:\/\//i.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new InvalidArgumentError("It is an address such as http://127.0.0.1:4590.");
}

async function printVariables({ url, ca, keys, shell }: EnvOptions): Promise<void> {
  if (ca !== undefined && !existsSync(ca)) throw new UsageError(`Cannot trust ${ca}: there is no such file.`);
  const { authorityFolder, caCertificate } = await import("../../transport/tls/authority.ts");
  const { writeTrust } = await import("../run/trust.ts");
  const { wayVariables } = await import("../run/variables.ts");
  const { keyVariables, ROOT_KEYS } = await import("../run/key-variables.ts");
  // Of the user's own CAs nothing is kept: no host is passed, and these files outlast the shell.
  const trust = await writeTrust(
    ca === undefined ? (await caCertificate()).path : resolve(ca),
    authorityFolder(),
    {},
    false,
  );
  const variables = {
    ...wayVariables({ url, trust, pass: [] }, process.env),
    ...(keys && keyVariables(ROOT_KEYS, process.env)),
  };
  console.log(linesFor(shell, variables).join("\n"));
}

export function addEnvCommand(program: Command): void {
  program
    .command("env")
    .description("print the variables that send a shell's programs to a running emulator")
    .addOption(flag("--url <URL>", "the emulator's address").default(USUAL_URL).argParser(parseUrl))
    .addOption(new Option("--shell <NAME>", "whose syntax to print").choices(Object.keys(SHELLS)).default("posix"))
    .option("--ca <FILE>", "trust this certificate, of an emulator that another user or machine runs")
    .option("--no-keys", "leave the clouds' key variables as they are")
    .addHelpText("after", '\nExample:\n  settings=$(cdnsim env) && eval "$settings" && ./deploy.sh')
    .action(printVariables);
}
