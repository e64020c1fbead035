// Marks are planted in everything, and every byte that leaves is searched for them.
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openTestLibrary } from '../../../test/library.js';
import { makePhotos, makeVideo, setTags, tempFolder } from '../../../test/media.js';
import { everyByte, expectNoDeadLinks, openLink, readerOf } from '../../../test/sites.js';

const photos = [1, 2, 3, 4, 5];
const [tape, ...clips] = [6, 7, 8];
const items = [...photos, tape, ...clips];
const albums = [1, 2, 3];
const guests = ['Ann', 'Bo', 'Cy'];

const audience = fc.oneof(fc.constant({ audience: 'private' }), fc.constant({ audience: 'public' }), {
  weight: 3,
  arbitrary: fc.record({
    audience: fc.constant('guests'),
    guests: fc.subarray([...guests, 'Family'], { maxLength: 2 }),
  }),
});
const some = fc.subarray(items, { maxLength: 4 });
const anyLibrary = fc.record({
  items: fc.tuple(...items.map(() => audience)),
  albums: fc.tuple(
    ...albums.map(() => fc.record({ who: audience, held: some, told: some, cover: fc.constantFrom(null, ...items) })),
  ),
  family: fc.subarray(guests),
  seesEverything: fc.constantFrom(null, null, 'Cy'),
  trashed: fc.subarray([5, 8], { maxLength: 1 }),
  viewer: fc.constantFrom(null, ...guests, 'Family'),
  named: fc.option(fc.constantFrom(...albums)),
});

/** Chance seldom makes a tape and all its clips visible. */
const allPublic = {
  ...fc.sample(anyLibrary, { seed: 1 })[0],
  items: items.map(() => ({ audience: 'public' })),
  trashed: [],
  named: null,
};

/** The rule of the design, said a second time and plainly. */
function expected(world, viewer, named) {
  const reach = [viewer, ...(world.family.includes(viewer) ? ['Family'] : [])];
  const all = viewer !== null && viewer === world.seesEverything;
  const allows = (who) => all || who.audience === 'public' || (who.guests ?? []).some((name) => reach.includes(name));
  const own = (id) => !world.trashed.includes(id) && allows(world.items[id - 1]);
  const sees = (id) => own(id) && (id !== tape || all || clips.every(own));
  const shown = albums.filter((id) => (named ?? id) === id && allows(world.albums[id - 1].who));
  const used = shown.flatMap((id) =>
    [world.albums[id - 1]].flatMap(({ held, told, cover }) => [...held, ...told, cover]),
  );
  const going = items.filter((id) => sees(id) && (named === null || used.includes(id)));
  const marks = [
    ...going.flatMap((id) => ['title', 'words', 'tag', 'field', 'comment'].map((part) => `zz${part}${id}`)),
    ...shown.flatMap((id) => ['album', 'story', 'albumtag', 'menu'].map((part) => `zz${part}${id}`)),
    ...shown.flatMap((id) => world.albums[id - 1].told.filter(sees).map((item) => `zzcaption${id}x${item}`)),
  ];
  return { items: going, marks: new Set(marks) };
}

const marksIn = (buffers) =>
  new Set(buffers.flatMap((bytes) => bytes.toString('latin1').match(/zz[a-z]{3,}\d+(x\d)?/g) ?? []));

async function markedLibrary() {
  const source = join(tempFolder(), 'zzpath0');
  const paths = makePhotos(source, photos.length);
  setTags(source, ['-SerialNumber=zzserial0', '-Artist=zzartist0', '-XMP:Label=zzlabel0', '-Comment=zzjpeg0']);
  const video = makeVideo(join(source, 'zzname0.mp4'), {
    args: ['-metadata', 'artist=zzartist1', '-metadata:s:v', 'handler_name=zzhandler0'],
  });
  const library = await openTestLibrary(join(tempFolder(), 'zzlibrary0'));
  const { call } = library;
  for (const each of [paths, video]) await library.import(each);
  await call('clips.cut', { id: tape, at: 0.5 });
  for (const name of guests) await call('guests.add', { name });
  await call('guests.add', { name: 'Family', isGroup: true });
  const fields = {
    shown: { exported: true },
    kept: {},
    _hidden: { exported: true },
    next: { type: 'item', exported: true },
  };
  for (const [key, definition] of Object.entries(fields)) await call('fields.add', { key, definition });
  for (const id of items) {
    const terms = { tag: `zztag${id}`, folder: `zzfolder${id}`, place: `zzplace${id}`, subset: `zzsubset${id}` };
    await library.edit(id, {
      title: `zztitle${id}`,
      description: `zzwords${id}`,
      add: Object.entries(terms).map(([taxonomy, path]) => ({ taxonomy, path })),
      set: {
        shown: `zzfield${id}`,
        kept: `zzkept${id}`,
        _hidden: `zzhidden${id}`,
        loose: `zzloose${id}`,
        next: (id % items.length) + 1,
      },
    });
    const comment = (text, more) => call('comments.add', { on: 'item', id, text, ...more });
    await comment(`zzcomment${id}`, { exported: true });
    await comment(`zzreply${id}`, { exported: true, parent: (await comment(`zzaside${id}`)).id });
  }
  for (const id of albums)
    await call('albums.add', { name: `zzalbum${id}`, add: [{ taxonomy: 'tag', path: `zzalbumtag${id}` }] });
  await call('config.set', {
    key: 'site.menu',
    value: albums.map((id) => ({ label: `zzmenu${id}`, to: 'album', id })),
  });
  return library;
}

async function arrange({ call, edit }, world) {
  await call('trash.restore', { selection: { ids: items } });
  for (const name of guests) {
    await call('guests.edit', {
      name,
      leave: ['Family'],
      join: world.family.includes(name) ? ['Family'] : [],
      seesEverything: name === world.seesEverything,
    });
  }
  await edit(items, { audience: 'private' });
  for (const id of items) await edit(id, world.items[id - 1]);
  for (const id of albums) {
    const { who, held, told, cover } = world.albums[id - 1];
    const pictures = told.map((item) => `![zzcaption${id}x${item}](homereel://item/${item})`);
    const story = [
      `zzstory${id}`,
      ...pictures,
      '![zzalt0](/home/zzlocal0/my pictures/a.jpg) [a link](file:///zzlocal1)',
    ].join('\n\n');
    await call('albums.take', { name: `zzalbum${id}`, selection: { ids: items } });
    await call('albums.put', { name: `zzalbum${id}`, selection: { ids: held } });
    await call('albums.edit', { album: id, audience: 'private' });
    await call('albums.edit', { album: id, ...who, story, cover });
  }
  await call('trash.put', { selection: { ids: world.trashed } });
}

test('an export and a published site hold all that their viewer may see, and not one mark more', async () => {
  const library = await markedLibrary();
  // The same two folders all through, so that what is no longer shared has to go.
  const [stick, host] = [tempFolder(), tempFolder()];
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(anyLibrary, async (world) => {
      await arrange(library, world);
      const { viewer, named } = world;
      const report = await library.call('export.run', { viewer, albums: named ? [`zzalbum${named}`] : [], to: stick });
      expect({ items: report.items.toSorted((a, b) => a - b), marks: marksIn(everyByte(stick)) }).toEqual(
        expected(world, viewer, named),
      );
      expectNoDeadLinks(stick);
      report.items.forEach((id) => seen.add(id));

      const { links } = await library.call('publish.run', { to: host });
      expect(marksIn(everyByte(host))).toEqual(expected(world, null, null).marks);
      for (const guest of guests) {
        const opened = await openLink(readerOf(host), links[guest]);
        const { items: theirs, marks } = expected(world, guest, null);
        expect(marksIn(await opened.everyByte())).toEqual(marks);
        expect(Object.keys({ ...opened.clear, ...opened.sealed }).map(Number)).toEqual(theirs);
      }
    }),
    { seed: 11, numRuns: 14, endOnFailure: true, examples: [[allPublic]] },
  );
  expect(seen.size).toBe(items.length);
});
