import type { Command } from 'commander';
import type { Watched } from '#shared/commands/watch';
import { count } from '#shared/words';
import { type Plan, absolutePath } from '../arguments.ts';
import { said } from '../output.ts';
import { type ImportOptions, describeReport, importChoices, withImportOptions } from './import.ts';

const none = 'This library watches no folder on this computer.';

const describeWaiting = ({ unfinished, inReview }: Pick<Watched, 'unfinished' | 'inReview'>) => [
  ...unfinished.map(({ file, reason }) => `Not finished ${file}: ${reason}`),
  ...(inReview > 0 ? [`${count(inReview, 'file waits', 'files wait')} in the window’s review.`] : []),
];

export function addWatch(program: Command, plan: Plan): void {
  const watch = program.command('watch').description('take in what a scanner or capture program leaves in a folder');
  watch
    .command('set')
    .description('watch this folder, in place of any other')
    .argument('<dir>', 'where the files arrive', absolutePath)
    .action((folder: string) =>
      plan('write', async (call) => {
        const result = await call('watch.set', { folder });
        return said(result, `Watching ${result.folder}. The window offers what is finished; "watch import" adds it.`);
      }),
    );
  watch
    .command('show')
    .description('say which folder is watched, and what is finished there')
    .action(() =>
      plan('read', async (call) => {
        const watched = await call('watch.show', {});
        if (!watched) return said(null, none);
        const { folder, problem, finished, leftOut, others } = watched;
        const lines = () => [
          problem ? `Cannot watch ${folder}. ${problem}` : `Watching ${folder}.`,
          ...finished.map((file) => `Finished ${file}`),
          ...describeWaiting(watched),
          ...(leftOut > 0 ? [`${count(leftOut, 'file was', 'files were')} left out of a review.`] : []),
          ...(others > 0
            ? [`${count(others, 'file is not a photo or video', 'files are not photos or videos')}.`]
            : []),
        ];
        return { json: watched, lines, failed: problem !== null };
      }),
    );
  withImportOptions(watch.command('import'))
    .description('add what is finished there and has not been offered before')
    .action((options: ImportOptions) =>
      plan('write', async (call) => {
        const report = await call('watch.import', await importChoices(call, options));
        const lines = () => [...describeWaiting(report), ...describeReport(report)];
        return { json: report, lines, failed: report.failed.length > 0 };
      }),
    );
  watch
    .command('again')
    .description('offer again the files that were left out of a review')
    .action(() =>
      plan('write', async (call) => {
        const result = await call('watch.offerAgain', {});
        return said(result, `${count(result.changed, 'file')} will be offered again, if still there.`);
      }),
    );
  watch
    .command('stop')
    .description('watch no folder')
    .action(() =>
      plan('write', async (call) => {
        const result = await call('watch.stop', {});
        return said(result, result.folder === null ? none : `Stopped watching ${result.folder}.`);
      }),
    );
}
