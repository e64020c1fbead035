import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** @typedef {{ name: string, version: string, license: string, files: string[], extracted_package_dir: string }} Record */

/** @param {Record} record */
const infoOf = (record) => join(record.extracted_package_dir, 'info');

/**
 * The archives that its recipe builds from. The recipe also lists the built packages that it used.
 * @param {Record} record
 */
function sourcesOf(record) {
  const recipe = ['rendered_recipe.yaml', 'meta.yaml'].map((name) => join(infoOf(record), 'recipe', name));
  const text = recipe.filter(existsSync).map((file) => readFileSync(file, 'utf8'))[0] ?? '';
  const archives = text.match(/https?:\/\/\S+\.(tar\.\w+|tgz|zip|git)$/gm) ?? [];
  return [...new Set(archives.filter((url) => !url.includes('/conda-forge/')))];
}

/**
 * Writes the licence, the recipe and the source's address of each conda package that one of these files is from.
 * @param {string} conda
 * @param {string[]} files
 * @param {string} to
 */
export function writeCondaLicences(conda, files, to) {
  const meta = join(conda, 'conda-meta');
  /** @type {Record[]} */
  const all = readdirSync(meta)
    .filter((name) => name.endsWith('.json'))
    .map((name) => JSON.parse(readFileSync(join(meta, name), 'utf8')));
  const taken = new Set(files);
  const entries = all
    .filter((record) => record.files.some((file) => taken.has(join(conda, file))))
    .map((record) => {
      const sources = sourcesOf(record);
      const folder = join(to, record.name);
      cpSync(join(infoOf(record), 'recipe'), join(folder, 'recipe'), { recursive: true, dereference: true });
      // Of several packages from one source, only one may hold the licence, and some install it as a file.
      const holder = [record, ...all.filter((other) => other.version === record.version)].find(
        (other) => existsSync(join(infoOf(other), 'licenses')) && sourcesOf(other)[0] === sources[0],
      );
      if (holder) cpSync(join(infoOf(holder), 'licenses'), folder, { recursive: true, dereference: true });
      for (const file of record.files.filter((each) => each.includes('share/licenses/'))) {
        cpSync(join(conda, file), join(folder, basename(file)), { dereference: true });
      }
      return [`${record.name} ${record.version} (${record.license})`, ...sources.map((url) => `  ${url}`)].join('\n');
    });
  const head = `ffmpeg and ffprobe, with the libraries that they load, are conda-forge's builds, unchanged but for the
folder names that conda fills in. Homereel runs them as separate programs. As built, with x264 and x265, they are under
the GNU General Public License, version 3 or later, and come with no warranty.

Each package has a folder here with its licence. Its source is the archive at the address below, together with the
patches and build scripts in that folder's "recipe".`;
  writeFileSync(join(to, 'SOURCES.txt'), `${[head, ...entries].join('\n\n')}\n`);
}
