// A print's corners, like a clip's times, hold only on a version of its scan that shows the same.
import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import type { Quad } from '#shared/quad';
import { Refusal } from '#shared/refusal';
import { sourceOf, withSource } from '../items/index.ts';

export const scanUnder = (db: ReadDb, print: number) => db.value(sql`SELECT scan FROM print WHERE item = ${print}`);

/** Or a print that is shared could come to show one that is not. */
export async function refuseOtherLayout(library: LibraryView, scan: number, other: string, name: string) {
  const prints = library.db
    .column<string>(sql`SELECT corners FROM print WHERE scan = ${scan}`)
    .map((corners) => JSON.parse(corners) as Quad);
  if (prints.length === 0) return;
  const source = sourceOf(library.db, scan);
  if (await withSource(library, source, ({ path }) => library.pool.run('samePrints', { paths: [path, other], prints })))
    return;
  throw new Refusal(
    'usage',
    `${name} does not show the prints of ${source.file.name} in the same places. Import it as a new scan, or replace each print by itself.`,
  );
}
