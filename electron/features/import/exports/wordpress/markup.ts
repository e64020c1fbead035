// A post's HTML as a tree.
import { Parser } from 'htmlparser2';
import { limits } from '#shared/item';
import { Refusal } from '#shared/refusal';

export interface Tag {
  name: string;
  attributes: Record<string, string>;
  children: Node[];
}
export type Node = Tag | string;

/** Tags below the first depth are passed over, as old editors left many open. Past the second, the post is refused. */
const [deepest, deepestRead] = [60, 2_000];

export function attributesIn(shortcode: string): Record<string, string> {
  const pairs = shortcode.matchAll(/\b(\w{1,30})=(?:["“”″]([^"“”″]*)["“”″]|'([^']*)'|(\S+))/g);
  return Object.fromEntries(Array.from(pairs, ([, key = '', ...values]) => [key.toLowerCase(), values.join('')]));
}

export function parse(content: string): Node[] {
  const html = content
    .slice(0, 2 * limits.story)
    .replaceAll(/\r\n?/g, '\n')
    .replaceAll(
      /\[(?:wp_)?caption(\s[^[\]]{0,2000})?\]/g,
      (_, rest = '') => `<figure>${attributesIn(rest).caption ?? ''}`,
    )
    .replaceAll(/\[\/(?:wp_)?caption\]/g, '</figure>');
  const root: Tag = { name: '', attributes: {}, children: [] };
  const open = [root];
  const top = () => open[Math.min(open.length - 1, deepest)] ?? root;
  new Parser({
    onopentag(name, attributes) {
      const tag = { name, attributes, children: [] };
      top().children.push(tag);
      if (open.push(tag) > deepestRead) throw new Refusal('unreadable', 'Its HTML is nested too deeply.');
    },
    ontext(text) {
      // An entity arrives as a piece of its own, and a shortcode may lie around it.
      const { children } = top();
      const last = children.at(-1);
      if (typeof last === 'string') children[children.length - 1] = last + text;
      else children.push(text);
    },
    onclosetag: () => void (open.length > 1 && open.pop()),
  }).end(html);
  return root.children;
}

export const isTag = (node: Node) => typeof node !== 'string';
export const wordsIn = (node: Node): string =>
  isTag(node) ? (node.name === 'br' ? '\n' : node.children.map(wordsIn).join('')) : node;
export const below = (tag: Tag, name: RegExp): Tag[] =>
  tag.children.filter(isTag).flatMap((child) => (name.test(child.name) ? [child] : below(child, name)));
