import type { Command } from 'commander';
import type { Verified } from '#shared/commands/health';
import { count, formatInstant, formatNumber } from '#shared/words';
import { type Plan, absolutePath, each } from '../arguments.ts';
import type { Outcome } from '../output.ts';

export function verified(report: Verified): Outcome {
  const { intact, offloaded, missing, damaged, unavailable, stray, problems, found, mended, badCopies, unreached } =
    report;
  const others = Object.entries({ missing, damaged, unavailable, stray }).flatMap(([word, all]) =>
    all.length > 0 ? `${formatNumber(all.length)} ${word}` : [],
  );
  return {
    json: report,
    lines: () => [
      ...found.map(({ id, path }) => `Found item ${id} again at ${path}.`),
      ...mended.map((id) => `Mended item ${id} from a store.`),
      ...problems.map(
        ({ id, role, state, path, reason }) => `The ${role} of item ${id} is ${state}: ${path}. ${reason}`,
      ),
      ...badCopies.map(({ id, store }) => `The copy of item ${id} in ${store} is gone or wrong. Back up to it again.`),
      ...stray.map((path) => `Stray: ${path}`),
      `${[`${count(intact, 'original')} intact`, ...(offloaded ? [`${formatNumber(offloaded)} offloaded`] : []), ...others].join(', ')}.`,
    ],
    notes: unreached,
    failed: [problems.filter(({ state }) => state !== 'unavailable'), stray, badCopies, unreached].some(
      (all) => all.length > 0,
    ),
  };
}

interface Options {
  restart?: boolean;
  mend?: boolean;
  stores?: boolean;
  lookIn?: string[];
  problems?: boolean;
  last?: boolean;
}

export function addVerify(program: Command, plan: Plan): void {
  program
    .command('verify')
    .description('check every original against its hash, find what has moved, and mend from stores')
    .option('--no-mend', 'only report')
    .option('--stores', 'read the stores’ copies back too')
    .option('--look-in <dir>', 'look for missing files here too (may be repeated)', each(absolutePath))
    .option('--restart', 'start again, where a check was broken off')
    .option('--problems', 'read only the files that had a problem last time')
    .option('--last', 'only say what the last check found')
    .action(({ last, problems, ...options }: Options) =>
      plan(last ? 'read' : 'write', async (call) => {
        if (!last)
          return verified(
            await (problems ? call('health.mend', { lookIn: options.lookIn }) : call('health.verify', options)),
          );
        const { report, ...state } = await call('health.state', {});
        const outcome = verified(report);
        const when = state.checked ? `Last checked ${formatInstant(state.checked)}.` : 'It has never been checked.';
        return {
          ...outcome,
          json: { ...report, ...state },
          lines: () => [when, ...(state.checked ? outcome.lines() : [])],
        };
      }),
    );
}
