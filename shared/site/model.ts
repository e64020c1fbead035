import type { MenuEntry } from './menu.ts';

/**
 * All that one viewer gets, and nothing else: whatever is in here may be written to any page or file of theirs.
 * Every string is plain text, but for a story's `html`.
 */
export interface Site {
  title: string;
  menu: MenuEntry[];
  /** Newest first. */
  albums: SiteAlbum[];
  /** By date, the undated last. Some may be in no album. */
  items: SiteItem[];
  /** Only terms that one of these items or albums has, and those above them. */
  taxonomies: SiteTaxonomy[];
}

export interface SiteAlbum {
  id: number;
  title: string;
  /** EDTF. */
  date: string | null;
  /** One of the site's items. Null lets its first stand in. */
  cover: number | null;
  items: number[];
  story: StoryPart[];
  terms: number[];
  fields: SiteField[];
  comments: SiteComment[];
}

/** Whole blocks of safe HTML that load nothing, or a run of items that are embedded side by side. */
export type StoryPart = { html: string } | { embeds: { item: number; caption: string }[] };

export const embeddedIn = (parts: StoryPart[]): number[] =>
  parts.flatMap((part) => ('embeds' in part ? part.embeds.map(({ item }) => item) : []));

/** A clip is a video like any other here: nothing tells of its tape. */
export interface SiteItem {
  id: number;
  kind: 'photo' | 'video';
  title: string;
  description: string | null;
  /** EDTF. */
  date: string | null;
  offset: string | null;
  width: number;
  height: number;
  duration: number | null;
  /** Null unless the owner asked for positions. */
  position: { lat: number; lon: number } | null;
  terms: number[];
  fields: SiteField[];
  comments: SiteComment[];
}

export interface SiteTaxonomy {
  key: string;
  name: string;
  /** Depth first, in the owner's order. */
  terms: SiteTerm[];
}

export interface SiteTerm {
  id: number;
  parent: number | null;
  name: string;
  description: string | null;
  fields: SiteField[];
}

/** `url` is http, https or mailto; `item` is one of the site's. */
export interface SiteField {
  label: string;
  values: { text: string; url?: string; item?: number }[];
}

export interface SiteComment {
  author: string;
  /** EDTF. */
  date: string;
  text: string;
  /** Seconds into the exported video. */
  at: number | null;
  fields: SiteField[];
  replies: SiteComment[];
}

/** The files of one item, by their paths from the site's root. */
export interface ItemFiles {
  /** JPEGs of a photo or of a video's poster, smallest first. */
  pictures: { path: string; width: number; height: number }[];
  /** An H.264 MP4. */
  video?: { path: string; bytes: number };
  /** Only if the owner chose to give originals. */
  original?: { path: string; bytes: number };
}

/** By item id. */
export type SiteFiles = Record<number, ItemFiles>;

/** The site without the items that are withheld or could not be made, and without all that pointed at them. */
export function withoutItems(site: Site, gone: ReadonlySet<number>): Site {
  if (gone.size === 0) return site;
  const kept = (id: number | undefined) => id === undefined || !gone.has(id);
  const fields = (list: SiteField[]) =>
    list
      .map((field) => ({ ...field, values: field.values.filter(({ item }) => kept(item)) }))
      .filter(({ values }) => values.length > 0);
  const comments = (list: SiteComment[]): SiteComment[] =>
    list.map((comment) => ({ ...comment, fields: fields(comment.fields), replies: comments(comment.replies) }));
  const story = (parts: StoryPart[]) =>
    parts
      .map((part) => ('html' in part ? part : { embeds: part.embeds.filter(({ item }) => kept(item)) }))
      .filter((part) => 'html' in part || part.embeds.length > 0);
  return {
    ...site,
    items: site.items
      .filter(({ id }) => kept(id))
      .map((item) => ({ ...item, fields: fields(item.fields), comments: comments(item.comments) })),
    albums: site.albums.map((album) => ({
      ...album,
      cover: album.cover !== null && kept(album.cover) ? album.cover : null,
      items: album.items.filter(kept),
      story: story(album.story),
      fields: fields(album.fields),
      comments: comments(album.comments),
    })),
    taxonomies: site.taxonomies.map((taxonomy) => ({
      ...taxonomy,
      terms: taxonomy.terms.map((term) => ({ ...term, fields: fields(term.fields) })),
    })),
  };
}
