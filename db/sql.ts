import type { Statement } from 'better-sqlite3';
import type { Portfolio } from './open.ts';

const prepared = new WeakMap<Portfolio, Map<string, Statement>>();

/** A statement, prepared once for each connection. */
export function sql<Row = unknown>(db: Portfolio, text: string): Statement<unknown[], Row> {
  const statements = prepared.get(db) ?? new Map<string, Statement>();
  const statement = statements.get(text) ?? db.prepare(text);
  prepared.set(db, statements.set(text, statement));
  return statement as Statement<unknown[], Row>;
}

/** All or nothing. It takes the write lock at once, since a reader that turns writer cannot wait for it. */
export function writing<Result>(db: Portfolio, work: () => Result): Result {
  return db.transaction(work).immediate();
}

/** Sees one state of the file, whatever another program writes meanwhile. */
export function reading<Result>(db: Portfolio, work: () => Result): Result {
  return db.transaction(work).deferred();
}

export function now(): string {
  return new Date().toISOString();
}
