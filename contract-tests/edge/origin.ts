import { EventEmitter, once } from "node:events";
import { createServer } from "node:http";

export const MODIFIED = "Mon, 01 Jan 2024 00:00:00 GMT";

/** A real origin on loopback. Every path is a file that holds `v1`, until a test says otherwise. */
export class Origin {
  /** What it was asked, in order: `{ method, url, headers }`. */
  requests = [];
  #handlers = new Map();
  #events = new EventEmitter();
  #version = 1;
  #server = createServer((request, response) => {
    const { method, url, headers } = request;
    this.requests.push({ method, url, headers });
    (this.#handlers.get(url.split("?")[0]) ?? this.#file())(request, response);
    this.#events.emit("request");
  });

  async start() {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${this.#server.address().port}`;
  }

  async stop() {
    await new Promise((resolve) => this.#server.close(resolve).closeAllConnections());
  }

  /** Changes every file to the next version, with a later modification time. */
  deploy() {
    this.#version += 1;
  }

  #file() {
    const modified = new Date(Date.parse(MODIFIED) + (this.#version - 1) * 60_000).toUTCString();
    const body = `v${this.#version}`;
    return (request, response) => {
      const isSame = request.headers["if-modified-since"] === modified;
      response.writeHead(isSame ? 304 : 200, { "Last-Modified": modified }).end(body);
    };
  }

  /** Gives a path a fixed response, or a handler of its own. */
  on(path, answer) {
    const { status = 200, headers = {}, body = "v1" } = answer;
    const fixed = (_, response) =>
      response.writeHead(status, { "Content-Length": Buffer.byteLength(body), ...headers }).end(body);
    this.#handlers.set(path, typeof answer === "function" ? answer : fixed);
  }

  /** Keeps the next request for a path waiting, and gives its response once it has come. */
  hold(path) {
    return new Promise((resolve) => {
      this.on(path, (_, response) => {
        this.#handlers.delete(path);
        resolve(response);
      });
    });
  }

  async untilAsked(times) {
    while (this.requests.length < times) await once(this.#events, "request");
  }

  get last() {
    return this.requests.at(-1);
  }
}
