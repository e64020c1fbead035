import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onElectronsNode } from './scale/libraries.js';

const items = 100_000;
const baselines = { shift: 'one date', spread: 'one date', copy: 'one date', number: 'one title' };

export default async function bulk({ scratch }) {
  const [pictures, library] = [join(scratch, 'pictures'), join(scratch, 'library')];
  // The files are only renamed, so what they hold does not matter.
  mkdirSync(pictures);
  for (let at = 0; at < 8; at++)
    for (const end of ['jpg', 'thumbnail.jpg']) writeFileSync(join(pictures, `${at}.${end}`), 'x');
  await onElectronsNode('seed.js', library, items, pictures);
  const printed = await onElectronsNode('../bulk/edits.js', library);
  const edits = new Map(
    printed
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .map((edit) => [edit.name, edit]),
  );
  for (const { name, changed, preview, seconds, processor, moves } of edits.values()) {
    if (changed === 0) throw new Error(`“${name}” changed nothing.`);
    const times = Object.entries({ preview, step: seconds, 'of it on the processor': processor, moves });
    const shown = times.flatMap(([what, time]) => (time === undefined ? [] : `${what} ${time.toFixed(1)} s`));
    console.log(`  ${name.padEnd(9)} ${changed} changed: ${shown.join(', ')}`);
  }
  return Object.entries(baselines).map(([name, baseline]) => {
    const ratio = edits.get(name).processor / edits.get(baseline).processor;
    return {
      target: `${name} takes at most twice the processor time of giving all ${baseline}: ${ratio.toFixed(1)}`,
      met: ratio <= 2,
    };
  });
}
