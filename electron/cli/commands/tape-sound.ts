import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Sound } from '#shared/commands/sound';
import {
  type Channel,
  type SyncPoint,
  describeBadSide,
  describeDelay,
  describeSideMended,
  mostDelay,
  otherSide,
} from '#shared/sound';
import { readOffset } from '#shared/times';
import { count, formatTime } from '#shared/words';
import {
  type Plan,
  type SelectionOptions,
  each,
  itemId,
  selectionOf,
  withSelection,
  withSwitch,
} from '../arguments.ts';
import { said, table } from '../output.ts';
import { time, times } from '../times.ts';

interface SoundOptions {
  channel?: Channel | 'auto';
  level?: boolean;
  sync?: SyncPoint[];
  unsync?: number[] | 'all';
  reset?: boolean;
}

function point(text: string): SyncPoint {
  const [, at = '0', typed = '', milliseconds] = /^(?:([^=]+)=)?(.*?)\s*(ms)?\s*$/is.exec(text) ?? [];
  const size = readOffset(typed);
  const delay = size === null ? NaN : size / (milliseconds ? 1_000 : 1);
  if (Math.abs(delay) <= mostDelay) return { at: time(at), delay };
  throw new InvalidArgumentError('It takes a time, = and a delay of up to 30 minutes, as in 28:00=-1.2 or 2:00=80ms.');
}

const signed = (decibels: number) => `${decibels > 0 ? '+' : ''}${decibels} dB`;

const describeSound = ({ channel, sync, levelled }: Sound) =>
  table([
    ['Sides', channel === 'both' ? 'as captured' : `the ${channel} for both`],
    ...(sync.length === 0 ? [['Sync', 'as captured']] : []),
    ...sync.map(({ at, delay }) => [`At ${formatTime(at)}`, `sound ${describeDelay(delay)}`]),
    ['Loudness', levelled ? 'levelled' : 'as captured'],
    ...(levelled ?? []).map(({ id, title, decibels }) => [signed(decibels), `${title} (${id})`]),
  ]);

export function addSound(tape: Command, plan: Plan): void {
  const sound = tape
    .command('sound')
    .description('show or mend a video’s sound; its file is not touched')
    .argument('<id>', 'the tape, or one of its clips', itemId)
    .option(
      '--sync <time=delay>',
      'at this time play the sound so much later, or with a minus earlier; two or more correct a drift',
      each(point),
    )
    .option(
      '--unsync <time,...>',
      'remove the sync points at these times, or all',
      (text, earlier?: number[] | 'all') => (text === 'all' || earlier === 'all' ? 'all' : times(text, earlier)),
    )
    .addOption(
      new Option('--channel <side>', 'the side to use for both; auto takes the good one').choices([
        'left',
        'right',
        'both',
        'auto',
      ]),
    );
  withSwitch(sound, 'level', 'make its clips equally loud')
    .option('--reset', 'leave all the rest as it was captured')
    .action((id: number, options: SoundOptions) => {
      const changing = Object.keys(options).length > 0;
      plan(changing ? 'write' : 'read', async (call) => {
        const { reset, channel, level, sync, unsync } = options;
        const listening = call('sound.badSide', { id });
        // The rest needs no file, whose drive may be unplugged.
        const badSide = await (channel === 'auto' ? listening : listening.catch(() => null));
        const good = badSide ? otherSide(badSide) : 'both';
        const now = changing
          ? await call('sound.edit', {
              id,
              channel: channel === 'auto' ? good : (channel ?? (reset ? 'both' : undefined)),
              level: level ?? (reset ? false : undefined),
              remove: reset ? 'all' : unsync,
              points: sync,
            })
          : await call('sound.get', { id });
        const remedy = `To use the ${good} for both: homereel tape sound ${id} --channel auto`;
        const notes = !badSide
          ? []
          : [now.channel === good ? describeSideMended(badSide) : `${describeBadSide(badSide)}. ${remedy}`];
        return { json: { ...now, badSide }, lines: () => describeSound(now), notes };
      });
    });

  withSelection(tape.command('level').description('make the clips of many videos equally loud'))
    .option('--off', 'leave them as loud as they were captured')
    .action((ids: string[], { off, ...options }: SelectionOptions & { off?: boolean }) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call('sound.level', { selection, level: !off });
        const notes = result.failed.map(({ id, reason }) => `Video ${id} was not levelled. ${reason}`);
        return { ...said(result, `Changed ${count(result.changed, 'video')}.`), notes, failed: notes.length > 0 };
      });
    });
}
