// Holds what the manual names against what there is. manual-examples.test.js runs its examples.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import Database from 'better-sqlite3';
import { beforeAll, expect, test } from 'vitest';
import { run } from '../electron/cli/program.ts';
import { migrations } from '../electron/core/catalogue/migrations.ts';
import { settings } from '../shared/settings.ts';
import { argumentsOf, pageOf, pages, root } from './manual.js';

const reference = pageOf('docs/command-line.md');
const spans = (page) => page.code.filter(({ kind }) => kind === 'span');
const flagsIn = (text) =>
  [...text.matchAll(/(?<![\w-])--(\[no-\])?([a-z][a-z-]*)/g)].flatMap(([, both, name]) =>
    both ? [`--${name}`, `--no-${name}`] : [`--${name}`],
  );

/** By full name, as `--help` gives them. The program itself has the empty name. */
const commands = new Map();

async function readHelp(words) {
  const { json: help } = await run([...words, '--help']);
  const entries = (heading) => [...(help.split(`\n${heading}:\n`)[1]?.split('\n\n')[0] ?? '').matchAll(/^ {2}(\S+)/gm)];
  const [own, inherited, inner] = ['Options', 'Global Options', 'Commands'].map((heading) =>
    entries(heading).map(([, name]) => name),
  );
  commands.set(words.join(' '), {
    own: own.filter((flag) => flag !== '-h,'),
    flags: [...own, ...inherited, '--help'],
    isGroup: inner.length > 0,
  });
  for (const name of inner) if (name !== 'help') await readHelp([...words, name]);
}
beforeAll(() => readHelp([]));

/** The commands that a line stands for: `term add|edit TAXONOMY` is two. One that is not there is named all the same. */
function namesIn(line) {
  const [first = '', second = ''] = line.split(' ').map((word) => /^[a-z][a-z|-]*$/.exec(word)?.[0]);
  if (!second || !commands.get(first)?.isGroup) return [first];
  return second.split('|').map((name) => `${first} ${name}`);
}

/** Each span that names a command: after the program's name, in a table of commands, or by starting with one. */
function synopsesOf(page) {
  return spans(page).flatMap(({ text, column }) => {
    const isCommand = page === reference && column === 'Command' && /^[a-z]+\b(?!-)/.test(text);
    const startsAsOne = /^[a-z]+ /.test(text) && commands.has(text.split(' ')[0]);
    const line = argumentsOf(text) ?? (isCommand || startsAsOne ? text : '');
    return line ? namesIn(line).map((name) => ({ text, name, flags: flagsIn(line) })) : [];
  });
}

/** The worked example of adding one. */
const imagined = 'homereel album clear NAME';

test('every command and option that the manual names is real', () => {
  const synopses = pages.flatMap((page) => synopsesOf(page).map((synopsis) => ({ page: page.name, ...synopsis })));
  expect(synopses.length).toBeGreaterThan(150);
  const wrong = synopses.filter(
    ({ text, name, flags }) =>
      text !== imagined && !(commands.has(name) && flags.every((flag) => commands.get(name).flags.includes(flag))),
  );
  // A word in a table's brackets, such as an error code, is no command.
  expect(wrong.filter(({ text }) => !/^(null|would-lose)$/.test(text))).toEqual([]);

  const known = new Set([...commands.values()].flatMap(({ flags }) => flags));
  const alone = pages.flatMap(spans).filter(({ text }) => /^--[a-z]{3}/.test(text) && text !== '--no-');
  expect(alone.filter(({ text }) => !flagsIn(text).every((flag) => known.has(flag)))).toEqual([]);
});

test('the page of the command line has every command, option, setting and error code', () => {
  const named = new Set(synopsesOf(reference).map(({ name }) => name));
  expect(commands.size).toBeGreaterThan(150);
  expect([...commands].filter(([name, { isGroup }]) => !isGroup && !named.has(name)).map(([name]) => name)).toEqual([]);

  // An option counts in its command's section, or in the rules for all of them.
  const sections = reference.text.split(/^(?=###? )/m);
  const forAll = flagsIn(sections.slice(0, 2).join(''));
  const missing = [...commands].flatMap(([name, { own }]) => {
    const about = sections.filter((section) =>
      new RegExp(`\`${name.replace(' ', ' ([a-z]+\\\\\\|)?')}\\b`).test(section),
    );
    const given = new Set([...forAll, ...flagsIn(about.join(''))].map((flag) => flag.replace('--no-', '--')));
    return own.filter((flag) => !given.has(flag.replace('--no-', '--'))).map((flag) => `${name} ${flag}`);
  });
  expect(missing).toEqual([]);

  const keys = spans(reference).filter(({ column, text }) => column === 'Key' && text.includes('.'));
  expect(keys.map(({ text }) => text).sort()).toEqual(Object.keys(settings).sort());

  const codes = /type RefusalCode =([^;]+);/.exec(readFileSync(join(root, 'shared/refusal.ts'), 'utf8'))[1];
  expect(codes.match(/[a-z-]+/g).filter((code) => !reference.text.includes(`\`${code}\``))).toEqual([]);
});

test('every npm script and benchmark that the manual names is there, and it names every script', () => {
  const { scripts } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const code = pages.flatMap((page) => page.code).map(({ text }) => text);
  const named = new Set(code.flatMap((text) => /^npm (?:run |(?=start|test))([\w:]+)/.exec(text)?.[1] ?? []));
  // npm itself runs prepare.
  expect([...named, 'prepare'].sort()).toEqual(Object.keys(scripts).sort());

  const benchmarks = code.flatMap((text) => /^npm run bench -- ([a-z-]+)/.exec(text)?.[1] ?? []);
  expect(benchmarks.filter((name) => !existsSync(join(root, `bench/${name}.bench.js`)))).toEqual([]);
});

const linksOf = ({ name, links }) =>
  links
    .filter((link) => !/^[a-z]+:/.test(link))
    .map((link) => {
      const [path, anchor] = decodeURI(link).split('#');
      return { from: name, to: path ? posix.join(posix.dirname(name), path) : name, anchor };
    });

test('every link leads to a file, and to a heading in it', () => {
  const links = pages.flatMap(linksOf);
  expect(links.length).toBeGreaterThan(100);
  expect(
    links.filter(({ to, anchor }) => !existsSync(join(root, to)) || (anchor && !pageOf(to)?.anchors.includes(anchor))),
  ).toEqual([]);
});

test('every page is at most two links from the README', () => {
  const first = linksOf(pages[0]).flatMap(({ to }) => pageOf(to) ?? []);
  const reached = [pages[0], ...first].flatMap(linksOf).map(({ to }) => to);
  expect(pages.slice(1).filter(({ name }) => !reached.includes(name))).toEqual([]);
});

test('the page of the format has the real tables and version', () => {
  const format = pageOf('docs/library-format.md');
  const db = new Database(':memory:');
  for (const migration of migrations) db.exec(migration);
  const tables = db.prepare('SELECT name FROM sqlite_schema').pluck().all();
  db.close();
  const named = spans(format).filter(({ column }) => column === 'Tables');
  expect(tables).toEqual(expect.arrayContaining(['item', ...named.map(({ text }) => text)]));
  expect(format.text).toContain(`The present version is ${migrations.length}.`);
});
