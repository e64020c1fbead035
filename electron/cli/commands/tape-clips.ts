import type { Command } from 'commander';
import { Refusal } from '#shared/refusal';
import { count, formatTime } from '#shared/words';
import { type Plan, each, itemId } from '../arguments.ts';
import { said } from '../output.ts';
import { showStretch, time } from '../times.ts';
import { joinVideos } from './tape-files.ts';

interface CarryOptions {
  date?: boolean;
  people?: boolean;
  tags?: boolean;
  through?: number;
}

export function addClipEdits(tape: Command, plan: Plan): void {
  const atMoment = (name: string, description: string) =>
    tape
      .command(name)
      .description(description)
      .argument('<id>', 'the tape, or one of its clips', itemId)
      .requiredOption('--at <time>', 'the time on the tape, such as 75 or 1:15.2', time);

  const makers = [
    ['cut', 'clips.cut', 'cut the clip at a time in two', 'Cut at', 'clip'],
    [
      'put-back',
      'clips.putBack',
      'make a clip of a blank, left-out or uncut stretch',
      'Put back the stretch at',
      'clip',
    ],
    ['frame', 'tapes.saveFrame', 'keep a frame as a photo in the library', 'Kept the frame at', 'photo'],
  ] as const;
  for (const [name, command, description, done, noun] of makers) {
    atMoment(name, description).action((id: number, { at }: { at: number }) =>
      plan('write', async (call) => {
        const made = await call(command, { id, at });
        return said(made, `${done} ${formatTime(at)}: ${noun} ${made.id}.`);
      }),
    );
  }

  atMoment('poster', 'choose the frame that stands for a clip or a video').action(
    (id: number, { at }: { at: number }) =>
      plan('write', async (call) => {
        await call('clips.poster', { id, at });
        return said({ id }, `The thumbnail is now the frame at ${formatTime(at)}.`);
      }),
  );

  tape
    .command('join')
    .description('join clips, and what lies between them, into the earliest; or whole videos into one tape')
    .argument('<id...>', 'two or more clips of one tape, or videos of one format', each(itemId))
    .option('--as-given', 'play videos in this order, not in that of their files’ names')
    .action((ids: number[], { asGiven }: { asGiven?: boolean }) => {
      if (new Set(ids).size < 2) throw new Refusal('usage', 'Name two clips or more to join, or two videos.');
      plan('write', async (call) => {
        const [first] = await call('items.get', { ids: ids.slice(0, 1) });
        if (first?.kind === 'video') return joinVideos(call, ids, asGiven);
        const joined = await call('clips.join', { ids });
        return said(joined, `Joined them into clip ${joined.id}.`);
      });
    });

  tape
    .command('trim')
    .description('move a clip’s start or end; a neighbour that touches it moves too')
    .argument('<clip>', 'the clip', itemId)
    .option('--start <time>', 'its first frame, as a time on the tape', time)
    .option('--end <time>', 'the frame after its last', time)
    .action((id: number, ends: { start?: number; end?: number }) => {
      if (Object.keys(ends).length === 0) throw new Refusal('usage', 'Say where it goes, with --start or --end.');
      plan('write', async (call) => {
        const stretch = await call('clips.trim', { id, ...ends });
        return said(stretch, `It now runs from ${showStretch(stretch)}.`);
      });
    });

  tape
    .command('carry')
    .description('give a clip’s date, people or tags to the clips after it')
    .argument('<clip>', 'the clip that has them', itemId)
    .option('--date', 'its date')
    .option('--people', 'its people')
    .option('--tags', 'its tags')
    .option('--through <clip>', 'stop after this clip', itemId)
    .action((id: number, { date, people, tags, through }: CarryOptions) => {
      const what = ([date && 'date', people && 'person', tags && 'tag'] as const).flatMap((one) => one || []);
      if (what.length === 0) throw new Refusal('usage', 'Say what to carry on: --date, --people or --tags.');
      plan('write', async (call) => {
        const result = await call('clips.carry', { id, what, through });
        return said(result, `Changed ${count(result.changed, 'clip')}.`);
      });
    });
}
