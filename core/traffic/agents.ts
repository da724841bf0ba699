import type { Weighted } from "./chance.ts";

const BLINK = "AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0.0.0";
const WEBKIT = "AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5";

export const USER_AGENTS: Weighted<string> = [
  [`Mozilla/5.0 (Linux; Android 14) ${BLINK} Mobile Safari/537.36`, 30],
  [`Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) ${WEBKIT} Mobile/15E148 Safari/604.1`, 22],
  [`Mozilla/5.0 (Windows NT 10.0; Win64; x64) ${BLINK} Safari/537.36`, 21],
  [`Mozilla/5.0 (Windows NT 10.0; Win64; x64) ${BLINK} Safari/537.36 Edg/126.0.0.0`, 10],
  [`Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) ${WEBKIT} Safari/605.1.15`, 7],
  [`Mozilla/5.0 (iPad; CPU OS 17_5 like Mac OS X) ${WEBKIT} Mobile/15E148 Safari/604.1`, 4],
  ["Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0", 3],
  ["curl/8.5.0", 3],
];

/** The first mark that a user agent holds names it. */
const MARKS = {
  device: { iPad: "tablet", Mobile: "mobile", Mozilla: "desktop" },
  browser: { "Edg/": "Edge", "Firefox/": "Firefox", "Chrome/": "Chrome", "Safari/": "Safari" },
  system: { Android: "Android", "like Mac OS": "iOS", Windows: "Windows", Macintosh: "macOS", Linux: "Linux" },
};

/** Undefined for an agent that is not known. */
export function agentTrait(userAgent: string, trait: keyof typeof MARKS): string | undefined {
  return Object.entries(MARKS[trait]).find(([mark]) => userAgent.includes(mark))?.[1];
}
