import { embedText } from './embeds.ts';
import { markdown, outsideCode, picturesIn, replacePictures } from './pictures.ts';

const words = String.raw`(?:\\.|[^[\]\\\n]){0,2000}`;
const target = String.raw`\(<?(?<href>[^\s()<>]{1,2000})>?(?: "[^"\n]{0,2000}")?\)`;
const picture = String.raw`!\[${words}\]\([^()\n]{0,4000}\)|<img\s[^<>]{0,4000}>`;
const forms = new RegExp(
  [
    String.raw`(?<!\x60)(?<ticks>\x60{1,3})(?!\x60)[^\n]{0,2000}?[^\x60\n]\k<ticks>(?!\x60)`,
    picture,
    String.raw`^ {0,3}\[${words}\]:.*`,
    String.raw`\[(?<linked>${picture}|${words})\]${target}`,
    // What a service's "embed" button gives.
    String.raw`<a\s[^<>]{0,2000}?href=["'](?<anchor>[^"'<>]{1,2000})["'][^<>]{0,2000}>\s*(?<shown>${picture})\s*</a>(?:<script\s[^<>]{0,500}></script>)?`,
    String.raw`<(?<angled>https?://[^\s<>]{1,2000})>`,
    String.raw`(?<![\w/="'@.-])(?<bare>(?:https?://|www\.|(?:flickr\.com|flic\.kr)/)[^\s<>()[\]]{0,2000}[^\s<>()[\].,;:!?'"*_])`,
  ].join('|'),
  'gim',
);

/** Pictures, links and bare addresses alike. A link's words stay, with the picture after them. */
export function embedOldAddresses(story: string, itemAt: (address: string) => number | undefined): string {
  const linksDone = outsideCode(story, (text) =>
    text.replaceAll(forms, (whole, ...rest: unknown[]) => {
      const { linked, href, anchor, shown, angled, bare } = rest.at(-1) as Record<string, string | undefined>;
      const address = href ?? anchor ?? angled ?? bare;
      const item = address === undefined ? undefined : itemAt(markdown.utils.unescapeAll(address));
      if (item === undefined) return whole;
      const inner = linked ?? shown ?? '';
      const [inside] = picturesIn(inner);
      if (inside) return embedText(itemAt(inside.address) ?? item, inside.alt);
      return inner === '' || itemAt(inner) === item ? embedText(item) : `${inner} ${embedText(item)}`;
    }),
  );
  return replacePictures(linksDone, ({ alt, address }) => {
    const item = /^(https?:)?\/\//i.test(address) ? itemAt(address) : undefined;
    return item === undefined ? undefined : embedText(item, alt);
  });
}
