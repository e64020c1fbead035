// node bench/run.js [NAME...] [--rounds N]
// A benchmark is a file NAME.bench.js in this folder. Its default export takes `{ rounds, scratch }`, prints its
// figures, and returns its targets as `{ target, met }`.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchFolder } from './support/media.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '5' } },
});
const rounds = Number(values.rounds);
const all = readdirSync(new URL('.', import.meta.url)).flatMap((file) => /^(.*)\.bench\.js$/.exec(file)?.[1] ?? []);
if (positionals.some((name) => !all.includes(name)) || !Number.isInteger(rounds) || rounds < 1) {
  console.error(`Usage: npm run bench -- [${all.join(' | ')}]... [--rounds N]`);
  process.exit(2);
}

// Beside the media, since a temporary folder may be in memory, where a sync costs nothing.
mkdirSync(benchFolder, { recursive: true });
const work = mkdtempSync(join(benchFolder, 'run-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));
// The developer's own preferences stay out of it.
process.env.HOMEREEL_CONFIG = join(work, 'config');

console.log(`${availableParallelism()} cores, ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)}`);
for (const name of positionals.length > 0 ? positionals : all) {
  console.log(`\n${name}`);
  const { default: benchmark } = await import(`./${name}.bench.js`);
  const scratch = mkdtempSync(join(work, `${name}-`));
  for (const { target, met } of await benchmark({ rounds, scratch })) {
    console.log(`  ${met ? 'met   ' : 'MISSED'} ${target}`);
    if (!met) process.exitCode = 1;
  }
  rmSync(scratch, { recursive: true });
}
