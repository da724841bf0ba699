import { readdirSync, readFileSync } from "node:fs";
import { monotonicTime, startTimer } from "../../../core/timers.ts";

/** How long a process may take to end by itself, once it is asked to. */
const GRACE = 2000;
const POLL = 10;

/** What a command's processes are known by. */
export interface Family {
  /** Its process group, if it has one of its own. */
  group: number | undefined;
  /** `NAME=value`, which they all inherit. */
  mark: string;
}

function read(pid: string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch {
    // It has ended, or is another user's.
    return "";
  }
}

function statusOf(pid: string) {
  const stat = read(pid, "stat");
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return { isAlive: stat !== "" && fields[0] !== "Z", group: Number(fields[2]), startedAt: Number(fields[19]) };
}

/** Signal 0 only asks whether there is such a process. A negative id is a group's. */
export function signal(id: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(id, name);
  } catch {
    return false;
  }
}

/** A daemon leaves its group and its parent, but keeps its environment. Only Linux shows that. */
function membersOf({ group, mark }: Family): number[] {
  if (process.platform !== "linux") return group && signal(-group, 0) ? [-group] : [];
  const since = statusOf("self").startedAt;
  const isMember = (pid: string) => {
    const status = statusOf(pid);
    if (!status.isAlive || status.startedAt < since) return false;
    return status.group === group || read(pid, "environ").split("\0").includes(mark);
  };
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name) && isMember(name))
    .map(Number);
}

/** Ends what a command left running. Gives false if there was nothing. */
export async function endLeftovers(family: Family): Promise<boolean> {
  const asked = new Set<number>();
  const began = monotonicTime();
  for (let left = membersOf(family); left.length > 0; left = membersOf(family)) {
    const waited = monotonicTime() - began;
    if (waited > 2 * GRACE) break;
    for (const id of left) {
      if (waited > GRACE) signal(id, "SIGKILL");
      else if (!asked.has(id)) signal(id, "SIGTERM");
      asked.add(id);
    }
    await new Promise<void>((resolve) => startTimer(POLL, resolve));
  }
  return asked.size > 0;
}
