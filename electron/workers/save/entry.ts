import type { Stretch } from '#shared/tape';
import type { Context } from '../context.ts';
import { enter } from '../tape/entry.ts';
import type { OpenTape } from '../tape/index.ts';

export async function enterPackets(tape: OpenTape, stretch: Stretch, context: Context) {
  return {
    ...(await enter(tape, stretch, context)),
    clock: tape.timeline.sections[0]?.clock ?? 0,
    pictureStream: `0:${tape.video.stream.index}`,
    soundStream: tape.sound && `0:${tape.sound.index}`,
  };
}

export type Entry = Awaited<ReturnType<typeof enterPackets>>;
