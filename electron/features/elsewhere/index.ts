// "Edit in another app". The copy has the photo's edits in it, and edits belong to a version, so none is applied twice.
import { constants, mkdirSync, readFileSync, readdirSync, rmSync, rmdirSync, writeFileSync } from 'node:fs';
import { copyFile, chmod } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Handlers, Library, LibraryView } from '#core/feature';
import { statOf } from '#core/files/disk';
import type { HandedCopy, elsewhereCommands } from '#shared/commands/photos';
import { slug } from '#shared/paths/index';
import { unedited } from '#shared/photo';
import { Refusal } from '#shared/refusal';
import { refuseTrashed } from '../clips/index.ts';
import { framed, readItem, sourceOf } from '../items/index.ts';
import { withOriginal } from '../stores/index.ts';
import { replaceFile } from '../versions/index.ts';

interface Note {
  name: string;
  bytes: number;
  modified: number;
  /** The photo's, when it was handed over. */
  revision: string;
  /** What lay there from an earlier time, and when each was saved. */
  earlier?: Record<string, number>;
}

/** In plain sight, since the other app's own dialogs must reach it. */
const folderOf = ({ layout }: LibraryView, id: number) => join(layout.root, 'Being edited', String(id));
const noteName = '.handed-over.json';
const isPicture = /^[^.~].*\.(jpe?g|png|tiff?|webp|avif|heic|bmp)$/i;

function noteIn(folder: string): Note | null {
  try {
    return JSON.parse(readFileSync(join(folder, noteName), 'utf8')) as Note;
  } catch {
    return null;
  }
}

function isUntouched(folder: string, { name, bytes, modified }: Note) {
  const stats = statOf(join(folder, name));
  return stats?.size === bytes && stats.mtimeMs === modified;
}

const picturesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => isPicture.test(name))
    .map((name) => [name, statOf(join(folder, name))?.mtimeMs ?? 0] as const);

/** Some apps save beside the copy, in another format. The newest picture there is the result. */
function handedCopy(library: LibraryView, id: number): HandedCopy | null {
  const folder = folderOf(library, id);
  const note = noteIn(folder);
  if (!note) return null;
  const [result] = picturesIn(folder)
    .filter(([name, modified]) => (name === note.name ? !isUntouched(folder, note) : modified !== note.earlier?.[name]))
    .toSorted(([, a], [, b]) => b - a);
  const path = join(folder, result?.[0] ?? note.name);
  return statOf(path) ? { path, changed: result !== undefined } : null;
}

/** Removes what Homereel put there. Whatever else the other app has left stays. */
function tidy(folder: string) {
  const note = noteIn(folder);
  if (note && isUntouched(folder, note)) rmSync(join(folder, note.name));
  rmSync(join(folder, noteName), { force: true });
  try {
    for (const each of [folder, dirname(folder)]) rmdirSync(each);
  } catch {
    // It is not empty.
  }
}

async function handOver(library: Library, id: number): Promise<HandedCopy> {
  refuseTrashed(library.db, id);
  const { kind, title, revision } = readItem(library, id);
  if (kind !== 'photo') throw new Refusal('usage', `Item ${id} is a video. Only photos are handed to another app.`);
  const folder = folderOf(library, id);
  const out = handedCopy(library, id);
  if (out && (out.changed || noteIn(folder)?.revision === revision)) return out;
  tidy(folder);

  const source = sourceOf(library.db, id);
  const { type, width, height } = source.file;
  const own = { 'image/jpeg': 'jpg', 'image/png': 'png', 'image/tiff': 'tif' }[type];
  const asItIs = own && !source.framing;
  const extension = asItIs || own === 'jpg' ? own : 'tif';
  let name = `${slug(title, 'photo')}.${extension}`;
  for (let copy = 2; statOf(join(folder, name)); copy++) name = `${slug(title, 'photo')}-${copy}.${extension}`;
  const to = join(folder, name);
  mkdirSync(folder, { recursive: true });
  const earlier = Object.fromEntries(picturesIn(folder));
  await withOriginal(library, source, undefined, async ({ path }) => {
    if (asItIs) return copyFile(path, to, constants.COPYFILE_EXCL).then(() => chmod(to, 0o644));
    const whole = framed(source) ?? { file: { width, height }, corners: null, edits: unedited };
    await library.pool.run('fullCopy', { path, to, framed: whole }, { urgent: true });
  });
  const { size: bytes = 0, mtimeMs: modified = 0 } = statOf(to) ?? {};
  writeFileSync(join(folder, noteName), JSON.stringify({ name, bytes, modified, revision, earlier } satisfies Note));
  library.emit({ type: 'facts' });
  return { path: to, changed: false };
}

async function takeBack(library: Library, id: number) {
  const { title, revision } = readItem(library, id);
  const folder = folderOf(library, id);
  const out = handedCopy(library, id);
  if (!out) throw new Refusal('not-found', `No copy of “${title}” has been handed to another app.`);
  if (!out.changed) throw new Refusal('not-found', `${out.path} has not changed. Save it in the other app first.`);
  const hasEdits = noteIn(folder)?.revision === revision;
  const before = statOf(out.path);
  const result = await replaceFile(library, { id, file: out.path, offset: 0 }, hasEdits);
  // The library has its own copy now, unless it has been saved again meanwhile.
  if (statOf(out.path)?.mtimeMs === before?.mtimeMs) {
    try {
      rmSync(out.path);
      tidy(folder);
    } catch {
      result.warnings.push(`${out.path} is still open in the other app, so it stays there.`);
    }
  }
  library.emit({ type: 'facts' });
  return result;
}

function dropCopy(library: Library, id: number): void {
  const out = handedCopy(library, id);
  if (out?.changed) throw new Refusal('exists', `${out.path} has been edited. Take it back, or delete it yourself.`);
  tidy(folderOf(library, id));
  library.emit({ type: 'facts' });
}

export const elsewhereHandlers: Handlers<typeof elsewhereCommands> = {
  'photos.handOver': (library, { id }) => handOver(library, id),
  'photos.handedOver': (library, { id }) => handedCopy(library, id),
  'photos.takeBack': (library, { id }) => takeBack(library, id),
  'photos.dropCopy': (library, { id }) => dropCopy(library, id),
};
