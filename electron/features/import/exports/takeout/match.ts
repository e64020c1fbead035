// Which record goes with which file, within one folder. Each name costs a fixed number of look-ups.
import { stemOf } from '#shared/paths/index';
import { editSuffix, unclipEdit } from '#shared/related';

export interface Sidecar {
  name: string;
  /** The name under which its photo was uploaded, which Takeout does not clip. Empty if it is not known. */
  title: string;
}

export interface Match<Record> {
  record: Record;
  /** It has no record of its own, and takes that of its original or its still. */
  borrowed?: 'edited' | 'motion';
}

const suffix = '.supplemental-metadata';
/** What is left of a sidecar's name before its number and `.json`. A photo's stem keeps as much, or one more. */
const kept = 46;

/** Takeout writes `_` for what a file's name cannot hold, and a Mac's unpacking takes accents apart. */
const fold = (name: string) =>
  name
    .normalize('NFC')
    .toLowerCase()
    .replaceAll(/[\\/:*?"<>|'&%;]/g, '_');

const isVideo = (name: string) => /\.(mp4|mov|m4v|mp|mv)$/i.test(name);

/** `IMG(2)` as `IMG` and 2. */
function numbered(stem: string): [string, number] {
  const [, before = stem, number = 0] = /^(.*)\((\d{1,6})\)$/s.exec(stem) ?? [];
  return [before, Number(number)];
}

function split(name: string): [stem: string, ending: string] {
  const stem = stemOf(name);
  return [stem, name.slice(stem.length)];
}

/** The ways to read a file's name. A `(1)` may be part of the true name, so that comes first. */
function readings(name: string): { stem: string; ending: string; number: number }[] {
  const [stem, ending] = split(fold(name));
  const [bare, number] = numbered(stem);
  return [{ stem, ending, number: 0 }, ...(number > 0 ? [{ stem: bare, ending, number }] : [])];
}

function withoutSuffix(head: string): string {
  const dot = head.lastIndexOf('.');
  return dot > 0 && suffix.startsWith(head.slice(dot)) ? head.slice(0, dot) : head;
}

class Index<Value> extends Map<string, Value[]> {
  add(keys: string[], value: Value): void {
    for (const key of new Set(keys)) {
      const values = this.get(key);
      if (values) values.push(value);
      else this.set(key, [value]);
    }
  }
}

const keyOf = (name: string, number: number) => `${name}/${number}`;

class Sidecars<Record extends Sidecar> {
  readonly #byName = new Index<Record>();
  readonly #byTitle = new Index<Record>();
  /** Long names that start alike are numbered as if they were the same, so only their order tells twins apart. */
  readonly #clipped = new Index<{ record: Record; number: number }>();

  constructor(records: Record[]) {
    for (const record of records) {
      const whole = fold(record.name).replace(/\.json$/, '');
      const [head, number] = numbered(whole);
      // `x(1).jpg.json` has no number, and `x(1).json` may have none either.
      this.#byName.add([keyOf(head, number), keyOf(withoutSuffix(head), number), keyOf(whole, 0)], record);
      if (!record.title) continue;
      const title = fold(record.title);
      const [stem, ending] = split(title);
      const names = [stem, stem.slice(0, kept + 1)].map((each) => each + ending);
      if (title.length > kept) this.#clipped.add(names, { record, number });
      else this.#byTitle.add([keyOf(title, number)], record);
    }
    for (const twins of this.#clipped.values()) twins.sort((a, b) => a.number - b.number);
  }

  /** The ways to look, the surest first. `twins` counts the files that differ from one only in their numbers. */
  ways(twins: (name: string) => number): ((file: ReturnType<typeof readings>[number]) => Record | undefined)[] {
    const named = (name: string, number: number) => this.#byName.get(keyOf(name, number))?.[0];
    // A clipped name fits many, and a title that has another ending or another end rules one out.
    const fitting = (record: Record | undefined, stem: string, ending: string) => {
      const [titled, own] = split(fold(record?.title ?? ''));
      return titled === '' || (titled.startsWith(stem) && isVideo(`x${own}`) === isVideo(`x${ending}`))
        ? record
        : undefined;
    };
    return [
      ({ stem, ending, number }) => {
        const all = this.#clipped.get(stem + ending) ?? [];
        return all.length === twins(stem + ending) ? all[number]?.record : undefined;
      },
      ({ stem, ending, number }) => named(stem + ending, number),
      ({ stem, ending, number }) => fitting(named((stem + ending).slice(0, kept), number), stem, ending),
      ({ stem, ending, number }) => this.#byTitle.get(keyOf(stem + ending, number))?.[0],
      // It was uploaded without an ending.
      ({ stem, number }) => named(stem, number),
      ({ stem, number }) => {
        const record = named(stem.slice(0, kept), number);
        return record && /\.\w{2,4}$/.test(record.title) ? undefined : record;
      },
    ];
  }
}

/** `names` are those of the folder's photos and videos, each once. */
export function matchFolder<Record extends Sidecar>(names: string[], records: Record[]): Map<string, Match<Record>> {
  const matches = new Map<string, Match<Record>>();
  const claimed = new Set<Record>();
  const read = new Map(names.map((name) => [name, readings(name)]));
  const twins = new Index<string>();
  for (const [name, all] of read)
    twins.add(
      all.map(({ stem, ending }) => stem + ending),
      name,
    );
  const ways = new Sidecars(records).ways((name) => twins.get(name)?.length ?? 0);

  // Stills go first, since a record that fits both halves of a motion photo is the still's.
  const stillsFirst = [...names.filter((name) => !isVideo(name)), ...names.filter(isVideo)];
  for (const way of ways) {
    for (const name of stillsFirst) {
      if (matches.has(name)) continue;
      const record = read
        .get(name)
        ?.map(way)
        .find((each) => each && !claimed.has(each));
      if (!record) continue;
      claimed.add(record);
      matches.set(name, { record });
    }
  }

  const byStem = new Index<{ name: string; record: Record }>();
  const stemKey = (name: string) => stemOf(fold(name)).replace(/\.mp(?=(\(\d+\))?$)/, '');
  for (const [name, { record }] of matches) byStem.add([stemKey(name)], { name, record });
  for (const name of names.filter((each) => !matches.has(each))) {
    const [stem, ending] = split(unclipEdit(name));
    const original = stem.replace(editSuffix, '') + ending;
    const isEdit = editSuffix.test(stem);
    const others = byStem.get(stemKey(original)) ?? [];
    const like = others.find((other) => isVideo(other.name) === isVideo(name));
    const still = isVideo(name) ? others.find((other) => !isVideo(other.name)) : undefined;
    // Its original may be in a part that is missing.
    const orphaned = () =>
      ways.flatMap((way) => readings(original).map(way)).find((each) => each && !claimed.has(each));
    const record = isEdit ? ((like ?? still)?.record ?? orphaned()) : still?.record;
    if (record) matches.set(name, { record, borrowed: isEdit && (like ?? !still) ? 'edited' : 'motion' });
  }
  return matches;
}
