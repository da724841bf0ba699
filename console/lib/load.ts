import { createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";

/** Rises after every change, and so makes everything on the page load again. */
export const Revision = createContext(0);

export interface Loaded<Data> {
  /** Absent while the first answer is awaited, and after a failure. */
  result?: { data: Data };
  error?: unknown;
  retry(): void;
}

/**
 * Loads again when `inputs` change, and shows nothing of the old answer meanwhile. A new revision, or
 * the next turn of `everyMs`, keeps the old answer until the new one is there.
 */
export function useLoad<Data>(load: () => Promise<Data>, inputs: unknown[], everyMs?: number): Loaded<Data> {
  const key = JSON.stringify(inputs);
  const revision = useContext(Revision);
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<Omit<Loaded<Data>, "retry"> & { key: string }>();

  useEffect(() => {
    let isWanted = true;
    let timer: number | undefined;
    async function run() {
      const outcome = await load().then(
        (data) => ({ result: { data } }),
        (error: unknown) => ({ error }),
      );
      if (!isWanted) return;
      setState({ key, ...outcome });
      if (everyMs) timer = setTimeout(run, everyMs);
    }
    run();
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [key, revision, attempt, everyMs]);

  return { ...(state?.key === key && state), retry: () => setAttempt(attempt + 1) };
}
