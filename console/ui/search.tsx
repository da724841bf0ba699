import { useEffect, useState } from "preact/hooks";
import { t } from "../i18n/index.ts";
import { currentParams, setParams } from "../lib/router.ts";
import { TextField } from "./fields.tsx";

const PAUSE_MS = 250;

export const currentSearch = () => currentParams().search ?? "";

export const matchesSearch = (text: string) => text.toLowerCase().includes(currentSearch().toLowerCase());

/** A filter that is kept in the address once the typing pauses, since a search may be an API call. */
export function Search({ placeholder }: { placeholder: string }) {
  const kept = currentSearch();
  const [typed, setTyped] = useState<string>();
  useEffect(() => setTyped((text) => (text?.trim() === kept ? text : undefined)), [kept]);
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => setParams({ search: typed.trim() }), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return <TextField isSearch label={t("Search")} placeholder={placeholder} value={typed ?? kept} onChange={setTyped} />;
}
