import { Parser } from 'htmlparser2';
import { isLink } from '#shared/fields/clean';
import { limits } from '#shared/item';
import { cutText } from '#shared/words';

const blocks = /^(p|div|blockquote|ul|ol|h[1-6]|pre|table)$/;
const unseen = /^(script|style|title|template|iframe|object|noscript)$/;
/** Anything else between angle brackets is something that a person typed. */
const typed =
  /<(?!\/?(a|abbr|b|big|blockquote|br|center|cite|code|dd|del|div|dl|dt|em|embed|font|h[1-6]|hr|i|iframe|img|ins|li|noscript|object|ol|p|pre|q|s|script|small|span|strike|strong|style|sub|sup|svg|table|tbody|td|th|thead|tr|u|ul)(?=[\s/>])[^<>]{0,4000}>|!--)/gi;

interface Style {
  text(words: string): string;
  link(words: string, address: string): string;
  picture(words: string, address: string): string;
}

function convert(html: string, style: Style): string {
  let done = '';
  let link: { address: string; before: string } | null = null;
  let hidden = 0;
  const endLink = () => {
    if (!link) return;
    const [before, after] = [done.length - done.trimStart().length, done.trimEnd().length];
    const words = done.trim();
    const linked = isLink(link.address) ? style.link(words, link.address) : words;
    done = link.before + (words ? done.slice(0, before) + linked + done.slice(after) : linked);
    link = null;
  };
  const parser = new Parser({
    onopentag(name, { href = '', src = '', alt = '' }) {
      if (unseen.test(name)) hidden++;
      else if (name === 'a') {
        endLink();
        link = { address: href.trim().replace(/^\/\//, 'https://'), before: done };
        done = '';
      } else if (name === 'img' && isLink(src) && !hidden) done += style.picture(alt, src);
      else if (name === 'br') done += '\r';
      else if (name === 'li' || name === 'tr') done += '\r';
      else if (blocks.test(name)) done += '\n\n';
    },
    ontext: (words) => void (done += hidden ? '' : style.text(words)),
    onclosetag(name) {
      if (unseen.test(name)) hidden = Math.max(0, hidden - 1);
      else if (name === 'a') endLink();
      else if (blocks.test(name)) done += '\n\n';
    },
  });
  // The parser slows with the depth of its tags, and no more than this would be kept.
  parser.end(
    cutText(html, 2 * limits.description)
      .replaceAll(/\r\n?/g, '\n')
      .replaceAll(typed, '&lt;'),
  );
  endLink();
  return done
    .replaceAll(/\r\n?/g, '\n')
    .split('\n')
    .map((line) => line.replaceAll('\u00a0', ' ').trim())
    .join('\n')
    .replaceAll(/\n{3,}/g, '\n\n')
    .trim();
}

/** Services shorten an address when they show it. */
function repeats(words: string, address: string): boolean {
  const bare = (text: string) =>
    text.replace(/^(https?:\/\/|mailto:)(www\.)?|^www\./i, '').replace(/(\.\.\.|…|\/)$/, '');
  return words === '' || (/[./]/.test(words) && bare(address).startsWith(bare(words)));
}

/** Words as they were shown, with each link's address after it. */
export const htmlToText = (html: string): string =>
  convert(html, {
    text: (words) => words,
    link: (words, address) => (repeats(words, address) ? address : `${words} (${address})`),
    picture: (words) => words,
  });

const inBrackets = (address: string) => address.replaceAll(/[()<>\\]/g, escape);
const escaped = (words: string) =>
  words.replaceAll(/https?:\/\/[^\s<>[\]]+|[\\[\]*_`<~]|&(?=#?\w+;)|^[#>]/gm, (found) =>
    found.length > 1 ? found : `\\${found}`,
  );

/** For a short description that becomes a story. Only its paragraphs, links and pictures are kept. */
export const htmlToStory = (html: string): string =>
  convert(html, {
    text: escaped,
    link: (words, address) =>
      repeats(words.replaceAll('\\', ''), address) ? `<${inBrackets(address)}>` : `[${words}](${inBrackets(address)})`,
    picture: (words, address) => `![${escaped(words)}](${inBrackets(address)})`,
  });
