import type { ReadDb } from '#core/catalogue/connection';
import { among, raw, sql } from '#core/catalogue/sql';
import { IdSet } from '#shared/id-set';
import { dateSpan } from '#shared/dates/index';
import { isLink } from '#shared/fields/clean';
import { type Field, type ObjectType, isHidden } from '#shared/fields/definition';
import { showValue } from '#shared/fields/show';
import type { Json } from '#shared/item';
import { alphabetically } from '#shared/order';
import { menuOf } from '#shared/site/menu';
import { type Site, type SiteComment, type SiteField, type SiteItem, withoutItems } from '#shared/site/model';
import { inMilliseconds } from '#shared/tape';
import { readComments } from '../comments/index.ts';
import { listFields, readValues } from '../fields/index.ts';
import { shownSize, sourceOf } from '../items/index.ts';
import { readSetting } from '../settings/index.ts';
import { listTaxonomies, listTerms, withDetails } from '../terms/index.ts';
import { type Choice, usedBy } from './choose.ts';

/** Makes the parts of one site. Nothing is copied over but what is named here. */
function partsOf(db: ReadDb, titles: Map<number, string>) {
  function shown(field: Field, value: Json): SiteField['values'] {
    if (field.type === 'item') {
      const text = titles.get(Number(value));
      return text === undefined ? [] : [{ text, item: Number(value) }];
    }
    const text = showValue(field, value);
    return [field.type === 'link' && isLink(text) ? { text, url: text } : { text }];
  }

  function fields(on: ObjectType, ids: number[]): (id: number) => SiteField[] {
    const exported = listFields(db, on).filter((field) => field.exported && !isHidden(field.key));
    const held = readValues(db, on, exported.length > 0 ? ids : [], exported);
    return (id) => {
      const own = new Map(held.get(id));
      return exported
        .map((field) => ({
          label: field.label,
          values: (own.get(field.key) ?? []).flatMap((value) => shown(field, value)),
        }))
        .filter(({ values }) => values.length > 0);
    };
  }

  function comments(on: 'item' | 'album', ids: number[]): (id: number) => SiteComment[] {
    const all = readComments(db, on, ids);
    const fieldsOf = fields(
      'comment',
      [...all.values()].flat().map(({ id }) => id),
    );
    const below = (id: number, parent: number | null): SiteComment[] =>
      (all.get(id) ?? [])
        .filter((comment) => comment.exported && comment.parent === parent)
        .map(({ id: own, author, date, text, at }) => ({
          author,
          date,
          text,
          at,
          fields: fieldsOf(own),
          replies: below(id, own),
        }));
    return (id) => below(id, null);
  }

  const used = new Set<number>();
  function terms(on: 'item' | 'album', ids: number[]): (id: number) => number[] {
    const rows = db.all<{ owner: number; term: number }>(sql`
      SELECT ${raw(on)} AS owner, term FROM ${raw(`${on}_term`)} JOIN term ON term.id = term
      WHERE ${raw(on)} IN ${among(ids)} AND taxonomy IN (SELECT id FROM taxonomy WHERE NOT internal) ORDER BY term`);
    for (const { term } of rows) used.add(term);
    const held = Map.groupBy(rows, ({ owner }) => owner);
    return (id) => held.get(id)?.map(({ term }) => term) ?? [];
  }

  function about(on: 'item' | 'album', ids: number[]) {
    const [termsOf, fieldsOf, commentsOf] = [terms(on, ids), fields(on, ids), comments(on, ids)];
    return (id: number) => ({ terms: termsOf(id), fields: fieldsOf(id), comments: commentsOf(id) });
  }

  /** Of what `about` has been asked so far. */
  function taxonomies(): Site['taxonomies'] {
    return listTaxonomies(db).flatMap(({ key, name, internal }) => {
      const all = internal ? [] : listTerms(db, key, { among: IdSet.none });
      for (const { id, parent } of all.toReversed()) if (used.has(id) && parent !== null) used.add(parent);
      const kept = withDetails(
        db,
        all.filter(({ id }) => used.has(id)),
      );
      const fieldsOf = fields(
        'term',
        kept.map(({ id }) => id),
      );
      const listed = kept.map(({ id, parent, name: word, description }) => ({
        id,
        parent,
        name: word,
        description,
        fields: fieldsOf(id),
      }));
      return listed.length > 0 ? { key, name, terms: listed } : [];
    });
  }
  return { about, taxonomies };
}

type Row = Pick<SiteItem, 'id' | 'title' | 'description' | 'date' | 'offset'> & Record<'lat' | 'lon', number | null>;

/** All that the viewer gets, and nothing else. */
export function siteOf(db: ReadDb, choice: Choice, { positions = false } = {}): Site {
  const rows = db.all<Row>(sql`SELECT item.id, title, description, date, date_offset AS offset, lat, lon
    FROM json_each(${JSON.stringify(choice.items)}) AS chosen JOIN item ON item.id = chosen.value ORDER BY chosen.key`);
  const parts = partsOf(db, new Map(rows.map(({ id, title }) => [id, title || 'Untitled'])));
  const aboutItem = parts.about('item', choice.items);
  const aboutAlbum = parts.about(
    'album',
    choice.albums.map(({ id }) => id),
  );
  const items = rows.map(({ lat, lon, ...row }): SiteItem => {
    const source = sourceOf(db, row.id);
    const { file, clip } = source;
    return {
      ...row,
      kind: file.type.startsWith('image/') ? 'photo' : 'video',
      ...shownSize(source),
      duration: clip ? inMilliseconds(clip.end - clip.start) : file.duration,
      position: positions && lat !== null && lon !== null ? { lat, lon } : null,
      ...aboutItem(row.id),
    };
  });
  const start = ({ date }: { date: string | null }) => (date ? dateSpan(date).earliest : -Number.MAX_VALUE);
  const albums = choice.albums
    .toSorted((a, b) => start(b) - start(a) || alphabetically(a.name, b.name))
    .map(({ id, name, date, cover, items: held, story }) => ({
      id,
      title: name,
      date,
      cover,
      items: held,
      story,
      ...aboutAlbum(id),
    }));
  const going = new Set(choice.items);
  const owner = readSetting(db, 'owner.name');
  const site = withoutItems(
    {
      title: readSetting(db, 'site.title') || (owner ? `Photos from ${owner}` : 'Family photos'),
      menu: [],
      albums,
      items,
      taxonomies: parts.taxonomies(),
    },
    new Set(choice.albums.flatMap(usedBy).filter((id) => !going.has(id))),
  );
  return { ...site, menu: menuOf(site, readSetting(db, 'site.menu')) };
}
