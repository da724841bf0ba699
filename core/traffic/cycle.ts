import type { Region } from "../domains/domain.ts";
import { entry } from "../maps.ts";
import { USER_AGENTS } from "./agents.ts";
import { choose, Dice, noise, seedOf, type Weighted } from "./chance.ts";
import { type Content, type File, fileAt } from "./content.ts";
import { CARRIERS, type Carrier, type Named, namesIn, PLACES, type Place } from "./places.ts";
import type { Kind, Pull } from "./request.ts";

/** A kind of request in a cycle, with who makes it. */
export interface Template extends Kind {
  /** An IPv4 address is shared and lasting. An IPv6 visitor is a number, and has a new address on every lap. */
  visitor: string | number;
  clientPort: number;
}

/** The sequence of requests that a stream repeats. */
export type Cycle = readonly Template[];

interface Recipe {
  content: Content;
  /** Tells apart sites of the same content. */
  edition: number;
  region: Region;
  /** Whether these requests are answered from the cache or go to the origin. */
  hit: boolean;
}

const FILES = 2000;
const IPV6_SHARE = 0.35;
const NETWORKS = ["192.0.2", "198.51.100"];
const HOSTS = 254;
/** Which of those networks' addresses are each region's. */
const ADDRESSES = { mainland: [0, 440], overseas: [440, 2 * HOSTS] } as const;

type OriginResult = number | NonNullable<Pull["failure"]>;

const HIT_OUTCOMES: Weighted<OriginResult> = [
  [200, 880],
  [304, 80],
  [206, 30],
  [404, 10],
];
const MISS_OUTCOMES: Weighted<OriginResult> = [
  [200, 790],
  [404, 70],
  [304, 50],
  [206, 25],
  [302, 20],
  [403, 15],
  [416, 4],
  [500, 10],
  [502, 5],
  ["timeout", 5],
  ["closed", 4],
  ["malformed", 2],
];
const PROTOCOLS: Weighted<Pick<Kind, "protocol" | "httpVersion">> = [
  [{ protocol: "https", httpVersion: "HTTP/2.0" }, 60],
  [{ protocol: "https", httpVersion: "HTTP/1.1" }, 20],
  [{ protocol: "http", httpVersion: "HTTP/1.1" }, 20],
];
const REFERERS: Weighted<string> = [
  ["https://www.example.com/", 40],
  ["", 25],
  ["https://m.example.com/", 16],
  ["https://search.example.net/", 9],
  ["https://news.example.org/today", 5],
  ["https://forum.example.net/topics", 3],
  ["https://blog.example.org/", 2],
];

function weightsOf<Name extends string>(table: Record<Name, Named>, region: Region): Weighted<Name> {
  return namesIn(table, region).map((name) => [name, table[name].share]);
}

type Client = Pick<Template, "visitor" | "ipVersion" | "place" | "carrier">;

/** An IPv4 address is in the same place, and with the same carrier, for every domain. */
function locationOf(index: number, places: Weighted<Place>, carriers: Weighted<Carrier>) {
  return { place: choose(places, noise(1, index)), carrier: choose(carriers, noise(2, index)) };
}

/** Where an address is, if it is one of the made-up visitors'. */
export function clientAt(address: string): Pick<Client, "place" | "carrier"> | undefined {
  const dot = address.lastIndexOf(".");
  const [network, host] = [NETWORKS.indexOf(address.slice(0, dot)), Number(address.slice(dot + 1))];
  if (network < 0 || !(host >= 1 && host <= HOSTS)) return undefined;
  const index = network * HOSTS + host - 1;
  const region = index < ADDRESSES.overseas[0] ? "mainland" : "overseas";
  return locationOf(index, weightsOf<Place>(PLACES, region), weightsOf<Carrier>(CARRIERS, region));
}

function clientsOf(region: Region, dice: Dice): (session: number) => Client {
  const places = weightsOf<Place>(PLACES, region);
  const carriers = weightsOf<Carrier>(CARRIERS, region);
  const [first, limit] = ADDRESSES[region];
  return (session) => {
    if (dice.next() < IPV6_SHARE) {
      return { visitor: session, ipVersion: 6, place: dice.pick(places), carrier: dice.pick(carriers) };
    }
    const index = dice.between(first, limit);
    return {
      visitor: `${NETWORKS[Math.floor(index / HOSTS)]}.${(index % HOSTS) + 1}`,
      ipVersion: 4,
      ...locationOf(index, places, carriers),
    };
  };
}

function bodySize(status: number, { size }: File): number {
  if (status === 200) return size;
  if (status === 206) return Math.ceil(size / 2);
  return status < 400 ? 0 : 150;
}

function answer({ region, hit }: Recipe, file: File, dice: Dice) {
  const outcome = dice.pick(hit ? HIT_OUTCOMES : MISS_OUTCOMES);
  const status = typeof outcome === "number" ? outcome : outcome === "timeout" ? 504 : 502;
  const body = bodySize(status, file);
  const bytes = body + dice.between(280, 420);
  const origin: Pull = typeof outcome === "number" ? { status, bytes } : { status: 0, bytes: 0, failure: outcome };
  const wait = outcome === "timeout" ? 10_000 : hit ? dice.between(1, 20) : dice.between(40, 400);
  return {
    path: status === 404 ? `/old${file.path}` : file.path,
    contentType: status < 400 ? file.contentType : "text/html",
    range: status === 206 ? `bytes=0-${body - 1}` : status === 416 ? `bytes=${file.size}-` : "",
    status,
    bytes,
    duration: wait + Math.round(bytes / (region === "mainland" ? 4000 : 2000)),
    origin: hit ? undefined : origin,
  };
}

const nameOf = ({ content, edition, region, hit }: Recipe) => `${content} ${edition} ${region} ${hit}`;

/** Short visits, one after another. Misses reach further into the tail of the files than hits do. */
function makeCycle(recipe: Recipe): Cycle {
  const { content, edition, region, hit } = recipe;
  const dice = new Dice(nameOf(recipe));
  const files = seedOf(`${content} ${edition}`);
  const nextClient = clientsOf(region, dice);
  const cycle: Template[] = [];
  for (let session = 0; cycle.length < (hit ? 3000 : 1000); session++) {
    const { visitor, ipVersion, place, carrier } = nextClient(session);
    const { protocol, httpVersion } = dice.pick(PROTOCOLS);
    const [userAgent, referer, clientPort] = [
      dice.pick(USER_AGENTS),
      dice.pick(REFERERS),
      dice.between(10_000, 65_536),
    ];
    for (let left = dice.rank(hit ? 12 : 4); left > 0; left--) {
      const file = fileAt(content, files, hit ? dice.rank(FILES) : dice.between(1, FILES));
      const { path, contentType, range, status, bytes, duration, origin } = answer(recipe, file, dice);
      // Spelled out, since spreading makes a cycle several times slower to build and to read.
      cycle.push({
        region,
        place,
        carrier,
        ipVersion,
        protocol,
        httpVersion,
        method: "GET",
        path,
        query: "",
        referer,
        userAgent,
        range,
        contentType,
        status,
        bytes,
        requestBytes: 120 + path.length + referer.length + userAgent.length,
        duration,
        hit,
        origin,
        visitor,
        clientPort,
      });
    }
  }
  return cycle;
}

/** There are 60 recipes, so this is bounded. */
const cycles = new Map<string, Cycle>();

/** A cycle follows from its recipe alone, so all sandboxes share it. */
export function cycleOf(recipe: Recipe): Cycle {
  return entry(cycles, nameOf(recipe), () => makeCycle(recipe));
}
