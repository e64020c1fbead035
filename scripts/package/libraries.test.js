import { symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../test/media.js';
import { librariesOf } from './libraries.js';

test.skipIf(process.platform === 'win32')('it takes what is loaded, however each system spells it, and no more', () => {
  const folder = tempFolder();
  const files = {
    program:
      '\0libav.so.6\0@rpath/libx264.164.dylib\0\x01\0ZLIB.dll\0libc.so.6\0libav.so\0see libunused.so.1 for more\0',
    'libav.so.6': '\0libstdc++.so.6\0',
    'libstdc++.so.6': '\0libav.so.6\0',
    'libx264.164.dylib': '',
    'zlib.dll': '',
    'libunused.so.1': '\0libfar.so.1\0',
    'libfar.so.1': '',
    'av.so.6': '',
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  symlinkSync('libav.so.6', join(folder, 'libav.so'));
  expect(librariesOf([join(folder, 'program')], [folder]).map((path) => basename(path))).toEqual([
    'libav.so.6',
    'libx264.164.dylib',
    'zlib.dll',
    'libstdc++.so.6',
  ]);
});
