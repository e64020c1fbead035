import fc from 'fast-check';
import { expect, test } from 'vitest';
import { storyParts } from '#shared/story/parts';
import { serialise, wxr, wxrItem } from '../../../../../test/wordpress.js';
import { replaceEmbeds } from '../reading.ts';
import { unserialise } from './php.ts';
import { storyOf } from './story.ts';
import { readWxr, textOf } from './wxr.ts';

const seeded = { seed: 7, numRuns: 300 };
const damage = fc.array(
  fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...'< > " ; : { } & 9 ]]> <![CDATA[ </item> \0'.split(' '))),
  {
    minLength: 1,
    maxLength: 4,
  },
);
const damaged = (text, cuts) =>
  cuts.reduce(
    (rest, [at, length, put]) => rest.slice(0, at % rest.length) + put + rest.slice((at % rest.length) + length),
    text,
  );

test('PHP values are decoded by bytes, and damaged ones stay text', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.integer(),
      fc.boolean(),
      fc.constantFrom(null, 1.5, 'é";}', '🎞', ''),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'ü', '7'), tie('value'), { minKeys: 1, noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(value, damage, (each, cuts) => {
      expect(unserialise(serialise(each))).toEqual(each);
      expect(unserialise(damaged(serialise(each), cuts))).not.toBeUndefined();
    }),
    seeded,
  );
  const deep = `${'a:1:{i:0;'.repeat(5_000)}N;${'}'.repeat(5_000)}`;
  for (const text of ['s:1:"é";', 'a:999999999:{}', 'i:1;x', 'a: a list', 'a:1:{i:0;R:1;}', deep])
    expect(unserialise(text)).toBe(text);
  expect(unserialise('O:3:"Box":1:{s:7:"\0*\0size";i:9007199254740993;}')).toEqual({ size: '9007199254740993' });
  expect(unserialise(serialise(serialise([1])))).toEqual([1]);
  expect(unserialise('s:3:"a\r\nb";')).toBe('a\nb');
  expect(Object.keys(unserialise('a:1:{s:9:"__proto__";a:1:{s:1:"x";i:1;}}'))).toEqual(['__proto__']);
});

async function read(xml, { chunk = 4_096, most = 100_000 } = {}) {
  const bytes = Buffer.from(xml);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
  }
  const found = [];
  for await (const { element, fault } of readWxr(chunks(), most)) {
    if (fault || element.name === 'item') found.push(fault ?? textOf(element, 'title'));
  }
  return found;
}

const items = ['Café', 'b ]]> <item>x</item>', 'c'].map((title, id) => wxrItem({ id, title }));
const titles = ['Café', 'b ]]> <item>x</item>', 'c'];

test('records are found wherever the chunks end, and in any encoding', async () => {
  for (const chunk of [1, 7, 33, 4_096]) expect(await read(wxr(items), { chunk })).toEqual(titles);
  expect(await read(Buffer.from(`\ufeff${wxr(items)}`, 'utf16le'), { chunk: 101 })).toEqual(titles);
  expect(await read(Buffer.from(wxr(items), 'latin1'))).toEqual(titles);
});

test('entities are not expanded', async () => {
  const doctype = '<!DOCTYPE rss [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;"><!ENTITY f SYSTEM "secret.txt">]><rss';
  const xml = wxr(['<item><title>&b; &f; &amp; &#233;</title></item>']).replace('<rss', doctype);
  expect(await read(xml)).toEqual(['&b; &f; & é']);
});

test('a broken, huge or cut record costs only itself, and is named', async () => {
  const broken = {
    '<item><title>Bad</title><link></item>': 'is broken XML',
    '<item><title>Bad</title>': 'has no end',
    '<item><title>Bad</title><link><![CDATA[x</link></item>': 'is broken XML',
    [`<item><title>Bad</title>${'<a>'.repeat(10_000)}</item>`]: 'is broken XML',
    [`<item><title>Bad</title>${'x'.repeat(200_000)}</item>`]: 'is larger than 100 kB',
  };
  for (const [record, why] of Object.entries(broken)) {
    expect(await read(wxr([items[0], record, items[2]]))).toEqual([
      'Café',
      expect.stringMatching(`“Bad” at line \\d+ ${why}`),
      'c',
    ]);
  }
  expect(await read(wxr([items[0], items[2]]).slice(0, -60))).toEqual(['Café', expect.stringContaining('cut short')]);
  await fc.assert(
    fc.asyncProperty(damage, fc.integer({ min: 8, max: 500 }), async (cuts, chunk) => {
      const xml = wxr([items[0], damaged(items[1], cuts), items[2]]);
      const found = await read(xml, { chunk });
      expect(found[0]).toBe('Café');
      expect(found).toEqual(await read(xml));
    }),
    { ...seeded, numRuns: 150 },
  );
});

const pictures = {
  at: (address) => /\/(\w)(-\d+x\d+)?\.(jpg|mp4)$/.exec(address)?.[1],
  gallery: ({ ids = 'g' }) => ids.split(','),
};
const told = (html) =>
  replaceEmbeds(storyOf(html, pictures).story, (key, caption) => `{${key}${caption && `:${caption}`}}`);

test.each([
  ['One\ntwo<br>\nthree\n\n<b>Bold </b>&amp; <em>more</em>', 'One\ntwo\nthree\n\n**Bold** \\& *more*'],
  ['<h2>Day 1</h2><ul><li>a<ol><li>b</li></ol></li>\n<li>c</li></ul>', '## Day 1\n\n- a\n\n  1. b\n- c'],
  ['<blockquote><p>Hi</p></blockquote><pre>  [gallery]\n  x</pre>', '> Hi\n\n````\n[gallery]\n  x\n````'],
  ['<table><tr><th>a|b</th></tr><tr><td>1</td></tr></table>', '| a\\|b |\n| --- |\n| 1 |'],
  ['A [gallery ids="p,q"] [gallery] [[gallery]]', 'A\n\n{p}\n{q}\n{g}\n\n\\[gallery\\]'],
  ['[caption id="x"]<a href="/a.jpg"><img src="/a-30x20.jpg" alt="Alt"></a> Kite[/caption]', '{a:Kite}'],
  [
    '<figure><ul><li><figure><img src="/a.jpg"><figcaption>A</figcaption></figure><li><img src="/b.jpg"></ul></figure>',
    '{a:A}\n{b}',
  ],
  ['[video mp4="https://x.example/v.mp4"][/video]<video><source src="/w.mp4"></video>', '{v}\n{w}'],
  [
    '<a href="https://x.example/a b">Go</a> <img src="https://x.example/far.png">',
    '[Go](https://x.example/a%20b)\n\n![](https://x.example/far.png)',
  ],
  [
    '<script>x</script><a href="javascript:x">No</a> ![x](homereel://item/1)\n# 1',
    'No !\\[x\\](homereel\\://item/1)\n\\# 1',
  ],
])('a post becomes Markdown: %s', (html, story) => expect(told(html)).toBe(story));

test('no markup makes a story that runs or embeds anything else', () => {
  const pieces =
    '<p>|</p>|<b>|<a href="javascript:x">|<a href="https://x.example">|</a>|<pre>|<code>|<ul><li>|<table><tr><td>|<h1>|<img src="/a.jpg">|[caption]|[/caption]|[gallery|]|&lt;script&gt;|![x](homereel://item/1)|\n|`|\\|x';
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces.split('|')), { maxLength: 14 }), (parts) => {
      const shown = storyParts(told(parts.join('')));
      expect(shown.filter(({ embeds }) => embeds)).toEqual([]);
      expect(shown.map(({ html }) => html).join('')).not.toMatch(/<script|href="javascript/);
    }),
    seeded,
  );
  expect(() => storyOf('<div>'.repeat(100_000), pictures)).toThrow('nested too deeply');
});
