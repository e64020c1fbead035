// Captures whose sound is at fault, and ways to hear what became of it.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ffmpeg, tempFolder } from './media.js';
import { makeTape } from './tapes.js';
import { aged } from './workers.js';

/**
 * One of `makeTape`'s, whose sound comes `late` seconds late at the start, and `drift` seconds later each second.
 * `spoil` filters it after that.
 */
export function makeDriftingTape(path, { seconds, late, drift, spoil = 'anull' }) {
  const good = makeTape(join(tempFolder(), 'good.mkv'), { format: 'ffv1', seconds, size: '64x48' });
  const sound = `asetrate=${48_000 / (1 + drift)},aresample=48000,adelay=${late * 1000}:all=1,${spoil},atrim=end=${seconds}`;
  ffmpeg(['-i', good, '-af', sound, '-c:v', 'libx264', '-preset', 'ultrafast', '-g', '25', '-b:a', '192k', path]);
  return aged(path);
}

/** The level of the left and of the right side, in decibels. */
export function sidesOf(path) {
  const raw = ffmpeg(['-i', `file:${path}`, '-vn', '-ar', '16000', '-f', 's16le', '-']);
  const powers = [0, 0];
  for (let i = 0; i < raw.length / 2; i++) powers[i % 2] += (raw.readInt16LE(i * 2) / 32_768) ** 2;
  return powers.map((power) => 10 * Math.log10(power / (raw.length / 4) + 1e-12));
}

/** In LUFS, by ffmpeg's own meter. `filter` goes first. */
export function loudnessOf(path, filter = 'anull') {
  const args = ['-nostats', '-i', `file:${path}`, '-vn', '-af', `${filter},ebur128`, '-f', 'null', '-'];
  return Number([...spawnSync('ffmpeg', args, { encoding: 'utf8' }).stderr.matchAll(/I: +(\S+) LUFS/g)].at(-1)[1]);
}
