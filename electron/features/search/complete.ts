import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import { everyShown } from '#core/memory/shown';
import type { Completion } from '#shared/commands/search';
import { plain } from '#shared/plain';
import { keyText, typedPart, valueText } from '#shared/query/clauses';
import { showTermPath } from '#shared/term-path';
import { count } from '#shared/words';
import { termNames } from '../terms/index.ts';
import { fixedKeys } from './filters.ts';
import { knownLabels, labelOffer, offers } from './options.ts';
import { phraseOf } from './words.ts';

const most = 10;

const startsAWord = (typed: string) => {
  const start = plain(typed);
  return (text: string) =>
    plain(text).startsWith(start) || ` ${plain(text).replaceAll(/[_./]/g, ' ')}`.includes(` ${start}`);
};

function keysFor(db: ReadDb, typed: string): Completion[] {
  const keys = new Map<string, string>(fixedKeys.map((key) => [key, '']));
  for (const { key, name } of offers(db)) keys.set(key, name);
  if (/^file\.?/i.test(typed)) for (const label of knownLabels(db)) keys.set(keyText('file', label), '');
  const fits = startsAWord(typed);
  return [...keys]
    .filter(([key, name]) => fits(key) || fits(name))
    .map(([key, name]) => ({ text: `${key}:`, label: `${key}:`, detail: name }));
}

function termsFor(db: ReadDb, typed: string): Completion[] {
  const phrase = phraseOf(typed, false);
  const { path } = termNames(db);
  return db
    .all<{ id: number; key: string; name: string }>(
      sql`SELECT term.id, key, taxonomy.name FROM term JOIN taxonomy ON taxonomy.id = taxonomy
        WHERE term.id IN (SELECT rowid FROM term_words WHERE term_words MATCH ${phrase ?? '""'}) AND for_items
        ORDER BY length(term.name), term.id LIMIT ${most}`,
    )
    .map(({ id, key, name }) => ({
      text: `${key}:${valueText(path(id))}`,
      label: showTermPath(path(id)),
      detail: name,
    }));
}

const letters = (text: string) => plain(text).replaceAll(/[^a-z\d]/g, '');

function valuesFor(db: ReadDb, key: string, typed: string): Completion[] {
  const label = /^file\.(.+)/i.exec(key)?.[1];
  const offer = label ? labelOffer(db, label) : offers(db).find((each) => each.key.toLowerCase() === key.toLowerCase());
  const fits = startsAWord(typed);
  const valueIn = (filter: string) => typedPart(filter).value.replace(/"$/, '');
  const wanted = ({ label: shown, filter }: { label: string; filter: string }) =>
    // Most are ruled out without reading their filter.
    letters(shown + filter).includes(letters(typed)) && (fits(shown) || fits(valueIn(filter)));
  return (offer?.options(everyShown(db), (all) => all.filter(wanted)) ?? [])
    .filter((option) => option.count > 0)
    .slice(0, most + 1)
    .map((option) => ({
      text: option.filter,
      label: option.depth > 0 ? showTermPath(valueIn(option.filter)) : option.label,
      detail: count(option.count, 'item'),
    }));
}

export function complete(db: ReadDb, text: string): { from: number; completions: Completion[] } {
  const { from, key, value } = typedPart(text);
  const found = key
    ? valuesFor(db, key, value)
    : value.length > 1
      ? [...termsFor(db, value), ...keysFor(db, value)]
      : [];
  return { from, completions: found.filter((each) => each.text !== text.slice(from)).slice(0, most) };
}
