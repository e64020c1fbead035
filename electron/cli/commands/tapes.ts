import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Call } from '#shared/commands/index';
import type { Item } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { describeSideMended } from '#shared/sound';
import { type Plan, each, itemId } from '../arguments.ts';
import { describeClips, describeScenes, describeTape, describeTapes } from '../describe-tapes.ts';
import { makeThumbnails } from '../thumbnails.ts';
import { showStretch, times } from '../times.ts';
import { addAdjust } from './tape-adjust.ts';
import { addClipEdits } from './tape-clips.ts';
import { addDates, datesNotes } from './tape-dates.ts';
import { addTapeFiles } from './tape-files.ts';
import { addSave } from './tape-save.ts';
import { addSound } from './tape-sound.ts';

interface DetailOptions {
  shots?: boolean;
  detail?: number;
}

function share(text: string): number {
  if (/^(0?\.\d+|0|1(\.0+)?)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0 to 1.');
}

const withDetail = (command: Command) =>
  command
    .option('--shots', 'every shot, not only the events')
    .addOption(
      new Option('--detail <n>', '0 is the fewest, 0.5 the events and 1 every shot')
        .argParser(share)
        .conflicts('shots'),
    );

const detailOf = ({ shots, detail }: DetailOptions) => (shots ? 1 : detail);

async function faultsOf(call: Call, id: number): Promise<string[]> {
  const findings = await call('tapes.findings', { id });
  return (findings?.faults ?? []).map((fault) => `Tape ${id}, ${showStretch(fault)}: ${fault.note}`);
}

async function chaptersOffered(call: Call, id: number): Promise<string[]> {
  // Scenes that were found earlier need no file, and its drive may be unplugged.
  const playback = await call('tapes.playback', { id }).catch(() => null);
  const chapters = playback?.survey.chapters.length ?? 0;
  return chapters > 1
    ? [`The file has ${chapters} chapters. To cut at them: homereel tape split ${id} --chapters`]
    : [];
}

function addSplit(tape: Command, plan: Plan) {
  withDetail(tape.command('split').description('make clips of one tape, or of several in turn'))
    .argument('<id...>', 'the tapes', each(itemId))
    .addOption(
      new Option('--at <time,...>', 'cut at these times, such as 75,2:10.5, and not at the scenes')
        .argParser(times)
        .conflicts(['shots', 'detail']),
    )
    .addOption(new Option('--chapters', 'cut at the file’s own chapters').conflicts(['at', 'shots', 'detail']))
    .action((given: number[], { at, chapters, ...options }: DetailOptions & { at?: number[]; chapters?: boolean }) => {
      const ids = [...new Set(given)];
      if (at && ids.length > 1) throw new Refusal('usage', '--at is for one tape. Put commas between the times.');
      plan('write', async (call) => {
        const clips: Item[][] = [];
        const notes: string[] = [];
        for (const id of ids) {
          try {
            const { channel } = await call('sound.get', { id });
            clips.push(await call('tapes.split', { id, at: chapters ? 'chapters' : at, detail: detailOf(options) }));
            notes.push(...(await faultsOf(call, id)), ...datesNotes(id, await call('tapes.dates', { id })));
            const mended = (await call('sound.get', { id })).channel !== channel;
            const bad = mended && (await call('sound.badSide', { id }));
            if (bad) notes.push(`Tape ${id}: ${describeSideMended(bad)}`);
          } catch (error) {
            if (ids.length === 1 || !(error instanceof Refusal) || error.code === 'cancelled') throw error;
            notes.push(`Tape ${id} was not split. ${error.message}`);
          }
        }
        const all = clips.flat();
        await makeThumbnails(
          call,
          all.map(({ id }) => id),
        );
        return { json: all, lines: () => describeClips(all), notes, failed: clips.length < ids.length };
      });
    });
}

export function addTapes(program: Command, plan: Plan): void {
  const tape = program.command('tape').description('find the scenes of a video, cut it into clips and save them');
  const about = (name: string, description: string) =>
    tape.command(name).description(description).argument('<id>', 'the tape, or one of its clips', itemId);

  tape
    .command('list')
    .description('list the tapes, with how much of each is uncut')
    .action(() =>
      plan('read', async (call) => {
        const tapes = await call('tapes.list', {});
        return { json: tapes, lines: () => describeTapes(tapes) };
      }),
    );

  about('show', 'show a tape’s clips, and what is blank, left out or damaged').action((id: number) =>
    plan('read', async (call) => {
      const found = await call('tapes.get', { id });
      const findings = await call('tapes.findings', { id });
      const shown = { ...found, blanks: findings?.blanks ?? [], faults: findings?.faults ?? [] };
      return { json: shown, lines: () => describeTape(shown) };
    }),
  );

  about('clips', 'list a tape’s clips in order').action((id: number) =>
    plan('read', async (call) => {
      const clips = (await call('tapes.get', { id })).clips.map(({ item }) => item);
      return { json: clips, lines: () => describeClips(clips) };
    }),
  );

  withDetail(about('scenes', 'find the scenes, and change no clip'))
    .option('--no-stamps', 'do not read the dates that are burnt into the picture, which is quicker')
    .action((id: number, options: DetailOptions & { stamps: boolean }) =>
      plan('write', async (call) => {
        const scenes = await call('tapes.scenes', { id, detail: detailOf(options), stamps: options.stamps });
        const stamped = datesNotes(id, await call('tapes.dates', { id }));
        const notes = [...(await faultsOf(call, id)), ...stamped, ...(await chaptersOffered(call, id))];
        return { json: scenes, lines: () => describeScenes(scenes), notes };
      }),
    );

  for (const add of [addSplit, addDates, addClipEdits, addTapeFiles, addAdjust, addSound, addSave]) add(tape, plan);
}
