// Runs lines of commands, and writes down what they answer.
import { join } from 'node:path';
import { expect } from 'vitest';
import { befall, runOn } from '../runner.js';
import { withCatalogue } from '../../library.js';

/** Sentences for people, and what depends on the computer. Of these only the type is pinned. */
const neverExact = [
  'message',
  'reason',
  'words',
  'note',
  'warning',
  'why',
  'amount',
  'neededFor',
  'revision',
  'freeBytes',
];

function pin(value, how, isLoose = how.loose.includes('*'), key = '.') {
  if (Array.isArray(value)) {
    const entries = value.map((each) => pin(each, how, isLoose, ''));
    return how.growing.includes(key) ? { '<includes>': entries } : entries;
  }
  if (value !== null && typeof value === 'object') {
    const entries = Object.entries(value).filter(([name]) => !how.unpinned.includes(name));
    return Object.fromEntries(
      entries.map(([name, inner]) => [name, pin(inner, how, isLoose || how.loose.includes(name), name)]),
    );
  }
  const isNow = typeof value === 'string' && /^\d{4}-.*T.*Z$/.test(value) && value >= how.since;
  return (isLoose || isNow) && /string|number/.test(typeof value) ? `<${typeof value}>` : value;
}

export const idOf = (drive, title) =>
  withCatalogue(join(drive, 'library'), (db) =>
    db.prepare('SELECT min(id) FROM item WHERE title = ? COLLATE NOCASE').pluck().get(title),
  );

/**
 * Each line is a command, with 'quotes' around an argument that has spaces, and `@title` for an item's id.
 * It starts with `!` if it is meant to fail. After ` # ` come the keys that are not pinned exactly: `key` by its type
 * alone, `+key` as a list that may grow, and `-key` not at all. `*` is every key, and `.` the result itself.
 * A line that starts with `$` is no command, but one of runner.js's mishaps.
 */
export async function record(drive, text) {
  const since = new Date().toISOString();
  const steps = [];
  for (const line of text.split('\n').filter((each) => each.trim())) {
    const [command, remarks = ''] = line.trim().split(' # ');
    const args = [...command.replace(/^! /, '').matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) =>
      (quoted ?? word).replaceAll(/@(\w+)/g, (_, title) => idOf(drive, title)),
    );
    if (args[0] === '$') {
      steps.push({ mishap: args.slice(1) });
      befall(drive, args.slice(1));
      continue;
    }
    const { code, json } = await runOn(drive, args);
    expect.soft(code !== 0, `${command}: ${JSON.stringify(json).slice(0, 400)}`).toBe(command.startsWith('!'));
    const keys = remarks.split(' ');
    const marked = (mark) => keys.filter((key) => key.startsWith(mark)).map((key) => key.slice(1));
    const how = { since, loose: [...neverExact, ...keys], growing: marked('+'), unpinned: marked('-') };
    steps.push({ args, code, json: pin(json, how) });
  }
  return steps;
}
