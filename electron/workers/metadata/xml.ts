import { DOMParser, type Element } from '@xmldom/xmldom';

const maxElements = 100_000;

const maxDepth = 256;

/** The parser's work grows with the square of the depth. */
function isTooDeep(source: string): boolean {
  let depth = 0;
  for (const [mark] of source.matchAll(/<[^!?]|\/>/g)) {
    depth += mark === '</' || mark === '/>' ? -1 : 1;
    if (depth > maxDepth) return true;
  }
  return false;
}

/** Parses without ever expanding an entity. Throws the cause, in words that can follow a file's name. */
export function parseXml(source: string): Element {
  if (source.includes('<!ENTITY'))
    throw new Error('it defines text of its own (XML entities), which is not safe to read');
  if (source.split('<', 2 * maxElements).length === 2 * maxElements) throw new Error('it holds too many values');
  if (isTooDeep(source)) throw new Error('it is nested too deeply');
  // People who edit a caption by hand type a bare ampersand.
  const mended = source
    .replace(/[^\P{Cc}\n\r\t]/gu, '')
    .split(/(<!\[CDATA\[|\]\]>)/)
    .map((part, index, parts) =>
      parts[index - 1] === '<![CDATA['
        ? part
        : part.replace(/&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/g, '&amp;'),
    )
    .join('');
  try {
    const parser = new DOMParser({ locator: false, onError: () => {}, normalizeLineEndings: (text) => text });
    const root = parser.parseFromString(mended, 'text/xml').documentElement;
    if (root) return root;
  } catch {
    // The parser's own words mean nothing to the user.
  }
  throw new Error('it is damaged or cut short');
}

export function childElements(parent: Element): Element[] {
  const children: Element[] = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === node.ELEMENT_NODE) children.push(node as Element);
  }
  return children;
}
