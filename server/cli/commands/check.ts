import { type Command, InvalidArgumentError, Option } from "commander";
import { CLOUDS, type Tag } from "../../../core/cloud.ts";
import type { CheckFlags } from "../../check/command.ts";
import { parseAccount } from "../flags.ts";

const repeated = (text: string, earlier: string[] = []) => [...earlier, text];
const listed = (text: string, earlier: string[] = []) => [...earlier, ...text.split(/[\s,]+/).filter(Boolean)];

function parseTag(text: string, earlier: Tag[] = []): Tag[] {
  const [, key, value = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!key) throw new InvalidArgumentError("It must read like env=prod.");
  return [...earlier, { key, value }];
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("say what policies allow and what is wrong with them; exits 0 if every expectation holds, else 1")
    .argument("[POLICY...]", "files of the policies that one user holds; - is standard input")
    .option("--allow <CALL>", '"ACTION [RESOURCE]" must be allowed', repeated)
    .option("--deny <CALL>", '"ACTION [RESOURCE]" must be refused', repeated)
    .option("--cases <FILE>", "more expectations", repeated)
    .option("--known <NAME,...>", "your real domains and other names, so that a misspelt one is caught", listed)
    .option("--seed <FILE>", "in place of policies: list every mistake and warning of a seed")
    .option("--strict", "exit with 1 on a warning too")
    .addOption(new Option("--cloud <name>", "where the files hold policies of both").choices(CLOUDS))
    .option(
      "--account <id>",
      "the account that the holder is in; by default, the one that the policies name",
      parseAccount,
    )
    .addOption(
      new Option("--domain-policies <value>", "for Tencent (default: current)").choices(["classic", "current"]),
    )
    .option("--api <name>", "such as alibaba-2014; the newest that has the action, by default")
    .option("--source-ip <address>", "for conditions; 127.0.0.1 by default")
    .option("--secure", "for conditions: the calls come over TLS")
    .option("--time <ISO 8601>", "for conditions; now by default")
    .option("--tag <KEY=VALUE>", "for conditions: a tag that the domains have", parseTag)
    .option("--json", "print the result as JSON")
    .action(async (files: string[], flags: CheckFlags) => {
      const { check } = await import("../../check/command.ts");
      process.exitCode = await check(files, flags);
    });
}
