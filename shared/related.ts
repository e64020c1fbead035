import { stemOf } from './paths/index.ts';
import type { StackRole } from './stacks.ts';

/** A file, as far as telling what it goes with. */
export interface Relative {
  name: string;
  is: 'photo' | 'raw' | 'video';
  duration: number | null;
  /** By its own word, in seconds, if that is exact to the day. */
  taken: number | null;
}

const editWords = [
  'edited|edit(?:-edit)*(?:-\\d)?|effects|smile|mix|bearbeitet|modifié|modificato|bewerkt|edytowane|ha editado|editado',
  'editada|editat|redigerad|redigeret|redigert|muokattu|upraveno|szerkesztett|düzenlendi|изменено|измененный|змінено',
  '編集済み|已修改|已编辑|已編輯|수정됨',
].join('|');

/** What Google Photos, Lightroom and others put after an edited copy's name, before any number that parts twins. */
export const editSuffix = new RegExp(`(?:[-_ ](?:${editWords})| \\(edited\\))(?=(?:\\(\\d+\\))?$)`, 'iu');

/** Google Takeout cuts a stem at 47 characters, which may leave only the start of the word. */
export function unclipEdit(name: string): string {
  const whole = name.normalize('NFC');
  const [, before, start = '', after] = /^(.{30,46})-(\p{L}*)((?:\(\d+\))?\.\w+)$/u.exec(whole) ?? [];
  const isCut = before !== undefined && before.length + start.length >= 45;
  return isCut && `|${editWords}`.includes(`|${start.toLowerCase()}`) ? `${before}-edited${after}` : whole;
}

const fold = (name: string) => name.normalize('NFC').toLowerCase();
const extensionOf = (name: string) => fold(name.slice(stemOf(name).length + 1));

/** A Pixel names its halves `x.MP.jpg` and `x.MP`, or `x.RAW-01.COVER.jpg` and `x.RAW-02.ORIGINAL.dng`. */
const ownStem = (name: string) =>
  fold(stemOf(name)).replace(/\.(?:mp|raw-0\d(?:\.mp)?\.(?:cover|original))(?=$|[-(])/, '');

/** The stem of the file that this one is made from or belongs to, if its name says that there is one. */
function madeFrom(stem: string): { stem: string; role: StackRole | 'series' } | null {
  const side = /^(.+)_([abc])$/s.exec(stem);
  if (side?.[1]) return { stem: side[1], role: side[2] === 'a' ? 'corrected' : side[2] === 'b' ? 'back' : 'series' };
  const plain = stem.replace(editSuffix, '').replace(/^img_e(?=\d{4}$)/, 'img_');
  return plain !== stem && plain !== '' ? { stem: plain, role: 'edited' } : null;
}

/** Files of one folder can be related only if this is the same for them. */
export function familyName(name: string): string {
  let stem = ownStem(name);
  for (let from = madeFrom(stem); from; from = madeFrom(stem)) stem = from.stem;
  return stem;
}

/** A Live Photo's video lasts about three seconds. */
export const longestMotion = 7;
/** A video's date may be in UTC, and a date may be a day with no time. */
const furthestApart = 26 * 3_600;

/** Cameras use a number again, so a name alone does not make two files one shot. */
const oneShot = (a: Relative, b: Relative) =>
  a.taken === null || b.taken === null || Math.abs(a.taken - b.taken) <= furthestApart;

const topFirst: StackRole[] = ['edited', 'corrected', 'front', 'original', 'raw', 'motion', 'back'];

export type Related<File> = { file: File; role: StackRole }[];

/** The stacks among files of one folder and one family name, each with its top first. */
export function relate<File extends Relative>(files: File[]): Related<File>[] {
  const byStem = Map.groupBy(files, ({ name }) => ownStem(name));
  const having = (stem: string, is: Relative['is']) => byStem.get(stem)?.filter((file) => file.is === is) ?? [];

  function belonging(file: File): { to: File; role: StackRole } | undefined {
    const stem = ownStem(file.name);
    const [photos, raws] = [having(stem, 'photo'), having(stem, 'raw')];
    const isMotion = file.is === 'video' && (file.duration ?? Infinity) <= longestMotion;
    const still = (file.is === 'raw' ? photos : isMotion ? [...photos, ...raws] : []).find((to) => oneShot(to, file));
    if (still) return { to: still, role: isMotion ? 'motion' : 'raw' };

    const from = madeFrom(stem);
    if (!from || from.role === 'series') return undefined;
    // With an `_c`, the letters only count pictures.
    if (from.role !== 'edited' && (file.is !== 'photo' || byStem.has(`${from.stem}_c`))) return undefined;
    const sources =
      file.is === 'video' ? having(from.stem, 'video') : [...having(from.stem, 'photo'), ...having(from.stem, 'raw')];
    const to = sources.find(({ name }) => extensionOf(name) === extensionOf(file.name)) ?? sources[0];
    return to && { to, role: from.role };
  }

  const links = new Map(files.map((file) => [file, belonging(file)]));
  const rootOf = (file: File): File => {
    const link = links.get(file);
    return link ? rootOf(link.to) : file;
  };
  // What is made from a back is a back too, and must not come to lie on top.
  const roleOf = (file: File): StackRole | undefined => {
    const link = links.get(file);
    return link && (roleOf(link.to) === 'back' ? 'back' : link.role);
  };
  return [...Map.groupBy(files, rootOf).values()]
    .filter((family) => family.length > 1)
    .map((family) => {
      const isPrint = family.some((file) => ['corrected', 'back'].includes(roleOf(file) ?? ''));
      const rootRole = (file: File) => (isPrint ? 'front' : file.is === 'raw' ? 'raw' : 'original');
      // The edited video of an edited Live Photo is motion, whichever file it was found by.
      const still = family.some(({ is }) => is !== 'video');
      return family
        .map((file) => ({ file, role: still && file.is === 'video' ? 'motion' : (roleOf(file) ?? rootRole(file)) }))
        .toSorted((a, b) => topFirst.indexOf(a.role) - topFirst.indexOf(b.role));
    });
}
