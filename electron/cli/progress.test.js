import { expect, test } from 'vitest';
import { progressBar } from './progress.ts';

const job = {
  id: 1,
  kind: 'import.read',
  label: 'Reading\u001b',
  done: 500,
  total: 2_000,
  fraction: 0.25,
  secondsLeft: 4,
};

function drawn(terminal, ...events) {
  const written = [];
  events.forEach(progressBar({ ...terminal, write: (text) => written.push(text) }));
  return written;
}

test('a terminal gets one line, drawn again only when it changes and wiped at the end', () => {
  expect(drawn({ isTTY: true, columns: 80 }, [job], [job], [], [])).toEqual([
    '\r[#####---------------] 500 of 2,000  4 s left  Reading�\u001b[K',
    '\r\u001b[K',
  ]);
});

test('work on a tape is shown as a percentage', () => {
  const saving = { ...job, kind: 'tape.save', label: 'Saving', done: 0, total: 1, secondsLeft: null };
  expect(drawn({ isTTY: true }, [saving])).toEqual(['\r[#####---------------] 25%  Saving\u001b[K']);
});

test('the line never wraps', () => {
  expect(drawn({ isTTY: true, columns: 11 }, [job])).toEqual(['\r[#####----\u001b[K']);
});

test('a file or a pipe gets no bar', () => {
  expect(drawn({ isTTY: false }, [job], [])).toEqual([]);
});
