import { copyFileSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cacheFolder } from '../../bin/runtime.js';
import { onPath, outputOf, stop } from '../programs.js';
import { withConda } from '../setup/conda.js';
import { writeCondaLicences } from './conda-licences.js';
import { librariesOf } from './libraries.js';

const version = '9.0';
const windows = process.platform === 'win32';

/** Holds `bin`, `lib` and `licences`, as a package's `resources/ffmpeg` does. */
export const ffmpegFolder = () => join(cacheFolder(), `ffmpeg-${version}-${process.arch}`);

/**
 * @param {string} conda
 * @param {string} to
 */
function takeFfmpeg(conda, to) {
  const bin = join(conda, windows ? 'Library/bin' : 'bin');
  const programs = ['ffmpeg', 'ffprobe'].map((name) => join(bin, windows ? `${name}.exe` : name));
  const folders = windows ? [conda, bin] : [join(conda, 'lib'), join(conda, 'lib/pulseaudio')];
  const libraries = librariesOf(programs, folders.filter(existsSync));
  for (const file of [...programs, ...libraries]) {
    // Windows looks beside the program. Elsewhere conda's programs look in ../lib.
    const folder = join(to, windows || programs.includes(file) ? 'bin' : 'lib');
    mkdirSync(folder, { recursive: true });
    copyFileSync(file, join(folder, basename(file)));
  }
  writeCondaLicences(conda, [...programs, ...libraries], join(to, 'licences'));
}

/** Puts conda-forge's ffmpeg in the cache, with only the libraries that it loads. */
export function installFfmpeg() {
  if (existsSync(ffmpegFolder())) return;
  if (!onPath('micromamba')) stop('A package carries ffmpeg from conda-forge. Install micromamba, then try again.');
  console.error(`Taking ffmpeg ${version} from conda-forge…`);
  // Otherwise its libraries would look for their settings in this user's cache, on every computer.
  const relocated = windows ? [] : ['--relocate-prefix', '/opt/Homereel/resources/ffmpeg'];
  withConda([...relocated, `ffmpeg=${version}.*=gpl*`], (conda, work) => {
    const taken = join(work, 'ffmpeg');
    takeFfmpeg(conda, taken);
    const works = ['ffmpeg', 'ffprobe'].every((name) => outputOf(join(taken, 'bin', name), ['-version']));
    if (works && !existsSync(ffmpegFolder())) renameSync(taken, ffmpegFolder());
  });
  if (!existsSync(ffmpegFolder())) stop('conda-forge’s ffmpeg could not be installed, or does not run by itself.');
}
