import fc from 'fast-check';
import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';
import { limits } from '#shared/item';

const tag = (path) => ({ taxonomy: 'tag', path });

async function furnished() {
  const library = await libraryOf(6);
  const edits = [
    { title: 'Café Süd', date: '14 July 1992', folder: 'Family/Sea', rating: 5, set: { tape_no: 9 } },
    { title: 'Straße 10', date: 'summer 92', folder: 'Family', add: [tag('Places/Oslo')], set: { tape_no: 11 } },
    { title: '家族旅行 🎂', date: '1980s', audience: 'public', add: [tag('family:person=Ada')], rating: -1 },
    {
      title: 'Straße 9',
      date: '1992',
      description: 'The "big" boat',
      add: [tag('tape:label="reel 2"')],
      set: { label: 'Wedding reel' },
    },
    { title: 'Tromsø', folder: 'none', rating: 4 },
    { title: 'July', date: '1992-07' },
  ];
  for (const [index, edit] of edits.entries()) await library.edit(index + 1, edit);
  await library.call('albums.put', { name: 'Best of', selection: { ids: [1, 5] } });
  const ids = async (query, order) => library.find({ query, ...order });
  return { library, ids, found: async (query) => (await ids(query)).toSorted((a, b) => a - b) };
}

test('queries find what they say', async () => {
  const { found } = await furnished();
  const expected = {
    'cafe su': [1],
    'CAFE\u0301': [1],
    strasse: [2, 4],
    tromso: [5],
    旅行: [3],
    '🎂': [3],
    'photo-004': [4],
    wedd: [4],
    '"big boat"': [4],
    '"boat big"': [],
    places: [2],
    'family sea': [1],
    'folder:family': [1, 2],
    'folder:"Family/Sea"': [1],
    'folder:sea': [1],
    'folder:none': [3, 4, 6],
    'folder:"none"': [5],
    'tag:family:person=*': [3],
    'tag:tape:label="reel 2"': [4],
    'tag:nothing': [],
    'album:none': [2, 3, 4, 6],
    'album:"best of"': [1, 5],
    'kind:video': [],
    'audience:public': [3],
    'date:1985': [3],
    'date:1992-08': [2, 4],
    'date:1989..1992-05': [3, 4],
    'date:1992-09..': [4],
    'date:none': [5],
    '-date:1992': [3, 5],
    'rating>=4': [1, 5],
    '-rating>=4': [2, 3, 4, 6],
    'rating:rejected': [3],
    'field.tape_no>10': [2],
    'field.tape_no:any': [1, 2],
    'field.label>1': [],
    '(cafe OR july) -rating:5': [6],
  };
  const actual = {};
  for (const query of Object.keys(expected)) actual[query] = await found(query);
  expect(actual).toEqual(expected);
});

test('a query that cannot be answered says why', async () => {
  const { found } = await furnished();
  await expect(found('colour:red')).rejects.toThrow(/colour:red.*character 1.*folder, tag/);
  await expect(found('kind:film')).rejects.toThrow('photo, video, clip');
  await expect(found('date:03/04/1992')).rejects.toMatchObject({ code: 'ambiguous-date' });
  await expect(found('date:1995..1990')).rejects.toThrow('ends before');
});

test('no text reaches SQL or the word index as syntax', async () => {
  const { found } = await furnished();
  const piece = fc.constantFrom(
    ...`" ' * ^ ( ) : - \\ / [ % _ ? ; .. \0 \ud800 NEAR OR tag: field.x: file.x> a 1`.split(' '),
    ' ',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 8 }), async (pieces) => {
      expect(
        await found(pieces.join('')).then(
          () => 'ok',
          ({ code }) => code,
        ),
      ).toMatch(/^(ok|bad-query)$/);
    }),
    { seed: 3, numRuns: 1500 },
  );
  expect(await found('cafe '.repeat(limits.queryParts))).toEqual([1]);
  expect(await found('folder:family OR '.repeat(limits.queryParts - 1) + 'july')).toEqual([1, 2, 6]);
  expect(await found('(cafe '.repeat(limits.queryDepth) + ')'.repeat(limits.queryDepth))).toEqual([1]);
  await expect(found('cafe '.repeat(1500))).rejects.toThrow('200 words and filters at most');
});

test('the order is by date with the vague first and the undated last, under one heading a run', async () => {
  const { library, ids } = await furnished();
  expect(await library.call('items.find')).toEqual({
    ids: Int32Array.of(3, 4, 2, 6, 1, 5),
    sections: { dates: ['198X', '1992', '1992-22', '1992-07', null], counts: [1, 1, 1, 2, 1] },
  });
  expect(await ids('', { desc: true })).toEqual([1, 6, 2, 4, 3, 5]);
  expect(await ids('strasse', { sort: 'title' })).toEqual([4, 2]);
  expect(await ids('rating:any', { sort: 'rating', desc: true })).toEqual([1, 5, 3]);
  expect((await ids('', { sort: 'field.tape_no' })).slice(0, 2)).toEqual([1, 2]);
  await expect(ids('', { sort: 'colour' })).rejects.toMatchObject({ code: 'usage' });
});

test('the words follow a renamed tag and an undo', async () => {
  const { library, found } = await furnished();
  await library.call('terms.rename', { ...tag('Places/Oslo'), name: 'Bergen' });
  expect([await found('oslo'), await found('berg')]).toEqual([[], [2]]);
  await library.call('history.undo');
  expect([await found('oslo'), await found('berg')]).toEqual([[2], []]);
});
