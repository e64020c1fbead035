import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { Handlers, Library } from '#core/feature';
import type { TidyEntry, TidyStep, storyCommands } from '#shared/commands/stories';
import { editAlbum, requireAlbum } from '../albums/index.ts';
import { ownerName } from '../fields/index.ts';
import { readSetting } from '../settings/index.ts';
import { tidyStory } from './tidy.ts';

const entriesKept = 10_000;

const logWhere = (db: ReadDb, which: Sql): TidyEntry[] =>
  db
    .all<{ name: string; at: string; finding: string }>(
      sql`SELECT name, at, finding FROM tidied JOIN album ON album.id = album WHERE ${which}`,
    )
    .map(({ name, at, finding }) => ({ album: name, at, ...(JSON.parse(finding) as Omit<TidyEntry, 'album' | 'at'>) }));

function tidy(library: Library, albums: number[], asked: Partial<Record<TidyStep, boolean>>, base?: string) {
  const { db, gate, jobs } = library;
  const steps = { ...readSetting(db, 'story.steps'), ...asked };
  return jobs.run({ kind: 'story.tidy', label: 'Tidying stories', edits: true }, async ({ signal, report }) => {
    const entries: TidyEntry[] = [];
    for (const [done, album] of albums.entries()) {
      report({ done, total: albums.length, fraction: done / albums.length });
      const findings = await tidyStory({ library, steps, base, signal }, album);
      const at = new Date().toISOString();
      gate.record((log) => {
        for (const finding of findings)
          log.run(sql`INSERT INTO tidied VALUES (NULL, ${album}, ${at}, ${JSON.stringify(finding)})`);
        log.run(sql`DELETE FROM tidied WHERE id <= (SELECT max(id) FROM tidied) - ${entriesKept}`);
      });
      entries.push(...findings.map((finding) => ({ album: ownerName(db, 'album', album), at, ...finding })));
    }
    library.emit({ type: 'facts' });
    return entries;
  });
}

export const storyHandlers: Handlers<typeof storyCommands> = {
  'stories.save'(library, { album, story, steps, base }) {
    const id = requireAlbum(library.db, album);
    library.gate.change(
      (tx) => editAlbum(tx, id, { story }),
      () => `Changed the story of ${ownerName(library.db, 'album', id)}`,
    );
    return tidy(library, [id], steps, base);
  },
  'stories.tidy'(library, { albums, steps }) {
    const named = albums.map((album) => requireAlbum(library.db, album));
    return tidy(
      library,
      named.length > 0 ? named : library.db.column(sql`SELECT id FROM album WHERE story IS NOT NULL`),
      steps,
    );
  },
  'stories.log': ({ db }, { album, limit }) =>
    logWhere(
      db,
      sql`${album === undefined ? sql`true` : sql`album = ${requireAlbum(db, album)}`} ORDER BY tidied.id DESC LIMIT ${limit}`,
    ),
};
