import { Type } from "@sinclair/typebox";
import { networkOf } from "../../addresses.ts";
import { Refusal } from "../../refusal.ts";
import type { Scope } from "../../scope.ts";
import { durationOf, writeDuration } from "../../seeding/durations.ts";
import { eachOf } from "../../seeding/mistake.ts";
import { Duration, mapping, Name, optionalList } from "../../seeding/schema-parts.ts";
import { storedKind } from "../../store/kinds.ts";
import { Records } from "../../store/records.ts";
import { formatDateTime } from "../../time.ts";

/** Blocks a range until a time, or for ever. One that ends as it starts lifts the block. */
interface Change {
  /** Orders changes that a frozen clock dates alike. */
  serial: number;
  at: number;
  until?: number;
}

/** An address or a range that none of the account's domains serves. Its key is its network. */
export interface Block {
  range: string;
  /** Oldest first. */
  changes: Change[];
}

const blocks = new Records<Block>("alibaba-address-block");

/** Ours, both. */
const MAX_BLOCKS = 20_000;
const MAX_CHANGES = 50;

const endOf = (change: Change | undefined) => (change ? (change.until ?? Number.POSITIVE_INFINITY) : 0);

function keyOf(range: string): string {
  const network = networkOf(range);
  if (!network) throw new Refusal("bad-value", `${range.slice(0, 64)} is not an IP address or a CIDR range`);
  return network;
}

export const findBlock = (scope: Scope, range: string) => blocks.get(scope, keyOf(range));
export const isBlocking = (change: Change) => endOf(change) > change.at;

/** `lasts` is Infinity for ever, and 0 to lift. With `keepLonger`, a block that ends later stays as it is. */
export function setBlocks(scope: Scope, ranges: readonly string[], lasts: number, keepLonger = false): void {
  const { store, now } = scope;
  const serial = store.next("alibaba-address-block");
  for (const range of ranges) {
    const changes = findBlock(scope, range)?.changes ?? [];
    if (lasts === 0 && endOf(changes.at(-1)) <= now) continue;
    const end = Math.max(now + lasts, keepLonger ? endOf(changes.at(-1)) : 0);
    const change = { serial, at: now, until: Number.isFinite(end) ? end : undefined };
    blocks.put(scope, keyOf(range), { range, changes: [...changes.slice(1 - MAX_CHANGES), change] });
  }
  store.outdate("domains");
}

/** Past the limit, the history of what is no longer blocked goes first. */
export function checkBlockQuota(scope: Scope): void {
  const all = blocks.all(scope);
  const over = all.filter(({ changes }) => endOf(changes.at(-1)) <= scope.now);
  if (all.length - over.length > MAX_BLOCKS) {
    throw new Refusal("quota-spent", `cdnsim blocks at most ${MAX_BLOCKS} addresses and ranges for an account`);
  }
  for (const { range } of over.slice(0, Math.max(0, all.length - MAX_BLOCKS))) blocks.delete(scope, keyOf(range));
}

/** The range that blocks a visitor. It costs a look-up for each length of prefix, however many blocks there are. */
export function blockOn(scope: Scope, address: string): string | undefined {
  const { byNetwork, prefixes } = scope.store.cached("domains", `address blocks ${scope.account.row}`, () => {
    const byNetwork = new Map(blocks.all(scope).map((block) => [keyOf(block.range), block]));
    return { byNetwork, prefixes: [...new Set([...byNetwork.keys()].map((network) => network.split("/")[1]))] };
  });
  return prefixes
    .map((prefix) => byNetwork.get(networkOf(`${address}/${prefix}`) ?? ""))
    .find((block) => endOf(block?.changes.at(-1)) > scope.now)?.range;
}

/** The blocks as they stood at one call, of these ranges or of all. */
export interface BlockQuery {
  at: number;
  serial: number;
  ranges?: string[];
}

export function blocksNow({ store, now }: Scope, ranges?: string[]): BlockQuery {
  ranges?.forEach(keyOf);
  return { at: now, serial: store.next("alibaba-address-block"), ranges };
}

/** Guess: a block without an end shows the last second that the format can write. */
export function blockListText(scope: Scope, { at, serial, ranges }: BlockQuery): string {
  const chosen = ranges ? ranges.flatMap((range) => findBlock(scope, range) ?? []) : blocks.all(scope);
  const lines = chosen.map(({ range, changes }) => {
    const end = endOf(changes.findLast((change) => change.serial < serial));
    return end > at ? `${range}-${Number.isFinite(end) ? formatDateTime(end) : "9999-12-31 23:59:59"}\n` : "";
  });
  return lines.join("");
}

const BlockSeed = mapping({
  address: { ...Name, description: "An IP address or a CIDR range" },
  lasts: Type.Optional({ ...Duration, description: "For ever, if absent" }),
});

const NO_HISTORY = "A seed has the blocks in force, and not their history";

export const addressBlockKind = storedKind({
  in: blocks,
  times: { "changes.at": "moves", "changes.until": "moves" },
  seed: {
    members: { blockedAddresses: optionalList(BlockSeed, "Visitors that every domain of the account refuses") },
    load(scope, seed) {
      eachOf("blockedAddresses", seed.blockedAddresses, (item) =>
        setBlocks(scope, [item.address], durationOf(item, "lasts") ?? Number.POSITIVE_INFINITY),
      );
    },
    export: (scope) => ({
      blockedAddresses: blocks.all(scope).flatMap(({ range, changes }) => {
        const left = endOf(changes.at(-1)) - scope.now;
        return left > 0 ? [{ address: range, lasts: Number.isFinite(left) ? writeDuration(left) : undefined }] : [];
      }),
    }),
  },
  notExported: { "changes.serial": NO_HISTORY, "changes.at": NO_HISTORY },
});
