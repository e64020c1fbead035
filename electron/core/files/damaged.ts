import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { WriteDb } from '../catalogue/connection.ts';
import { libraryFacts } from '../catalogue/facts.ts';
import { sql } from '../catalogue/sql.ts';
import type { Layout } from '../layout.ts';
import { logActivity } from './copies.ts';
import { freePath, renameWithoutOverwriting, statOf } from './disk.ts';

/**
 * Clears the library's place for a file that is being mended. What lies there may be someone's own edit of it, so it
 * is kept: among the library's own files, or beside its place where that is on another disk.
 */
export function setDamagedAside(db: WriteDb, layout: Layout, file: number): void {
  const stored = db.value<string>(sql`SELECT path FROM copy WHERE file = ${file} AND place = 'library'`);
  const from = layout.absolute(stored ?? '');
  const there = stored === undefined ? undefined : statOf(from);
  if (!there?.isFile()) return;
  // To an older catalogue, a file that came later looks damaged. That one must stay in sight.
  const stays = there.dev !== statOf(layout.own)?.dev || libraryFacts.read(db, 'recovering');
  if (!stays) mkdirSync(layout.damaged, { recursive: true });
  const to = freePath(stays ? from : join(layout.damaged, basename(from)));
  renameWithoutOverwriting(from, to);
  const why = 'It no longer matched the file that was imported';
  logActivity(db, file, { what: 'set aside', from: stored ?? null, to: layout.relative(to), why });
}
