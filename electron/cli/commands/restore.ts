import { type Command, Option } from 'commander';
import { restoredWords } from '#shared/commands/health';
import { Refusal } from '#shared/refusal';
import type { Plan } from '../arguments.ts';
import { storeAddress } from './stores.ts';
import { transferred } from './transfers.ts';
import { verified } from './verify.ts';

interface Options {
  from?: string;
  backup?: boolean;
  leaveOffloaded?: boolean;
}

const olderNote = 'The catalogue is as it was at that backup. Check who may see what before you share again.';

export function addRestore(program: Command, plan: Plan): void {
  program
    .command('restore')
    .description('make the library again from a store, or go back to its last good catalogue')
    .option('--from <dir-or-remote>', 'the store; --library names a new or empty folder', storeAddress)
    .option('--leave-offloaded', 'bring only stand-ins for what was offloaded')
    .addOption(new Option('--backup', 'use the library’s own last backup of a damaged catalogue').conflicts('from'))
    .action(({ from, backup, leaveOffloaded }: Options) => {
      if (from === undefined && !backup)
        throw new Refusal('usage', 'Say where from: --from DIR-OR-REMOTE, or --backup.');
      plan(from === undefined ? { from: 'backup' } : { from: 'store', place: from, leaveOffloaded }, async (call) => {
        if (backup || (await call('health.state', {})).recovering) {
          const outcome = verified(await call('health.verify', {}));
          return { ...outcome, notes: [olderNote] };
        }
        const result = await call('transfers.retry', {});
        const { report, restored } = await call('health.state', {});
        const { missing, problems } = report;
        const outcome = transferred(result, 'Restored');
        return {
          ...outcome,
          json: { ...result, missing, ...restored },
          notes: [
            ...(outcome.notes ?? []),
            ...(restored ? [restoredWords(restored), ...restored.unknown] : []),
            ...problems.map(({ path, reason }) => `Missing ${path}: ${reason}`),
          ],
          failed: outcome.failed || problems.length > 0 || restored?.newerDamaged,
        };
      });
    });
}
