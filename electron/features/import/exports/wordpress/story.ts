import { isLink } from '#shared/fields/clean';
import { limits } from '#shared/item';
import { escapeMarkdown } from '#shared/story/embeds';
import { embedOf } from '../reading.ts';
import { type Node, type Tag, attributesIn, below, isTag, parse, wordsIn } from './markup.ts';

/** What a post's pictures are. Each answer is the key of a record. */
export interface Pictures {
  /** `id` is the attachment that the markup says it is. */
  at(address: string, id?: string): string | undefined;
  /** From the attributes of `[gallery]`. */
  gallery(attributes: Record<string, string>): string[];
}

const unseen = /^(script|style|title|template|noscript|svg|select|textarea)$/;
const blocks =
  /^(p|div|section|article|aside|header|footer|address|center|details|summary|dl|dt|dd|figcaption|caption|li|tr)$/;
const emphases = new Map(
  Object.entries({ b: '**', strong: '**', i: '*', em: '*', cite: '*', del: '~~', s: '~~', strike: '~~' }),
);
const inText =
  /\[(\[?)(gallery|slideshow|playlist|video|audio|embed|\/embed|\/video|\/audio)(?=[\s\]])([^[\]]{0,20000})\](\]?)|(https?:\/\/[^\s<>[\]"]{0,2000}[^\s<>[\]".,;:!?)])/gi;

const block = (text: string) => `\n\n${text}\n\n`;
const isPicture = (line: string) => line.startsWith('![');
const inBrackets = (address: string) => address.replaceAll(/[\s()<>\\|]/g, escape);
const oneLine = (text: string) => text.split('\n').filter(Boolean).join(' ');

/** Lines without stray spaces, and pictures that follow each other as one paragraph. `\0` guards indentation. */
function tidy(text: string): string {
  let [done, gap, last] = ['', '', ''];
  for (const line of text.split('\n').map((each) => each.trim())) {
    if (line === '') gap = '\n\n';
    else {
      done += (done === '' ? '' : isPicture(last) && isPicture(line) ? '\n' : gap || '\n') + line;
      [gap, last] = ['', line];
    }
  }
  return done;
}

const escapeLines = (text: string) =>
  text
    .split('\n')
    .map((line) =>
      escapeMarkdown(line)
        .replaceAll('|', '\\|')
        .replace(/^( ?)([#>+=-])/, '$1\\$2')
        .replace(/^( ?\d+)([.)])/, '$1\\$2'),
    )
    .join('\n');

/** Marks each line of words, since emphasis and links cannot reach across a paragraph or a picture. */
const wrap = (text: string, mark: (words: string) => string) =>
  text
    .split('\n')
    .map((line) => {
      const words = line.trim();
      return words === '' || /^(!\[|\0)/.test(words) ? line : line.replace(words, () => mark(words));
    })
    .join('\n');

/** Lines that `tidy` and `wrap` must leave as they are. */
const fixed = (lines: string[]) => block(lines.map((line) => `\0${line}`).join('\n'));

class Teller {
  readonly shown = new Set<string>();
  readonly #pictures: Pictures;

  constructor(pictures: Pictures) {
    this.#pictures = pictures;
  }

  all = (nodes: Node[]): string => nodes.map((node) => (isTag(node) ? this.#tag(node) : this.#text(node))).join('');

  #embed(key: string, caption = ''): string {
    this.shown.add(key);
    return block(embedOf(key, caption.trim().slice(0, limits.title)));
  }

  /** An address that stands for itself. */
  #address(address: string): string {
    const key = this.#pictures.at(address);
    return key ? this.#embed(key) : isLink(address) ? `<${inBrackets(address)}>` : '';
  }

  #text(text: string): string {
    let [done, from] = ['', 0];
    for (const { 0: whole, 1: opens, 2: code = '', 3: rest = '', 4: closes, 5: address, index } of text.matchAll(
      inText,
    )) {
      done += escapeLines(text.slice(from, index));
      from = index + whole.length;
      const attributes = attributesIn(rest);
      if (address) done += this.#address(address) || escapeLines(address);
      else if (opens && closes) done += escapeLines(whole.slice(1, -1));
      else if (/^(gallery|slideshow|playlist)$/i.test(code)) {
        done += this.#pictures
          .gallery(attributes)
          .map((key) => this.#embed(key))
          .join('');
      } else {
        const source = [...Object.values(attributes), rest.trim()].find(
          (value) => isLink(value) && value !== attributes.poster,
        );
        done += source ? this.#address(source) : '';
      }
    }
    return done + escapeLines(text.slice(from));
  }

  #keyOf(tag: Tag): { key: string | undefined; address: string } {
    const { src, 'data-src': lazy, 'data-id': id, class: classes = '' } = tag.attributes;
    const address = (lazy ?? src ?? below(tag, /^source$/)[0]?.attributes.src ?? '')
      .trim()
      .replace(/^\/\//, 'https://');
    return { key: this.#pictures.at(address, id ?? /\bwp-image-(\d+)/.exec(classes)?.[1]), address };
  }

  #picture(tag: Tag, caption = tag.attributes.alt ?? ''): string {
    const { key, address } = this.#keyOf(tag);
    if (key) return this.#embed(key, caption);
    if (!isLink(address)) return escapeLines(caption);
    return block(
      tag.name === 'img' ? `![${escapeMarkdown(caption)}](${inBrackets(address)})` : `<${inBrackets(address)}>`,
    );
  }

  #figure(tag: Tag): string {
    const [picture, ...more] = below(tag, /^(img|video)$/);
    if (!picture || more.length > 0 || below(tag, /^(figure|table|blockquote)$/).length > 0)
      return block(this.all(tag.children));
    const caption = wordsIn(tag).trim();
    // A caption is plain words, so one with a link stands below its picture.
    const hasLink = below(tag, /^a$/).some((link) => wordsIn(link).trim());
    return caption === '' || hasLink || caption.length > limits.title
      ? block(this.all(tag.children))
      : this.#picture(picture, caption);
  }

  #link(tag: Tag): string {
    const address = (tag.attributes.href ?? '').trim().replaceAll(' ', '%20');
    const [picture] = below(tag, /^img$/);
    const key = picture && this.#keyOf(picture).key ? undefined : this.#pictures.at(address);
    if (key && picture) return this.#embed(key, picture.attributes.alt);
    const inside = this.all(tag.children);
    if (key) return this.shown.has(key) ? inside : inside + this.#embed(key);
    if (!isLink(address)) return inside;
    return wrap(inside, (words) => `[${words.replaceAll(/(?<!\\)<(\S*?)>/g, '$1')}](${inBrackets(address)})`);
  }

  #list(tag: Tag): string {
    const entries = tag.children.map((child) => tidy(this.all([child]))).filter(Boolean);
    if (entries.every((entry) => entry.split('\n').every(isPicture))) return entries.map(block).join('');
    return fixed(
      entries.flatMap((entry, at) => {
        const mark = tag.name === 'ol' ? `${at + 1}. ` : '- ';
        return entry.split('\n').map((line, row) => (row === 0 ? mark : ' '.repeat(mark.length)) + line);
      }),
    );
  }

  #table(tag: Tag): string {
    const rows = below(tag, /^tr$/).map((row) => below(row, /^t[dh]$/).map((cell) => tidy(this.all(cell.children))));
    // Such a table only lays pictures out.
    if (rows.flat().some((cell) => /^(!\[|\0)/m.test(cell))) return rows.flat().map(block).join('');
    const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
    const line = (cells: string[]) => `| ${cells.map(oneLine).join(' | ')} |`;
    const full = (cell: (at: number) => string) => line(Array.from({ length: width }, (_, at) => cell(at)));
    const caption = block(this.all(below(tag, /^caption$/)));
    return (
      caption +
      (width === 0 ? '' : fixed([full((at) => rows[0]?.[at] ?? ''), full(() => '---'), ...rows.slice(1).map(line)]))
    );
  }

  #tag(tag: Tag): string {
    const { name, attributes, children } = tag;
    if (unseen.test(name)) return '';
    if (/^(img|video|audio|iframe|embed)$/.test(name)) return this.#picture(tag);
    if (name === 'br') return '\n';
    if (name === 'hr') return fixed(['---']);
    if (name === 'a') return this.#link(tag);
    if (name === 'figure') return this.#figure(tag);
    if (name === 'ul' || name === 'ol') return this.#list(tag);
    if (name === 'table') return this.#table(tag);
    if (name === 'pre') return fixed(['````', ...wordsIn(tag).trim().replaceAll(/`{4,}/g, '```').split('\n'), '````']);
    if (name === 'code')
      return wrap(wordsIn(tag).replaceAll('`', "'").replaceAll('![', '! ['), (words) => `\`${words}\``);
    const backdrop = /url\(["']?([^"')]{1,2000})/.exec(attributes.style ?? '')?.[1];
    const key = backdrop && this.#pictures.at(backdrop);
    // A line break that only follows a <br> is not a second one.
    const own = children.map((child, at) => {
      const before = children[at - 1];
      return !isTag(child) && before && isTag(before) && before.name === 'br' ? child.replace(/^ ?\n/, '') : child;
    });
    const inside = (key ? this.#embed(key) : '') + this.all(own);
    const mark = emphases.get(name);
    if (mark) return wrap(inside, (words) => (words.includes(mark) && mark !== '*' ? words : mark + words + mark));
    if (/^h[1-6]$/.test(name)) return block(wrap(inside, (words) => `\0${'#'.repeat(Number(name[1]))} ${words}`));
    if (name === 'blockquote')
      return fixed(
        tidy(inside)
          .split('\n')
          .map((line) => `> ${line}`),
      );
    return blocks.test(name) ? block(inside) : inside;
  }
}

/** A post as Markdown, and the keys of the pictures that it shows, in order. */
export function storyOf(content: string, pictures: Pictures): { story: string; shown: string[] } {
  const teller = new Teller(pictures);
  const told = teller.all([{ name: 'div', attributes: {}, children: parse(content.replaceAll('\0', '')) }]);
  return { story: tidy(told).replaceAll('\0', ''), shown: [...teller.shown] };
}
