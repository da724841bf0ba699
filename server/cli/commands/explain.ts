import { type Command, InvalidArgumentError } from "commander";
import { CLOUDS } from "../../../core/cloud.ts";
import { parseJson } from "../../../core/schema/json.ts";
import { isRecord } from "../../../core/schema/schema.ts";
import { UsageError } from "../../../core/usage-error.ts";
import type { EmulatorOptions, Question } from "../../types.ts";
import { domainPoliciesFlag, flag } from "../flags.ts";
import { terminalJson } from "../terminal.ts";
import { explanationOf } from "./explanation.ts";

type Options = Omit<Question, "action" | "resource"> &
  Pick<EmulatorOptions, "domainPolicies"> & { seed: string; time?: string; json?: boolean };

function parseInput(text: string): Record<string, unknown> {
  const input = parseJson(text);
  if (isRecord(input)) return input;
  throw new InvalidArgumentError("It must be a JSON object.");
}

async function explain(action: string, resource: string | undefined, options: Options): Promise<void> {
  const { seed, time, json, domainPolicies, ...question } = options;
  // Otherwise it would be the account itself, and a check in CI would pass whatever the policies say.
  if (!question.key && !question.user && !question.role) throw new UsageError("Give --key, --user or --role.");
  const [{ readOptions }, { openRuntime }, { libraryOf }] = await Promise.all([
    import("../../emulator/options.ts"),
    import("../../emulator/runtime.ts"),
    import("../../control/library.ts"),
  ]);
  const runtime = await openRuntime(readOptions({ seed, domainPolicies }));
  try {
    const { clock, authorize } = libraryOf(runtime, "http://127.0.0.1");
    if (time !== undefined) await clock.set(time);
    const answer = await authorize({ ...question, action, resource });
    console.log(json ? terminalJson(answer) : explanationOf(answer));
    process.exitCode = answer.allowed ? 0 : 1;
  } finally {
    runtime.sandboxes.close();
  }
}

export function addExplainCommand(program: Command): void {
  program
    .command("explain")
    .description("say whether a seed's policies allow a call, and why; exits 0 if so, 1 if not, 2 on a mistake")
    .argument("<ACTION>", "such as PurgeUrlsCache")
    .argument("[RESOURCE]", "a domain, a URL, project/1001, or a name as policies write it")
    .addOption(flag("--seed <demo|empty|FILE>", "the accounts and their policies").default("demo"))
    .addOption(domainPoliciesFlag("for Tencent accounts whose seed does not say (default: classic)"))
    .option("--key <ID>", "who calls")
    .option("--user <name>", "in place of a key")
    .option("--role <name>", "in place of a key")
    .option(`--cloud <${CLOUDS.join("|")}>`, "where both fit")
    .option("--account <id>", "where several fit")
    .option("--api <name>", "such as alibaba-2014; the newest that has the action, by default")
    .option("--input <JSON>", "the action's other parameters", parseInput)
    .option("--source-ip <address>", "for conditions; 127.0.0.1 by default")
    .option("--secure", "for conditions: the call comes over TLS")
    .option("--time <ISO 8601>", "for conditions; now by default")
    .option("--json", "print the answer as JSON")
    .action(explain);
}
