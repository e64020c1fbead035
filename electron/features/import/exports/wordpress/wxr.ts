// A WXR file can be hundreds of megabytes, and is often not well formed. So it is cut into records as it streams by, and
// each is parsed alone. Nothing reads a DOCTYPE, so no entity that one declares is expanded.
import { Parser } from 'htmlparser2';
import { asUtf8, decodeText, wideEncodingOf } from '#shared/decode-text';
import { Refusal, toFailure } from '#shared/refusal';
import { cutText, formatBytes, formatNumber } from '#shared/words';

export interface Element {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: Element[];
}

/** `salvaged`: it was found inside a broken record, so it may be only text that looks like one. */
export type Finding = { element: Element; salvaged: boolean } | { fault: string };

export const childrenOf = (element: Element, name: string) => element.children.filter((child) => child.name === name);
export const rawTextOf = (element: Element, name: string) =>
  element.children.find((child) => child.name === name)?.text ?? '';
export const textOf = (element: Element, name: string) => rawTextOf(element, name).trim();

const marks = /<!\[CDATA\[|<!--|<(\/?)(item|rss|wp:(?:category|tag|term|author|base_blog_url))[ \t]{0,8}>/g;
/** No mark is longer, so this much is kept back in case a chunk ends inside one. */
const longestMark = 32;
const deepest = 20;

/** Null if its tags do not pair up. */
function parseRecord(xml: string): Element | null {
  const root: Element = { name: '', attributes: {}, text: '', children: [] };
  const open = [root];
  const top = () => open.at(-1) ?? root;
  const unpaired = new Refusal('unreadable', 'Its tags do not pair up.');
  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        const element = { name, attributes, text: '', children: [] };
        top().children.push(element);
        if (open.push(element) > deepest) throw unpaired;
      },
      ontext: (text) => void (top().text += text),
      onclosetag(_, isImplied) {
        if (isImplied && xml[parser.endIndex - 1] !== '/') throw unpaired;
        open.pop();
      },
    },
    { xmlMode: true },
  );
  try {
    parser.end(xml);
  } catch (error) {
    if (error === unpaired) return null;
    throw error;
  }
  return root.children[0] ?? null;
}

/** One stray byte in UTF-8 costs one letter, and does not make the rest Windows-1252. */
function decode(bytes: string): string {
  const buffer = Buffer.from(bytes, 'latin1');
  return asUtf8(buffer) ?? (/[\xc2-\xef][\x80-\xbf]/.test(bytes) ? buffer.toString() : decodeText(buffer));
}

/** UTF-8, with a character for each byte. */
async function* bytesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let wide: InstanceType<typeof TextDecoder> | null | undefined;
  for await (const chunk of chunks) {
    const encoding = wide === undefined && wideEncodingOf(chunk);
    wide ??= encoding ? new TextDecoder(encoding) : null;
    yield (wide ? Buffer.from(wide.decode(chunk, { stream: true })) : chunk).toString('latin1');
  }
}

class Cutter {
  readonly #most: number;
  #waiting = '';
  #line = 1;
  /** What ends the CDATA or the comment that it is in. */
  #closer = '';
  #record: { name: string; line: number; text: string; bytes: number } | null = null;
  #ended = false;
  #found: Finding[] = [];

  constructor(most: number) {
    this.#most = most;
  }

  write(chunk: string): Finding[] {
    this.#waiting += chunk;
    while (this.#step());
    this.#pass(Math.max(0, this.#waiting.length - longestMark));
    return this.#found.splice(0);
  }

  end(): Finding[] {
    this.#pass(this.#waiting.length);
    if (this.#record) this.#finish('is cut short');
    else if (!this.#ended) this.#found.push({ fault: `It is cut short at line ${formatNumber(this.#line)}.` });
    return this.#found.splice(0);
  }

  #pass(length: number) {
    const passed = this.#waiting.slice(0, length);
    this.#waiting = this.#waiting.slice(length);
    for (let at = passed.indexOf('\n'); at >= 0; at = passed.indexOf('\n', at + 1)) this.#line++;
    if (!this.#record) return;
    if (this.#record.bytes <= this.#most) this.#record.text += passed;
    this.#record.bytes += length;
  }

  #step(): boolean {
    if (this.#closer) {
      const at = this.#waiting.indexOf(this.#closer);
      if (at < 0) return false;
      this.#pass(at + this.#closer.length);
      this.#closer = '';
      return true;
    }
    marks.lastIndex = 0;
    const match = marks.exec(this.#waiting);
    if (!match) return false;
    const [mark, closes, name] = match;
    this.#pass(match.index);
    if (!name) this.#closer = mark === '<!--' ? '-->' : ']]>';
    else if (name === 'rss') this.#ended = true;
    else if (!closes) {
      if (this.#record) this.#finish('has no end');
      this.#record = { name, line: this.#line, text: '', bytes: 0 };
    }
    this.#pass(mark.length);
    if (closes && name === this.#record?.name) this.#finish();
    return true;
  }

  #finish(trouble?: string) {
    if (!this.#record) return;
    const { line, text, bytes } = this.#record;
    this.#record = null;
    const isHuge = bytes > this.#most;
    const xml = decode(isHuge ? text.slice(0, 1_000) : text);
    const element = isHuge || trouble ? null : parseRecord(xml);
    if (element) return void this.#found.push({ element, salvaged: false });
    const title = /<title>(?:<!\[CDATA\[)?([^<\]\n]+)/.exec(xml.slice(0, 1_000))?.[1];
    const why = isHuge ? `is larger than ${formatBytes(this.#most)}` : (trouble ?? 'is broken XML');
    this.#found.push({
      fault: `The record ${title ? `“${cutText(title, 60)}” ` : ''}at line ${formatNumber(line)} ${why}.`,
    });
    // A CDATA section that is never closed runs on into the next records.
    for (const rest of xml.split(/(?<=<\/item>)\s{0,20}(?=<item>)/).slice(1)) {
      const next = parseRecord(rest);
      if (next) this.#found.push({ element: next, salvaged: true });
    }
  }
}

/** Each record of a WXR file, or what is wrong with it. `most` is the limit on a record's bytes. */
export async function* readWxr(chunks: AsyncIterable<Buffer>, most: number): AsyncGenerator<Finding> {
  const cutter = new Cutter(most);
  try {
    for await (const chunk of bytesOf(chunks)) yield* cutter.write(chunk);
  } catch (error) {
    yield { fault: toFailure(error).message };
  }
  yield* cutter.end();
}
