import assert from "node:assert/strict";
import { startEmulator } from "../../server/index.ts";

// Tencent's SDK would send even loopback calls through these.
for (const name of ["http_proxy", "https_proxy", "HTTP_PROXY", "HTTPS_PROXY"]) delete process.env[name];

export const TENCENT = { uin: "100000000001", keys: [{ id: "tencent-root", secret: "tencent-root-secret" }] };
export const ALIBABA = { id: "1000000000000001", keys: [{ id: "alibaba-root", secret: "alibaba-root-secret" }] };

/** A user of a seed, whose key has the user's name as its id. */
export const user = (name, more = {}) => ({ name, keys: [{ id: name, secret: `${name}-secret` }], ...more });

/** A running server. Each test then gets a sandbox of it, in place of an emulator. */
const { CDNSIM_URL, CDNSIM_ADMIN_TOKEN } = process.env;

/** A sandbox takes these options and no others, and no seed from a file. */
function fitsSandbox(seed, options) {
  const isFile = typeof seed === "string" && seed !== "demo" && seed !== "empty";
  return !isFile && Object.keys(options).every((name) => ["pace", "rateLimits", "origins"].includes(name));
}

/** The emulator as a contract test sees it: an address, keys by the ids that the seed gave them, and the controls. */
export class World {
  #emulator;
  #sandbox;
  #token;

  /**
   * Starts afresh from a seed. A test may call this again for a seed of its own. With `own: true` it
   * has a whole emulator even when CDNSIM_URL is set, as it does with any option that a sandbox lacks.
   */
  async open(seed, { own = false, ...options } = {}) {
    await this.close();
    if (CDNSIM_URL && !own && fitsSandbox(seed, options)) {
      this.#token = CDNSIM_ADMIN_TOKEN;
      this.#sandbox = await this.control("POST", "sandboxes", { seed, pace: "instant", rateLimits: false, ...options });
    } else {
      this.#emulator = await startEmulator({ seed, ...options });
      this.#token = this.#emulator.adminToken;
    }
  }

  async close() {
    const [emulator, sandbox] = [this.#emulator, this.#sandbox];
    this.#sandbox = undefined;
    if (sandbox) await this.control("DELETE", `sandboxes/${sandbox.id}`);
    await emulator?.close();
    this.#emulator = undefined;
  }

  get url() {
    return this.#emulator?.url ?? new URL(CDNSIM_URL).origin;
  }

  get host() {
    return new URL(this.url).host;
  }

  get sandboxId() {
    return this.#sandbox?.id ?? "default";
  }

  /** What `startEmulator` gave. */
  get emulator() {
    assert.ok(this.#emulator, "only a world that was opened with { own: true } is sure to have an emulator");
    return this.#emulator;
  }

  /** `{ id, secret }` for a key of the seed. Credentials that a test made itself pass through. */
  key(key) {
    if (typeof key !== "string") return key;
    const found = this.#sandbox ? this.#sandbox.keys[key] : this.#emulator.keys().find(({ id }) => id === key);
    assert.ok(found, `the seed has no key ${key}`);
    return { id: found.id, secret: found.secret };
  }

  /** Calls this world's control API. A refusal is thrown, with the HTTP status as its `code`. */
  async control(method, path, body) {
    const response = await fetch(
      `${this.url}/_cdnsim/${this.#sandbox ? `sandboxes/${this.#sandbox.id}/` : ""}${path}`,
      {
        method,
        headers: this.#token ? { authorization: `Bearer ${this.#token}` } : {},
        body: typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body),
      },
    );
    const reply = await response.json();
    if (!response.ok) throw Object.assign(new Error(reply.error), { code: response.status });
    if (this.#sandbox && path === "seed") Object.assign(this.#sandbox.keys, reply.keys);
    return reply;
  }

  /** The journal's latest entry. */
  async lastCall() {
    return (await this.control("GET", "calls")).calls.at(-1);
  }

  async advance(advance) {
    await (this.#emulator ? this.#emulator.clock.advance(advance) : this.control("POST", "clock", { advance }));
  }
}

/** Gives each test of a suite a fresh world. */
export function useWorld(seed = "empty", options = {}) {
  const world = new World();
  beforeEach(() => world.open(seed, options));
  afterEach(() => world.close());
  return world;
}

/**
 * Asserts that a call is refused with this code, and gives the error. A text is the vendor's whole message. A
 * pattern is looked for there, and then in cdnsim's own reason.
 */
export async function refused(call, code, message) {
  const error = await call.then(
    (result) => assert.fail(`expected ${code}, but the call succeeded: ${JSON.stringify(result).slice(0, 300)}`),
    (thrown) => thrown,
  );
  assert.equal(error.code, code, `expected ${code}, but got ${error.code}: ${error.message}`);
  if (typeof message === "string") assert.equal(error.message, message);
  else if (message && !message.test(error.message)) assert.match((await error.reason?.()) ?? error.message, message);
  return error;
}
