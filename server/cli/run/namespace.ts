import { type ChildProcess, execFile, spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { preload } from "./preloads.ts";

/** A network namespace that has only loopback. */
export interface Namespace {
  /** What goes before a command to run it inside. */
  prefix: string[];
  /** Opens these TCP ports inside, and that of DNS, and hands each socket to `take`. */
  listen(ports: number[], take: Take): Promise<void>;
  close(): void;
}

type Take = (kind: unknown, handle: unknown) => void;

/** Runs in the new namespaces, so no mount is seen outside. Its arguments are the folder, then what it becomes. */
const SET_UP = `
set -e
PATH="$PATH:/usr/sbin:/sbin"
if command -v ip >/dev/null; then ip link set lo up
elif command -v ifconfig >/dev/null; then ifconfig lo up
elif command -v python3 >/dev/null; then
  python3 -Ic 'import fcntl, socket, struct; fcntl.ioctl(socket.socket(), 0x8914, struct.pack("16sH22x", b"lo", 1))'
else echo "it needs the command ip, of the package iproute2" >&2; exit 1
fi
for file in resolv.conf hosts nsswitch.conf; do
  if [ -e "/etc/$file" ]; then mount --bind "$1/$file" "/etc/$file"; fi
done
# A name cache outside would answer before the files do.
if [ -d /var/run/nscd ]; then mount -t tmpfs none /var/run/nscd; fi
shift
exec "$@"`;

function writeNameFiles(folder: string): void {
  const services = existsSync("/etc/nsswitch.conf") ? readFileSync("/etc/nsswitch.conf", "utf8") : "";
  const files = {
    "resolv.conf": "nameserver 127.0.0.1\n",
    hosts: `127.0.0.1 localhost ${hostname()}\n::1 localhost\n`,
    // systemd's resolver would ask the outside, through a socket file.
    "nsswitch.conf": `${services.replace(/^hosts:.*$/gm, "")}\nhosts: files dns\n`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

/** Resolves once the holder says that it is ready, and rejects with what it said if it ends first. */
function whenReady(holder: ChildProcess, take?: Take): Promise<void> {
  let complaint = "";
  holder.stderr?.on("data", (text) => {
    complaint += text;
  });
  return new Promise((resolve, reject) => {
    holder.on("message", (kind, handle) => (kind === "ready" ? resolve() : take?.(kind, handle)));
    holder.on("error", () => reject(new Error("it needs the command unshare, of the package util-linux")));
    holder.on("close", () => reject(new Error(complaint.trim() || "the namespace could not be made")));
  });
}

const works = ([program = "", ...args]: string[]) =>
  promisify(execFile)(program, [...args, "true"]).then(
    () => true,
    () => false,
  );

async function prefixFor(pid: number | undefined, asUser: boolean): Promise<string[]> {
  const enter = ["nsenter", `--target=${pid}`, "--net", "--mount", "--wd"];
  const inside = [...enter, ...(asUser ? ["--user", "--preserve-credentials"] : []), "--"];
  // Setting up took a root of its own. A second namespace gives the command its user back, and takes those rights.
  const ids = [`--map-user=${process.getuid?.()}`, `--map-group=${process.getgid?.()}`];
  for (const prefix of asUser ? [[...inside, "unshare", ...ids, "--"], inside] : [inside]) {
    if (await works(prefix)) return prefix;
  }
  throw new Error("the command nsenter, of the package util-linux, is missing or cannot enter the namespace");
}

async function open(folder: string, asUser: boolean): Promise<Namespace> {
  const namespaces = [...(asUser ? ["--user", "--map-root-user"] : []), "--net", "--mount"];
  const holding = [process.execPath, preload("namespace.cjs")];
  // Detached, so that a Ctrl-C which the command survives does not take its network away.
  const holder = spawn("unshare", [...namespaces, "sh", "-c", SET_UP, "sh", folder, ...holding], {
    env: { PATH: process.env.PATH },
    stdio: ["ignore", "ignore", "pipe", "ipc"],
    detached: true,
  });
  const close = () => void holder.kill("SIGKILL");
  function listen(ports: number[], take: Take): Promise<void> {
    const ready = whenReady(holder, take);
    holder.send(ports);
    return ready;
  }
  try {
    await whenReady(holder);
    return { prefix: await prefixFor(holder.pid, asUser), listen, close };
  } catch (error) {
    close();
    throw error;
  }
}

/** The process that makes it is started before this returns, so the caller can be busy meanwhile. */
export async function openNamespace(folder: string): Promise<Namespace> {
  if (process.platform !== "linux") throw new Error("it needs Linux");
  writeNameFiles(folder);
  const asUser = () => open(folder, true);
  // In a user namespace, root would lose its rights to other users' files.
  return process.getuid?.() === 0 ? open(folder, false).catch(asUser) : asUser();
}
