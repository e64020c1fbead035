import type { Command } from 'commander';
import { type SidecarNote, notRebuilt, rebuiltWords } from '#shared/commands/sidecars';
import { Refusal } from '#shared/refusal';
import { count, formatInstant, formatNumber } from '#shared/words';
import type { Plan } from '../arguments.ts';

const unwritten = ({ file, reason }: SidecarNote) =>
  `${file} was not written. ${reason} The library’s own file holds what it would say.`;

export function addSidecars(program: Command, plan: Plan): void {
  const sidecars = program
    .command('sidecars')
    .description('keep what the library knows in XMP files beside the originals');
  sidecars
    .command('write')
    .description('bring every sidecar, and the library’s own file, up to date')
    .action(() =>
      plan('write', async (call) => {
        const result = await call('sidecars.write', {});
        const { written, unchanged, failed, replaced, libraryFile } = result;
        const already = unchanged > 0 ? ` ${formatNumber(unchanged)} had not changed.` : '';
        return {
          json: result,
          lines: () => [`Wrote ${count(written, 'sidecar')} and ${libraryFile}.${already}`],
          notes: [...replaced.map(({ file, reason }) => `${file} was replaced. ${reason}`), ...failed.map(unwritten)],
          failed: failed.length > 0,
        };
      }),
    );
  sidecars
    .command('status')
    .description('say when they were last written, and which could not be')
    .action(() =>
      plan('read', async (call) => {
        const state = await call('sidecars.state', {});
        const since = state.behind ? 'The library has changed since.' : 'Nothing has changed since.';
        const when = state.at ? `Last written ${formatInstant(state.at)}. ${since}` : 'None has been written.';
        return { json: state, lines: () => [when, ...state.failed.map(unwritten)] };
      }),
    );

  program
    .command('rebuild')
    .description('make a lost catalogue again from the folders and sidecars')
    .action(() =>
      plan({ from: 'sidecars' }, async (call) => {
        const report = await call('rebuild.finish', {});
        if (!report) throw new Refusal('impossible', 'There is nothing to rebuild.');
        await call('rebuild.dismiss', {});
        return {
          json: { ...report, notRebuilt: ['history', 'trash', 'links'] },
          lines: () => rebuiltWords(report),
          notes: [...report.problems.map(({ file, reason }) => `${file}: ${reason}`), notRebuilt],
          failed: report.missing.length + report.problems.length > 0,
        };
      }),
    );
}
