import { isLink } from '../fields/clean.ts';
import type { StoryPart } from '../site/model.ts';
import { embedText, embeddedItem, escapeMarkdown } from './embeds.ts';
import { markdown, replacePictures } from './pictures.ts';

type Token = ReturnType<typeof markdown.parse>[number];
type Embed = { item: number; caption: string };

/** A page loads nothing from elsewhere, and tells of no path on this computer. */
function withOnlyEmbeds(story: string): string {
  return replacePictures(story, ({ alt, address }) => {
    const item = embeddedItem(address);
    if (item !== null) return embedText(item, alt);
    return isLink(address)
      ? `[${escapeMarkdown(alt) || 'Picture'}](<${address.replaceAll(/[<>\\]/g, encodeURIComponent)}>)`
      : '';
  });
}

/** A link to anything but the web is left as its words. */
function withoutOddLinks(children: Token[]): Token[] {
  let dropping = false;
  return children.filter((token) => {
    if (token.type === 'link_open') dropping = !isLink(String(token.attrGet('href')));
    if (token.type === 'link_open' && !dropping) token.attrSet('rel', 'noreferrer');
    return !(dropping && token.type.startsWith('link_'));
  });
}

/** Its pictures stand before it or after it, whichever they were nearer to. */
function blockParts(block: Token[]): StoryPart[] {
  const around: [Embed[], Embed[]] = [[], []];
  let hasWords = false;
  for (const token of block) {
    // The page's own heading is the first level.
    if (token.type.startsWith('heading_')) token.tag = `h${Math.min(6, Number(token.tag.slice(1)) + 1)}`;
    if (['fence', 'code_block', 'hr'].includes(token.type)) hasWords = true;
    if (!token.children) continue;
    const kept = withoutOddLinks(token.children).filter((child) => {
      if (child.type !== 'image') {
        hasWords ||= child.content.trim() !== '';
        return true;
      }
      const item = embeddedItem(String(child.attrGet('src')));
      const caption = child.children?.map(({ content }) => content).join('') ?? '';
      if (item !== null) around[hasWords ? 1 : 0].push({ item, caption });
      return false;
    });
    token.children = kept.slice(
      Math.max(
        0,
        kept.findIndex(({ type, content }) => type !== 'softbreak' && (type !== 'text' || content.trim())),
      ),
    );
  }
  const [before, after] = around.map((embeds) => (embeds.length > 0 ? [{ embeds }] : []));
  const words = hasWords ? [{ html: markdown.renderer.render(block, markdown.options, {}) }] : [];
  return [...(before ?? []), ...words, ...(after ?? [])];
}

export function storyParts(story: string): StoryPart[] {
  const blocks: Token[][] = [];
  for (const token of markdown.parse(withOnlyEmbeds(story), {})) {
    if (token.level === 0 && token.nesting >= 0) blocks.push([]);
    blocks.at(-1)?.push(token);
  }
  return blocks.flatMap(blockParts);
}
