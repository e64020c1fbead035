import { decodeFile } from '#shared/decode-text';
import { isLink } from '#shared/fields/clean';
import { Refusal } from '#shared/refusal';
import { foldName } from '#shared/term-path';
import { count } from '#shared/words';
import type {
  Adapter,
  ExportAlbum,
  ExportContents,
  ExportField,
  ExportFile,
  ExportRecord,
  Values,
} from '../adapter.ts';
import { recordBytes } from '../files.ts';
import { breather, emptyContents, looksLikeMedia, numberIn, objectIn, textIn } from '../reading.ts';
import { type Post, Site, plain } from './site.ts';
import { type Pictures, storyOf } from './story.ts';
import { Uploads, attachedPath, familyOf, nameOf, relativeOf } from './uploads.ts';
import { readWxr } from './wxr.ts';

const faultsNamed = 20;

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
const fields = [
  field('item', 'alt_text', 'Alternative text'),
  field('item', 'wordpress_uploaded', 'Uploaded', { type: 'date', readOnly: true }),
  field('album', 'wordpress_excerpt', 'Excerpt', { type: 'longtext' }),
  ...(['item', 'album'] as const).flatMap((on) => [
    field(on, 'wordpress_url', 'WordPress address', { type: 'link', readOnly: true }),
    field(on, 'wordpress_author', 'Author', { readOnly: true }),
  ]),
];

async function wxrAmong(files: ExportFile[]): Promise<ExportFile[]> {
  const isXml = ({ name }: ExportFile) => /\.(xml|wxr)$/i.test(name);
  // A file that was renamed is looked for too, but not among thousands.
  const odd = files.filter((file) => !isXml(file) && !looksLikeMedia(file.name) && !/\.json$/i.test(file.name));
  const found = [];
  for (const file of [...files.filter(isXml), ...odd.slice(0, 20)]) {
    if (/xmlns:wp\s*=\s*["']https?:\/\/wordpress\.org\/export\//.test(decodeFile(await file.head(16_384))))
      found.push(file);
  }
  return found;
}

const isPublished = (post: Post | undefined) => post?.status === 'publish' && !post.locked;
const isDiscarded = ({ status }: Post) => status === 'trash' || status === 'auto-draft';
const present = (values: Record<string, string | undefined>): Values =>
  Object.fromEntries(Object.entries(values).filter((entry): entry is [string, string] => Boolean(entry[1])));

/** What WordPress read from the picture, before any plugin stripped it. It counts the camera's clock as UTC. */
function takenAt({ meta }: Post): string | undefined {
  const seconds = numberIn(objectIn(objectIn(meta['_wp_attachment_metadata']?.[0]).image_meta).created_timestamp);
  return seconds && Math.abs(seconds) < 1e10 ? new Date(seconds * 1_000).toISOString().slice(0, 19) : undefined;
}

/** Turns one site into media and albums. */
class Mover {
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

/** By the site's address. Each post is remembered with the file that held it. */
async function readSites(exports: ExportFile[], contents: ExportContents, breathe: () => Promise<void>) {
  const sites = new Map<string, { site: Site; file: ExportFile }>();
  for (const file of exports) {
    const faults: string[] = [];
    let address = '';
    for await (const finding of readWxr(file.stream(), recordBytes)) {
      await breathe();
      if ('fault' in finding) faults.push(finding.fault);
      else if (finding.element.name === 'wp:base_blog_url') {
        address ||= finding.element.text.trim().replaceAll(/^https?:\/\/(www\.)?|\/$/g, '');
      } else {
        const known = sites.get(address) ?? { site: new Site(), file };
        sites.set(address, known);
        known.site.take(finding.element, finding.salvaged);
      }
    }
    const more = faults.length > faultsNamed ? [`So it goes with ${count(faults.length - faultsNamed, 'other')}.`] : [];
    if (faults.length === 0) contents.used.push(file);
    else
      contents.broken.push({
        file,
        reason: [...faults.slice(0, faultsNamed), ...more, 'The rest was read.'].join(' '),
      });
  }
  return sites;
}

const attachmentsOf = ({ posts }: Site) => [...posts.values()].filter(({ type }) => type === 'attachment');

async function read(files: ExportFile[], signal: AbortSignal): Promise<ExportContents> {
  const breathe = breather(signal);
  const notes: string[] = [];
  const contents = { ...emptyContents(), fields, notes };
  const exports = await wxrAmong(files);
  const sites = await readSites(exports, contents, breathe);
  const all = [...sites.values()].map(({ site }) => site);
  const uploads = new Uploads(
    files.filter((file) => !exports.includes(file)),
    all.flatMap(attachmentsOf),
  );
  const taken = new Map<ExportFile, ExportRecord | null>();
  const bring = (file: ExportFile, record: ExportRecord, unrecorded = false) => {
    if (taken.has(file)) return;
    taken.set(file, record);
    contents.media.push({ file, record, unrecorded });
  };
  let [wordsOnly, lesser] = [0, 0];

  for (const [address, { site, file: source }] of sites) {
    const mover = new Mover(site, address, uploads);
    for (const post of site.posts.values()) {
      if (post.type === 'attachment' || isDiscarded(post)) continue;
      await breathe();
      const album = mover.albumOf(post, notes);
      if (album) contents.albums.push(album);
      else wordsOnly++;
    }
    for (const post of attachmentsOf(site)) {
      await breathe();
      const [match, record, path] = [uploads.match(post), mover.recordOf(post), attachedPath(post)];
      const twin = match && taken.get(match.file);
      const unwanted = isDiscarded(post)
        ? 'It is in WordPress’s trash.'
        : looksLikeMedia(path)
          ? null
          : 'It is not a photo or video.';
      if (match && !unwanted && !twin) {
        bring(match.file, record);
        lesser += Number(match.lesser);
        if (!match.before) continue;
        // It may have been cropped for a reason, so the whole picture is nobody's to see.
        const { key, title, date, terms } = record;
        // Names by which the two make a stack, whatever their files are called.
        record.kin = { folder: key, name: 'picture-edited.jpg' };
        const kin = { folder: key, name: 'picture.jpg' };
        bring(match.before, { key: `${key} unedited`, title, date, terms, kin }, true);
        continue;
      }
      for (const file of match && unwanted ? [match.file, match.before] : []) {
        if (!file || !unwanted || taken.has(file)) continue;
        taken.set(file, null);
        contents.leftOut.push({ file, reason: unwanted });
      }
      if (twin && !unwanted && record.audience !== 'public') twin.audience = 'private';
      const why = unwanted ?? (twin ? 'Another record has the same file.' : 'It is not among the uploads.');
      contents.missing.push({ file: source, record, reason: `${path}: ${why}` });
    }
    for (const [file, key] of mover.strays) bring(file, { key }, true);
  }
  for (const file of uploads.copies(new Set(taken.keys()))) {
    contents.leftOut.push({ file, reason: 'It is a copy that WordPress made of another picture.' });
  }

  const isPublic = contents.media.some(({ record }) => record.audience === 'public');
  const said = [
    contents.media.length === 0 &&
      contents.missing.length > 0 &&
      'A WordPress export holds no pictures. Import it together with the site’s wp-content/uploads folder.',
    isPublic && 'Published posts and their pictures are public. The export does not say if the whole site was private.',
    lesser > 0 && `For ${count(lesser, 'picture')} only a smaller copy is among the uploads, and that was taken.`,
    wordsOnly > 0 &&
      `${count(wordsOnly, 'post or page uses', 'posts and pages use')} no photo or video, and made no album.`,
  ];
  notes.push(...said.filter((note) => note !== false));
  return {
    ...contents,
    taxonomies: all.flatMap((site) => site.taxonomies()),
    terms: all.flatMap((site) => site.terms()),
  };
}

export const wordpress: Adapter = {
  kind: 'wordpress',
  recognise: async (files) => (await wxrAmong(files)).length > 0,
  read,
  // WordPress knows no more of a date than the file told it, and cannot tell a scan's from the photo's.
  refine: (record, { said }) =>
    (said.taken && said.taken.source !== 'name') || said.offered ? { ...record, date: undefined } : record,
};
