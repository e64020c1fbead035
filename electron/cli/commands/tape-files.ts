import { type Command, InvalidArgumentError } from 'commander';
import type { Call } from '#shared/commands/index';
import { count, formatBytes } from '#shared/words';
import { type Plan, itemId } from '../arguments.ts';
import { said } from '../output.ts';
import { makeThumbnails } from '../thumbnails.ts';
import { showStretch } from '../times.ts';

export async function joinVideos(call: Call, ids: number[], asGiven?: boolean) {
  const { id, notes } = await call('reels.join', { ids, asGiven });
  await makeThumbnails(call, [id]);
  return { ...said({ id }, `Joined them into tape ${id}.`), notes };
}

function numbers(text: string): number[] {
  if (/^\d{1,6}(,\d{1,6})*$/.test(text)) return text.split(',').map(Number);
  throw new InvalidArgumentError('It must be the numbers of files, such as 12 or 12,40.');
}

export function addTapeFiles(tape: Command, plan: Plan): void {
  tape
    .command('files')
    .description('list the files that a tape is made of, in order')
    .argument('<id>', 'the tape, or one of its clips', itemId)
    .action((id: number) =>
      plan('read', async (call) => {
        const parts = await call('reels.parts', { id });
        const lines = () =>
          parts.map(({ path, bytes, stretch }, at) =>
            [at + 1, ...(stretch ? [showStretch(stretch)] : []), formatBytes(bytes), path].join('  '),
          );
        return { json: parts, lines };
      }),
    );

  tape
    .command('part')
    .description('part a tape of many files into separate videos, which keep its clips')
    .argument('<id>', 'the tape', itemId)
    .option('--before <n,...>', 'only before these files, as "tape files" numbers them', numbers)
    .action((id: number, { before }: { before?: number[] }) =>
      plan('write', async (call) => {
        const parted = await call('reels.part', { id, before });
        await makeThumbnails(call, parted.ids);
        return said(parted, `Parted it into ${count(parted.ids.length, 'video')}: ${parted.ids.join(', ')}.`);
      }),
    );
}
