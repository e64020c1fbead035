import { join } from 'node:path';
import { corpus } from '../test/media.js';
import { bestScdet, inFootage, inFrames, tally, total, worstBlankError } from './scenes/score.js';
import { fullSize, generatedTape, repeated, small } from './scenes/tapes.js';
import { homereel, median, peakMegabytes, run, secondsOf } from './support/measure.js';

/** Tune on seeds under 200, and never on these. */
const scoredSeeds = { small: [201, 202, 203, 204], fullSize: 205 };
const limits = { f1: 0.95, blank: 0.5, time: 1.2, memory: 1.2 };

export default async function scenes({ rounds, scratch }) {
  if (!corpus) {
    console.log('  Skipped: its tapes are made from the real footage in ../shared/corpus, which is not here.');
    return [];
  }
  let libraries = 0;
  /** Each in a library of its own, so that nothing is known about the tape yet. */
  async function imported(path) {
    const library = join(scratch, `library-${libraries++}`);
    const [item] = JSON.parse((await homereel(library, 'import', path)).stdout).added;
    return (...options) => homereel(library, 'tape', 'scenes', String(item.id), ...options);
  }

  const tapes = [];
  for (const seed of scoredSeeds.small) tapes.push(await generatedTape(seed, small));
  const full = await generatedTape(scoredSeeds.fullSize, fullSize);
  tapes.push(full);

  const results = [];
  for (const { path, truth } of tapes) {
    const findScenes = await imported(path);
    const [events, shots] = [await findScenes(), await findScenes('--shots')].map(({ stdout }) => JSON.parse(stdout));
    const startsOf = (list) => list.map(({ start }) => inFrames(start));
    const cuts = inFootage(startsOf(shots), truth);
    results.push({
      cuts: tally(cuts, truth.cuts, 2),
      jumps: tally(cuts, truth.jumps, 2),
      events: tally(startsOf(events), truth.events, 12),
      blank: worstBlankError(shots, truth) / 25,
    });
  }
  const [cuts, jumps, events] = ['cuts', 'jumps', 'events'].map((key) => total(results.map((result) => result[key])));
  const blank = Math.max(...results.map((result) => result.blank));
  const scdet = await bestScdet(tapes);
  const sum = (count) => tapes.reduce((all, { truth }) => all + count(truth), 0);
  const told = ({ f1, right, found, truth }) =>
    `F1 ${f1.toFixed(3)}: ${right} of ${truth} found, ${found - right} false`;
  console.log(`  ${tapes.length} generated tapes, ${Math.round(sum(({ frames }) => frames) / 25 / 60)} minutes in all`);
  console.log(`  cuts     ${told(cuts)}; ${jumps.right} of the ${jumps.truth} that are jump cuts`);
  console.log(`  scdet    ${told(scdet)}, at its best threshold of ${scdet.threshold}`);
  console.log(`  events   ${told(events)}`);
  console.log(`  blanks   ${sum(({ blanks }) => blanks.length)}, the worst edge out by ${blank.toFixed(2)} s`);

  const copies = Math.round((10 * 60 * 25) / full.truth.frames);
  const capture = await repeated(full, copies, scratch);
  const times = { decoding: [], finding: [] };
  for (let round = 0; round < Math.min(rounds, 2); round++) {
    times.decoding.push(await secondsOf(() => run('ffmpeg', ['-v', 'error', '-i', capture, '-f', 'null', '-'])));
    const findScenes = await imported(capture);
    times.finding.push(await secondsOf(() => findScenes('--no-stamps')));
  }
  const [decoding, finding] = [median(times.decoding), median(times.finding)];
  console.log(
    `  time     ${finding.toFixed(1)} s for about 10 minutes at 720 × 576; ffmpeg only decodes it in ${decoding.toFixed(1)} s`,
  );

  const peaks = [];
  for (const count of [1, 8]) {
    const running = (await imported(await repeated(tapes[0], count, scratch)))();
    peaks.push((await Promise.all([peakMegabytes(running), running]))[0]);
    const minutes = Math.round((count * tapes[0].truth.frames) / 25 / 60);
    console.log(`  memory   ${peaks.at(-1)} MB at the peak for ${minutes} minutes, all processes together`);
  }
  const [slower, larger] = [finding / decoding, peaks[1] / peaks[0]];
  return [
    { target: `cuts within two frames: F1 ${cuts.f1.toFixed(3)}, of ${limits.f1} wanted`, met: cuts.f1 >= limits.f1 },
    { target: `blanks right to ${limits.blank} s: ${blank.toFixed(2)} s`, met: blank <= limits.blank },
    { target: `${slower.toFixed(2)} times as long as decoding, of ${limits.time} allowed`, met: slower <= limits.time },
    { target: `flat memory: ${larger.toFixed(2)} times, of ${limits.memory} allowed`, met: larger <= limits.memory },
  ];
}
