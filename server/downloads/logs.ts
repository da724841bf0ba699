import { pipeline } from "node:stream/promises";
import type { Request, Response } from "express";
import { accountAt } from "../../core/accounts.ts";
import { HOUR } from "../../core/time.ts";
import { openLink } from "../../core/traffic/log-links.ts";
import { logContent, logFiles } from "../../core/traffic/logs.ts";
import { Traffic } from "../../core/traffic/traffic.ts";
import type { Sandboxes } from "../emulator/sandboxes.ts";
import { LOG_FORMATS } from "./log-formats.ts";
import { inTurns, refuse, sandboxOf } from "./serving.ts";

export async function downloadLog(request: Request, response: Response, sandboxes: Sandboxes): Promise<void> {
  const sandbox = sandboxOf(request, response, sandboxes);
  if (!sandbox) return;
  const { store } = sandbox;
  const now = sandbox.clock.now();
  const target = openLink(store, now, request.path, new URLSearchParams(request.url.split("?")[1]));
  if (typeof target === "string") return refuse(response, 403, target);

  const { domains, region, hour } = target;
  const format = domains[0] && (await LOG_FORMATS[accountAt(store, domains[0].account).cloud]());
  const traffic = new Traffic({ store, now }, domains, region);
  const [file] = format ? logFiles(traffic, format, { from: hour, to: hour + HOUR }, now) : [];
  if (!format || !file) return refuse(response, 404, "there is no log of that hour yet");

  response.set({ "Content-Type": "application/gzip", "Content-Length": String(file.size) });
  if (request.method === "HEAD") response.end();
  else await pipeline(inTurns(logContent(traffic, format, hour)), response);
}
