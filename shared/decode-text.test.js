import { expect, test } from 'vitest';
import { decodeFile } from './decode-text.ts';

const text = 'file;title\r\na.jpg;“Café” – 5 €\r\n';
const wide = (words) => Buffer.from(words, 'utf16le');

test('text reads the same in every encoding, with or without a mark', () => {
  const windows = Buffer.from('file;title\r\na.jpg;\x93Caf\xe9\x94 \x96 5 \x80\r\n', 'latin1');
  expect(decodeFile(windows)).toBe(text);
  for (const words of [text, 'файл;название\nдача летом.jpg;Бабушка и дедушка\n']) {
    for (const marked of [words, `\ufeff${words}`]) {
      for (const bytes of [Buffer.from(marked), wide(marked), wide(marked).swap16()]) {
        expect(decodeFile(bytes)).toBe(words);
      }
    }
  }
});

test('a stray NUL, or padding of them, does not make a file UTF-16', () => {
  for (let at = 0; at <= text.length; at++) {
    const stray = `${text.slice(0, at)}\0${text.slice(at)}`;
    expect(decodeFile(Buffer.from(stray))).toBe(stray);
  }
  expect(decodeFile(Buffer.from(text + '\0'.repeat(101)))).toBe(text + '\0'.repeat(101));
});
