import { type DateStamp, keyOf } from '#shared/stamps';
import type { Shot } from '#shared/tape';

const stampsIn = (stamps: DateStamp[], { start, end }: Shot) => stamps.filter(({ at }) => at >= start && at < end);

/** A shot in which the day changes is two. */
function parted(shot: Shot, stamps: DateStamp[], frameRate: number): Shot[] {
  const changes = stampsIn(stamps, shot).filter((stamp, n, own) => n > 0 && keyOf(stamp) !== keyOf(own[n - 1]!));
  const starts = [shot.start, ...changes.map(({ start }) => Math.floor(start * frameRate) / frameRate)];
  return starts.map((start, n) => ({ ...shot, start, end: starts[n + 1] ?? shot.end, ...(n > 0 && { cut: 1 }) }));
}

/** A change of day starts an event, and the shots of one day stay together unless blank tape parts them. */
export function groupedByDay(found: Shot[], stamps: DateStamp[], frameRate: number): Shot[] {
  const shots = found.flatMap((shot) => parted(shot, stamps, frameRate));
  let last: { key: string; index: number } | undefined;
  for (const [index, shot] of shots.entries()) {
    const [stamp] = stampsIn(stamps, shot);
    if (!stamp) continue;
    if (last?.key === keyOf(stamp)) {
      for (let n = last.index + 1; n <= index; n++) if (shots[n]!.start <= shots[n - 1]!.end) shots[n]!.event *= 0.49;
    } else if (last) shot.event = Math.max(shot.event, 0.9);
    last = { key: keyOf(stamp), index };
  }
  return shots;
}
