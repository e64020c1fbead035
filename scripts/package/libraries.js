import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const libraryName = /\.(so(\.\d+)*|dylib|dll)$/i;

/**
 * The libraries in `folders` that these programs load, directly or not, as paths. ELF, Mach-O and PE all hold each
 * one's name as text that ends in a zero byte, and so does code that loads one later. One reader thus serves every
 * system, where ldd and its likes would miss the late ones.
 * @param {string[]} programs
 * @param {string[]} folders
 */
export function librariesOf(programs, folders) {
  const paths = folders.flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true })
      // A link such as libx265.so is for compilers, and would be a second copy of libx265.so.199.
      .filter((entry) => libraryName.test(entry.name) && !(entry.isSymbolicLink() && entry.name.endsWith('.so')))
      .map(({ name }) => ({ name, path: join(folder, name) })),
  );
  // Windows ignores the case of a name.
  const offered = new Map(paths.map(({ name, path }) => [name.toLowerCase(), path]));
  const files = new Set(programs);
  for (const file of files) {
    const text = readFileSync(file, 'latin1');
    for (const { index, 0: ending } of text.matchAll(/\.(?:so(?:\.\d+)*|dylib|dll|DLL)(?=\0)/g)) {
      const stem = /[\w+.-]*$/.exec(text.slice(Math.max(0, index - 100), index))?.[0];
      const path = offered.get(`${stem}${ending}`.toLowerCase());
      if (path) files.add(path);
    }
  }
  return [...files].filter((file) => !programs.includes(file));
}
