/** Holds at most `capacity` values, and forgets the oldest first. */
export class BoundedCache<Value> {
  readonly #values = new Map<string, Value>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  obtain(key: string, make: () => Value): Value {
    const held = this.#values.get(key);
    if (held !== undefined) return held;
    const made = make();
    const [oldest = ""] = this.#values.keys();
    if (this.#values.size >= this.#capacity) this.#values.delete(oldest);
    this.#values.set(key, made);
    return made;
  }
}
