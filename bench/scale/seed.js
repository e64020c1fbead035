// ELECTRON_RUN_AS_NODE=1 electron seed.js LIBRARY COUNT PICTURES
// Writes the rows itself, since importing half a million files would take hours. The files are links to a few pictures.
import { existsSync, linkSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Connection } from '#core/catalogue/connection';
import { migrate } from '#core/catalogue/migrations';
import { layoutOf } from '#core/layout';
import { dateSpan } from '#shared/dates/index';
import { labelFromKey, usualDefinition } from '#shared/fields/definition';
import { plain } from '#shared/plain';
import { fields, items, terms, words } from './family.js';

const [folder, count, pictures] = process.argv.slice(2);
const layout = layoutOf(folder);
mkdirSync(layout.own, { recursive: true });
for (const end of ['', '-wal', '-shm']) rmSync(layout.catalogue + end, { force: true });
const db = new Connection(layout.catalogue);
migrate(db, layout.backups);
db.sqlite.exec('PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -1500000; BEGIN');

const inserts = new Map();
function insert(table, row) {
  const columns = Object.keys(row);
  if (!inserts.has(table)) {
    inserts.set(
      table,
      db.sqlite.prepare(`INSERT OR IGNORE INTO ${table} (${columns.join()}) VALUES (${columns.map(() => '?').join()})`),
    );
  }
  return Number(inserts.get(table).run(Object.values(row)).lastInsertRowid);
}

const termIds = new Map();
for (const [key, paths] of Object.entries(terms)) {
  const taxonomy = db.sqlite.prepare('SELECT id FROM taxonomy WHERE key = ?').pluck().get(key);
  for (const path of paths) {
    const levels = path.split('/');
    const name = levels.pop();
    const id = insert('term', {
      taxonomy,
      parent: termIds.get(`${key}:${levels.join('/')}`) ?? null,
      name,
      folded: plain(name),
    });
    termIds.set(`${key}:${path}`, id);
    insert('term_words', { rowid: id, text: plain(name) });
  }
}
for (const [position, [key, { type }]] of Object.entries(fields).entries()) {
  const definition = JSON.stringify({ ...usualDefinition, label: labelFromKey(key), type });
  insert('field', { object: 'item', key, position, definition });
}
for (const name of words.slice(8_000, 8_200)) insert('album', { name, folded: name, audience: 'private' });

const madeFolders = new Set();
function link(from, to) {
  if (!madeFolders.has(dirname(to))) mkdirSync(dirname(to), { recursive: true });
  madeFolders.add(dirname(to));
  if (!existsSync(to)) linkSync(from, to);
}

const kinds = readdirSync(pictures).length / 2;
const labels = new Map();
for (const item of items(Number(count))) {
  const { id, video, sha256, name, title, description, date, metadata } = item;
  const path = `Originals/${item.folder?.toLowerCase() ?? 'unfiled'}/${name.toLowerCase()}`;
  insert('item', {
    id,
    kind: video ? 'video' : 'photo',
    title,
    description,
    date,
    ...(date ? dateSpan(date) : { earliest: null, latest: null }),
    rating: item.rating,
    lat: item.position?.[0] ?? null,
    lon: item.position?.[1] ?? null,
    added: new Date(1.7e12 + id * 6e4).toISOString(),
    trashed: 0,
  });
  insert('file', {
    id,
    sha256,
    bytes: 3e6 + id,
    name,
    extension: name.slice(-3),
    type: video ? 'video/mp4' : 'image/jpeg',
    width: 4000,
    height: 3000,
    duration: video ? 5 + (id % 90) : null,
    native: 1,
    make: metadata.Make ?? null,
    model: metadata.Model ?? null,
  });
  insert('item_file', {
    file: id,
    item: id,
    role: 'original',
    position: 0,
    wanted_path: path,
    wanted_key: path.toLowerCase(),
    wanted_number: 1,
  });
  insert('copy', { file: id, place: 'library', path });
  if (video) insert('tape_work', { file: id, surveyed: 1, prepared_key: '', sides_checked: 1 });
  if (item.folder) insert('item_term', { term: termIds.get(`folder:${item.folder}`), item: id, position: 1 });
  for (const [key, paths] of Object.entries(item.terms)) {
    for (const each of paths) insert('item_term', { term: termIds.get(`${key}:${each}`), item: id, position: 0 });
  }
  for (const [key, value] of item.fields)
    insert('meta', { object: 'item', owner: id, key, position: 0, json: JSON.stringify(value) });
  for (const [label, value] of Object.entries(metadata)) {
    if (!labels.has(label)) labels.set(label, insert('label', { name: label }));
    insert('file_value', { file: id, label: labels.get(label), position: 0, value });
  }
  if (item.album) insert('album_item', { album: item.album, item: id, position: id });
  if (item.stacked) {
    const stack = insert('stack', { id: id / 50 });
    for (const position of [1, 2]) insert('stacked', { item: id + position - 2, stack, position });
  }
  const texts = item.fields.map(([, value]) => value).filter((value) => typeof value === 'string');
  insert('item_words', { rowid: id, text: plain([title, description ?? '', name, ...texts].join(' ')) });
  link(join(pictures, `${id % kinds}.jpg`), layout.absolute(path));
  link(join(pictures, `${id % kinds}.thumbnail.jpg`), layout.preview(sha256, 'thumbnail'));
}
db.sqlite.exec('COMMIT; PRAGMA journal_mode = WAL');
db.sqlite.close();
