import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import type { RequestHandler } from "express";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

/** Held by name, so that no part of a request's path ever reaches the file system. */
function readBuilt(): Map<string, Buffer> {
  // By the package's own name, which leads to the same place from the sources and from the bundle.
  const folder = join(dirname(createRequire(import.meta.url).resolve("cdnsim/package.json")), "dist", "console");
  if (!existsSync(folder)) return new Map();
  const names = ["index.html", ...readdirSync(join(folder, "assets")).map((name) => `assets/${name}`)];
  return new Map(names.map((name) => [`/${name}`, readFileSync(join(folder, name))]));
}

export function serveFiles(): RequestHandler {
  const files = readBuilt();
  return ({ method, path }, response) => {
    const refuse = (status: number, error: string) => void response.status(status).json({ error });
    response.set({ "Content-Security-Policy": POLICY, "Referrer-Policy": "same-origin" });
    if (method !== "GET" && method !== "HEAD") {
      response.set("Allow", "GET, HEAD");
      return refuse(405, "The console's pages are fetched with GET.");
    }
    if (files.size === 0) return refuse(503, "The console is not built. Run npm run build, and start cdnsim again.");
    // Every page has an address, and all are the same document.
    const name = path.startsWith("/assets/") ? path : "/index.html";
    const file = files.get(name);
    if (!file) return refuse(404, "The console has no such file.");
    response.type(extname(name)).send(file);
  };
}
