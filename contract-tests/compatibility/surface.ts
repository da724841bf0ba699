import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../package.json" with { type: "json" };
import { ROOT, runCli } from "../support/process.ts";

export const PINNED = new URL("surface.txt", import.meta.url);

const built = (name) => join(ROOT, "dist", name);
const matches = (text, pattern) => Array.from(text.matchAll(pattern), ([, found]) => found);

async function exportsOf() {
  return [
    ...Object.keys(manifest.bin).map((name) => `bin ${name}`),
    ...Object.keys(manifest.exports).map((path) => `entry ${path}`),
    ...Object.keys(await import(pathToFileURL(built("index.js")).href)).map((name) => `import ${name}`),
    ...Object.keys(createRequire(import.meta.url)(built("index.cjs"))).map((name) => `require ${name}`),
    ...matches(readFileSync(built("index.d.ts"), "utf8"), /^export (?:interface|type) (\w+)/gm).map(
      (name) => `type ${name}`,
    ),
  ];
}

function membersOf(value, path, depth = 2) {
  if (typeof value !== "object" || value === null || depth === 0) return [];
  return Object.entries(value).flatMap(([name, inner]) => [
    `${path}.${name}`,
    ...membersOf(inner, `${path}.${name}`, depth - 1),
  ]);
}

async function libraryAndRoutes() {
  const { startEmulator } = await import(pathToFileURL(built("index.js")).href);
  const emulator = await startEmulator({ seed: "empty" });
  try {
    const { paths } = await emulator.openApi();
    const methodsOf = (item) => Object.keys(item).filter((name) => /^(get|put|post|delete)$/.test(name));
    return [
      ...membersOf(emulator, "library emulator"),
      ...membersOf(await emulator.sandboxes.create(), "library sandbox"),
      ...Object.entries(paths).flatMap(([path, item]) =>
        methodsOf(item).map((method) => `route ${method.toUpperCase()} ${path}`),
      ),
    ];
  } finally {
    await emulator.close();
  }
}

async function commands() {
  const helpOf = async (...command) => (await runCli([...command, "--help"], { timeout: 60_000 })).stdout;
  const listed = /^Commands:\n(.*?)\n\n/ms.exec(await helpOf())?.[1] ?? "";
  const lines = [];
  for (const name of matches(listed, /^ {2}(?!help)([a-z-]+)/gm)) {
    const help = await helpOf(name);
    const words = [...matches(help, /^ {2}(?:-\w, )?(--[a-z-]+)/gm), ...matches(help, /\b(CDNSIM_\w+)/g)];
    lines.push(`command ${name}`, ...words.map((word) => `command ${name} ${word}`));
  }
  return lines;
}

/** A reference is not followed: it leads into a vendor's own model. */
function seedMembers(schema, path) {
  const members = Object.entries(schema.items?.properties ?? schema.properties ?? {});
  return members.flatMap(([name, inner]) => [`${path}${name}`, ...seedMembers(inner, `${path}${name}.`)]);
}

/** All that users can depend on in the built package, one name a line. */
export async function surface() {
  const schema = JSON.parse(readFileSync(built("seed.schema.json"), "utf8"));
  const names = [
    ...(await exportsOf()),
    ...(await libraryAndRoutes()),
    ...(await commands()),
    ...seedMembers(schema, "seed "),
  ];
  return [...new Set(names)].sort();
}
