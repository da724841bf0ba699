import type Database from "better-sqlite3";
import { entry } from "../maps.ts";
import { monotonicTime } from "../timers.ts";
import { Bodies } from "./bodies.ts";
import { explainWrite, WriteFailure } from "./failures.ts";
import { closeToImage, copyImage, copyState, extractImage, type Image } from "./images.ts";
import { type Connection, disconnect, MOST_IN_MEMORY, openFile, openPrivate } from "./open.ts";
import { FileShelf, MemoryShelf, type Shelf } from "./shelves.ts";
import { describeTemporary } from "./temporary-file.ts";

export type Value = string | number | Buffer | null;

/** What a cached value was computed from. A write names the topic that it outdates, and none names `constant`. */
export type Topic =
  | "identity"
  | "domains"
  | "tasks"
  | "prefetches"
  | "timelines"
  | "searches"
  | "visits"
  | "parsed-visits"
  | "buckets"
  | "counts"
  | "constant";

const MAX_CACHED_PER_TOPIC = 10_000;
/** SQLite's default, which every private database has. */
const PAGE_SIZE = 4096;
/** Milliseconds, in which a state cannot grow much. Asking for its size costs as much as a small write. */
const MEASURE_EVERY = 5;

/** One SQLite database, with prepared statements, transactions and a cache that follows them. */
export class Store {
  /** The data file, if there is one. */
  readonly path: string | undefined;
  readonly shelf: Shelf;
  readonly bodies: Bodies;
  #connection: Connection;
  readonly #statements = new Map<string, Database.Statement<Value[]>>();
  readonly #caches = new Map<Topic, Map<string, unknown>>();
  #atomic = false;
  #admit: ((growth: number) => void) | undefined;
  /** The state's bytes: at the last commit if its growth is limited, and else a moment before. */
  #stateSize: number;
  #measuredAt = 0;
  #moveOutAbove = MOST_IN_MEMORY;

  private constructor(connection: Connection, path?: string, image?: Image) {
    this.#connection = connection;
    this.path = path;
    this.shelf = path === undefined ? new MemoryShelf() : new FileShelf(this);
    this.bodies = new Bodies(this, image?.bodies);
    this.#stateSize = this.#measure();
  }

  /** One that ends with the process. A large state moves to a temporary file by itself. */
  static inMemory(image?: Image): Store {
    return new Store(openPrivate(image), undefined, image);
  }

  static inFile(path: string): Store {
    return new Store(openFile(path), path);
  }

  /** The image of what `fill` writes into a blank store. One that may be large is written straight to a file. */
  static build(fill: (store: Store) => void, mayBeLarge = false): Image {
    const store = new Store(openPrivate(undefined, mayBeLarge));
    try {
      store.transaction(() => fill(store));
      return Object.assign(closeToImage(store.#connection), { bodies: store.bodies.handOver() });
    } catch (error) {
      store.close();
      throw error;
    }
  }

  /** The bytes of the state and of what is kept beside it. A data file is not measured. */
  get size(): number {
    return this.path === undefined ? this.#stateSize + this.shelf.size : 0;
  }

  /** From now on, `admit` hears by how many bytes a change would grow the store, and refuses it by throwing. */
  limitGrowth(admit: (growth: number) => void): void {
    this.#admit = admit;
    this.#stateSize = this.#measure();
  }

  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return this.#prepare(sql).get(...values) as Row | undefined;
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#prepare(sql).all(...values) as Row[];
  }

  /** The first column of each row, which is quicker than an object for each. No other method may get this SQL. */
  column<Item>(sql: string, ...values: Value[]): Item[] {
    return this.#prepare(sql)
      .pluck()
      .all(...values) as Item[];
  }

  /** One row at a time, for results too large to hold. Nothing may be written until the last is read. */
  each<Row>(sql: string, ...values: Value[]): Iterable<Row> {
    return this.#prepare(sql).iterate(...values) as Iterable<Row>;
  }

  /** Runs a write, and gives the last inserted row's number. */
  run(sql: string, ...values: Value[]): number {
    if (this.#admit && !this.#atomic) return this.transaction(() => this.run(sql, ...values));
    // Nobody else writes, so a transaction can begin at its first write and reads pay for none.
    if (this.#atomic && !this.#database.inTransaction) this.#write("BEGIN", []);
    return this.#write(sql, values);
  }

  /** A write that outdates what is cached under the topic. */
  change(topic: Topic, sql: string, ...values: Value[]): number {
    this.outdate(topic);
    return this.run(sql, ...values);
  }

  outdate(topic: Topic): void {
    this.#caches.delete(topic);
  }

  /** Keeps a computed value until its topic changes. Callers must not alter what they are given. */
  cached<Result>(topic: Topic, key: string, compute: () => Result): Result {
    const known = this.#caches.get(topic)?.get(key);
    if (known !== undefined) return known as Result;
    const value = compute();
    if (value !== undefined) this.remember(topic, key, value);
    return value;
  }

  /** Tells the cache what was just written, which spares reading it back. */
  remember(topic: Topic, key: string, value: unknown): void {
    const cache = entry(this.#caches, topic, () => new Map());
    if (cache.size >= MAX_CACHED_PER_TOPIC) cache.clear();
    cache.set(key, value);
  }

  /** Commits all that `work` writes, or nothing if it throws. An inner call joins the outer one. */
  transaction<Result>(work: () => Result): Result {
    if (this.#atomic) return work();
    this.#atomic = true;
    const keptBefore = this.#admit ? this.shelf.size : 0;
    let result: Result;
    try {
      result = work();
      this.#commit(keptBefore);
    } catch (error) {
      this.shelf.settle(false);
      if (this.#database.inTransaction) {
        this.#write("ROLLBACK", []);
        this.#forget();
      }
      throw error;
    } finally {
      this.#atomic = false;
    }
    if (this.#stateSize > this.#moveOutAbove && this.#database.memory) this.#moveOut();
    return result;
  }

  /** The next number, from 1, of a sequence that never repeats. */
  next(sequence: string): number {
    const read = () => this.get<{ value: number }>("SELECT value FROM counters WHERE name = ?", sequence)?.value ?? 0;
    const value = this.cached("counts", sequence, read) + 1;
    this.run("INSERT INTO counters VALUES (?, ?) ON CONFLICT DO UPDATE SET value = excluded.value", sequence, value);
    this.remember("counts", sequence, value);
    return value;
  }

  /** The whole state, for `restore` and `inMemory`. The caller owns it, and pins the bodies that it refers to. */
  image(): Image {
    if (this.path === undefined) return copyImage(this.#connection);
    return extractImage(this.#database, this.#pages() * PAGE_SIZE - this.shelf.size);
  }

  /** Whether `copy` is quick, and fits in memory. */
  get isSmall(): boolean {
    return this.#pages() * PAGE_SIZE <= MOST_IN_MEMORY;
  }

  /** The whole database as it lies, for `inMemory`. Of a data file, that is much quicker than its image. */
  copy(): Buffer {
    // These two bytes say that it has a write-ahead log, which none in memory can have.
    return this.#database.serialize().fill(1, 18, 20);
  }

  /** From now on, every write to the state fails. */
  refuseWrites(): void {
    this.#database.pragma("query_only = ON");
  }

  /**
   * Replaces the whole state, in one step. `finish` makes the small writes that belong to that step: a data file takes
   * both or neither, and a limit on growth never refuses them alone.
   */
  restore(image: Image, finish = () => {}): void {
    const admit = this.#admit;
    const growth = image.size - this.#stateSize + this.bodies.growthBy(image.bodies);
    if (growth > 0) admit?.(growth);
    const source = openPrivate(image);
    this.#forget();
    if (this.path === undefined) this.#switchTo(source);
    this.#admit = undefined;
    try {
      this.transaction(() => {
        if (this.path !== undefined) this.#copyIn(source);
        this.bodies.follow(image.bodies);
        finish();
      });
    } finally {
      this.#admit = admit;
    }
  }

  close(): void {
    this.shelf.close();
    disconnect(this.#connection);
  }

  get #database(): Database.Database {
    return this.#connection.database;
  }

  #commit(keptBefore: number): void {
    const wrote = this.#database.inTransaction;
    const isDue = this.#admit !== undefined || monotonicTime() - this.#measuredAt > MEASURE_EVERY;
    const stateSize = wrote && isDue ? this.#measure() : this.#stateSize;
    if (this.#admit) {
      const growth = stateSize - this.#stateSize + this.shelf.size - keptBefore;
      if (growth > 0) this.#admit(growth);
    }
    if (wrote) this.#write("COMMIT", []);
    this.#stateSize = stateSize;
    this.shelf.settle(true);
  }

  #pages(): number {
    return this.get<{ page_count: number }>("PRAGMA page_count")?.page_count ?? 0;
  }

  #measure(): number {
    this.#measuredAt = monotonicTime();
    return this.path === undefined ? this.#pages() * PAGE_SIZE : 0;
  }

  /** The write before this is committed. So if the disk has no room, the state stays in memory until it has doubled. */
  #moveOut(): void {
    try {
      this.#switchTo(openPrivate(this.image()));
    } catch (error) {
      if (!(error instanceof WriteFailure)) throw error;
    }
    if (this.#database.memory) this.#moveOutAbove = 2 * this.#stateSize;
  }

  #copyIn(source: Connection): void {
    try {
      if (!this.#database.inTransaction) this.#write("BEGIN", []);
      copyState(source.database, this.#database);
    } catch (error) {
      throw this.#explain(error);
    } finally {
      disconnect(source);
    }
  }

  #switchTo(connection: Connection): void {
    this.#statements.clear();
    disconnect(this.#connection);
    this.#connection = connection;
    this.#stateSize = this.#measure();
  }

  #write(sql: string, values: Value[]): number {
    try {
      return Number(this.#prepare(sql).run(...values).lastInsertRowid);
    } catch (error) {
      // After some failures, such as a full disk, SQLite has rolled back by itself.
      this.#forget();
      throw this.#explain(error);
    }
  }

  #explain(error: unknown): unknown {
    return explainWrite(this.path === undefined ? describeTemporary() : `the data file ${this.path}`, error);
  }

  #forget(): void {
    this.#caches.clear();
  }

  #prepare(sql: string): Database.Statement<Value[]> {
    let statement = this.#statements.get(sql);
    if (!statement) {
      statement = this.#database.prepare<Value[]>(sql);
      this.#statements.set(sql, statement);
    }
    return statement;
  }
}

/** A row whose `data` column holds a whole object as JSON. */
export interface DataRow {
  data: string;
}

export function parseRow<Data>(row: DataRow): Data {
  return JSON.parse(row.data);
}
