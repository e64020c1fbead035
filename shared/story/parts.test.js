import fc from 'fast-check';
import { expect, test } from 'vitest';
import { embedText } from './embeds.ts';
import { storyParts } from './parts.ts';
import { replacePictures } from './pictures.ts';

test('a story is words and runs of embeds, and loads nothing', () => {
  const story =
    '# Day one\n\n![A](homereel://item/1)\n![](homereel://item/2)\n\n- Lunch ![B](homereel://item/3)\n\n![Far](https://example.org/a.jpg) [near](../a.txt)';
  expect(storyParts(story)).toEqual([
    { html: '<h2>Day one</h2>\n' },
    {
      embeds: [
        { item: 1, caption: 'A' },
        { item: 2, caption: '' },
      ],
    },
    { html: '<ul>\n<li>Lunch </li>\n</ul>\n' },
    { embeds: [{ item: 3, caption: 'B' }] },
    { html: '<p><a href="https://example.org/a.jpg" rel="noreferrer">Far</a> near</p>\n' },
  ]);
});

const pieces = [
  '<script>',
  '</script>',
  '<img src=x onerror=y>',
  '![',
  '](',
  ')',
  '[',
  ']',
  'javascript:x',
  'file:///a',
  'homereel://item/1',
  'https://a.example/"',
];
const anyText = fc
  .array(fc.constantFrom(...pieces, ...'a,é, ,\n,\n\n,    ,`,```,*,\\,",&amp;,<,>,# ,|,~~,_'.split(',')), {
    maxLength: 14,
  })
  .map((parts) => parts.join(''));

test('no text becomes markup, a script’s address or a picture from elsewhere', () => {
  fc.assert(
    fc.property(anyText, (story) => {
      expect(replacePictures(story, () => undefined)).toBe(story);
      const tags = storyParts(story).flatMap(({ html = '' }) => html.match(/<[^>]*>/g) ?? []);
      const plain =
        /^<\/?(p|br|em|strong|s|code|pre|h[2-6]|ul|ol|li|hr|blockquote|a)>$|^<a href="(https?|mailto):[^"]*" (title="[^"]*" )?rel="noreferrer">$|^<code class="[^"]*">$/;
      expect(tags.filter((tag) => !plain.test(tag))).toEqual([]);
    }),
    { seed: 8, numRuns: 1_500 },
  );
});

test('any caption comes back as it was given', () => {
  fc.assert(
    fc.property(anyText, (words) => {
      const caption = words.replaceAll(/\s+/g, ' ');
      expect(storyParts(embedText(7, caption))).toEqual([{ embeds: [{ item: 7, caption }] }]);
    }),
    { seed: 8, numRuns: 500 },
  );
});
