// Turns a site's posts into albums, and its attachments into records.
import { isLink } from '#shared/fields/clean';
import { Refusal } from '#shared/refusal';
import { foldName } from '#shared/term-path';
import type { ExportAlbum, ExportField, ExportFile, ExportRecord, Values } from '../adapter.ts';
import { looksLikeMedia, numberIn, objectIn, textIn } from '../reading.ts';
import { type Post, Site, plain } from './site.ts';
import { type Pictures, storyOf } from './story.ts';
import { Uploads, attachedPath, familyOf, nameOf, relativeOf } from './uploads.ts';

const field = (
  on: 'item' | 'album',
  key: string,
  label: string,
  more: ExportField['definition'] = {},
): ExportField => ({
  on,
  key,
  definition: { label, panel: 'WordPress', ...more },
});
export const fields = [
  field('item', 'alt_text', 'Alternative text'),
  field('item', 'wordpress_uploaded', 'Uploaded', { type: 'date', readOnly: true }),
  field('album', 'wordpress_excerpt', 'Excerpt', { type: 'longtext' }),
  ...(['item', 'album'] as const).flatMap((on) => [
    field(on, 'wordpress_url', 'WordPress address', { type: 'link', readOnly: true }),
    field(on, 'wordpress_author', 'Author', { readOnly: true }),
  ]),
];

const isPublished = (post: Post | undefined) => post?.status === 'publish' && !post.locked;
export const isDiscarded = ({ status }: Post) => status === 'trash' || status === 'auto-draft';
const present = (values: Record<string, string | undefined>): Values =>
  Object.fromEntries(Object.entries(values).filter((entry): entry is [string, string] => Boolean(entry[1])));

/** What WordPress read from the picture, before any plugin stripped it. It counts the camera's clock as UTC. */
function takenAt({ meta }: Post): string | undefined {
  const seconds = numberIn(objectIn(objectIn(meta['_wp_attachment_metadata']?.[0]).image_meta).created_timestamp);
  return seconds && Math.abs(seconds) < 1e10 ? new Date(seconds * 1_000).toISOString().slice(0, 19) : undefined;
}

export class SiteRecords {
  readonly #site: Site;
  readonly #address: string;
  readonly #uploads: Uploads;
  readonly #attachments: Post[];
  readonly #children: Map<string, Post[]>;
  /** Attachments by their paths, their pages and then their copies' paths. */
  readonly #byAddress = new Map<string, Post>();
  readonly #byFamily = new Map<string, Post>();
  /** Files that posts show and no attachment describes. */
  readonly strays = new Map<ExportFile, string>();
  readonly shownPublicly = new Set<string>();

  constructor(site: Site, address: string, uploads: Uploads) {
    [this.#site, this.#address, this.#uploads] = [site, address, uploads];
    this.#attachments = [...site.posts.values()]
      .filter((post) => post.type === 'attachment' && !isDiscarded(post) && looksLikeMedia(attachedPath(post)))
      .toSorted((a, b) => a.order - b.order || Number(a.id) - Number(b.id));
    this.#children = Map.groupBy(this.#attachments, ({ parent }) => parent);
    for (const post of this.#attachments) {
      for (const path of [relativeOf(post.url), attachedPath(post)]) {
        this.#byAddress.set(foldName(path), post);
        // `a-300x200.jpg` may be an upload of its own, beside `a.jpg`.
        if (!this.#byFamily.has(familyOf(path)) || !/-\d+x\d+\.\w+$/.test(path))
          this.#byFamily.set(familyOf(path), post);
      }
      if (post.link) this.#byAddress.set(post.link, post);
    }
  }

  keyOf = ({ id }: Post) => `${this.#address}?p=${id}`;

  #withId(id: string): Post | undefined {
    const post = this.#site.posts.get(id.trim());
    return post && this.#byAddress.has(foldName(attachedPath(post))) && post.type === 'attachment' ? post : undefined;
  }

  #picturesOf(post: Post): Pictures {
    return {
      at: (address, id = '') => {
        const path = relativeOf(address);
        const named = this.#withId(id);
        // Ids go stale when a site is moved, so one counts only if the name agrees.
        const agrees = named && (address === '' || familyOf(nameOf(attachedPath(named))) === familyOf(nameOf(path)));
        const found =
          this.#byAddress.get(address) ??
          this.#byAddress.get(foldName(path)) ??
          this.#byFamily.get(familyOf(path)) ??
          (agrees ? named : undefined);
        if (found) return this.keyOf(found);
        const file = looksLikeMedia(path) ? this.#uploads.behind(address) : undefined;
        if (file && !this.strays.has(file)) this.strays.set(file, `${this.#address}/${familyOf(path)}`);
        return file && this.strays.get(file);
      },
      gallery: ({ ids, include = ids, exclude = '', id = post.id }) => {
        const unwanted = new Set(exclude.split(',').map((each) => each.trim()));
        const chosen = include?.split(',').flatMap((each) => this.#withId(each) ?? []) ?? this.#children.get(id) ?? [];
        return chosen.filter((each) => !unwanted.has(each.id)).map(this.keyOf);
      },
    };
  }

  #shared(post: Post, own: Record<string, string | undefined>) {
    const author = this.#site.authors.get(post.author) || post.author;
    return {
      key: this.keyOf(post),
      comments: post.comments,
      fields: present({ wordpress_url: isLink(post.link) ? post.link : '', wordpress_author: author, ...own }),
      lists: post.meta,
    };
  }

  /** Null for a post that uses no photo or video. */
  albumOf(post: Post, notes: string[]): ExportAlbum | null {
    let told = { story: '', shown: [] as string[] };
    try {
      told = storyOf(post.content, this.#picturesOf(post));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      notes.push(`The text of the post “${post.title}” was left out. ${error.message}`);
    }
    const featured = this.#withId(textIn(post.meta['_thumbnail_id']?.[0]));
    const shown = [...told.shown, ...(featured ? [this.keyOf(featured)] : [])];
    const items = [...new Set([...shown, ...(this.#children.get(post.id) ?? []).map(this.keyOf)])];
    if (items.length === 0) return null;
    if (isPublished(post)) for (const key of shown) this.shownPublicly.add(key);
    return {
      ...this.#shared(post, { wordpress_excerpt: plain(post.excerpt) }),
      name: post.title || `Post ${post.id}`,
      items,
      cover: featured && this.keyOf(featured),
      date: post.date?.slice(0, 10),
      story: told.story,
      terms: this.#site.termsOf(post).filter(({ taxonomy }) => taxonomy !== 'folder'),
      audience: isPublished(post) ? 'public' : 'private',
    };
  }

  /** Call it after the albums: one that belongs to no post is public only if a public post shows it. */
  recordOf(post: Post): ExportRecord {
    const isOpen = !post.locked && (post.status === 'inherit' || post.status === 'publish');
    const isSeen = post.parent
      ? isPublished(this.#site.posts.get(post.parent))
      : this.shownPublicly.has(this.keyOf(post));
    const taken = takenAt(post);
    const alt = plain(textIn(post.meta['_wp_attachment_image_alt']?.[0]));
    return {
      ...this.#shared(post, { alt_text: alt, wordpress_uploaded: post.date }),
      title: post.title,
      description: [...new Set([post.excerpt, post.content].map(plain))].filter(Boolean).join('\n\n'),
      date: taken ? { date: taken } : post.date ? { date: post.date, doubtful: true } : undefined,
      terms: this.#site.termsOf(post),
      audience: isOpen && isSeen ? 'public' : 'private',
      addresses: [post.url, post.link].filter(isLink),
    };
  }
}
