import { accessSync, constants } from 'node:fs';
import { resolve } from 'node:path';
import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import { thisComputer } from '#core/computer';
import { statOf } from '#core/files/disk';
import { realPlace } from '#core/files/volumes';
import { type Layout, layoutOf } from '#core/layout';
import { isSample } from '#core/sample';
import type { Watched } from '#shared/commands/watch';
import { Refusal, toFailure } from '#shared/refusal';

export const watchedFolder = (db: ReadDb) =>
  db.value<string>(sql`SELECT path FROM watched_folder WHERE computer = ${thisComputer()}`) ?? null;

const isInLibrary = (layout: Layout, folder: string) =>
  layoutOf(realPlace(layout.root)).relative(realPlace(folder)) !== null;

/** Asked at each look, since a drive may go and a library may move. */
export function problemWith(layout: Layout, folder: string): string | null {
  // Nobody would think to back up the sample, or to look for their scans there.
  if (isSample(layout.root)) return 'This is the sample. Your photos belong in a library of your own.';
  const stats = statOf(folder);
  if (!stats) return 'It is not there. If it is on a drive, plug that in.';
  if (!stats.isDirectory()) return 'It is a file, not a folder.';
  if (isInLibrary(layout, folder))
    return 'It is part of the library, whose files Homereel moves. Choose one outside it.';
  try {
    accessSync(folder, constants.R_OK);
    return null;
  } catch (error) {
    return toFailure(error).message;
  }
}

export const cannotWatch = (folder: string, problem: string) =>
  new Refusal('impossible', `Cannot watch ${folder}. ${problem}`);

export function checkedFolder(layout: Layout, given: string): string {
  const folder = resolve(given);
  const problem = problemWith(layout, folder);
  if (problem) throw cannotWatch(folder, problem);
  return folder;
}

export const nothingIn = (folder: string, problem: string | null = null): Watched => ({
  folder,
  problem,
  unfinished: [],
  inReview: 0,
  leftOut: 0,
  others: 0,
});
