import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import type { Readable } from "node:stream";
import { fieldOf, parseFields } from "../../core/cache/fields.ts";
import { type EdgeRequest, formatTarget, parseTarget } from "../../core/cache/messages.ts";
import { newBudget } from "../../core/cache/patterns.ts";
import type { Explain } from "../../core/cache/steps.ts";
import { CLOUDS, type Cloud } from "../../core/cloud.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { monotonicTime } from "../../core/timers.ts";
import type { Pull } from "../../core/traffic/request.ts";
import { whereaboutsNamed, whereaboutsOf } from "../../core/traffic/whereabouts.ts";
import type { Sandboxes } from "../emulator/sandboxes.ts";
import type { Edge } from "./edge.ts";
import { discard } from "./fetch.ts";
import { OriginError } from "./origins/origin.ts";
import { type Output, send } from "./reply.ts";
import { refusal, type Served, serve } from "./serve.ts";
import {
  type Found,
  findSite,
  inRegion,
  likeliestCloudEdge,
  onStagingNode,
  type Site,
  servingRegion,
} from "./sites.ts";

/** The port takes far more, for the sake of Alibaba's API clients. */
const MAX_HEADER_BYTES = 64 * 1024;

/** A request and the way back, whether it came over a connection or through `POST visit`. */
export interface Visitor {
  method: string;
  /** The path and the query. */
  url: string;
  httpVersion: string;
  headers: IncomingHttpHeaders;
  /** Names and values in turn, as they were sent. */
  rawHeaders: readonly string[];
  secure: boolean;
  tlsVersion?: string | undefined;
  address: string;
  port?: number | undefined;
  upload: Readable | undefined;
  explain?: Explain;
  output: Output;
}

/** The emulator's own refusal, of a request that no cloud's edge has seen yet. */
export class BadVisit extends Error {
  readonly status: number;

  constructor(status: number, reason: string) {
    super(reason);
    this.status = status;
  }
}

function choice({ headers }: Visitor, name: `x-cdnsim-${string}`): string | undefined {
  return headers[name]?.toString() || undefined;
}

function chosenClouds(visitor: Visitor): readonly Cloud[] {
  const name = choice(visitor, "x-cdnsim-cloud");
  const clouds = CLOUDS.filter((cloud) => name === undefined || cloud === name);
  if (clouds.length === 0) throw new BadVisit(400, `X-Cdnsim-Cloud must be ${CLOUDS.join(" or ")}, not "${name}"`);
  return clouds;
}

function chosenSandbox(sandboxes: Sandboxes, visitor: Visitor): Sandbox | undefined {
  const id = choice(visitor, "x-cdnsim-sandbox");
  const sandbox = id === undefined ? undefined : sandboxes.find(id);
  if (id !== undefined && !sandbox) throw new BadVisit(400, `X-Cdnsim-Sandbox names no open sandbox: "${id}"`);
  return sandbox;
}

/** Without a choice: the default sandbox if it has the name, and else the only one that has. */
export function locate(sandboxes: Sandboxes, visitor: Visitor, host: string): Found | undefined {
  const [clouds, chosen] = [chosenClouds(visitor), chosenSandbox(sandboxes, visitor)];
  const first = findSite(chosen ?? sandboxes.main, clouds, host);
  if (first || chosen) return first;
  const [only, ...others] = sandboxes.all().flatMap((sandbox) => findSite(sandbox, clouds, host) ?? []);
  if (others.length > 0) {
    throw new BadVisit(409, `${host} is in ${others.length + 1} sandboxes: choose one with X-Cdnsim-Sandbox`);
  }
  // A visit keeps its sandbox from expiring, as a call does.
  if (only) sandboxes.find(only.site.sandbox.id);
  return only;
}

function readVisit(visitor: Visitor, { site, host }: Found): EdgeRequest {
  if (visitor.rawHeaders.reduce((sum, text) => sum + text.length, 0) > MAX_HEADER_BYTES) {
    throw new BadVisit(431, `a visitor's headers have at most ${MAX_HEADER_BYTES} bytes`);
  }
  const { method, secure, tlsVersion, address, explain } = visitor;
  const claimed = choice(visitor, "x-cdnsim-client-ip");
  if (claimed && !isIP(claimed)) throw new BadVisit(400, `X-Cdnsim-Client-Ip must be an IP address, not "${claimed}"`);
  const named = choice(visitor, "x-cdnsim-region");
  const whereabouts = named === undefined ? undefined : whereaboutsNamed(named);
  if (named && !whereabouts) {
    throw new BadVisit(400, `X-Cdnsim-Region must be a code of ISO 3166, such as US or CN-GD, not "${named}"`);
  }
  const { path, query } = parseTarget(visitor.url);
  return {
    path,
    query,
    method,
    secure,
    tlsVersion,
    host,
    authority: visitor.headers.host ?? host,
    headers: parseFields(visitor.rawHeaders).filter(([name]) => !/^x-cdnsim-/i.test(name)),
    address: claimed ?? address,
    whereabouts,
    region: servingRegion(site.domain, (whereabouts ?? whereaboutsOf(claimed ?? address))?.region),
    at: site.sandbox.clock.now(),
    lot: Math.random() * 100,
    budget: newBudget(true),
    explain,
  };
}

function originTrafficOf({ fetched }: Served): Pull | undefined {
  if (fetched instanceof OriginError) {
    return { status: 0, bytes: 0, failure: fetched.kind === "origin-slow" ? "timeout" : "closed" };
  }
  return (
    fetched && {
      status: fetched.status,
      bytes: Buffer.isBuffer(fetched.body) ? fetched.body.length : fetched.body.bytes,
    }
  );
}

function onChosenNode(visitor: Visitor, site: Site): Site {
  const node = choice(visitor, "x-cdnsim-node");
  const chosen = node === undefined ? site : onStagingNode(site, node);
  if (chosen) return chosen;
  throw new BadVisit(
    400,
    `X-Cdnsim-Node is for Alibaba's domains, and must be staging or a staging address, not "${node}"`,
  );
}

async function serveSite(edge: Edge, visitor: Visitor, found: Found): Promise<Served> {
  const [site, host] = [onChosenNode(visitor, found.site), found.host];
  const [request, startedAt] = [readVisit(visitor, found), monotonicTime()];
  const { headers, httpVersion, port: clientPort, output } = visitor;
  const node = await edge.nodeOf(site.sandbox);
  const served = await serve(node, inRegion(site, request.region), request, visitor.upload);

  function record(bytes: number) {
    if (!served.counts) return undefined;
    return node.visits.add(site.domain.id, {
      at: request.at,
      host,
      region: request.region,
      url: formatTarget(request),
      client: request.address,
      clientPort,
      protocol: request.secure ? "https" : "http",
      httpVersion: `HTTP/${httpVersion}`,
      method: request.method,
      referer: headers.referer,
      userAgent: headers["user-agent"],
      range: headers.range,
      contentType: fieldOf(served.reply.headers, "content-type"),
      status: served.reply.status,
      bytes,
      requestBytes: visitor.rawHeaders.reduce((sum, text) => sum + text.length + 2, 0),
      duration: monotonicTime() - startedAt,
      hit: served.source === "hit",
      origin: originTrafficOf(served),
      refusedBy: served.refusedBy,
    });
  }

  const { body, fetched } = served;
  const unhold = Buffer.isBuffer(body) ? node.memory.hold(body) : undefined;
  if (unhold) output.whenOver(unhold);
  const streamed = fetched instanceof OriginError || Buffer.isBuffer(fetched?.body) ? undefined : fetched;
  if (streamed) output.whenOver(() => discard(streamed));
  try {
    await send(output, served.reply, record);
  } finally {
    if (streamed) discard(streamed);
  }
  return served;
}

/** Sends a visitor the reply of the site that `locate` found, or the refusal of an unknown host. */
export async function respond(edge: Edge, visitor: Visitor, host: string, found: Found | undefined): Promise<Served> {
  if (found) return serveSite(edge, visitor, found);
  const sandbox = chosenSandbox(edge.sandboxes, visitor) ?? edge.sandboxes.main;
  const cloudEdge = likeliestCloudEdge(sandbox, chosenClouds(visitor), host);
  const reason = `no accelerated domain serves ${host}`;
  visitor.explain?.("domain", reason);
  const reply = refusal(cloudEdge, { cause: "unknown-domain", reason }, sandbox.clock.now());
  await send(visitor.output, reply);
  return { reply, counts: false };
}
