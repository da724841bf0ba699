import assert from "node:assert/strict";
import { startEmulator } from "../../server/index.ts";

// Tencent's SDK would send even loopback calls through these.
for (const name of ["http_proxy", "https_proxy", "HTTP_PROXY", "HTTPS_PROXY"]) delete process.env[name];

export const TENCENT = { uin: "100000000001", keys: [{ id: "tencent-root", secret: "tencent-root-secret" }] };
export const ALIBABA = { id: "1000000000000001", keys: [{ id: "alibaba-root", secret: "alibaba-root-secret" }] };

/** The emulator as a contract test sees it: an address, keys by the ids that the seed gave them, and a clock. */
export class World {
  #emulator;

  /** Starts afresh from a seed. A test may call this again for a seed of its own. */
  async open(seed, options = {}) {
    await this.close();
    this.#emulator = await startEmulator({ seed, ...options });
  }

  async close() {
    await this.#emulator?.close();
  }

  get url() {
    return this.#emulator.url;
  }

  get host() {
    return new URL(this.url).host;
  }

  /** `{ id, secret }` for a key of the seed. Credentials that a test made itself pass through. */
  key(key) {
    if (typeof key !== "string") return key;
    const found = this.#emulator.keys().find(({ id }) => id === key);
    assert.ok(found, `the seed has no key ${key}`);
    return { id: found.id, secret: found.secret };
  }

  async advance(duration) {
    await this.#emulator.clock.advance(duration);
  }
}

/** Gives each test of a suite a fresh world. */
export function useWorld(seed = "empty", options = {}) {
  const world = new World();
  beforeEach(() => world.open(seed, options));
  afterEach(() => world.close());
  return world;
}

/** Asserts that a call is refused with this code, and gives the error. */
export async function refused(call, code, message) {
  const error = await call.then(
    (result) => assert.fail(`expected ${code}, but the call succeeded: ${JSON.stringify(result).slice(0, 300)}`),
    (thrown) => thrown,
  );
  assert.equal(error.code, code, `expected ${code}, but got ${error.code}: ${error.message}`);
  if (message instanceof RegExp) assert.match(error.message, message);
  else if (message !== undefined) assert.equal(error.message, message);
  return error;
}
