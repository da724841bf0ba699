import { useEffect, useState } from "preact/hooks";
import { queryOf } from "../api/control.ts";

const BASE = "/_cdnsim/console";

export type Params = Record<string, string | number | undefined>;

export const currentParams = (): Record<string, string | undefined> =>
  Object.fromEntries(new URLSearchParams(location.search));

const currentPath = () => location.pathname.slice(BASE.length) || "/";

/** Who is acting, and in which sandbox, goes along from page to page. */
export function hrefOf(path: string, params: Params = {}): string {
  const { sandbox, as } = currentParams();
  return BASE + path + queryOf({ sandbox, as, ...params }).replaceAll("%2F", "/");
}

export function navigate(href: string, how: "pushState" | "replaceState" = "pushState"): void {
  history[how](null, "", href);
  dispatchEvent(new PopStateEvent("popstate"));
}

/** Changes this page's filters, which also leads back to its first page of rows. */
export function setParams(params: Params, how: "pushState" | "replaceState" = "replaceState"): void {
  navigate(hrefOf(currentPath(), { ...currentParams(), page: undefined, ...params }), how);
}

export function currentPage(param = "page"): number {
  const page = currentParams()[param] ?? "";
  return /^[1-9]\d{0,4}$/.test(page) ? Number(page) : 1;
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** The path's segments. The caller is drawn again whenever the address changes. */
export function useSegments(): string[] {
  const [, setHref] = useState(location.href);
  useEffect(() => {
    const follow = () => setHref(location.href);
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, []);
  return currentPath().split("/").filter(Boolean).map(decode);
}
