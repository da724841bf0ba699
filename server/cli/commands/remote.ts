import type { Command } from "commander";
import { oneLine } from "../../../core/one-line.ts";
import { UsageError } from "../../../core/usage-error.ts";
import { flag, USUAL_URL } from "../flags.ts";

/** The control API of a running emulator. */
export interface Remote {
  /** The input of a GET is its query. */
  send<Reply>(method: string, path: string, input?: object): Promise<Reply>;
}

export function connect(url: string, sandbox: string | undefined, adminToken: string | undefined): Remote {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url)) throw new UsageError(`--url must be a URL, not "${url}".`);
  const base = `${new URL(url).origin}/_cdnsim/${sandbox ? `sandboxes/${encodeURIComponent(sandbox)}/` : ""}`;
  return {
    async send<Reply>(method: string, path: string, input?: object) {
      const target = new URL(base + path);
      let body: Uint8Array | string | undefined;
      if (method !== "GET") body = input instanceof Uint8Array ? input : JSON.stringify(input);
      else for (const [name, value] of Object.entries(input ?? {})) target.searchParams.set(name, value);

      const headers: Record<string, string> = adminToken ? { authorization: `Bearer ${adminToken}` } : {};
      const response = await fetch(target, { method, headers, body, redirect: "error" }).catch((error: Error) => {
        const cause = error.cause instanceof Error ? error.cause.message : error.message;
        throw new UsageError(`Cannot reach cdnsim at ${url} (${cause}). Start it, or give its address with --url.`);
      });
      const reply = await response.json().catch(() => {
        throw new UsageError(`What answers at ${url} is not cdnsim.`);
      });
      if (response.ok) return reply as Reply;
      const error = String((reply as { error?: string }).error ?? response.status);
      // Only a seed's mistakes come in lines, one for each.
      throw new UsageError((path === "seed" ? error.split("\n") : [error]).map((line) => oneLine(line)).join("\n"));
    },
  };
}

/** Adds a command that talks to a running emulator. `run` gets its arguments and its own options. */
export function addRemoteCommand(
  program: Command,
  name: string,
  description: string,
  run: (remote: Remote, args: string[], options: Record<string, unknown>) => Promise<void>,
): Command {
  const command = program
    .command(name)
    .description(description)
    .addOption(flag("--url <URL>", "the emulator's address").default(USUAL_URL))
    .addOption(flag("--sandbox <id>", "a sandbox other than the default one"))
    .addOption(flag("--admin-token <token>", "if the emulator asks for one"));
  return command.action(() => {
    const { url, sandbox, adminToken, ...options } = command.opts();
    return run(connect(url, sandbox, adminToken), command.args, options);
  });
}
