import { type Command, InvalidArgumentError, Option } from "commander";
import type { EmulatorOptions } from "../types.ts";

const USUAL_PORT = 4590;

export const USUAL_URL = `http://127.0.0.1:${USUAL_PORT}`;

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a number from 0 to 65535.");
}

/** Gives the parser of a whole number that has at most so many digits. */
export function wholeNumber(digits: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && text.length <= digits) return Number(text);
    throw new InvalidArgumentError("It must be a whole number.");
  };
}

export function parseAccount(text: string): string {
  if (/^[1-9]\d{0,19}$/.test(text)) return text;
  throw new InvalidArgumentError("An account's id is a number.");
}

/** The flag can be repeated. Its variable holds several mappings with spaces or commas between them. */
function parseOrigins(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const mappings = text
    .replace(/^[\s,]+|[\s,]+$/g, "")
    // Only before the next name, since a folder's own name may have them.
    .split(/[\s,]+(?=[^\s,=/\\]+=)/)
    .filter(Boolean)
    .map((mapping) => {
      const [, name, url] = /^([^=]+)=(.+)$/.exec(mapping) ?? [];
      if (!name) throw new InvalidArgumentError("It must read like www.example.com=./public or NAME=URL.");
      return [name, url];
    });
  return { ...earlier, ...Object.fromEntries(mappings) };
}

/** Every flag can also be set as CDNSIM_<NAME>. */
export function flag(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`CDNSIM_${option.name().replaceAll("-", "_").toUpperCase()}`);
}

export function domainPoliciesFlag(description: string): Option {
  return flag("--domain-policies <classic|current>", description).choices(["classic", "current"]);
}

/** Commander turns a switch on if its variable is set at all, even to `false`. */
export function emulatorOptionsOf(command: Command): EmulatorOptions {
  for (const option of command.options.filter((candidate) => candidate.isBoolean())) {
    const isOff = /^(0|false|no|off|)$/i.test(process.env[option.envVar ?? ""] ?? "");
    if (isOff && command.getOptionValueSource(option.attributeName()) === "env") {
      command.setOptionValue(option.attributeName(), false);
    }
  }
  const { origin: origins, ...options } = command.opts();
  return { ...options, origins };
}

/** Of the commands that start an emulator. */
export function emulatorFlags(): Option[] {
  return [
    flag("--port <number>", "0 picks a free one").default(USUAL_PORT).argParser(parsePort),
    flag("--host <address>", "the address to listen on").default("127.0.0.1"),
    flag("--seed <demo|empty|FILE>", "the first state, and a reset's (default: the data file's, or demo)"),
    flag("--data <FILE>", "keep the state in this SQLite file, not in memory"),
    flag("--pace <instant|realistic|DURATION>", "how long deployments and tasks take").default("instant"),
    domainPoliciesFlag("for Tencent accounts whose seed does not say (default: classic)"),
    flag("--rate-limits", "enforce the vendors' calls-per-second limits"),
    flag("--origin <NAME=URL|FOLDER>", "where the edge really fetches that domain from").argParser(parseOrigins),
    flag("--edge-certificates", "over TLS, each accelerated domain presents its own certificate"),
    flag("--admin-token <token>", "guards the control API and console; made if --host is not loopback"),
    flag("--max-sandboxes <number>", "how many may be open at once (default: 200)").argParser(wholeNumber(6)),
    flag("--max-sandbox-mib <number>", "their size together (default: 1024)").argParser(wholeNumber(6)),
    flag("--sandbox-idle <DURATION>", "how long an unused sandbox is kept (default: 30m)"),
    flag("--quiet", "print no line for each call"),
  ];
}
