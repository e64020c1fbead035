import type { Command } from 'commander';
import { formatBytes, formatNumber } from '#shared/words';
import type { Plan } from '../arguments.ts';
import { describeBlocked } from '../library.ts';
import { table } from '../output.ts';

export function addStatus(program: Command, plan: Plan): void {
  program
    .command('status')
    .description('say what the library holds, and whether every file is where it belongs')
    .action(() =>
      plan('read', async (call, folder) => {
        const overview = await call('library.overview', {});
        const next = await call('history.next', {});
        const blockedMoves = await call('library.blockedMoves', {});
        const { everything, videos, undated, unfiled, trash } = overview.counts;
        const rows = [
          ['Library', folder],
          ['Items', formatNumber(everything)],
          ['Videos', formatNumber(videos)],
          ['Undated', formatNumber(undated)],
          ['In no folder', formatNumber(unfiled)],
          ['In the trash', formatNumber(trash)],
          ['Albums', formatNumber(overview.albums.length)],
          ['Originals', `${formatBytes(overview.bytes)}, with ${formatBytes(overview.freeBytes)} free`],
          ['To undo', next.undo ?? 'nothing'],
          ['To redo', next.redo ?? 'nothing'],
        ];
        return {
          json: { folder, ...overview, ...next, blockedMoves },
          lines: () => [...table(rows), ...blockedMoves.map(describeBlocked)],
          failed: blockedMoves.length > 0,
        };
      }),
    );
}
