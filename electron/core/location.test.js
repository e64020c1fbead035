import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../test/media.js';
import { checkFolder, isOnShare, parseMounts } from './location.ts';

test.each([
  ['Dropbox/Photos', 'Dropbox'],
  ['OneDrive - Personal/Pictures/Archive', 'OneDrive'],
  ['Library/CloudStorage/GoogleDrive-me/My Drive/Archive', 'Google Drive'],
  ['Library/Mobile Documents/com~apple~CloudDocs/Archive', 'iCloud'],
])('a library in %s is warned of %s', async (path, service) => {
  expect((await checkFolder(join(tempFolder(), path))).warning).toMatch(new RegExp(`synced by ${service}.*catalogue`));
});

test('a synced folder is known by its marker, and through a link', async () => {
  const top = tempFolder();
  mkdirSync(join(top, 'shared/.stfolder'), { recursive: true });
  symlinkSync(join(top, 'shared'), join(top, 'link'));
  expect((await checkFolder(join(top, 'link/new/Archive'))).warning).toContain('Syncthing');
  expect((await checkFolder(join(top, 'Dropbox leftovers'))).warning).toBeNull();
});

test('a folder with other files gets a free name inside it', async () => {
  const folder = tempFolder();
  writeFileSync(join(folder, 'Homereel'), 'a file');
  expect(await checkFolder(folder)).toEqual({ holds: 'occupied', inside: join(folder, 'Homereel 2'), warning: null });
});

test.each([
  ['/mnt/family nas/photos', true],
  ['/mnt/family nas/local/photos', false],
  ['/mnt/family nas 2', false],
  ['/Volumes/Media (old)/photos', true],
  ['/home/ada', false],
])('%s is on a share: %s', (path, shared) => {
  const mounts = parseMounts(
    [
      '/dev/sda1 / ext4 rw 0 0',
      '//nas/family /mnt/family\\040nas cifs rw 0 0',
      '/dev/sdb1 /mnt/family\\040nas/local ext4 rw 0 0',
      '//ada@nas/Media on /Volumes/Media (old) (smbfs, nodev, mounted by ada)',
    ].join('\n'),
  );
  expect(isOnShare(path, mounts)).toBe(shared);
});
