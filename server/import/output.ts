import { Document, isScalar, visit } from "yaml";
import { CLOUDS } from "../../core/cloud.ts";
import { groupBy } from "../../core/lists.ts";
import { oneLine } from "../../core/one-line.ts";
import { unicodeEscape } from "../../core/text.ts";
import manifest from "../../package.json" with { type: "json" };
import { recordOf, recordsOf } from "./account.ts";
import type { Difference } from "./read-back.ts";
import type { Draft } from "./seed.ts";

const LONGEST_ON_ONE_LINE = 90;

/** Only ASCII, so that no shell's code page can spoil it. */
function asciiOnly(yaml: string): string {
  return yaml.replace(/[^\n -~]/g, unicodeEscape);
}

/** `notes` say what the seed lacks, and what may be a secret. */
export function yamlOf(draft: Draft, notes: readonly string[], isAscii: boolean): string {
  // Older readers of YAML take a bare on or off for a boolean.
  const document = new Document(draft, { aliasDuplicateObjects: false, compat: "yaml-1.1" });
  visit(document, {
    Collection(key, node) {
      const isSimple = node.items.every((item) => isScalar(item) || isScalar(recordOf(item).value));
      node.flow = (isSimple || key === "value") && JSON.stringify(node).length <= LONGEST_ON_ONE_LINE;
    },
    Scalar(_key, node) {
      // A bare value with Chinese punctuation would look mistyped.
      if (typeof node.value === "string" && /[^\n -~]/.test(node.value)) node.type = "QUOTE_DOUBLE";
    },
  });
  const heading = ["Written by cdnsim import. Its keys, signing secrets and certificates are stand-ins.", ...notes];
  const text = `${heading.map((line) => `# ${oneLine(line)}\n`).join("")}${document.toString({ lineWidth: 0 })}`;
  return isAscii ? asciiOnly(text) : text.replace(/[\x7f-\x9f\p{Cf}\p{Zl}\p{Zp}]/gu, asciiOnly);
}

const grouped = (differences: readonly Difference[]) =>
  groupBy(differences, ({ cloud, member }) => `${cloud} ${member}`);

export function differenceLines(differences: readonly Difference[]): string[] {
  const shown = (value: unknown) => JSON.stringify(value)?.replace(/^(.{80}).+/s, "$1...") ?? "nothing";
  const lines = grouped(differences).flatMap((alike) =>
    alike.slice(0, 1).map(({ of, member, sent, read }) => {
      const others = new Set(alike.map((one) => one.of)).size - 1;
      return `  ${member} of ${of}${others > 0 ? ` and ${others} more` : ""}: the cloud sent ${shown(sent)}, and cdnsim gives ${shown(read)}`;
    }),
  );
  return lines.length > 0
    ? ["Read back from the seed, these members differ:", ...lines]
    : ["Read back from the seed, nothing differs."];
}

function typeOf(value: unknown): string {
  if (value === undefined || value === null) return value === null ? "null" : "absent";
  return Array.isArray(value) ? "list" : typeof value;
}

/** The cloud's own names of members, their types, and counts. Nothing in it is a name or a value of the user's. */
export function reportOf(draft: Draft, differences: readonly Difference[], leftOut: readonly string[]): object {
  const kept = CLOUDS.flatMap((cloud) =>
    recordsOf(draft[cloud]).flatMap(({ domains, policies }) => [
      ...recordsOf(domains).flatMap((domain) => {
        const { functions, ...members } = recordOf(domain.kept);
        const names = [
          ...Object.keys(members).map((name) => `domain.${name}`),
          ...recordsOf(functions).map(({ name }) => `function.${name}`),
        ];
        return names.map((member) => ({ cloud, member }));
      }),
      ...recordsOf(policies).flatMap((policy) => (policy.kept ? { cloud, member: "policy.document" } : [])),
    ]),
  );
  const counted = <Item extends object>(items: readonly Item[]) =>
    groupBy(items, (item) => JSON.stringify(item)).map((alike) => ({ ...alike[0], count: alike.length }));
  return {
    cdnsim: manifest.version,
    differences: counted(
      differences.map(({ cloud, member, sent, read }) => ({ cloud, member, sent: typeOf(sent), read: typeOf(read) })),
    ),
    kept: counted(kept),
    leftOut,
  };
}
