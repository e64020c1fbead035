export interface Suggestion {
  value: string;
  count?: number;
  /** It does not exist yet. */
  isNew?: boolean;
}

const shown = 50;

/** Blind to case, accents and the spaces round a slash. */
const loose = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\s*\/\s*/g, '/')
    .trim()
    .toLowerCase();

/** Accents do tell two names apart. */
export const sameName = (a: string, b: string) => {
  const [first, second] = [a, b].map((name) =>
    name
      .normalize('NFC')
      .replace(/\s*\/\s*/g, '/')
      .trim()
      .toLowerCase(),
  );
  return first === second;
};

/** What was typed comes first, as Enter takes it; then names that start so, then names that hold it. */
export function suggest(known: readonly Suggestion[], typed: string): Suggestion[] {
  const wanted = loose(typed);
  if (!wanted) return known.slice(0, shown);
  const starting: Suggestion[] = [];
  const holding: Suggestion[] = [];
  let exact: Suggestion = { value: typed.trim(), isNew: true };
  for (const entry of known) {
    const name = loose(entry.value);
    if (name === wanted && sameName(entry.value, typed)) exact = entry;
    else if (name.startsWith(wanted) || name.includes(`/${wanted}`)) starting.push(entry);
    else if (name.includes(wanted)) holding.push(entry);
  }
  return [exact, ...starting, ...holding].slice(0, shown);
}
