// ELECTRON_RUN_AS_NODE=1 electron bare.js LIBRARY list | insert COUNT
// Prints the milliseconds that SQLite takes by itself, as a JSON list.
import { join } from 'node:path';
import Database from 'better-sqlite3';

const [folder, what, count] = process.argv.slice(2);
const db = new Database(join(folder, '.homereel/catalogue.sqlite'));
db.exec('PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON');

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function list() {
  const ids = db.prepare(
    'SELECT id FROM item WHERE trashed = 0 ORDER BY earliest IS NULL, earliest, latest DESC, date, id',
  );
  return timed(() => ids.pluck().all());
}

function insert() {
  const term = db.prepare("INSERT INTO term (taxonomy, name, folded) VALUES (2, 'bare', 'bare')").run().lastInsertRowid;
  const ids = JSON.stringify(Array.from({ length: Number(count) }, (_, at) => at + 1));
  const time = timed(() => db.prepare('INSERT INTO item_term SELECT ?, value, 0 FROM json_each(?)').run(term, ids));
  db.prepare('DELETE FROM term WHERE id = ?').run(term);
  return time;
}

console.log(JSON.stringify(Array.from({ length: 3 }, what === 'list' ? list : insert)));
db.close();
