import { dateYear } from '../dates/index.ts';
import { cutText } from '../words.ts';
import type { Content, Html } from './html.ts';
import type { Site, SiteAlbum, SiteItem, SiteTaxonomy, SiteTerm } from './model.ts';

/** How pages reach each other and the items' files: by path in a static site, and through a script otherwise. */
export interface Reach {
  /** Takes a page's name: `index`, `all`, `search`, `album-3`, `item-12`, `term-5` or `terms-tag`. */
  page(name: string): string;
  /** An `img`. `width` is how many CSS pixels wide it shows at most. */
  picture(item: SiteItem, width: number, alt: string): Html;
  video(item: SiteItem): Html;
  saves(item: SiteItem): Content;
}

interface TermEntry extends SiteTerm {
  taxonomy: SiteTaxonomy;
  /** Those that have it or a term below it. */
  items: SiteItem[];
  albums: SiteAlbum[];
}

/** A site, with its parts by id. */
export class Book {
  readonly site: Site;
  readonly items: Map<number, SiteItem>;
  readonly terms = new Map<number, TermEntry>();
  readonly albumsOf = new Map<number, SiteAlbum[]>();

  constructor(site: Site) {
    this.site = site;
    this.items = new Map(site.items.map((item) => [item.id, item]));
    for (const taxonomy of site.taxonomies) {
      for (const term of taxonomy.terms) this.terms.set(term.id, { ...term, taxonomy, items: [], albums: [] });
    }
    for (const item of site.items) for (const term of this.withParents(item.terms)) term.items.push(item);
    for (const album of site.albums) {
      for (const term of this.withParents(album.terms)) term.albums.push(album);
      for (const id of album.items) this.albumsOf.set(id, [...(this.albumsOf.get(id) ?? []), album]);
    }
  }

  /** From the top down, each once. */
  withParents(ids: number[]): TermEntry[] {
    const line = (id: number | null): TermEntry[] => {
      const term = id === null ? undefined : this.terms.get(id);
      return term ? [...line(term.parent), term] : [];
    };
    return [...new Set(ids.flatMap(line))];
  }

  itemsOf(ids: number[]): SiteItem[] {
    return ids.flatMap((id) => this.items.get(id) ?? []);
  }
}

export const titleOf = ({ title, kind }: SiteItem) => title || (kind === 'photo' ? 'Photo' : 'Video');

/** What a saved copy of the file at `path` is called. */
export function saveName(item: SiteItem, path: string): string {
  const words = cutText(
    titleOf(item)
      .replaceAll(/[\p{Cc}\p{Cf}\\/:*?"<>|.]+/gu, ' ')
      .trim(),
    80,
  );
  return (
    [item.date && dateYear(item.date), words || item.kind].filter(Boolean).join(' ') + path.slice(path.lastIndexOf('.'))
  );
}
