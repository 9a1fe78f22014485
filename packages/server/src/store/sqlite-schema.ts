import { closeSync, mkdirSync, openSync } from "node:fs";
import { dirname } from "node:path";
import Database from "libsql";
import { newerFormatError, STORE_FORMAT } from "./store.js";

/** "Aisl" in ASCII. It tells our files from another program's. */
const APPLICATION_ID = 0x4169736c;

// `head` is the session's small fields as JSON. Frames have a table of their own, so that taking a
// lease does not rewrite them. `tally` spares a count over all sessions.
const SCHEMA = `
  CREATE TABLE sessions (id TEXT PRIMARY KEY, expires_at INTEGER NOT NULL, head TEXT NOT NULL, state TEXT NOT NULL);
  CREATE INDEX sessions_by_expiry ON sessions (expires_at);
  CREATE TABLE turns (
    session_id TEXT NOT NULL, attempt_id TEXT NOT NULL, frames TEXT NOT NULL,
    PRIMARY KEY (session_id, attempt_id)
  );
  CREATE TABLE tally (sessions INTEGER NOT NULL);
  INSERT INTO tally VALUES (0);
  CREATE TRIGGER session_added AFTER INSERT ON sessions BEGIN
    UPDATE tally SET sessions = sessions + 1;
  END;
  CREATE TRIGGER session_removed AFTER DELETE ON sessions BEGIN
    UPDATE tally SET sessions = sessions - 1;
    DELETE FROM turns WHERE session_id = old.id;
  END;
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${STORE_FORMAT};
`;

/** The first row of a statement that was prepared with `.raw()`. */
export function firstRow(statement: Database.Statement, ...parameters: unknown[]): unknown[] | undefined {
  const row: unknown = statement.get(parameters);
  return Array.isArray(row) ? row : undefined;
}

function numberOf(database: Database.Database, sql: string): number {
  return Number(firstRow(database.prepare(sql).raw())?.[0]);
}

/** Whether the file is still empty. Throws unless it is that, or ours in a format that we read. */
function isEmpty(database: Database.Database): boolean {
  if (numberOf(database, "SELECT count(*) FROM sqlite_schema") === 0) return true;
  const version = numberOf(database, "PRAGMA user_version");
  if (numberOf(database, "PRAGMA application_id") !== APPLICATION_ID) {
    throw new Error("It is another program's database.");
  }
  if (version > STORE_FORMAT) throw newerFormatError("It", version);
  return false;
}

/** Opens or creates a session database. A file that is refused is left as it was. */
export function openDatabase(path: string): Database.Database {
  let database: Database.Database | undefined;
  try {
    if (path !== ":memory:") {
      mkdirSync(dirname(path), { recursive: true });
      // It holds shoppers' conversations, so only its owner may read it.
      closeSync(openSync(path, "a", 0o600));
    }
    database = new Database(path);
    database.exec("PRAGMA busy_timeout = 5000");
    if (isEmpty(database)) {
      database.exec("PRAGMA auto_vacuum = INCREMENTAL; BEGIN IMMEDIATE");
      if (isEmpty(database)) database.exec(SCHEMA);
      database.exec("COMMIT");
    }
    // Waiting for another process's lock blocks the event loop, so from here on the wait is short.
    database.exec(`
      PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;
      PRAGMA journal_size_limit = 4194304; PRAGMA busy_timeout = 30;
    `);
    return database;
  } catch (cause) {
    database?.close();
    throw new Error(
      `The SQLite store ${path} cannot be used. ${cause instanceof Error ? cause.message : cause}`,
      { cause },
    );
  }
}
