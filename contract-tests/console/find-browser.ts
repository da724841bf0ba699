import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const ON_MACOS = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

export function findBrowser() {
  const { CDNSIM_BROWSER, PATH = "" } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return CDNSIM_BROWSER || [...onPath, ON_MACOS].find((path) => existsSync(path));
}

// As a script, it says by its exit status whether there is one.
if (process.argv[1] === fileURLToPath(import.meta.url)) process.exit(findBrowser() ? 0 : 1);
