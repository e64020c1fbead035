import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { safeToOpen } from './player.ts';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'homereel-player-')));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name) {
  writeFileSync(join(folder, name), '');
  return join(folder, name);
}

test.each(['tape.avi', 'MOV001.MOD', 'gran.jpg'])('%s is opened', async (name) => {
  expect(await safeToOpen(file(name))).toBe(join(folder, name));
});

test.each(['holiday.bat', 'tape.avi.exe', 'tape.desktop', 'tape', '.avi'])('%s is refused', async (name) => {
  await expect(safeToOpen(file(name))).rejects.toThrow(`${name} is not named like a photo or a video`);
});

test('a link is judged by what it leads to, and a folder is no video', async () => {
  symlinkSync(file('notes.sh'), join(folder, 'link.mp4'));
  mkdirSync(join(folder, 'folder.mp4'));
  await expect(safeToOpen(join(folder, 'link.mp4'))).rejects.toThrow('will not open it');
  await expect(safeToOpen(join(folder, 'folder.mp4'))).rejects.toThrow('will not open it');
});

test('a missing file is named', async () => {
  await expect(safeToOpen(join(folder, 'gone.avi'))).rejects.toThrow(/^gone\.avi: It is not there/);
});
