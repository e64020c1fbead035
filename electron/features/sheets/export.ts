import { randomUUID } from 'node:crypto';
import { mkdir, open, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import type { LibraryView } from '#core/feature';
import { renameWithoutOverwriting, statOf } from '#core/files/disk';
import { valuesIn } from '#shared/fields/definition';
import type { Item, Json } from '#shared/item';
import { Refusal, toFailure } from '#shared/refusal';
import { readItems } from '../items/index.ts';
import { guard, joinList } from './cells.ts';
import { Vocabulary } from './columns.ts';

/** A print with no file has its scan's name and checksum, so only this tells the two apart. */
export const kindOf = ({ kind, print, bytes }: Item) => (print && bytes === 0 ? 'print' : kind);

const own: Record<string, (item: Item) => string | number | null | undefined> = {
  id: ({ id }) => id,
  kind: kindOf,
  file: ({ originalName }) => originalName,
  title: ({ title }) => title,
  description: ({ description }) => description,
  date: ({ date, offset }) => date && date + (date.includes('T') ? (offset ?? '') : ''),
  rating: ({ rating }) => (rating === -1 ? 'rejected' : rating),
  audience: ({ audience }) => audience,
  guests: ({ guests }) => joinList(guests),
  albums: ({ albums }) => joinList(albums),
  // In seconds: Excel saves 1:02:03.5 without its hour.
  start: ({ clip }) => clip?.start,
  end: ({ clip }) => clip?.end,
  length: ({ duration }) => duration,
  lat: ({ lat }) => lat,
  lon: ({ lon }) => lon,
  path: ({ path }) => path,
  sha256: ({ sha256 }) => sha256,
};

export const fieldValue = ({ fields }: Item, target: string): Json | undefined =>
  Object.getOwnPropertyDescriptor(fields, target.slice('field.'.length))?.value as Json | undefined;

/** What an item has in a column, before it is guarded. */
export function cellOf(item: Item, target: string, vocabulary: Vocabulary): string {
  if (target.startsWith('term.')) return joinList(item.terms[target.slice('term.'.length)] ?? []);
  if (!target.startsWith('field.')) return String(own[target]?.(item) ?? '');
  const [field, value] = [vocabulary.field(target), fieldValue(item, target)];
  if (value === undefined) return '';
  const texts = valuesIn(field, value).map((each) =>
    typeof each === 'string' && field?.type !== 'json' ? each : JSON.stringify(each),
  );
  return field?.many ? joinList(texts) : texts.join('');
}

/** A number, a day or a yes is meant to be read as one. A month is not: Excel saves it without its century. */
function written(item: Item, target: string, vocabulary: Vocabulary, delimiter: string): string {
  const cell = cellOf(item, target, vocabulary);
  const type = vocabulary.field(target)?.type;
  const value = own[target] ? own[target](item) : fieldValue(item, target);
  // Where cells are parted by semicolons, 43.467 is forty-three thousand, and 5.2 a day in February.
  if (typeof value === 'number' && (own[target] || type === 'number'))
    return delimiter === ';' ? cell.replace('.', ',') : cell;
  const isDay = (target === 'date' || type === 'date') && /^\d{4}-\d\d-\d\d(T[\d:+Z-]+)?$/.test(cell);
  return isDay || type === 'boolean' ? cell : guard(cell);
}

const batch = 500;

/** It appears whole or not at all, and never in place of another file. */
export async function exportSheet(library: LibraryView, ids: number[], to: string, delimiter: string): Promise<number> {
  const vocabulary = new Vocabulary(library.db);
  const keys = vocabulary.targets().map(({ key }) => key);
  const targets = Object.keys(own).toSpliced(10, 0, ...keys.filter((key) => /^(term|field)\./.test(key)));
  const headings = targets.map((target) => {
    const short = target.replace(/^term\./, '');
    return guard(vocabulary.meaning(short) === target ? short : target);
  });
  const lines = (rows: string[][]) =>
    stringify(rows, { delimiter, record_delimiter: 'windows', quoted_match: /[,;\t\r\n]/ });
  const part = join(dirname(to), `.${randomUUID()}.part`);
  let rows = 0;
  try {
    if (statOf(to)) throw new Refusal('exists', 'Another file is in the way. Choose a new name.');
    if (!statOf(dirname(to))) await mkdir(dirname(to), { recursive: true });
    const file = await open(part, 'wx');
    try {
      // Without the mark, Excel reads UTF-8 as Windows-1252.
      await file.appendFile(`\ufeff${lines([headings])}`);
      for (let at = 0; at < ids.length; at += batch) {
        const items = readItems(library, ids.slice(at, at + batch));
        rows += items.length;
        await file.appendFile(
          lines(items.map((item) => targets.map((target) => written(item, target, vocabulary, delimiter)))),
        );
      }
      await file.sync();
    } finally {
      await file.close();
    }
    renameWithoutOverwriting(part, to);
    return rows;
  } catch (error) {
    await rm(part, { force: true }).catch(() => {});
    const { code, message } = toFailure(error);
    throw new Refusal(code, `Cannot write ${to}. ${message}`);
  }
}
