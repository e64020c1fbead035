import { foldName, joinTermPath, levelsOf, showTermPath } from '#shared/term-path';

export interface Known {
  /** `album`, or a taxonomy. */
  kind: string;
  /** An album's name, or a term's path. */
  value: string;
  count?: number;
}

export interface Suggestion extends Known {
  label: string;
  /** It does not exist yet. */
  isNew: boolean;
  /** Stands where a count would. */
  detail?: string;
}

const shown = 50;

export const showName = (kind: string, value: string) => (kind === 'album' ? value : showTermPath(value));
const sameKey = (kind: string, value: string) => foldName(showName(kind, value));
const withoutAccents = (key: string) => key.normalize('NFD').replace(/\p{M}/gu, '');

/** Thousands of names are gone through for each key that is typed. */
const keys = new Map<string, [exact: string, unaccented: string]>();

function keysOf({ kind, value }: Known) {
  const name = `${kind}:${value}`;
  const known = keys.get(name) ?? [sameKey(kind, value), withoutAccents(sameKey(kind, value))];
  keys.set(name, known);
  return known;
}

export const sameName = (a: Known, b: Known) => a.kind === b.kind && keysOf(a)[0] === keysOf(b)[0];

/** `known`, after those of `unsaved` that it lacks. */
export function withUnsaved(known: readonly Known[], unsaved: readonly Known[]): Known[] {
  if (unsaved.length === 0) return [...known];
  const keyOf = ({ kind, value }: Known) => `${kind}:${sameKey(kind, value)}`;
  const held = new Set(known.map(keyOf));
  return [...unsaved.filter((name) => !held.has(keyOf(name))), ...known];
}

/**
 * The typed name in the first of `kinds` leads, as Enter takes it. Names with a level that starts so follow, then
 * names that hold it, then the typed name as a new one of the other kinds.
 */
export function suggest(known: readonly Known[], typed: string, kinds: readonly [string, ...string[]]): Suggestion[] {
  const [kind] = kinds;
  const value = kind === 'album' ? typed.trim() : joinTermPath(levelsOf(typed));
  const offer = (entry: Known, isNew = false) => ({ ...entry, isNew, label: showName(entry.kind, entry.value) });
  const candidates = known.filter((entry) => kinds.includes(entry.kind));
  if (!value) return candidates.slice(0, shown).map((entry) => offer(entry));

  const key = sameKey(kind, value);
  const wanted = withoutAccents(key);
  const exact: Known[] = [];
  const starting: Known[] = [];
  const holding: Known[] = [];
  for (const entry of candidates) {
    const [entryKey, name] = keysOf(entry);
    if (entryKey === key) exact.push(entry);
    else if (name.startsWith(wanted) || name.includes(`/ ${wanted}`)) starting.push(entry);
    else if (name.includes(wanted)) holding.push(entry);
  }
  const typedAs = kinds.map((each) => {
    const found = exact.find((entry) => entry.kind === each);
    return found ? offer(found) : offer({ kind: each, value }, true);
  });
  const near = [...starting, ...holding].slice(0, shown).map((entry) => offer(entry));
  return [...typedAs.slice(0, 1), ...near, ...typedAs.slice(1)];
}
