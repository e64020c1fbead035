import { readFileSync, statSync } from 'node:fs';
import { Refusal, toFailure } from '#shared/refusal';
import { formatBytes } from '#shared/words';

/** UTF-16 with no mark has a zero in every other byte of its plain letters. */
function encodingOf(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zero = bytes.indexOf(0);
  return zero < 0 ? undefined : zero % 2 ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Buffer): string {
  try {
    return new TextDecoder(encodingOf(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Plain text as any editor saves it: UTF-8, UTF-16 or Windows' own, with any kind of line end. */
export function readTextFile(path: string, mostBytes: number): string {
  try {
    const stats = statSync(path);
    if (stats.size > mostBytes) throw new Refusal('unreadable', `It is larger than ${formatBytes(mostBytes)}.`);
    const bytes = readFileSync(path);
    const text = decode(bytes)
      .replaceAll(/\r*\n|\r/g, '\n')
      .replace(/\cZ$/, '');
    const isDocument = /^(\{\\rtf|PK\cC|%PDF|\xd0\xcf)/.test(bytes.toString('latin1', 0, 8));
    if (isDocument || /(?![\t\n\f\v\x80-\x9f])\p{Cc}/u.test(text)) {
      throw new Refusal('unreadable', 'It is not plain text. Save it as plain text or Markdown first.');
    }
    return text;
  } catch (error) {
    const { code, message } = toFailure(error);
    throw new Refusal(code, `Cannot read ${path}. ${message}`);
  }
}
