// One pass over a file's packets, boiled down to the runs in which their clock goes evenly.
import type { Context } from '../context.ts';
import { eachPacket, timeOf, type Packet } from '../video/packets.ts';
import { isStitched } from '../video/programs.ts';
import { isBare, isMpeg, mpegRound, rateOf, type Facts, type Mark } from './model.ts';

/** Times are by the file's clock. */
export interface Run {
  clock: number;
  end: number;
  /** The bytes at which its first and its last packet start. */
  from: number;
  last: number;
}

/** Where frames are missing, or bytes belong to no packet. */
export interface Hole {
  start: number;
  end: number;
  /** How many bytes, and from where. */
  lost: number;
  position: number;
}

export interface PictureRun extends Run {
  packets: number;
  marks: Mark[];
  holes: Hole[];
  /** The bytes lost just before it. */
  lost: number;
}

export interface SoundRun extends Run {
  /** Differs where the sound's format does. */
  kind: string;
}

/** A longer step than this, in seconds, ends a run. */
export const longestStep = 1;
export const longestStepBack = 0.25;

function followPicture(facts: Facts) {
  const frame = 1 / rateOf(facts);
  // Elsewhere only the times of showing are stored, and those come out of order.
  const inOrder = isMpeg(facts) || facts.video.container === 'avi';
  const bare = isBare(facts);
  // On a DVD a chapter may start at any keyframe.
  const betweenMarks = isStitched(facts.video.path) ? 0 : 0.4;
  const runs: PictureRun[] = [];
  let [reached, delay, position, read] = [0, 0, 0, 0];
  let opening = false;
  let unheard: Mark | undefined;

  function take(packet: Packet) {
    const { shown, decoded, key } = packet;
    const said = bare ? NaN : inOrder && !Number.isNaN(decoded) ? decoded : timeOf(packet);
    const time = Number.isNaN(said) ? reached : said;
    const placed = packet.position >= 0;
    const lost = placed ? packet.position - position - read : 0;
    const hole = { lost, position: position + read };
    if (placed) [position, read] = [packet.position, 0];
    read += packet.size;

    const step = time - reached;
    let run = runs.at(-1);
    if (!run || step > longestStep || step < -(inOrder ? longestStepBack : longestStep)) {
      // How much later than they are decoded the frames are shown. Only a keyframe tells.
      opening = key && !bare && !Number.isNaN(shown);
      if (opening) delay = shown - time;
      const clock = time + delay;
      run = { clock, end: clock, from: position, last: position, packets: 0, marks: [], holes: [], lost };
      runs.push(run);
      reached = time;
    } else if (lost > 4096 && (step > frame * 0.9 || (facts.video.container === 'avi' && lost > 3 * packet.size))) {
      run.holes.push({ ...hole, start: reached + delay, end: Math.max(time, reached + frame) + delay });
    }
    // A keyframe may be shown after the frames that follow it.
    if (opening && run.packets < 8 && shown < run.clock)
      [delay, run.clock] = [Math.max(0, delay - run.clock + shown), shown];
    reached = Math.max(reached, time + (packet.lasts || frame));
    run.end = reached + delay;
    run.last = position;
    run.packets++;
    if (key && time >= (run.marks.at(-1)?.[0] ?? -Infinity) + betweenMarks)
      run.marks.push((unheard = [time, position, time]));
  }

  function hear(packet: Packet) {
    read += packet.size;
    if (unheard && !Number.isNaN(timeOf(packet))) unheard[2] = timeOf(packet);
    unheard = undefined;
  }
  return { runs, take, hear };
}

/** Keeps to one track, unless that falls silent while another goes on. */
function followSound(facts: Facts) {
  const runs: SoundRun[] = [];
  let track = facts.sound?.index;
  let others: Packet[] = [];

  function take(packet: Packet) {
    if (packet.stream !== track) {
      if (!isMpeg(facts) || others.push(packet) < 40) return;
      track = packet.stream;
      for (const other of others.filter(({ stream }) => stream === track)) take(other);
      return;
    }
    others = [];
    let run = runs.at(-1);
    const time = Number.isNaN(timeOf(packet)) ? (run?.end ?? 0) : timeOf(packet);
    const position = packet.position >= 0 ? packet.position : (run?.last ?? 0);
    const step = time - (run?.end ?? 0);
    // The length of a packet tells its sample rate.
    const kind = isMpeg(facts) ? `${track} ${packet.lasts.toFixed(3)}` : '';
    if (!run || step > longestStep || step < -longestStepBack || kind !== run.kind) {
      runs.push((run = { clock: time, end: time, from: position, last: position, kind }));
    }
    run.end = time + packet.lasts;
    run.last = position;
  }
  return { runs, take };
}

/** `clock` is what the file's clock says at its start. `onFrame` sees each packet of the picture. */
export async function findRuns(facts: Facts, clock: number, context: Context, onFrame: (packet: Packet) => void) {
  const picture = followPicture(facts);
  const sound = followSound(facts);
  const mpeg = isMpeg(facts);
  let latest = clock;
  const unwrapped = (time: number) => time + mpegRound * Math.round((latest - time) / mpegRound);
  // ffmpeg's own correction would also move a clock that has merely started again.
  const input = [...(mpeg ? ['-correct_ts_overflow', '0'] : []), ...facts.video.input];
  await eachPacket(input, context, (kind, packet) => {
    if (mpeg) [packet.shown, packet.decoded] = [unwrapped(packet.shown), unwrapped(packet.decoded)];
    if (kind === 'audio') {
      picture.hear(packet);
      sound.take(packet);
    } else if (packet.stream === facts.video.stream.index) {
      latest = timeOf(packet) || latest;
      picture.take(packet);
      onFrame(packet);
    }
  });
  return { pictures: picture.runs, sounds: sound.runs };
}
