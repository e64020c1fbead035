// DVDs whose frames show their numbers, made by dvdauthor and genisoimage.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { aged, tempFolder } from './media.js';
import { makeTape } from './numbered.js';

const run = (program, args) =>
  execFileSync(program, args, { stdio: 'pipe', env: { ...process.env, VIDEO_FORMAT: 'PAL' } });

/** Takes `makeTape`'s options. A chapter can start every 0.48 s. */
export const makeVob = (options) =>
  makeTape(join(tempFolder(), 'film.mpg'), { format: 'vob', size: '352x288', aspect: '4/3', ...options });

/**
 * Makes `folder/VIDEO_TS`. Each of `sets` is a list of titles, and each title a list of `{ file, chapters }`, with the
 * chapters in seconds. `menu` is a file to show as every menu.
 */
export function makeDisc(folder, sets, menu) {
  const vob = ({ file, chapters = [0] }) => `<vob file="${file}" chapters="${chapters.join()}"/>`;
  const menus = menu ? `<menus><pgc><vob file="${menu}"/></pgc></menus>` : '';
  const titles = (set) => set.map((title) => `<pgc>${title.map(vob).join('')}</pgc>`).join('');
  const plan = join(tempFolder(), 'disc.xml');
  const body = sets.map((set) => `<titleset>${menus}<titles>${titles(set)}</titles></titleset>`).join('');
  writeFileSync(plan, `<dvdauthor><vmgm>${menus}</vmgm>${body}</dvdauthor>`);
  mkdirSync(folder, { recursive: true });
  run('dvdauthor', ['-o', folder, '-x', plan]);
  for (const name of readdirSync(join(folder, 'VIDEO_TS'))) aged(join(folder, 'VIDEO_TS', name));
  return folder;
}

export function makeImage(path, folder, options = ['-dvd-video']) {
  run('genisoimage', ['-quiet', ...options, '-o', path, folder]);
  return aged(path);
}
