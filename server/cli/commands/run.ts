import { isIP } from "node:net";
import { type Command, InvalidArgumentError, type Option } from "commander";
import { isWithin } from "../../../core/domains/names.ts";
import { didYouMean } from "../../../core/spelling.ts";
import { UsageError } from "../../../core/usage-error.ts";
import { bareHost, CLOUD_ZONES } from "../../calls/cloud-hosts.ts";
import { emulatorFlags, emulatorOptionsOf } from "../flags.ts";
import { FAILURES, type Failure } from "../run/verdict.ts";

/** They hand out an instance's real keys. */
const METADATA = ["100.100.100.200", "169.254.169.254", "169.254.0.23", "metadata.tencentyun.com"];

const itemsOf = (text: string) => text.split(/[\s,]+/).filter(Boolean);

function parseHost(text: string): string {
  const host = isIP(text) ? text.toLowerCase() : bareHost(text);
  if (!isIP(host) && !/^[a-z\d_-]+(\.[a-z\d_-]+)*$/.test(host)) {
    throw new InvalidArgumentError("It is one host's name or address, such as registry.example.com.");
  }
  // Programs read NO_PROXY as covering every name below a host, and some as a bare suffix.
  const covered = [...Object.values(CLOUD_ZONES).flat(), ...METADATA];
  if (isWithin(host, covered) || covered.some((zone) => !isIP(zone) && zone.endsWith(host))) {
    throw new InvalidArgumentError(
      "A cloud's API is never passed, nor a name above it: calls would reach the real cloud.",
    );
  }
  return host;
}

function parseFailure(word: string): Failure {
  const failure = FAILURES.find((one) => one === word);
  if (failure) return failure;
  throw new InvalidArgumentError(`It takes ${FAILURES.join(", ")}, not "${word}"${didYouMean(word, FAILURES)}`);
}

/** The flag can be repeated, and can hold several items with commas between them. */
function listOf<Item>(parse: (text: string) => Item) {
  return (text: string, earlier: Item[] = []) => {
    if (itemsOf(text).length === 0) throw new InvalidArgumentError("It is empty.");
    return [...new Set([...earlier, ...itemsOf(text).map(parse)])];
  };
}

function checkFlags(command: Command, ofEmulator: Option[]): void {
  const { url, sandbox, pass, isolate } = command.opts();
  const isTyped = (option: Option) => command.getOptionValueSource(option.attributeName()) === "cli";
  const unused = ofEmulator.find((option) => isTyped(option) && !["admin-token", "quiet"].includes(option.name()));
  if (url && unused) throw new UsageError(`${unused.long} is for a new emulator, and --url joins one that is running.`);
  if (sandbox && !url) throw new UsageError("--sandbox needs --url: a new emulator has only its default sandbox.");
  if (pass && isolate)
    throw new UsageError("--pass cannot go with --isolate, under which only the emulator is reached.");
}

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .usage("[options] -- COMMAND...")
    .description("run a command against the emulator, unmodified, and give a verdict on what it did")
    .argument("<COMMAND...>", "the program and its arguments")
    .option("--key <ID>", "whose keys the command gets, for each cloud (default: the root keys)", listOf(String))
    .option("--warm", "first visit every file of every domain's bucket or folder, as visitors would have")
    .option("--pass <HOST>", "the command may reach this host directly", listOf(parseHost))
    .option("--isolate", "on Linux: the command can reach nothing but the emulator")
    .option("--fail-on <LIST>", `exit with 1 on any of: ${FAILURES.join(", ")}`, listOf(parseFailure))
    .option("--report <FILE>", "also write the verdict as JSON")
    .option("--url <URL>", "join a running emulator, in place of a new one")
    .option("--sandbox <id>", "with --url: a sandbox other than the default one");
  // Not CDNSIM_PORT, which an emulator that is running may have taken.
  const port = (option: Option) => Object.assign(option.default(0), { envVar: undefined });
  const ofEmulator = emulatorFlags().map((option) => (option.name() === "port" ? port(option) : option));
  for (const option of ofEmulator) command.addOption(option.hideHelp(option.name() === "quiet"));

  command.action(async (words: string[]) => {
    checkFlags(command, ofEmulator);
    if (!words[0]) throw new UsageError("The command is empty.");
    const { run } = await import("../run/run.ts");
    // A closed pipe must not change the exit code.
    process.stderr.on("error", () => {});
    process.exitCode = await run(words, { ...command.opts(), emulator: emulatorOptionsOf(command) });
    // All is closed, and Node would spend a while longer on freeing its memory.
    process.stderr.write("", () => process.exit());
  });
}
