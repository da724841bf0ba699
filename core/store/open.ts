import { statSync } from "node:fs";
import Database from "better-sqlite3";
import { UsageError } from "../usage-error.ts";
import { MIGRATIONS } from "./migrations.ts";

/** "CDNS", so that another program's database is never taken for ours. */
const APPLICATION_ID = 0x43444e53;

const CAUSES: Record<string, string> = {
  SQLITE_NOTADB: "it is not a database",
  SQLITE_BUSY: "another process is using it",
  SQLITE_FULL: "the disk is full",
  SQLITE_IOERR_WRITE: "the disk is full or failing, or the file is as large as it may be",
  SQLITE_READONLY: "it is read-only",
  SQLITE_CORRUPT: "it is damaged",
};

/** The data file did not take a write, and is as it was before. */
export class WriteFailure extends UsageError {}

/** Read by its code, since `instanceof` fails on a native error under Jest. */
function sqliteCodeOf(error: unknown): string | undefined {
  const { code } = (error ?? {}) as NodeJS.ErrnoException;
  return typeof code === "string" && code.startsWith("SQLITE_") ? code : undefined;
}

/** Writes to a file can fail for causes that only its user can remove, so those are put into words. */
export function explainWrite(database: Database.Database, error: unknown): unknown {
  const cause = database.memory ? undefined : CAUSES[sqliteCodeOf(error) ?? ""];
  return cause ? new WriteFailure(`Cannot write the data file ${database.name}: ${cause}.`, { cause: error }) : error;
}

export function openMemory(image?: Buffer): Database.Database {
  const database = new Database(image ?? ":memory:");
  if (!image) migrate(database);
  return database;
}

export function openFile(path: string): Database.Database {
  let database: Database.Database | undefined;
  try {
    // SQLite takes a file of one byte for an empty one, and would overwrite it.
    if (statSync(path, { throwIfNoEntry: false })?.size === 1) throw new Error(CAUSES.SQLITE_NOTADB);
    database = new Database(path, { timeout: 0 });
    // Caches assume that nobody else writes, so the file stays locked for as long as it is open.
    database.pragma("locking_mode = EXCLUSIVE");
    checkFormat(database);
    database.pragma("journal_mode = WAL");
    database.pragma("synchronous = FULL");
    migrate(database);
    return database;
  } catch (error) {
    database?.close();
    const cause = CAUSES[sqliteCodeOf(error) ?? ""] ?? (error as Error).message;
    throw new UsageError(`Cannot use the data file ${path}: ${cause}.`, { cause: error });
  }
}

function formatOf(database: Database.Database): number {
  return Number(database.pragma("user_version", { simple: true }));
}

function checkFormat(database: Database.Database): void {
  const isBlank = database.prepare("SELECT 1 FROM sqlite_schema").get() === undefined;
  if (!isBlank && database.pragma("application_id", { simple: true }) !== APPLICATION_ID) {
    throw new Error("it is another program's database");
  }
  if (formatOf(database) > MIGRATIONS.length) {
    throw new Error(
      `a newer cdnsim wrote it (format ${formatOf(database)}; this one reads up to ${MIGRATIONS.length})`,
    );
  }
}

function migrate(database: Database.Database): void {
  const apply = database.transaction(() => {
    const pending = MIGRATIONS.slice(formatOf(database));
    if (pending.length === 0) return;
    for (const migration of pending) database.exec(migration);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${MIGRATIONS.length}`);
  });
  apply.exclusive();
}
