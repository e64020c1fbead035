import MarkdownIt from 'markdown-it';

/** Raw HTML stays text. Every address is let through here, and judged where it is used. */
export const markdown = new MarkdownIt({ linkify: true, breaks: true });
markdown.validateLink = () => true;

/** A picture as it stands in a story's text. */
export interface Picture {
  alt: string;
  /** As it was typed, backslashes and all. */
  address: string;
}

const alt = String.raw`!\[(?<alt>(?:\\.|[^[\]\\])*)\]`;
// More forgiving than Markdown, since people paste paths with spaces in them.
const forms = new RegExp(
  [
    String.raw`(?<!\x60)(?<ticks>\x60{1,3})(?!\x60)[^\n]{0,2000}?[^\x60\n]\k<ticks>(?!\x60)`,
    String.raw`\\[!<]`,
    String.raw`${alt}(?:\((?<inline><[^<>\n]*>[^()\n]*|(?:[^()\n]|\([^()\n]*\))*)\)|\[(?<label>[^[\]\n]*)\])?`,
    String.raw`<img\s(?<attributes>[^<>]*)>`,
  ].join('|'),
  'gi',
);

const unescaped = (text: string) => markdown.utils.unescapeAll(text);

function inlineAddress(text: string): string {
  const typed = text.trim();
  const [, bracketed, quoted] = /^(?:<([^>]*)>|["“]([^"”]*)["”]$)/.exec(typed) ?? [];
  const title = typed.endsWith('"') ? typed.lastIndexOf(' "') : typed.endsWith("'") ? typed.lastIndexOf(" '") : -1;
  return bracketed ?? quoted ?? (title > 0 ? typed.slice(0, title).trim() : typed);
}

function attribute(attributes: string, name: string): string {
  const [, ...values] =
    new RegExp(String.raw`(?:^|\s)${name}\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))`, 'i').exec(attributes) ?? [];
  return values.join('').replaceAll(/&[#\w]+;/g, unescaped);
}

type Env = { references?: Record<string, { href: string; title: string }> };

/** Changes each stretch of a story that is not a block of code. */
export function outsideCode(story: string, change: (text: string, env: Env) => string): string {
  const env: Env = {};
  const code = markdown
    .parse(story, env)
    .flatMap(({ type, map }) => ((type === 'fence' || type === 'code_block') && map ? [map] : []));
  const lines = story.split('\n');
  const inText = (from: number, to?: number) => change(lines.slice(from, to).join('\n'), env);
  const parts: string[] = [];
  let at = 0;
  for (const [from, to] of code) {
    if (from > at) parts.push(inText(at, from));
    parts.push(...lines.slice(from, to));
    at = to;
  }
  return [...parts, ...(at < lines.length ? [inText(at)] : [])].join('\n');
}

/** Calls `replace` for each picture outside code. Undefined leaves it as it is. */
export function replacePictures(story: string, replace: (picture: Picture) => string | undefined): string {
  return outsideCode(story, (text, env) =>
    text.replaceAll(forms, (whole, ...rest: unknown[]) => {
      const { alt: words, inline, label, attributes } = rest.at(-1) as Record<string, string | undefined>;
      const picture =
        attributes === undefined
          ? {
              alt: unescaped(words ?? ''),
              address:
                inline === undefined
                  ? env.references?.[markdown.utils.normalizeReference(label || (words ?? ''))]?.href
                  : inlineAddress(inline),
            }
          : { alt: attribute(attributes, 'alt'), address: attribute(attributes, 'src') };
      // Markup that names no file is only text.
      const isPicture = attributes === undefined ? picture.address : /[./\\]/.test(picture.address ?? '');
      return (isPicture ? replace(picture as Picture) : undefined) ?? whole;
    }),
  );
}

export function picturesIn(story: string): Picture[] {
  const found: Picture[] = [];
  replacePictures(story, (picture) => void found.push(picture));
  return found;
}
