import type { Album } from '#shared/commands/albums';
import type { TermPage } from '#shared/commands/terms';
import { explainDate, ageIn, formatDate, withAge } from '#shared/dates/index';
import type { Item, Json, Metadata, TermPaths } from '#shared/item';
import { describeEdits } from '#shared/photo';
import type { Stack } from '#shared/stacks';
import { showTermPath } from '#shared/term-path';
import { capitalised, formatBytes, formatDuration } from '#shared/words';
import { type Outcome, table } from './output.ts';
import { showStretch } from './times.ts';

export const showDate = (date: string | null): string => (date ? formatDate(date) : 'Undated');

export const showValue = (value: Json): string => (typeof value === 'string' ? value : JSON.stringify(value));

export const showStack = ({ members }: Stack): string =>
  members.map(({ id, role }) => (role ? `${id} (${role})` : id)).join(', ');

const listRow = ({ id, date, kind, audience, title, terms }: Item) => [
  String(id),
  showDate(date),
  kind,
  audience,
  terms.folder?.[0] ? `${title}  (${showTermPath(terms.folder[0])})` : title,
];

export const listed = (items: Item[]): Outcome => ({ json: items, lines: () => table(items.map(listRow)) });

/** Rows with nothing to say are left out, and a value of several lines takes a row for each. */
const facts = (rows: [label: string, value: string | number | false | null][]) =>
  table(
    rows.flatMap(([label, value]) =>
      value === null || value === false || value === ''
        ? []
        : String(value)
            .split(/\r?\n/)
            .map((line, at) => [at === 0 ? label : '', line]),
    ),
  );

type Fact = [label: string, value: string];
const fieldFacts = (fields: Record<string, Json>) =>
  Object.entries(fields).map(([key, value]): Fact => [key, showValue(value)]);
const termFacts = (terms: TermPaths, ages: Item['ages'] = {}) =>
  Object.entries(terms).map(([key, paths]): Fact => [
    capitalised(key),
    paths.map((path) => withAge(showTermPath(path), key === 'person' ? ageIn(ages, path) : undefined)).join(', '),
  ]);

export const describeTerm = (term: TermPage): string[] =>
  facts([
    ['Id', term.id],
    [term.taxonomy.name, showTermPath(term.path)],
    ['Slug', term.slug],
    ['Description', term.description],
    ...fieldFacts(term.fields),
    ['Items', term.count],
    ['Inside it', term.children.map(({ name }) => name).join(', ')],
    ['Albums', term.albums.map(({ name }) => name).join(', ')],
  ]);

export const describeAlbum = (album: Album): string[] =>
  facts([
    ['Id', album.id],
    ['Name', album.name],
    ['Date', album.date && explainDate(album.date)],
    ['Audience', [album.audience, ...album.guests].join(', ')],
    ['Finds', album.query],
    ['Items', `${album.items.join(' ') || 'none'} (${album.order.replace('-', ' ')})`],
    ['Cover', album.cover],
    ...termFacts(album.terms),
    ...fieldFacts(album.fields),
    ['Story', album.story],
  ]);

export function describeItem(item: Item & { metadata: Metadata }): string[] {
  const own = facts([
    ['Id', item.id],
    ['Title', item.title],
    ['Description', item.description],
    ['Date', item.date ? `${explainDate(item.date)} ${item.offset ?? ''}` : 'Undated'],
    ['Kind', `${item.kind}${item.trashed ? ', in the trash' : ''}`],
    ['Cut from', item.clip && `tape ${item.clip.of}, ${showStretch(item.clip)}`],
    ['On the scan', item.print?.of ?? null],
    ['Prints', item.prints || null],
    ['Edits', item.edits && describeEdits(item.edits).join(', ')],
    ['Stack', item.stack && showStack(item.stack)],
    ['Rating', item.rating === -1 ? 'rejected' : item.rating],
    ['Audience', [item.audience, ...item.guests].join(', ')],
    ...termFacts(item.terms, item.ages),
    ['Albums', item.albums.join(', ')],
    ...fieldFacts(item.fields),
    ['File', `${item.path}${item.availability === 'local' ? '' : ` (${item.availability})`}`],
    ['In stores', item.stores.join(', ')],
    ['Kept with it', item.companions.join('\n')],
    ['Original name', item.originalName],
    ['Size', formatBytes(item.bytes)],
    ['Picture', item.width !== null && `${item.width} × ${item.height}`],
    ['Length', item.duration !== null && formatDuration(item.duration)],
    ['Position', item.lat !== null && `${item.lat}, ${item.lon}`],
    ['Warning', item.warning],
  ]);
  const file = facts(Object.entries(item.metadata).map(([label, value]) => [label, [value].flat().join(', ')]));
  return file.length > 0 ? [...own, '', 'What the file says', ...file] : own;
}
