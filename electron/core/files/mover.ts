import { mkdirSync, rmSync, statSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Refusal, toFailure } from '#shared/refusal';
import type { ReadDb, WriteDb } from '../catalogue/connection.ts';
import { libraryFacts } from '../catalogue/facts.ts';
import { type Sql, among, sql } from '../catalogue/sql.ts';
import type { Gate } from '../changes/gate.ts';
import { type Layout, fetchedStem, ownFolder, stagingFolder } from '../layout.ts';
import { logActivity } from './copies.ts';
import { hashOf, moveFile, partialOf, removeEmptied, statOf, syncFolder } from './disk.ts';

interface Move {
  file: number;
  sha256: string;
  from: string;
  to: string;
  why: string | null;
}

interface Removal {
  path: string;
  bytes: number | null;
  modified: number | null;
}

/** Each batch costs two commits, and holds up the writer while it renames. */
const batchSize = 1_000;
const aside = /\.moving-\d+(?=\.|$)/;

/** Whether the last writer stopped before its files were in place. */
export const hasUnfinishedMoves = (db: ReadDb) =>
  db.count(
    sql`SELECT EXISTS (SELECT 1 FROM move WHERE problem IS NULL OR going_to IS NOT NULL) OR EXISTS (SELECT 1 FROM removal)`,
  ) > 0;

/** Makes each file's actual path match its wanted one. Nothing else moves or removes an item's file. */
export class Mover {
  readonly #db: ReadDb;
  readonly #gate: Gate;
  readonly #layout: Layout;
  readonly #moved: () => void;
  #last: Promise<void> = Promise.resolve();
  #waiting: Promise<void> | null = null;

  constructor(db: ReadDb, gate: Gate, layout: Layout, moved: () => void) {
    this.#db = db;
    this.#gate = gate;
    this.#layout = layout;
    this.#moved = moved;
  }

  /** Resolves once all that was wanted at the time of the call has been tried. */
  settle(): Promise<void> {
    if (this.#waiting) return this.#waiting;
    const waiting: Promise<void> = this.#last
      .then(() => setImmediate())
      .then(() => {
        if (this.#waiting === waiting) this.#waiting = null;
        return this.#run();
      });
    // The journal keeps what a failed run left, and the next one takes it up.
    this.#last = waiting.catch(() => {});
    return (this.#waiting = waiting);
  }

  /** Starts moving, for a caller that does not wait. */
  wake(): void {
    this.settle().catch(() => {});
  }

  idle(): Promise<void> {
    return this.#last;
  }

  /** Runs `work` while no file is on its way. */
  alone<Result>(work: () => Result): Promise<Result> {
    const result = this.#last.then(work);
    this.#last = result.then(
      () => {},
      () => {},
    );
    // A run that is waiting comes before it, and would miss what it asks for.
    this.#waiting = null;
    return result;
  }

  async #run() {
    if (libraryFacts.read(this.#db, 'recovering')) return;
    await this.#finishInterrupted();
    this.#removeDue();
    if (!this.#db.get(sql`SELECT 1 FROM move`)) return;
    // Swaps, chains and case-only renames: whatever lies on a wanted path steps aside first.
    const isInTheWay = sql`EXISTS (SELECT 1 FROM item_file AS other WHERE other.wanted_key = path_key(copy.path))`;
    await this.#inBatches(isInTheWay, (move) => ({ ...move, to: asideName(move) }));
    await this.#inBatches(sql`true`, (move) => move);
    this.#gate.note((db) =>
      db.run(sql`DELETE FROM move WHERE NOT EXISTS (SELECT 1 FROM item_file JOIN copy USING (file)
        WHERE file = move.file AND place = 'library' AND path <> wanted_path)`),
    );
    this.#moved();
  }

  async #inBatches(which: Sql, plan: (move: Move) => Move) {
    for (let after = 0; ;) {
      const queued = this.#db.all<Move>(sql`
        SELECT file, sha256, path AS "from", wanted_path AS "to", why
        FROM move CROSS JOIN copy USING (file) JOIN item_file USING (file) JOIN file ON file.id = move.file
        WHERE move.file > ${after} AND place = 'library' AND path <> wanted_path AND ${which}
        ORDER BY move.file LIMIT ${batchSize}`);
      const last = queued.at(-1);
      if (!last) return;
      after = last.file;
      await this.#carryOut(queued.map(plan));
      await setImmediate();
    }
  }

  async #carryOut(moves: Move[]) {
    const problems = new Map<Move, string>();
    const attempt = async (move: Move, step: () => void | Promise<void>) => {
      try {
        if (!problems.has(move)) await step();
      } catch (error) {
        problems.set(move, toFailure(error).message);
      }
    };
    const held = new Set(
      this.#db.column<string>(
        sql`SELECT path FROM copy WHERE place = 'library' AND path IN ${among(moves.map(({ to }) => to))}`,
      ),
    );
    for (const move of moves) await attempt(move, () => this.#check(move, held));
    this.#gate.record((db) => {
      for (const move of moves) {
        if (!problems.has(move)) db.run(sql`UPDATE move SET going_to = ${move.to} WHERE file = ${move.file}`);
      }
    });

    const { absolute, root } = this.#layout;
    const targets = new Set<string>();
    for (const move of moves) {
      await attempt(move, () => {
        const folder = dirname(absolute(move.to));
        if (!targets.has(folder)) mkdirSync(folder, { recursive: true });
        for (let at = folder; at !== root; at = dirname(at)) targets.add(at);
        return moveFile(absolute(move.from), absolute(move.to), move.sha256);
      });
    }
    const sources = new Set(moves.map(({ from }) => dirname(absolute(from))));
    for (const folder of new Set([...targets, ...sources])) syncFolder(folder);

    this.#gate.record((db) => {
      for (const move of moves) this.#conclude(db, move, problems.get(move));
    });
    for (const folder of sources) this.#tidy(folder);
  }

  /** Looking first keeps a foreign file out of the journal, where a crash could make it pass for ours. */
  #check({ from, to }: Move, held: Set<string>) {
    statSync(this.#layout.absolute(from));
    if (held.has(to) || statOf(this.#layout.absolute(to))) throw new Refusal('exists', 'Another file is in the way.');
  }

  #conclude(db: WriteDb, { file, from, to, why }: Move, problem?: string) {
    db.run(sql`UPDATE move SET going_to = NULL, problem = ${problem ?? null} WHERE file = ${file}`);
    if (problem || !db.run(sql`UPDATE copy SET path = ${to} WHERE file = ${file} AND place = 'library'`)) return;
    if (from.startsWith(fetchedStem)) return;
    // Stepping aside and going on are one move.
    const last = sql`id = (SELECT max(id) FROM activity WHERE file = ${file}) AND target = ${from}`;
    if (aside.test(from) && db.run(sql`UPDATE activity SET target = ${to} WHERE ${last}`)) return;
    const added = from.startsWith(stagingFolder);
    logActivity(db, file, { what: added ? 'added' : 'moved', from: added ? null : from, to, why: why ?? 'Filed' });
  }

  /** Finds out how far each journalled move got before a crash. */
  async #finishInterrupted() {
    const moves = this.#db.all<Move>(sql`
      SELECT file, sha256, path AS "from", going_to AS "to", why
      FROM move CROSS JOIN copy USING (file) JOIN file ON file.id = move.file
      WHERE going_to IS NOT NULL AND place = 'library'`);
    if (moves.length === 0) return;
    const arrived = new Set<Move>();
    for (const move of moves) {
      // A file that cannot be looked at stays in the queue, which then says why.
      if (await this.#hasArrived(move).catch(() => false)) arrived.add(move);
    }
    this.#gate.record((db) => {
      for (const move of arrived) this.#conclude(db, move);
      db.run(sql`UPDATE move SET going_to = NULL WHERE going_to IS NOT NULL`);
    });
    for (const move of moves) this.#tidy(dirname(this.#layout.absolute(arrived.has(move) ? move.from : move.to)));
  }

  async #hasArrived(move: Move): Promise<boolean> {
    const [from, to] = [this.#layout.absolute(move.from), this.#layout.absolute(move.to)];
    const [source, target] = [statOf(from), statOf(to)];
    // A copy across disks may have this name beside its last one.
    rmSync(partialOf(to), { force: true });
    if (!target?.isFile()) return false;
    if (!source) return true;
    if (target.size === 0) {
      // Only our claim on the name.
      rmSync(to);
      return false;
    }
    // A link, or a move across disks, that had only its source left to remove.
    if ((await hashOf(to)) !== move.sha256) return false;
    rmSync(from);
    return true;
  }

  #removeDue() {
    const due = this.#db.all<Removal>(sql`SELECT * FROM removal`);
    if (due.length === 0) return;
    const done = due.filter(({ path, bytes, modified }) => {
      if (this.#db.get(sql`SELECT 1 FROM copy WHERE path = ${path} AND place <> 'offloaded'`)) return true;
      const there = statOf(this.#layout.absolute(path));
      if (there && ((bytes ?? there.size) !== there.size || Math.abs((modified ?? there.mtimeMs) - there.mtimeMs) > 1))
        return true;
      try {
        // Only Homereel's own folders go whole.
        rmSync(this.#layout.absolute(path), { force: true, recursive: path.startsWith(`${ownFolder}/`) });
      } catch {
        return false;
      }
      this.#tidy(dirname(this.#layout.absolute(path)));
      return true;
    });
    this.#gate.record((db) => {
      for (const { path } of done) db.run(sql`DELETE FROM removal WHERE path = ${path}`);
    });
  }

  #tidy(folder: string) {
    const { root, own, originals, staging, trash } = this.#layout;
    removeEmptied(folder, [root, own, originals, staging, trash]);
  }
}

/** Beside the file and with its extension, so it is easy to find should it have to stay. */
function asideName({ file, from }: Move): string {
  const { dir, name, ext } = posix.parse(from);
  return `${dir}/${name}.moving-${file}${ext}`;
}
