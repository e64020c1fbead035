import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { corpus } from '../test/media.js';
import { repeated } from './scenes/tapes.js';
import { stampedTape } from './stamps/tapes.js';
import { homereel, secondsOf } from './support/measure.js';

const fontFile = (name) =>
  fileURLToPath(new URL(`../node_modules/@fontsource/${name}/files/${name}-latin-400-normal.woff`, import.meta.url));

/** Neither train nor tune on these fonts, or on seeds over 300. */
export const scored = [
  { font: 'vt323', width: 720, height: 576 },
  { font: 'press-start-2p', height: 576 },
  { font: 'share-tech-mono' },
  { font: 'kode-mono' },
  { font: 'quantico', slashed: true, height: 576 },
  { font: 'space-mono' },
  { font: 'press-start-2p', slashed: true },
  { font: 'share-tech-mono', width: 480, height: 576 },
  { font: 'vt323' },
  { font: 'quantico' },
  { font: 'kode-mono' },
  { font: 'space-mono' },
  { font: 'vt323', kind: 'text' },
  { font: 'share-tech-mono', kind: 'text' },
  { font: 'vt323', kind: 'bare' },
].map((tape, n) => ({ ...tape, seed: 401 + n, name: tape.font, font: fontFile(tape.font) }));
const limits = { right: 0.9, wrong: 0.02, time: 2 };
/** A full VHS-C cassette. */
const minutes = 30;

/** What each planned shot was given: by the shot that was found at the middle of its stamp, or of itself. */
function outcomes({ shots }, found) {
  return shots.map((shot) => {
    const [from, to] = shot.shown ?? [shot.start, shot.end];
    const { date, dateFrom } = found.find(({ start, end }) => start * 50 <= from + to && from + to < end * 50) ?? {};
    const holds = date && date.slice(0, 10) <= shot.day && shot.day <= date.slice(-10);
    const outcome = !date ? 'none' : !holds ? 'wrong' : date === shot.day ? 'right' : 'range';
    return { stamped: Boolean(shot.shown), outcome, read: dateFrom === 'stamp' };
  });
}

function told(shots) {
  const counted = (outcome) => `${shots.filter((shot) => shot.outcome === outcome).length} ${outcome}`;
  return `${shots.length} shots: ${['right', 'range', 'none', 'wrong'].map(counted).join(', ')}`;
}

export default async function stamps({ scratch }) {
  if (!corpus) {
    console.log('  Skipped: its tapes are made from the real footage in ../shared/corpus, which is not here.');
    return [];
  }
  const json = async (library, ...args) => JSON.parse((await homereel(join(scratch, library), ...args)).stdout);
  const tapes = [];
  for (const tape of scored) tapes.push({ ...tape, ...(await stampedTape(tape)) });
  const { added } = await json('scored', 'import', '--in-place', ...tapes.map(({ path }) => path));

  const [onStamped, onOthers] = [[], []];
  let asked = 0;
  for (const tape of tapes) {
    const id = String(added.find(({ file }) => file === tape.path).id);
    const scenes = () => homereel(join(scratch, 'scored'), 'tape', 'scenes', id, '--shots');
    let found = await scenes();
    if (found.stderr.includes('--order') && tape.order) {
      asked++;
      await json('scored', 'tape', 'dates', id, '--order', tape.order);
      found = await scenes();
    }
    const shots = outcomes(tape, JSON.parse(found.stdout));
    (tape.kind ? onOthers : onStamped).push(...shots);
    if (!tape.kind) console.log(`  ${tape.seed} ${tape.name.padEnd(16)} ${told(shots.filter((shot) => shot.stamped))}`);
  }
  const stamped = onStamped.filter((shot) => shot.stamped);
  const share = (outcome) => stamped.filter((shot) => shot.outcome === outcome).length / stamped.length;
  const readItself = stamped.filter(({ outcome, read }) => outcome === 'right' && read).length;
  console.log(
    `  stamped          ${told(stamped)}; ${readItself} right by their own stamp; ${asked} tapes asked the order`,
  );
  console.log(`  unstamped        ${told(onStamped.filter((shot) => !shot.stamped))}`);
  console.log(`  tapes with none  ${told(onOthers)}`);

  const capture = await repeated(tapes[0], Math.round((minutes * 60 * 25) / tapes[0].frames), scratch);
  async function timed(library, ...options) {
    await json(library, 'import', '--in-place', capture);
    return secondsOf(() => json(library, 'tape', 'scenes', '1', ...options));
  }
  const [alone, both] = [await timed('alone', '--no-stamps'), await timed('both')];
  console.log(
    `  time             ${both.toFixed(1)} s for about ${minutes} minutes at 720 × 576; scenes alone, ${alone.toFixed(1)} s`,
  );

  const percent = (part) => `${(100 * part).toFixed(1)}%`;
  const invented = onOthers.filter(({ outcome }) => outcome !== 'none').length;
  return [
    {
      target: `the right date: ${percent(share('right'))}, of ${percent(limits.right)} wanted`,
      met: share('right') >= limits.right,
    },
    {
      target: `a wrong date: ${percent(share('wrong'))}, of ${percent(limits.wrong)} allowed`,
      met: share('wrong') <= limits.wrong,
    },
    { target: `no date on a tape that has none: ${invented} shots got one`, met: invented === 0 },
    {
      target: `${(both / alone).toFixed(2)} times as long as scenes alone, of ${limits.time} allowed`,
      met: both / alone <= limits.time,
    },
  ];
}
