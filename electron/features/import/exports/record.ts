import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { TermRef } from '#shared/commands/define';
import type { ExportKind } from '#shared/commands/import';
import { readDate } from '#shared/dates/index';
import { type Audience, limits, narrowest } from '#shared/item';
import type { Taxonomy } from '#shared/taxonomy';
import { cleanName, joinTermPath, levelsOf } from '#shared/term-path';
import { cutText } from '#shared/words';
import { type Said, nothingSaid } from '../../../workers/tasks.ts';
import type { Row } from '../rows.ts';
import type { ExportRecord } from './adapter.ts';
import { adapters } from './adapters.ts';

export type RowRecord = ExportRecord & { source: string; audience: Audience };

/** Null for a row that is of no export. */
export function recordOf(db: ReadDb, row: Row): RowRecord | null {
  const stored = db.get<{ kind: ExportKind; source: string; json: string }>(
    sql`SELECT kind, source, json FROM import_record WHERE row = ${row.id}`,
  );
  if (!stored) return null;
  const read = JSON.parse(stored.json) as ExportRecord;
  const record = (row.look && adapters.find(({ kind }) => kind === stored.kind)?.refine?.(read, row.look)) ?? read;
  // A photo that was uploaded twice becomes one item, with what both records say.
  const twins = db.column<Audience>(sql`SELECT audience FROM import_row AS twin INDEXED BY import_row_by_content
    JOIN import_record ON row = twin.id WHERE twin.sha256 = ${row.sha256} AND audience IS NOT NULL
      AND import = (SELECT import FROM import_row WHERE id = ${row.id})`);
  return { ...record, source: stored.source, audience: twins.reduce(narrowest, record.audience ?? 'private') };
}

export const tidyText = (text: string, most: number) =>
  cutText(text.replaceAll(/\r\n?/g, '\n').replaceAll(/[^\P{Cc}\n\t]|\p{Cs}/gu, ''), most).trim();

export const tidyName = (name: string, most = limits.name) => cutText(cleanName(name), most).trim();

export function tidyDate(text: string | undefined): string | null {
  const reading = readDate(cutText(text ?? '', 200));
  return reading.kind === 'date' ? reading.date : null;
}

/** Within the limits, and only its last level where the library's taxonomy is flat. */
export function fitTerms(terms: TermRef[] = [], taxonomies: Taxonomy[]): TermRef[] {
  return terms.flatMap(({ taxonomy, path }) => {
    const levels = levelsOf(path).map((level) => tidyName(level));
    const flat = taxonomies.find(({ key }) => key === taxonomy)?.tree === false;
    return levels.length > 0 ? { taxonomy, path: joinTermPath(levels.slice(flat ? -1 : -limits.termDepth)) } : [];
  });
}

function datesOf({ date: given }: ExportRecord, { taken, offered }: Said): Pick<Said, 'taken' | 'offered'> {
  const date = tidyDate(given?.date);
  if (!given || !date) return { taken, offered };
  if (given.doubtful) {
    const day = tidyDate(`${date.slice(0, 10)}?`);
    return taken || !day ? { taken, offered } : { taken: { date: day, offset: null, source: 'export' }, offered: null };
  }
  const offset = /^[+-]\d\d:\d\d$/.test(given.offset ?? '') ? (given.offset ?? null) : null;
  // Where the service only repeats the file, the file knows better what its date means.
  if (taken?.date === date && taken.source !== 'name')
    return { taken: { ...taken, offset: taken.offset ?? offset }, offered };
  if (!taken && offered?.date === date) return { taken, offered };
  return { taken: { date, offset, source: 'export' }, offered: null };
}

/** What the record says beats what the file says. */
export function withRecord(record: ExportRecord, said: Said = nothingSaid): Said {
  const { lat = NaN, lon = NaN } = record.position ?? {};
  const isPlace =
    lat !== null && lon !== null && Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);
  return {
    ...said,
    title: tidyName(record.title ?? '', limits.title) || said.title,
    description: tidyText(record.description ?? '', limits.description) || said.description,
    ...datesOf(record, said),
    rating: [-1, 1, 2, 3, 4, 5].find((rating) => rating === record.rating) ?? said.rating,
    ...(isPlace && { lat, lon }),
    keywords: [...said.keywords, ...(record.keywords ?? []).map((keyword) => [keyword])],
  };
}
