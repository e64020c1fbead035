// What becomes of a tape's sound mends when it is parted, or joined to others.
import { Refusal } from './refusal.ts';
import { type SoundMends, type SyncPoint, delayAt, gainsWithin, withPoint } from './sound.ts';
import { type Stretch, inMilliseconds } from './tape.ts';

/** Points that give the same delays from `start` to `end`, with their times moved `by` so much. */
function pointsWithin(sync: SyncPoint[], { start, end }: Stretch, by: number): SyncPoint[] {
  const inner = sync.map(({ at }) => at).filter((at) => at >= start + 1 && at <= end - 1);
  return [start, ...inner, ...(end >= start + 1 ? [end] : [])].map((at) => ({
    at: inMilliseconds(at + by),
    delay: inMilliseconds(delayAt(sync, at)) || 0,
  }));
}

/** Without those that lie on the line between their neighbours, to within what anybody hears. */
function fewest(points: SyncPoint[]): SyncPoint[] {
  const kept: SyncPoint[] = [];
  for (const [i, point] of points.entries()) {
    const [last, next] = [kept.at(-1), points[i + 1]];
    const expected =
      last && next && last.delay + ((next.delay - last.delay) * (point.at - last.at)) / (next.at - last.at);
    if (expected === undefined || Math.abs(expected - point.delay) > 0.003) kept.push(point);
  }
  return kept.reduce(withPoint, []);
}

/** For a stretch that becomes a video of its own. */
export function soundOfPiece({ sync, channel, gains }: SoundMends, piece: Stretch): SoundMends {
  const moved = gains && gainsWithin(gains, piece);
  return {
    channel,
    sync: sync.length === 0 ? [] : fewest(pointsWithin(sync, piece, -piece.start)),
    gains:
      moved && moved.map(({ from, decibels }) => ({ from: inMilliseconds(Math.max(0, from - piece.start)), decibels })),
  };
}

/** For videos that become these stretches of one tape. Each is heard as it was. */
export function soundOfJoined(videos: (Stretch & { mends: SoundMends })[]): SoundMends {
  const [channel = 'both', other] = new Set(videos.map(({ mends }) => mends.channel).filter((side) => side !== 'both'));
  if (other) {
    throw new Refusal(
      'impossible',
      'They use different sides of their sound, and a tape uses one. Make them alike first.',
    );
  }
  const points = videos.flatMap(({ start, end, mends: { sync } }, i) => {
    const before = videos[i - 1];
    // A point on each side of the join makes a jump there. Sound that comes later needs room for its pause.
    const pause = before ? delayAt(sync, 0) - delayAt(before.mends.sync, before.end - before.start) : 0;
    const own = { start: before ? 0.5 + Math.max(0, pause) : 0, end: end - start - 0.5 };
    return own.start <= own.end ? pointsWithin(sync, own, start) : [];
  });
  const gains = videos.flatMap(({ start, mends }) =>
    (mends.gains ?? [{ from: 0, decibels: 0 }]).map(({ from, decibels }) => ({
      from: inMilliseconds(from + start),
      decibels,
    })),
  );
  return {
    channel,
    sync: videos.some(({ mends }) => mends.sync.length > 0) ? fewest(points) : [],
    gains: videos.some(({ mends }) => mends.gains)
      ? gains.filter((gain, i) => gain.decibels !== gains[i - 1]?.decibels)
      : null,
  };
}
