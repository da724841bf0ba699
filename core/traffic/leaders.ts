/** The first so many, in some order, of items that are too many to sort. Equals keep the order they were offered in. */
export class Leaders<Item> {
  readonly #limit: number;
  readonly #order: (a: Item, b: Item) => number;
  #items: Item[] = [];
  #last: Item | undefined;

  constructor(limit: number, order: (a: Item, b: Item) => number) {
    this.#limit = limit;
    this.#order = order;
  }

  offer(item: Item): void {
    if (this.#last !== undefined && this.#order(item, this.#last) >= 0) return;
    if (this.#items.push(item) < 2 * this.#limit) return;
    this.#items = this.list();
    this.#last = this.#items.at(-1);
  }

  list(): Item[] {
    return this.#items.sort(this.#order).slice(0, this.#limit);
  }
}
