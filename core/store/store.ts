import type Database from "better-sqlite3";
import { explainWrite, openFile, openMemory } from "./open.ts";

export type Value = string | number | null;

/** What a cached value was computed from. A write names the topic that it outdates, and none names `constant`. */
export type Topic = "identity" | "domains" | "tasks" | "timelines" | "constant";

const MAX_CACHED_PER_TOPIC = 10_000;

/** One SQLite database, with prepared statements, transactions and a cache that follows them. */
export class Store {
  #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement<Value[]>>();
  readonly #caches: Record<Topic, Map<string, unknown>> = {
    identity: new Map(),
    domains: new Map(),
    tasks: new Map(),
    timelines: new Map(),
    constant: new Map(),
  };
  #atomic = false;

  private constructor(database: Database.Database) {
    this.#database = database;
  }

  static inMemory(image?: Buffer): Store {
    return new Store(openMemory(image));
  }

  static inFile(path: string): Store {
    return new Store(openFile(path));
  }

  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return this.#prepare(sql).get(...values) as Row | undefined;
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#prepare(sql).all(...values) as Row[];
  }

  /** One row at a time, for results too large to hold. Nothing may be written until the last is read. */
  each<Row>(sql: string, ...values: Value[]): Iterable<Row> {
    return this.#prepare(sql).iterate(...values) as Iterable<Row>;
  }

  /** Runs a write, and gives the last inserted row's number. */
  run(sql: string, ...values: Value[]): number {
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
    this.#caches[topic].clear();
  }

  /** Keeps a computed value until its topic changes. Callers must not alter what they are given. */
  cached<Result>(topic: Topic, key: string, compute: () => Result): Result {
    const cache = this.#caches[topic];
    const known = cache.get(key);
    if (known !== undefined) return known as Result;
    const value = compute();
    if (cache.size >= MAX_CACHED_PER_TOPIC) cache.clear();
    if (value !== undefined) cache.set(key, value);
    return value;
  }

  /** Commits all that `work` writes, or nothing if it throws. An inner call joins the outer one. */
  transaction<Result>(work: () => Result): Result {
    if (this.#atomic) return work();
    this.#atomic = true;
    try {
      const result = work();
      if (this.#database.inTransaction) this.#write("COMMIT", []);
      return result;
    } catch (error) {
      if (this.#database.inTransaction) {
        this.#write("ROLLBACK", []);
        this.#forget();
      }
      throw error;
    } finally {
      this.#atomic = false;
    }
  }

  /** The next number, from 1, of a sequence that never repeats. */
  next(sequence: string): number {
    this.run("INSERT INTO counters VALUES (?, 1) ON CONFLICT DO UPDATE SET value = value + 1", sequence);
    return this.get<{ value: number }>("SELECT value FROM counters WHERE name = ?", sequence)?.value ?? 1;
  }

  /** The whole state, for `restore` and `inMemory`. */
  image(): Buffer {
    const image = this.#database.serialize();
    // These header bytes mark write-ahead logging, which a database in memory cannot be opened with.
    return image.fill(1, 18, 20);
  }

  /** Replaces the whole state, in one step. */
  restore(image: Buffer): void {
    const source = openMemory(image);
    this.#forget();
    if (this.#database.memory) {
      this.#statements.clear();
      this.#database.close();
      this.#database = source;
      return;
    }
    try {
      this.transaction(() => this.#copyRows(source));
    } finally {
      source.close();
    }
  }

  close(): void {
    this.#database.close();
  }

  #write(sql: string, values: Value[]): number {
    try {
      return Number(this.#prepare(sql).run(...values).lastInsertRowid);
    } catch (error) {
      // After some failures, such as a full disk, SQLite has rolled back by itself.
      this.#forget();
      throw explainWrite(this.#database, error);
    }
  }

  #copyRows(source: Database.Database): void {
    // Inserts move sqlite_sequence, so it is copied last.
    const tables = source.prepare<[], { name: string }>(
      "SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name = 'sqlite_sequence'",
    );
    for (const { name } of tables.all()) {
      this.run(`DELETE FROM "${name}"`);
      for (const row of source.prepare<[], Value[]>(`SELECT * FROM "${name}"`).raw().iterate()) {
        this.run(`INSERT INTO "${name}" VALUES (${row.map(() => "?").join()})`, ...row);
      }
    }
  }

  #forget(): void {
    for (const cache of Object.values(this.#caches)) cache.clear();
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
