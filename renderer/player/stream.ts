import { mediaUrl } from '#shared/commands/media';
import type { Playback } from '#shared/commands/tapes';
import { toFailure } from '#shared/refusal';

const aheadSeconds = 10;
const behindSeconds = 20;
/** A place this far past what has arrived comes sooner by waiting than by starting again. */
const soonSeconds = 1.5;
/** The sound and the picture of a stream do not start and end at quite the same moment. */
const slack = 0.1;

const once = (target: EventTarget, type: string) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

/** One ffmpeg, converting from `from` on. What is buffered between `from` and `keepUntil` stays until it is replaced. */
interface Run {
  from: number;
  keepUntil: number;
  /** The buffer holds nothing from an earlier run but what is kept. */
  cleared: boolean;
}

/** Keeps a MediaSource filled around the place that is being watched. */
export class Stream {
  readonly #source = new MediaSource();
  readonly url = URL.createObjectURL(this.#source);
  readonly #playback: Playback;
  readonly #onFail: (message: string) => void;
  #buffer: SourceBuffer | undefined;
  #run: Run | null = null;
  #turn: Promise<unknown>;
  #place = 0;
  /** Everything before this has been dropped from the buffer. */
  #dropped = 0;
  #wake = () => {};
  #stopReading = () => {};

  constructor(playback: Playback, onFail: (message: string) => void) {
    this.#playback = playback;
    this.#onFail = onFail;
    this.#turn = once(this.#source, 'sourceopen');
  }

  /** Makes sure that the frame at `place` is there or on its way. `lead` is how much before it will be wanted too. */
  seek(place: number, lead: number): void {
    this.follow(place);
    const run = this.#run;
    const last = run?.cleared ? this.#head(run) : (run?.keepUntil ?? 0);
    if (!run || place < this.#tail(run) || place > last + soonSeconds) this.#start(place - lead);
  }

  follow(place: number): void {
    this.#place = place;
    this.#wake();
  }

  /** Fetches what lies before the place, where less than `seconds` of it is there, so that going back does not wait. */
  reachBack(seconds: number): void {
    const run = this.#run;
    if (!run?.cleared) return;
    const [range, tail] = [this.#ranges()[0], this.#tail(run)];
    const joinedUp = range && range.start < tail + slack && range.end > this.#place;
    if (!joinedUp || tail < this.#playback.start + 0.001 || this.#place - tail >= seconds) return;
    this.#start(this.#place - 3 * seconds, this.#place + 1);
  }

  close(): void {
    this.#run = null;
    this.#stopReading();
    this.#wake();
    URL.revokeObjectURL(this.url);
  }

  #ranges() {
    const buffered = this.#source.readyState === 'closed' ? undefined : this.#buffer?.buffered;
    if (!buffered) return [];
    return Array.from({ length: buffered.length }, (_, at) => ({ start: buffered.start(at), end: buffered.end(at) }));
  }

  #tail = (run: Run) => Math.max(run.from, this.#dropped);
  #head = (run: Run) => this.#ranges().at(-1)?.end ?? run.from;

  #start(wanted: number, keepUntil?: number) {
    const { start, survey } = this.#playback;
    const from = Math.round(Math.max(start, wanted) * survey.frameRate) / survey.frameRate;
    const run = { from, keepUntil: keepUntil ?? from, cleared: false };
    this.#run = run;
    this.#dropped = 0;
    this.#stopReading();
    this.#wake();
    // Runs take turns, and one that is overtaken while it waits never starts.
    this.#turn = this.#turn
      .then(() => (this.#run === run ? this.#convert(run) : undefined))
      .catch((error: unknown) => {
        if (this.#run === run) this.#onFail(toFailure(error).message);
      });
  }

  async #remove(buffer: SourceBuffer, start: number, end: number) {
    if (!this.#ranges().some((range) => range.start < end && range.end > start)) return;
    buffer.remove(start, end);
    await once(buffer, 'updateend');
  }

  async #prepare({ from, keepUntil }: Run): Promise<SourceBuffer> {
    const { hasSound, duration } = this.#playback.survey;
    const type = `video/mp4; codecs="avc1.640028${hasSound ? ', mp4a.40.2' : ''}"`;
    const buffer = (this.#buffer ??= this.#source.addSourceBuffer(type));
    // The last run may have stopped in the middle of a fragment.
    if (this.#source.readyState === 'open') buffer.abort();
    buffer.timestampOffset = from;
    await this.#remove(buffer, keepUntil > from ? keepUntil : 0, Infinity);
    // The end of a stream shortens the source to what it held.
    if (!(this.#source.duration >= duration)) this.#source.duration = duration;
    return buffer;
  }

  async #convert(run: Run) {
    const { tape, revision } = this.#playback;
    const buffer = await this.#prepare(run);
    run.cleared = true;
    const response = await fetch(mediaUrl('stream', tape, revision, run.from));
    if (!response.ok || !response.body) return this.#refused(run, await response.text());
    const reader = response.body.getReader();
    const stop = () => void reader.cancel().catch(() => {});
    this.#stopReading = stop;
    try {
      while (await this.#wantsMore(run)) {
        const chunk = await reader.read().catch(() => null);
        if (this.#run !== run) return;
        if (!chunk) return this.#brokeOff(run);
        if (chunk.done) return this.#head(run) > run.from ? this.#source.endOfStream() : this.#brokeOff(run);
        buffer.appendBuffer(chunk.value);
        await once(buffer, 'updateend');
        await this.#dropOld(run, buffer);
      }
    } finally {
      stop();
    }
  }

  async #wantsMore(run: Run): Promise<boolean> {
    const enough = () => this.#head(run) > Math.min(this.#place + aheadSeconds, this.#playback.end + 1);
    while (this.#run === run && enough()) await new Promise<void>((resolve) => (this.#wake = resolve));
    return this.#run === run;
  }

  async #dropOld(run: Run, buffer: SourceBuffer) {
    const before = this.#place - behindSeconds;
    if (this.#run !== run || before < this.#tail(run) + 5) return;
    this.#dropped = before;
    await this.#remove(buffer, 0, before);
    // Frames go up to the next keyframe.
    if (this.#run === run) this.#dropped = this.#ranges()[0]?.start ?? before;
  }

  #refused(run: Run, message: string) {
    if (this.#run === run) this.#onFail(message);
  }

  /** The shell ends a stream that has been left unread, so one that got anywhere is taken up again. */
  #brokeOff(run: Run) {
    if (this.#head(run) > run.keepUntil + slack && this.#head(run) > this.#place + slack) {
      this.#start(this.#place, this.#head(run));
    } else this.#refused(run, 'It cannot be read from here. Its file may be damaged, or on a drive that is unplugged.');
  }
}
