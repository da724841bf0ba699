import { withConfig } from "../../domains/domain.ts";
import { applyMove } from "../../domains/lifecycle.ts";
import { Refusal } from "../../refusal.ts";
import type { Scope } from "../../scope.ts";
import { Records } from "../../store/records.ts";
import type { AlibabaScope } from "./account.ts";
import type { AlibabaDomain } from "./domain.ts";
import { checkOperation } from "./status.ts";

/** Ours, for each domain. Past its limit the history loses its oldest entries. */
export const MAX_PUBLICATIONS = 5000;
export const MAX_BLOCKS = 1000;
export const MAX_CONTROLS = 2000;

/** Guess: the Live product's limit. */
const MAX_NAME_LENGTH = 256;

export interface Stream {
  app: string;
  name: string;
}

/** One time that a stream went on air. No API starts one: they come from a seed. */
export interface Publication extends Stream {
  startedAt: number;
  stoppedAt?: number;
  viewers: number;
  transcoded: boolean;
  /** The addresses of the publisher, and of the node that took the stream. */
  client: string;
  node: string;
}

export interface Block extends Stream {
  /** Without it the block stays until the stream is resumed. */
  until?: number;
}

export interface Control extends Stream {
  action: "forbid" | "resume";
  at: number;
  client: string;
}

export interface LiveState {
  publications: Publication[];
  blocks: Block[];
  controls: Control[];
}

/** By the domain's id, so that a name that is deleted and added again starts afresh. */
export const liveStates = new Records<LiveState>("alibaba-live-streams");

export function liveStateOf(scope: Scope, { id }: AlibabaDomain): LiveState {
  return liveStates.get(scope, String(id)) ?? { publications: [], blocks: [], controls: [] };
}

export function saveLiveState(scope: Scope, { id }: AlibabaDomain, state: LiveState): void {
  liveStates.put(scope, String(id), state);
}

export function isSameStream(one: Stream, other: Stream): boolean {
  return one.app === other.app && one.name === other.name;
}

export function checkStream({ app, name }: Stream): void {
  for (const [parameter, text] of Object.entries({ AppName: app, StreamName: name })) {
    if (text.length > MAX_NAME_LENGTH || /\p{Cc}/u.test(text)) {
      const reason = `${parameter} has at most ${MAX_NAME_LENGTH} characters, and no control character`;
      throw new Refusal("bad-config", reason, { parameter });
    }
  }
}

/** Guess: a stream ends when its domain stops serving, and does not come back with it. */
function endOf({ startedAt, stoppedAt = Infinity }: Publication, { uptime }: AlibabaDomain): number {
  const period = uptime.find(({ to = Infinity }) => to >= startedAt);
  return Math.min(stoppedAt, period ? (period.to ?? Infinity) : startedAt);
}

/** Newest first. Those on air have no `stoppedAt`. */
export function publicationsOf(scope: Scope, domain: AlibabaDomain): Publication[] {
  return liveStateOf(scope, domain)
    .publications.map((publication) => {
      const end = endOf(publication, domain);
      return { ...publication, stoppedAt: end <= scope.now ? end : undefined };
    })
    .sort((a, b) => b.startedAt - a.startedAt);
}

function holding(blocks: readonly Block[], now: number): Block[] {
  return blocks.filter(({ until = Infinity }) => now < until);
}

/** Those that hold now. */
export function blocksOf(scope: Scope, domain: AlibabaDomain): Block[] {
  return holding(liveStateOf(scope, domain).blocks, scope.now);
}

/** Oldest first. */
export function controlsOf(scope: Scope, domain: AlibabaDomain): Control[] {
  return liveStateOf(scope, domain).controls.sort((a, b) => a.at - b.at);
}

function lift(state: LiveState, stream: Stream, now: number): void {
  checkStream(stream);
  state.blocks = holding(state.blocks, now).filter((block) => !isSameStream(block, stream));
}

/** Takes the stream off the air. The block replaces an earlier one of the same stream. */
export function addBlock(state: LiveState, block: Block, now: number): void {
  lift(state, block, now);
  if (state.blocks.length >= MAX_BLOCKS) {
    throw new Refusal("too-many-rules", `a domain has at most ${MAX_BLOCKS} forbidden streams`);
  }
  state.blocks.push(block);
  for (const publication of state.publications) {
    if (isSameStream(publication, block)) publication.stoppedAt ??= now;
  }
}

function saveWithControl(scope: Scope, domain: AlibabaDomain, state: LiveState, control: Omit<Control, "at">): void {
  const controls = [...state.controls, { ...control, at: scope.now }].slice(-MAX_CONTROLS);
  saveLiveState(scope, domain, { ...state, controls });
}

/** `client` is the caller's address. */
export function forbidStream(scope: Scope, domain: AlibabaDomain, block: Block, client: string): void {
  const state = liveStateOf(scope, domain);
  addBlock(state, block, scope.now);
  saveWithControl(scope, domain, state, { app: block.app, name: block.name, action: "forbid", client });
}

/** The stream may be published again, but it is not put back on air. */
export function resumeStream(scope: Scope, domain: AlibabaDomain, stream: Stream, client: string): void {
  const state = liveStateOf(scope, domain);
  lift(state, stream, scope.now);
  saveWithControl(scope, domain, state, { ...stream, action: "resume", client });
}

export function setNotifyUrl(scope: AlibabaScope, domain: AlibabaDomain, notifyUrl: string | undefined): void {
  applyMove(scope, withConfig(domain, { notifyUrl }), checkOperation(scope, domain, "configure"));
}
