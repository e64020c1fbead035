// Reads the manual: its pages, and the links, code and headings on them.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import MarkdownIt from 'markdown-it';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** As GitHub makes them. */
function anchorsOf(headings) {
  const slugs = headings.map((text) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

/** A statement goes on for as long as a single quote is open outside a comment. */
const statementsOf = (script) => script.match(/(?:'[^']*'|"[^"]*"|#.*|[^\n'"#])+/g) ?? [];

/**
 * `code` is in the order of the page. Its `kind` is `span` or a block's language, and a block of `sh` gives one for each
 * statement. A span in a table has the heading of its `column`, and the number of its `row` on the page.
 */
function readPage(name) {
  const text = readFileSync(join(root, name), 'utf8');
  const tokens = new MarkdownIt({ html: true }).parse(text, {});
  const [headings, links, code] = [[], [], []];
  let [columns, cell, row] = [[], 0, 0];
  tokens.forEach(({ type, info, content, children }, at) => {
    if (type === 'table_open') columns = [];
    if (type === 'tr_open') [cell, row] = [0, row + 1];
    if (type === 'html_block') links.push(...[...content.matchAll(/src="([^"]+)"/g)].map(([, link]) => link));
    if (type === 'fence')
      code.push(...(info === 'sh' ? statementsOf(content) : [content]).map((text) => ({ kind: info, text })));
    if (type !== 'inline') return;
    const within = tokens[at - 1].type;
    if (within === 'heading_open') headings.push(children.map((child) => child.content).join(''));
    if (within === 'th_open') columns.push(content);
    const place = within === 'td_open' ? { column: columns[cell++], row } : {};
    for (const child of children) {
      if (child.type === 'code_inline') code.push({ kind: 'span', text: child.content, ...place });
      const link = child.attrGet('href') ?? child.attrGet('src');
      if (link) links.push(link);
    }
  });
  return { name, text, anchors: anchorsOf(headings), links, code };
}

const docs = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
export const pages = ['README.md', ...docs.map((name) => `docs/${name}`)].map(readPage);

export const pageOf = (name) => pages.find((page) => page.name === name);

/** What follows the program's name, or undefined if this is no call of it. */
export const argumentsOf = (text) => /^(?:homereel|npm start -s --) (.+)/s.exec(text)?.[1];

/** Such as `ID`, `DIR-OR-REMOTE` or `[--json]`. */
export const hasPlaceholder = (text) => /(^| )(\[|[A-Z]{2,})/.test(text.replace(/'[^']*'|"[^"]*"/g, ''));
