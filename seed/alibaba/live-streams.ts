import { isIP } from "node:net";
import { type Static, type TObject, Type } from "@sinclair/typebox";
import type { AlibabaScope } from "../../core/clouds/alibaba/account.ts";
import { type AlibabaConfig, type AlibabaDomain, requireAlibabaDomain } from "../../core/clouds/alibaba/domain.ts";
import {
  addBlock,
  blocksOf,
  checkStream,
  controlsOf,
  isSameStream,
  type LiveState,
  liveStateOf,
  liveStates,
  MAX_CONTROLS,
  MAX_PUBLICATIONS,
  type Publication,
  publicationsOf,
  type Stream,
  saveLiveState,
} from "../../core/clouds/alibaba/live-streams.ts";
import { shownName } from "../../core/clouds/alibaba/names.ts";
import { allDomains } from "../../core/domains/repository.ts";
import { oneOf } from "../../core/schema/types.ts";
import { durationOf, LONGEST_DAYS, writeDuration } from "../../core/seeding/durations.ts";
import { at, eachOf, Mistake } from "../../core/seeding/mistake.ts";
import { Duration, mapping, Name, optionalFlag, optionalList, optionalText } from "../../core/seeding/schema-parts.ts";
import { KEY, storedKind } from "../../core/store/kinds.ts";
import { DAY } from "../../core/time.ts";

/** From documentation ranges. */
const DEFAULT_CLIENT = "198.51.100.20";
const DEFAULT_NODE = "192.0.2.20";

const LONGEST_BLOCK = LONGEST_DAYS * DAY;

const duration = (description: string) => Type.Optional(Type.String({ ...Duration, description }));

const streamMembers = { domain: Name, app: Name, name: Name };

const PublicationSeed = mapping({
  ...streamMembers,
  started: duration("How long ago it went on air; just now by default"),
  stopped: duration("How long ago it ended. Without this it is on air"),
  viewers: Type.Optional(Type.Integer({ minimum: 0, maximum: 1_000_000_000 })),
  transcoded: optionalFlag(),
  client: optionalText("The publisher's IP address"),
  node: optionalText("The IP address of the node that took the stream"),
});

const liveStreamMembers = {
  liveStreams: optionalList(PublicationSeed, "Each time that a stream went on air"),
  liveStreamBlocks: optionalList(
    mapping({ ...streamMembers, lasts: duration("How long the block will still last; until resumed by default") }),
    "Forbidden streams",
  ),
  liveStreamHistory: optionalList(
    mapping({
      ...streamMembers,
      action: oneOf("forbid", "resume"),
      ago: duration("Just now by default"),
      client: optionalText("The caller's IP address"),
    }),
    "Past calls that forbade or resumed a stream. They change nothing else",
  ),
};

type LiveStreamSeed = Static<TObject<typeof liveStreamMembers>>;

function checkAddress(member: string, text: string): string {
  if (!isIP(text)) throw new Mistake(`${text} is not an IP address`, [member]);
  return text;
}

function addPublication({ publications }: LiveState, seed: Static<typeof PublicationSeed>, now: number): void {
  const { app, name, viewers = 0, transcoded = false, client = DEFAULT_CLIENT, node = DEFAULT_NODE } = seed;
  const stopped = durationOf(seed, "stopped");
  const started = durationOf(seed, "started") ?? stopped ?? 0;
  if (started < (stopped ?? 0)) throw new Mistake("a stream cannot stop before it starts", ["stopped"]);
  if (
    stopped === undefined &&
    publications.some((other) => other.stoppedAt === undefined && isSameStream(other, seed))
  ) {
    throw new Mistake(`${app}/${name} is on air twice`);
  }
  if (publications.length >= MAX_PUBLICATIONS) throw new Mistake(`a domain has at most ${MAX_PUBLICATIONS} streams`);
  publications.push({
    app,
    name,
    startedAt: now - started,
    stoppedAt: stopped === undefined ? undefined : now - stopped,
    viewers,
    transcoded,
    client: checkAddress("client", client),
    node: checkAddress("node", node),
  });
}

function loadLiveStreams(scope: AlibabaScope, seed: LiveStreamSeed): void {
  const { now } = scope;
  // Each domain's state is stored once, however many streams it has.
  const loaded = new Map<number, { domain: AlibabaDomain; state: LiveState }>();
  function stateFor(stream: Stream & { domain: string }): LiveState {
    checkStream(stream);
    const domain = at(["domain"], () => requireAlibabaDomain(scope, shownName(stream.domain)));
    const state = loaded.get(domain.id)?.state ?? liveStateOf(scope, domain);
    loaded.set(domain.id, { domain, state });
    return state;
  }

  eachOf("liveStreams", seed.liveStreams, (entry) => addPublication(stateFor(entry), entry, now));
  eachOf("liveStreamBlocks", seed.liveStreamBlocks, (entry) => {
    const lasts = durationOf(entry, "lasts");
    const until = lasts === undefined ? undefined : now + lasts;
    addBlock(stateFor(entry), { app: entry.app, name: entry.name, until }, now);
  });
  eachOf("liveStreamHistory", seed.liveStreamHistory, (entry) => {
    const { app, name, action, client = DEFAULT_CLIENT } = entry;
    const { controls } = stateFor(entry);
    if (controls.length >= MAX_CONTROLS) throw new Mistake(`a domain's history has at most ${MAX_CONTROLS} entries`);
    controls.push({
      app,
      name,
      action,
      at: now - (durationOf(entry, "ago") ?? 0),
      client: checkAddress("client", client),
    });
  });
  for (const { domain, state } of loaded.values()) {
    // In the order of an export, so that it loads back to the very same.
    state.publications.sort((a, b) => b.startedAt - a.startedAt);
    state.controls.sort((a, b) => a.at - b.at);
    saveLiveState(scope, domain, state);
  }
}

export function exportLiveStreams(scope: AlibabaScope): LiveStreamSeed {
  const { now } = scope;
  const domains = allDomains<AlibabaConfig>(scope);
  function gather<Item, Entry>(
    itemsOf: (scope: AlibabaScope, domain: AlibabaDomain) => Item[],
    write: (item: Item) => Entry,
  ) {
    return domains.flatMap((domain) =>
      itemsOf(scope, domain).map((item) => ({ domain: shownName(domain.name), ...write(item) })),
    );
  }
  return {
    liveStreams: gather(publicationsOf, ({ startedAt, stoppedAt, ...alike }: Publication) => ({
      ...alike,
      started: writeDuration(now - startedAt),
      stopped: stoppedAt === undefined ? undefined : writeDuration(now - stoppedAt),
    })),
    // A block that outlasts what a seed can say is written as one without an end.
    liveStreamBlocks: gather(blocksOf, ({ until = Infinity, ...alike }) => ({
      ...alike,
      lasts: until - now > LONGEST_BLOCK ? undefined : writeDuration(until - now),
    })),
    liveStreamHistory: gather(controlsOf, ({ at: time, ...alike }) => ({ ...alike, ago: writeDuration(now - time) })),
  };
}

export const liveStreamKind = storedKind({
  in: liveStates,
  times: {
    "publications.startedAt": "moves",
    "publications.stoppedAt": "moves",
    "blocks.until": "moves",
    "controls.at": "moves",
  },
  seed: { members: liveStreamMembers, load: loadLiveStreams, export: exportLiveStreams },
  references: { [KEY]: "domains" },
});
