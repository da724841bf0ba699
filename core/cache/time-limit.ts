import { runInNewContext } from "node:vm";

export const TIME_LIMIT_MS = 250;

/**
 * Runs work that holds a user's regular expression, which could backtrack for years. Gives undefined
 * if it had to be stopped. It may be stopped anywhere, so it must change nothing.
 */
export function withinTimeLimit<Result extends object>(work: () => Result): Result | undefined {
  try {
    return runInNewContext("work()", { work }, { timeout: TIME_LIMIT_MS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}

/** The clouds speak PCRE. Of what JavaScript lacks, only a leading `(?i)` is understood; the rest matches nothing. */
export function matchOf(pattern: string, text: string): RegExpExecArray | undefined {
  try {
    const expression = pattern.startsWith("(?i)") ? new RegExp(pattern.slice(4), "i") : new RegExp(pattern);
    return expression.exec(text) ?? undefined;
  } catch {
    return undefined;
  }
}
