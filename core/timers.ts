// The emulator shares its process with tests that fake time. Fakes replace the globals and the functions of
// node:timers, perhaps before this module loads, so keeping a copy is not enough. What is used here, none replaces.
import { Socket } from "node:net";
import { scheduler } from "node:timers/promises";
import { runInNewContext } from "node:vm";

/** The real `Date.now`, from a context that no fake has seen. */
export const wallClock: () => number = runInNewContext("Date.now");

/** The time as the other code of this process sees it, which a test may have faked. */
export const apparentTime = (): number => Date.now();

/** Milliseconds that only go forward, for durations. */
export const monotonicTime = (): number => process.uptime() * 1000;

let turn: Promise<void> | undefined;

/** Resolves when the event loop has served what is waiting, as `setImmediate` does. All who wait go on together. */
export function nextTurn(): Promise<void> {
  turn ??= scheduler.yield().then(() => {
    turn = undefined;
  });
  return turn;
}

/** Unlike a timer, this keeps the process alive. */
export const wait = (milliseconds: number): Promise<void> => scheduler.wait(milliseconds);

export interface Timer {
  cancel(): void;
  /** Starts the wait afresh, unless the timer has run or was cancelled. */
  refresh(): void;
}

/** As `setTimeout`, but it never keeps the process alive. */
export function startTimer(milliseconds: number, callback: () => void): Timer {
  // A socket's idle timer is Node's own, and runs without a connection. 0 turns it off.
  const socket = new Socket().once("timeout", callback);
  const refresh = () => {
    if (socket.listenerCount("timeout") > 0) socket.setTimeout(Math.max(1, milliseconds));
  };
  refresh();
  return { refresh, cancel: () => void socket.off("timeout", callback).setTimeout(0) };
}

/** As `setInterval`, but it never keeps the process alive. */
export function startInterval(milliseconds: number, callback: () => void): Timer {
  const tick = () => {
    timer = startTimer(milliseconds, tick);
    callback();
  };
  let timer = startTimer(milliseconds, tick);
  return { refresh: () => timer.refresh(), cancel: () => timer.cancel() };
}
