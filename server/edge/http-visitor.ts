import type { IncomingMessage, ServerResponse } from "node:http";
import type { TLSSocket } from "node:tls";
import { oneLine } from "../../core/one-line.ts";
import { peerOf, sendReply, splitTarget } from "../transport/http.ts";
import { API_PATHS } from "../wire/detect.ts";
import type { Edge } from "./edge.ts";
import type { Output } from "./reply.ts";
import { BadVisit, locate, respond, type Visitor } from "./visit.ts";

/** The emulator may go by a name that it does not know, such as a container's. A visitor's request has none of these marks. */
function isForEmulator({ url = "", method, headers }: IncomingMessage): boolean {
  const { path, query } = splitTarget(url);
  if (path === "/_cdnsim" || path.startsWith("/_cdnsim/")) return true;
  const hasAction = /(?:^|&)Action=/.test(query) || "x-tc-action" in headers || "x-acs-action" in headers;
  return API_PATHS.includes(path) && (method === "POST" || hasAction);
}

function outputOf(incoming: IncomingMessage, response: ServerResponse): Output {
  const { socket } = incoming;
  return {
    wantsBody: incoming.method !== "HEAD",
    writeHead(status, headers, isStreamed) {
      const flat: string[] = [];
      for (const [name, value] of headers) flat.push(name, value);
      response.writeHead(status, flat);
      if (isStreamed) response.flushHeaders();
    },
    body: response,
    whenOver(callback) {
      if (socket.destroyed) return callback();
      response.once("close", callback);
      // A response that waits behind another on its connection never closes, but its request does.
      incoming.once("close", () => socket.destroyed && callback());
    },
  };
}

function visitorOf(incoming: IncomingMessage, response: ServerResponse): Visitor {
  const { method = "GET", url = "/", httpVersion, headers, rawHeaders, socket } = incoming;
  const { sourceIp: address, secure } = peerOf(incoming);
  const upload = "content-length" in headers || "transfer-encoding" in headers ? incoming : undefined;
  const output = outputOf(incoming, response);
  const tlsVersion = (socket as Partial<TLSSocket>).getProtocol?.() ?? undefined;
  return {
    method,
    url,
    httpVersion,
    headers,
    rawHeaders,
    secure,
    tlsVersion,
    address,
    port: socket.remotePort,
    upload,
    output,
  };
}

/** Serves a request whose host may be an accelerated domain, or passes it on. */
export async function handleRequest(
  edge: Edge,
  host: string,
  incoming: IncomingMessage,
  response: ServerResponse,
  next: () => void,
): Promise<void> {
  try {
    const visitor = visitorOf(incoming, response);
    const found = locate(edge.sandboxes, visitor, host);
    if (!found && isForEmulator(incoming)) return next();
    await respond(edge, visitor, host, found);
  } catch (error) {
    if (!(error instanceof BadVisit)) throw error;
    const reason = oneLine(error.message, "ascii");
    const headers = { "Content-Type": "text/plain", "X-Cdnsim-Reason": reason };
    sendReply(response, { status: error.status, headers, body: `${reason}\n` });
  }
}
