import { useEffect, useState } from "preact/hooks";
import { DEFAULT_SANDBOX } from "../api/control.ts";
import { Revision } from "../lib/load.ts";
import { currentParams, useSegments } from "../lib/router.ts";
import { Icon } from "../ui/icon.tsx";
import { Shell } from "./shell.tsx";

const SHOWN_FOR_MS = 4000;

export function App() {
  const segments = useSegments();
  const { sandbox = DEFAULT_SANDBOX } = currentParams();
  const [news, setNews] = useState({ revision: 0, message: "" });
  useEffect(() => {
    const timer = setTimeout(() => setNews((old) => (old.message ? { ...old, message: "" } : old)), SHOWN_FOR_MS);
    return () => clearTimeout(timer);
  }, [news.revision]);

  const announce = (message: string) => setNews(({ revision }) => ({ revision: revision + 1, message }));
  return (
    <Revision.Provider value={news.revision}>
      <Shell key={sandbox} sandbox={sandbox} segments={segments} announce={announce} />
      <div role="status">
        {news.message && (
          <p class="toast">
            <Icon name="check" />
            {news.message}
          </p>
        )}
      </div>
    </Revision.Provider>
  );
}
