import { readFileSync, statSync } from 'node:fs';
import { decodeFile } from '#shared/decode-text';
import { Refusal, toFailure } from '#shared/refusal';
import { formatBytes } from '#shared/words';

/** Plain text as any editor saves it: UTF-8, UTF-16 or Windows' own, with any kind of line end. */
export function readTextFile(path: string, mostBytes: number): string {
  try {
    const stats = statSync(path);
    if (stats.size > mostBytes) throw new Refusal('unreadable', `It is larger than ${formatBytes(mostBytes)}.`);
    const bytes = readFileSync(path);
    const text = decodeFile(bytes)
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
