import { useEffect, useState } from "preact/hooks";
import { Button } from "./button.tsx";

export function Code({ label, text }: { label: string; text: string }) {
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => {
    const timer = outcome && setTimeout(() => setOutcome(undefined), 2000);
    return () => clearTimeout(timer || undefined);
  }, [outcome]);

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied");
    } catch {
      // A browser has no clipboard for a page that comes over plain HTTP from another machine.
      setOutcome("Select the text to copy it");
    }
  }
  return (
    <figure class="code" aria-label={label}>
      <figcaption>
        {label}
        <Button kind="quiet" icon={outcome === "Copied" ? "check" : "copy"} onClick={copy}>
          <span aria-live="polite">{outcome ?? "Copy"}</span>
        </Button>
      </figcaption>
      <pre>{text}</pre>
    </figure>
  );
}
