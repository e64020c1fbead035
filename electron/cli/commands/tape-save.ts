import { type Command, Option } from 'commander';
import type { Saved } from '#shared/commands/tapes';
import { Refusal } from '#shared/refusal';
import { type Plan, absolutePath, each, itemId } from '../arguments.ts';
import { showStretch } from '../times.ts';

interface SaveOptions {
  to?: string;
  into?: string;
  where?: string;
  lossless?: boolean;
}

const describeSaved = (saved: Saved) => `Saved ${saved.file}, from ${showStretch(saved)}.`;
const notesOn = ({ file, note }: Saved) => (note ? [`${file}: ${note}`] : []);

export function addSave(tape: Command, plan: Plan): void {
  tape
    .command('save')
    .description('save a clip, or a tape with its clips as chapters, as a file that a phone plays')
    .argument('[id...]', 'the clips or tapes', each(itemId))
    .option('--to <file>', 'the new file, ending in .mp4', absolutePath)
    .addOption(
      new Option('--into <folder>', 'save each in this folder, under its date and title')
        .argParser(absolutePath)
        .conflicts('to'),
    )
    .addOption(new Option('--where <query>', 'with --into: the clips and videos that a search finds').conflicts('to'))
    .option('--lossless', 'copy the picture and sound as they are; the ends may move inward to keyframes')
    .action((ids: number[], { to, into, where, lossless }: SaveOptions) => {
      const [id, ...others] = ids;
      if (to && id && others.length === 0) {
        return plan('write', async (call) => {
          const saved = await call('tapes.save', { id, to, lossless });
          return { json: saved, lines: () => [describeSaved(saved)], notes: notesOn(saved) };
        });
      }
      if (!into) throw new Refusal('usage', 'Say where it goes: one id with --to FILE, or any with --into FOLDER.');
      if (ids.length > 0 === (where !== undefined) || where?.trim() === '') {
        throw new Refusal('usage', 'Say which clips in one way: by their ids, or with --where QUERY.');
      }
      plan('write', async (call) => {
        const found = where ? await call('items.list', { query: where }) : [];
        const all = [...ids, ...found.flatMap((item) => (item.kind === 'photo' ? [] : item.id))];
        if (all.length === 0) throw new Refusal('not-found', 'That search finds no clip or video.');
        const result = await call('tapes.saveAll', { ids: all, folder: into, lossless });
        const failures = result.failed.map((failure) => `Item ${failure.id} was not saved. ${failure.reason}`);
        return {
          json: result,
          lines: () => result.saved.map(describeSaved),
          notes: [...result.saved.flatMap(notesOn), ...failures],
          failed: failures.length > 0,
        };
      });
    });
}
