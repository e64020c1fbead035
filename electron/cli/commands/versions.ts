import { type Command, InvalidArgumentError } from 'commander';
import { readOffset } from '#shared/times';
import { count, formatBytes } from '#shared/words';
import { type Plan, absolutePath, itemId } from '../arguments.ts';
import { said, table } from '../output.ts';

function offsetOf(text: string): number {
  const seconds = readOffset(text);
  if (seconds === null) throw new InvalidArgumentError('Write a time such as 2.5, -1:15 or 1m15s.');
  return seconds;
}

export function addVersions(program: Command, plan: Plan): void {
  program
    .command('replace')
    .description('give an item a better scan or capture, and keep the old file')
    .argument('<id>', 'the item', itemId)
    .argument('<file>', 'the new file, which is copied', absolutePath)
    .option('--offset <time>', 'how much later everything comes on the new capture; -2.5 is earlier', offsetOf)
    .action((id: number, file: string, { offset }: { offset?: number }) =>
      plan('write', async (call) => {
        const result = await call('versions.replace', { id, file, offset });
        const words = result.changed
          ? 'Replaced its file. The old one is kept: see "homereel version list".'
          : 'It has that file already.';
        return { ...said(result, words), notes: result.warnings };
      }),
    );

  const version = program
    .command('version')
    .description('list an item’s files, put an earlier one back, or shift its clips');
  const about = (name: string, description: string) =>
    version.command(name).description(description).argument('<id>', 'the item', itemId);

  about('list', 'list the files that an item has had').action((id: number) =>
    plan('read', async (call) => {
      const versions = await call('versions.list', { id });
      const rows = versions.map((each) => [
        String(each.version),
        each.current ? 'current' : '',
        `${each.width} × ${each.height}`,
        formatBytes(each.bytes),
        each.path,
      ]);
      return { json: versions, lines: () => table(rows) };
    }),
  );

  about('restore', 'put one of them back')
    .argument('<version>', 'its number in the list', itemId)
    .action((id: number, which: number) =>
      plan('write', async (call) => {
        const result = await call('versions.putBack', { id, version: which });
        return said(result, result.changed ? 'Put it back.' : 'That is its file already.');
      }),
    );

  about('shift', 'move all the clips of a tape together')
    .requiredOption('--offset <time>', 'how much later; -2.5 is earlier', offsetOf)
    .action((id: number, { offset }: { offset: number }) =>
      plan('write', async (call) => {
        const result = await call('versions.shift', { id, offset });
        return said(result, `Shifted ${count(result.changed, 'clip')}.`);
      }),
    );
}
