import { unescape } from 'node:querystring';
import { foldName } from '#shared/term-path';
import type { ExportFile } from '../adapter.ts';
import { objectIn, textIn } from '../reading.ts';
import type { Post } from './site.ts';

const levelsIn = (path: string) => path.split(/[\\/]/).filter(Boolean);
export const nameOf = (path: string) => levelsIn(path).at(-1) ?? '';
const folderOf = ({ path, name }: ExportFile) => path.slice(0, -name.length);
const isDated = (levels: string[]) => /^\d{4}\/\d\d$/.test(levels.slice(-3, -1).join('/'));

const pathOf = (address: string) =>
  unescape(
    address
      .slice(0, 2_000)
      .replace(/[?#].*/s, '')
      .replace(/^(https?:)?\/\/[^/]*/i, ''),
  );

/** The path below `uploads` that an address stands for. */
export const relativeOf = (address: string) =>
  levelsIn(pathOf(address).replace(/^.*\/(?:uploads(?:\/sites\/\d+)?|files)\//s, '')).join('/');

export const attachedPath = ({ meta, url }: Post) =>
  relativeOf(textIn(meta['_wp_attached_file']?.[0]).replaceAll('%', '%25') || url);

/** Without what WordPress adds for a smaller copy, and what plugins add for another format. */
const unsized = (name: string) =>
  name.replace(/(?<=\.(?:jpe?g|png|gif))\.(?:webp|avif)$/i, '').replace(/-\d{1,5}x\d{1,5}(?:@2x)?(?=\.\w+$)/, '');
const unscaled = (name: string) => name.replace(/-(?:scaled|rotated)(?=\.\w+$)/, '');
const unedited = (name: string) => name.replace(/-e\d{13}(?=\.\w+$)/, '');

/** The same for an upload and all its copies. */
export const familyOf = (path: string) => foldName(unscaled(unsized(path)));

/** The names that an attachment's metadata gives its copies. */
const sizesIn = (sizes: unknown) => Object.values(objectIn(sizes)).map((size) => textIn(objectIn(size).file));

export interface Match {
  file: ExportFile;
  /** Where the picture was edited in WordPress: the upload that it was made from. */
  before?: ExportFile;
  /** Only a smaller copy is there. */
  lesser: boolean;
}

/** The files beside a WXR file, wherever their `uploads` folder lies and whatever it is called. */
export class Uploads {
  readonly #files: ExportFile[];
  readonly #byName: Map<string, ExportFile[]>;
  readonly #byFamily: Map<string, ExportFile[]>;
  readonly #attached: Set<string>;
  readonly #timesAttached: Map<string, string[]>;
  /** Whole paths of files that are known to be copies. */
  readonly #listed = new Set<string>();

  constructor(files: ExportFile[], attachments: Post[]) {
    this.#files = files;
    this.#byName = Map.groupBy(files, ({ name }) => foldName(name));
    this.#byFamily = Map.groupBy(files, ({ name }) => familyOf(name));
    this.#attached = new Set(attachments.map(attachedPath));
    this.#timesAttached = Map.groupBy(this.#attached, (path) => familyOf(nameOf(path)));
  }

  /** Those in the right folders, best first. Files that were downloaded into one folder go by name, if that is enough. */
  #placed(candidates: ExportFile[] | undefined, relative: string, address: string): ExportFile[] {
    const wanted = levelsIn(relative);
    const above = levelsIn(pathOf(address)).slice(0, -wanted.length);
    const folders = [...above, ...wanted.slice(0, -1)].map(foldName).toReversed();
    const isAlone = (this.#timesAttached.get(familyOf(nameOf(relative)))?.length ?? 0) <= 1;
    return (candidates ?? [])
      .flatMap((file) => {
        const levels = levelsIn(file.path);
        const parting = folders.findIndex((folder, up) => foldName(levels.at(-2 - up) ?? '') !== folder);
        const shared = parting < 0 ? folders.length : parting;
        const fits = shared >= wanted.length - 1 ? isDated(levels) === isDated(wanted) : isAlone && !isDated(levels);
        return fits ? { file, score: shared * 2 + Number(file.name === wanted.at(-1)) } : [];
      })
      .toSorted((a, b) => b.score - a.score || b.file.bytes - a.file.bytes)
      .map(({ file }) => file);
  }

  #at = (relative: string, address: string): ExportFile | undefined =>
    this.#placed(this.#byName.get(foldName(nameOf(relative))), relative, address)[0];

  /** The true original of a picture that a post shows and no attachment describes. */
  behind(address: string): ExportFile | undefined {
    const relative = relativeOf(address);
    if (!/\/(uploads|files)\//.test(address) && !isDated(levelsIn(relative))) return undefined;
    return [unscaled(unsized(relative)), unsized(relative), relative]
      .map((path) => this.#at(path, address))
      .find(Boolean);
  }

  match(attachment: Post): Match | null {
    const attached = attachedPath(attachment);
    const name = nameOf(attached);
    const metadata = objectIn(attachment.meta['_wp_attachment_metadata']?.[0]);
    const backups = objectIn(attachment.meta['_wp_attachment_backup_sizes']?.[0]);
    const beside = (other: string) => attached.slice(0, attached.length - name.length) + nameOf(other);
    // A name that only looks like the original's may be another upload.
    const guessed = (other: string) => (other === name || this.#attached.has(beside(other)) ? '' : other);
    const first = (...names: string[]) =>
      names.map((each) => (each ? this.#at(beside(each), attachment.url) : undefined)).find(Boolean);

    const original = first(textIn(metadata.original_image), guessed(unscaled(unedited(name))));
    const shown = first(name, nameOf(relativeOf(attachment.url)));
    const isEdited = unedited(name) !== name;
    const copies = () =>
      this.#placed(this.#byFamily.get(familyOf(name)), attached, attachment.url).filter((copy) => guessed(copy.name));
    const edited = isEdited ? (first(name) ?? copies()[0]) : undefined;
    const file = edited ?? original ?? shown ?? copies()[0];
    if (!file) return null;
    for (const copy of [name, ...sizesIn(metadata.sizes), ...sizesIn(backups)]) this.#listed.add(folderOf(file) + copy);
    const before = edited && (original ?? first(textIn(objectIn(backups['full-orig']).file), guessed(unedited(name))));
    const isWhole =
      file === original || (file.name === name && !metadata.original_image && !/-scaled\.\w+$/.test(name));
    return { file, before, lesser: !isWhole && !before };
  }

  /** Files that are copies of others here. A name such as `a-300x200.jpg` is not enough to say so. */
  copies(kept: Set<ExportFile>): ExportFile[] {
    const paths = new Set(this.#files.map(({ path }) => path));
    const families = new Set([...kept].map((file) => folderOf(file) + familyOf(file.name)));
    return this.#files.filter((file) => {
      if (kept.has(file)) return false;
      const [folder, { name }] = [folderOf(file), file];
      const bases = [unsized(name), unscaled(unsized(name))].filter((base) => base !== name);
      const hasBase = bases.some((base) => paths.has(folder + base) || families.has(folder + familyOf(base)));
      return hasBase || this.#listed.has(file.path);
    });
  }
}
