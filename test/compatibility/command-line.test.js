// A script written against a release keeps working in every later one.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { windowArguments } from '../../bin/arguments.js';
import { noteLink, takeLink } from '../../electron/shell/links.ts';
import { version } from '../../package.json';
import { cliFor } from '../cli.js';
import { breaches, replay } from './runner.js';
import { copyOf, recorded, releases } from './releases.js';
import { lostSpellings, neverGiven, spellings } from './spellings.js';

const thirds = { mishaps: ' @third0', options: ' @third1', sample: ' @third1', remotes: ' @third2' };

describe.each(releases())('the command line of %s', (release) => {
  test('has every command, argument and option still', () => {
    expect(lostSpellings(recorded(release, 'spellings'), spellings())).toEqual([]);
  });

  for (const [name, steps] of Object.entries(recorded(release, 'script'))) {
    test(`answers the script “${name}” with the same JSON and exit codes${thirds[name] ?? ''}`, async () => {
      expect(await replay(copyOf(release), steps)).toEqual([]);
    }, 300_000);
  }
});

test('this version’s scripts pin an answer of every command, and give every option', () => {
  const answered = Object.values(recorded(version, 'script'))
    .flat()
    .filter(({ args, json }) => args && !json?.error);
  // It needs the path of a program. The example in docs/installing.md gives it one.
  const unpinned = ['doctor --use'];
  expect(neverGiven(answered.map(({ args }) => args)), 'Add them to make/script.js').toEqual(unpinned);
});

test('the real process prints what was pinned, and ends with its code', async () => {
  const [first] = releases();
  const cli = cliFor(join(copyOf(first), 'library'));
  const steps = recorded(first, 'script').everyday;
  for (const code of [0, 1, 2]) {
    const { args, ...pinned } = steps.find((step) => step.code === code);
    const ended = await cli.attempt(...args);
    expect(breaches(pinned, { code: ended.code, json: ended.value })).toEqual([]);
  }
});

test('a link opens the window at its item', () => {
  expect(noteLink(windowArguments(['--library', 'Archive', 'homereel://item/12']))).toBe(true);
  expect(takeLink()).toBe(12);
});

test.each([
  [{ a: 1 }, { a: 1, b: 2 }, 0],
  [{ a: '<number>' }, { a: 2 }, 0],
  [{ '<includes>': [{ a: 1 }] }, [{ a: 2 }, { a: 1 }], 0],
  [{ '<includes>': [{ a: 1 }] }, [{ a: 2 }], 1],
  [{ a: 1, b: null }, { a: 2 }, 2],
  [{ a: '<number>' }, { a: '2' }, 1],
  [[1], [1, 2], 1],
  [{}, [], 1],
  [{}, null, 1],
])('where %j is pinned, %j is %i breaches', (pinned, now, count) => {
  expect(breaches(pinned, now)).toHaveLength(count);
});

test('a spelling may be added or widened, but not lost or narrowed', () => {
  const one = (args, options) => [{ command: 'x', args, options }];
  const was = one([{ name: 'id', many: true }], { '--a': { takes: 'value', choices: ['p', 'q'] }, '--b': {} });
  const wider = one([{ name: 'ids', many: true }, { name: 'more' }], {
    '--a': { takes: 'value' },
    '--b': {},
    '--c': {},
  });
  const narrower = one([{ name: 'id' }], { '--a': { takes: 'value', choices: ['p'] }, '--c': { needed: true } });
  expect(lostSpellings(was, wider)).toEqual([]);
  expect(lostSpellings(was, [])).toEqual(['x is gone']);
  expect(lostSpellings(was, narrower)).toEqual([
    'x id no longer takes many',
    'x --a lost q',
    'x --b is gone',
    'x --c is now needed',
  ]);
});
