import { Parser } from 'htmlparser2';
import type { TermRef } from '#shared/commands/define';
import { labelFromKey } from '#shared/fields/definition';
import { type Json, limits } from '#shared/item';
import { joinTermPath } from '#shared/term-path';
import type { ExportComment, ExportTaxonomy, ExportTerm } from '../adapter.ts';
import { htmlToText } from '../html.ts';
import { taxonomyKeyFor } from '../reading.ts';
import { unserialise } from './php.ts';
import { type Element, childrenOf, rawTextOf, textOf } from './wxr.ts';

export type Meta = Record<string, Json[]>;

/** A post, a page or an attachment. */
export interface Post {
  id: string;
  type: string;
  status: string;
  /** It has a password, or its record cannot be trusted. */
  locked: boolean;
  parent: string;
  order: number;
  title: string;
  link: string;
  author: string;
  date: string | undefined;
  content: string;
  excerpt: string;
  url: string;
  meta: Meta;
  terms: { taxonomy: string; slug: string; name: string }[];
  comments: ExportComment[];
}

interface Term {
  taxonomy: string;
  slug: string;
  parent: string;
  name: string;
  description: string;
  meta: Meta;
}

const machinery = /^(nav_menu_item|revision|custom_css|customize_changeset|oembed_cache|user_request|wp_.*|acf-.*)$/;
const notVocabularies = /^(nav_menu|link_category|post_format|author|wp_.*|)$/;
const folderPlugins =
  /^(media_category|attachment_category|wpmf-category|happyfiles_category|media_folder|wf_attachment_folders)$/;

export const plain = (html: string) => htmlToText(html.slice(0, 2 * limits.description));

/** Names are stored with their entities, and are no HTML besides. */
function nameIn(text: string): string {
  let name = '';
  new Parser({ ontext: (words) => void (name += words) }).end(text.slice(0, 2_000).replaceAll('<', '&lt;'));
  return name.trim();
}

const dateIn = (text: string) =>
  /^[1-9]\d{3}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(text) ? text.replace(' ', 'T') : undefined;

function metaOf(element: Element, tag: string): Meta {
  const byKey = Map.groupBy(childrenOf(element, tag), (entry) => textOf(entry, 'wp:meta_key'));
  byKey.delete('');
  return Object.fromEntries(
    [...byKey].map(([key, entries]) => [key, entries.map((entry) => unserialise(rawTextOf(entry, 'wp:meta_value')))]),
  );
}

function commentsOf(item: Element): ExportComment[] {
  return childrenOf(item, 'wp:comment').flatMap((comment, at) => {
    const said = (name: string) => textOf(comment, `wp:comment_${name}`);
    if (/spam|trash/.test(said('approved'))) return [];
    const details = {
      author_url: said('author_url'),
      _author_email: said('author_email'),
      wordpress_status: said('approved') === '0' ? 'pending' : '',
      wordpress_type: said('type') === 'comment' ? '' : said('type'),
    };
    return {
      key: said('id') || `at ${at}`,
      parent: said('parent'),
      author: nameIn(said('author')) || 'Anonymous',
      date: dateIn(said('date')),
      text: plain(said('content')),
      fields: Object.fromEntries(Object.entries(details).filter(([, value]) => value)),
      lists: metaOf(comment, 'wp:commentmeta'),
    };
  });
}

function postOf(item: Element, salvaged: boolean): Post {
  const said = (name: string) => textOf(item, `wp:${name}`);
  return {
    id: said('post_id') || textOf(item, 'guid') || textOf(item, 'link'),
    type: said('post_type'),
    status: said('status'),
    locked: salvaged || said('post_password') !== '',
    parent: said('post_parent').replace(/^0$/, ''),
    order: Number(said('menu_order')) || 0,
    title: plain(textOf(item, 'title')),
    link: textOf(item, 'link'),
    author: textOf(item, 'dc:creator'),
    date: dateIn(said('post_date')),
    content: textOf(item, 'content:encoded'),
    excerpt: textOf(item, 'excerpt:encoded'),
    url: said('attachment_url') || textOf(item, 'guid'),
    meta: metaOf(item, 'wp:postmeta'),
    // The first versions of the format repeat each term without its slug.
    terms: childrenOf(item, 'category').flatMap(({ attributes: { domain = '', nicename }, text }) =>
      nicename === undefined
        ? []
        : { taxonomy: domain === 'tag' ? 'post_tag' : domain, slug: nicename, name: nameIn(text) },
    ),
    comments: commentsOf(item),
  };
}

/** The names of a term's slug, parent, name and description, by its element. */
const termShapes: Record<string, string[]> = {
  'wp:category': ['category_nicename', 'category_parent', 'cat_name', 'category_description'],
  'wp:tag': ['tag_slug', 'tag_parent', 'tag_name', 'tag_description'],
  'wp:term': ['term_slug', 'term_parent', 'term_name', 'term_description'],
};

function taxonomyFor(name: string): ExportTaxonomy | null {
  if (notVocabularies.test(name)) return null;
  if (folderPlugins.test(name)) return { key: 'folder', name: 'Folders', tree: true };
  if (/^(post|media|attachment)_tag$/.test(name)) return { key: 'tag', name: 'Tags', tree: true };
  const short = name.slice(0, 64);
  return { key: taxonomyKeyFor(short), name: name === 'category' ? 'Categories' : labelFromKey(short), tree: true };
}

/** All that one site's files say. A large site is exported as several. */
export class Site {
  readonly posts = new Map<string, Post>();
  readonly authors = new Map<string, string>();
  readonly #terms = new Map<string, Term>();

  take(element: Element, salvaged: boolean): void {
    const said = (name: string) => textOf(element, `wp:${name}`);
    if (element.name === 'item') this.#takePost(postOf(element, salvaged));
    if (element.name === 'wp:author') this.authors.set(said('author_login'), nameIn(said('author_display_name')));
    const [slug, parent = '', name = '', description = ''] = termShapes[element.name]?.map(said) ?? [];
    if (!slug) return;
    const taxonomy = said('term_taxonomy') || (element.name === 'wp:tag' ? 'post_tag' : 'category');
    const had = this.#terms.get(`${taxonomy} ${slug}`);
    this.#terms.set(`${taxonomy} ${slug}`, {
      taxonomy,
      slug,
      parent: parent || (had?.parent ?? ''),
      name: nameIn(name) || slug,
      description: plain(description) || (had?.description ?? ''),
      meta: { ...had?.meta, ...metaOf(element, 'wp:termmeta') },
    });
  }

  #takePost(post: Post) {
    if (!post.id || machinery.test(post.type)) return;
    const twin = this.posts.get(post.id);
    // Of two exports nothing tells which is the later, so a post is public only if both say so.
    post.locked ||= twin !== undefined && (twin.locked || twin.status !== post.status || twin.parent !== post.parent);
    this.posts.set(post.id, post);
    for (const term of post.terms) {
      const key = `${term.taxonomy} ${term.slug}`;
      if (!this.#terms.has(key)) this.#terms.set(key, { ...term, parent: '', description: '', meta: {} });
    }
  }

  #refOf({ taxonomy, slug }: Pick<Term, 'taxonomy' | 'slug'>): TermRef[] {
    const chain = new Set<Term>();
    let term = this.#terms.get(`${taxonomy} ${slug}`);
    for (
      ;
      term && !chain.has(term) && chain.size < limits.termDepth;
      term = this.#terms.get(`${taxonomy} ${term.parent}`)
    ) {
      chain.add(term);
    }
    const key = taxonomyFor(taxonomy)?.key;
    return key ? [{ taxonomy: key, path: joinTermPath([...chain].map(({ name }) => name).toReversed()) }] : [];
  }

  termsOf = (post: Post): TermRef[] => post.terms.flatMap((term) => this.#refOf(term));

  taxonomies = (): ExportTaxonomy[] =>
    [...new Set([...this.#terms.values()].map(({ taxonomy }) => taxonomy))].flatMap((name) => taxonomyFor(name) ?? []);

  terms = (): ExportTerm[] =>
    [...this.#terms.values()].flatMap((term) =>
      this.#refOf(term).map((ref) => ({
        ...ref,
        // A slug outside ASCII is percent-encoded, and the name gives a better one.
        slug: term.slug.includes('%') ? undefined : term.slug,
        description: term.description,
        lists: term.meta,
      })),
    );
}
