import type { Command } from 'commander';
import { sampleFolder } from '#core/preferences';
import { refuseUsedFolder } from '#core/sample';
import { count } from '#shared/words';
import { type Plan, absolutePath } from '../arguments.ts';

export function addSample(program: Command, plan: Plan): void {
  program
    .command('sample')
    .description('make a small library to try things on, with drawn photos, a tape and an album')
    .argument('[dir]', 'a new or empty folder; else the one that the window opens as its sample', absolutePath)
    .action((dir?: string) => {
      // Never HOMEREEL_LIBRARY or the last one opened, which are the user's own.
      const folder = dir ?? program.opts<{ library?: string }>().library ?? sampleFolder();
      refuseUsedFolder(folder);
      program.setOptionValue('library', folder);
      plan('sample', async (call) => {
        const sample = await call('sample.make', {});
        return {
          json: sample,
          lines: () => [
            `The sample library has ${count(sample.items, 'item')}. To open it:`,
            `homereel --library "${sample.folder}"`,
          ],
          notes: sample.withoutTape ? [`It has no tape. ${sample.withoutTape}`] : [],
        };
      });
    });
}
