import { writeFileSync } from "node:fs";
import type { Cloud } from "../../core/cloud.ts";
import { oneLine } from "../../core/one-line.ts";
import { UsageError } from "../../core/usage-error.ts";
import { MAX_YAML_BYTES } from "../../seed/limits.ts";
import { buildFromBytes } from "../../seed/reader.ts";
import { printWarning, terminalJson } from "../cli/terminal.ts";
import { scratchSandbox } from "../emulator/scratch.ts";
import type { SentAccount } from "./account.ts";
import { Client } from "./client.ts";
import { readFiles } from "./files.ts";
import { fit } from "./fit.ts";
import { differenceLines, reportOf, yamlOf } from "./output.ts";
import { READERS, readBack } from "./read-back.ts";
import { Replies } from "./replies.ts";
import { credentialsOf } from "./requests.ts";
import { draftOf } from "./seed.ts";
import { StandIns } from "./stand-ins.ts";

export interface ImportFlags {
  cloud?: Cloud;
  endpoint?: string;
  account?: string;
  encoding?: string;
  report?: string;
}

function checkUse(files: readonly string[], { cloud, endpoint, account, encoding }: ImportFlags): void {
  if (Boolean(cloud) === files.length > 0)
    throw new UsageError("Give either saved replies, or --cloud to read an account.");
  if (cloud && (account || encoding)) throw new UsageError("--account and --encoding are for saved replies.");
  if (endpoint !== undefined && !cloud) throw new UsageError("--endpoint needs --cloud.");
  // An empty one, as from a variable that is not set, must not mean the real cloud.
  if (endpoint !== undefined && !(/^https?:\/\/[^/@]+\/?$/.test(endpoint) && URL.canParse(endpoint))) {
    throw new UsageError("--endpoint must be an address such as http://127.0.0.1:4590.");
  }
  try {
    new TextDecoder(encoding);
  } catch {
    throw new UsageError(oneLine(`There is no encoding ${encoding}. Chinese Windows uses gbk.`));
  }
}

function writeReport(path: string, report: object): void {
  try {
    writeFileSync(path, `${terminalJson(report)}\n`);
  } catch (error) {
    throw new UsageError(oneLine(`Cannot write ${path}: ${(error as Error).message}.`));
  }
}

/** The seed goes to standard output, and all else to standard error. Gives the exit code. */
export async function importSeed(files: string[], flags: ImportFlags): Promise<number> {
  checkUse(files, flags);
  const standIns = new StandIns();
  const say = (line: string) => console.error(oneLine(standIns.sweep(line)));
  const notes: string[] = [];
  function warn(warning: string): void {
    const swept = standIns.sweep(warning);
    // Whoever reads the seed must know these too.
    if (/^(left out|not masked)/.test(warning)) notes.push(swept);
    printWarning(swept);
  }

  let client: Client | undefined;
  let accounts: SentAccount[];
  if (flags.cloud) {
    const credentials = credentialsOf(flags.cloud, process.env);
    // A remark may quote the very key.
    for (const secret of [credentials.secret, credentials.token]) if (secret) standIns.for(secret);
    client = new Client(flags.cloud, credentials, flags.endpoint, say);
    const replies = new Replies(standIns);
    await READERS[flags.cloud]({ read: client.read, replies, progress: say });
    accounts = replies.accounts().filter(({ cloud }) => cloud === flags.cloud);
    client.leftOut.forEach(warn);
  } else {
    accounts = readFiles(files, flags.encoding, standIns, warn);
    if (flags.account && accounts.length > 1) throw new UsageError("--account needs the replies of one cloud.");
    for (const account of accounts) account.id = flags.account ?? account.id;
  }

  const draft = draftOf(accounts, standIns, warn);
  fit(draft, warn);
  for (const name of standIns.doubtful) {
    warn(`not masked: the value of ${name} is in the seed. If it is a secret, replace it before you share the seed`);
  }
  const yaml = yamlOf(draft, notes, process.platform === "win32" && !process.stdout.isTTY);
  const isTooLong = Buffer.byteLength(yaml) > MAX_YAML_BYTES;
  const text = isTooLong ? `${terminalJson(draft)}\n` : yaml;
  const sandbox = scratchSandbox(buildFromBytes(Buffer.from(text), "seed", warn));
  try {
    const differences = await readBack(sandbox, accounts, standIns);
    if (flags.report) writeReport(flags.report, reportOf(draft, differences, client?.leftOut ?? []));
    process.stdout.write(text);
    differenceLines(differences).forEach(say);
  } finally {
    sandbox.close();
  }
  return client?.isIncomplete ? 1 : 0;
}
