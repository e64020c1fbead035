import { explainDate } from '../dates/index.ts';
import { plain } from '../plain.ts';
import type { Book } from './book.ts';
import type { SiteAlbum, SiteComment, SiteField, SiteItem } from './model.ts';

const fieldWords = (fields: SiteField[]) => fields.flatMap(({ values }) => values.map(({ text }) => text));
const commentWords = (comments: SiteComment[]): string[] =>
  comments.flatMap(({ text, replies }) => [text, ...commentWords(replies)]);

/** Finds what holds every word, blind to case and accents. */
export function searchOf(book: Book): (typed: string) => { items: SiteItem[]; albums: SiteAlbum[] } {
  const textOf = (thing: SiteItem | SiteAlbum, own: (string | null)[]) =>
    plain(
      [
        thing.title,
        thing.date && explainDate(thing.date),
        ...own,
        ...book.withParents(thing.terms).map(({ name }) => name),
        ...fieldWords(thing.fields),
        ...commentWords(thing.comments),
      ].join(' '),
    );
  const told = ({ story }: SiteAlbum) =>
    story.map((part) => ('html' in part ? part.html.replaceAll(/<[^>]*>/g, ' ') : null));
  const items = book.site.items.map((item) => ({ found: item, text: textOf(item, [item.description]) }));
  const albums = book.site.albums.map((album) => ({ found: album, text: textOf(album, told(album)) }));
  return (typed) => {
    const words = plain(typed).split(/\s+/).filter(Boolean);
    const among = <Found>(all: { found: Found; text: string }[]) =>
      words.length === 0
        ? []
        : all.filter(({ text }) => words.every((word) => text.includes(word))).map(({ found }) => found);
    return { items: among(items), albums: among(albums) };
  };
}
