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

/** One ffmpeg, converting from `from` on. */
interface Run {
  from: number;
  /** What earlier runs left before this stays until it is replaced. */
  keepUntil: number;
  /** The earliest that the buffer holds, or is about to. */
  tail: number;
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
    if (!run || place < run.tail || place > this.#head(run) + soonSeconds) this.#start(place - lead);
  }

  follow(place: number): void {
    this.#place = place;
    this.#wake();
  }

  /** Fetches what lies before the place, where less than `seconds` of it is there, so that going back does not wait. */
  reachBack(seconds: number): void {
    const run = this.#run;
    const range = this.#aroundPlace();
    if (!run?.cleared || !range || range.start > run.tail + slack) return;
    const { start, end } = this.#playback;
    // What lies ahead comes first, and has to last until the new run has caught up.
    if (range.end < Math.min(this.#place + 2, end - slack)) return;
    if (run.tail < start + slack / 10 || this.#place - run.tail >= seconds) return;
    this.#start(run.tail - 2 * seconds, Math.min(range.end, this.#place + aheadSeconds));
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

  #aroundPlace = () => this.#ranges().find(({ start, end }) => start < this.#place + slack && end > this.#place);

  #head = (run: Run) => (run.cleared ? this.#ranges().at(-1)?.end : undefined) ?? Math.max(run.from, run.keepUntil);

  #start(wanted: number, keepUntil = 0, tail = Infinity) {
    const { start, survey } = this.#playback;
    const from = Math.round(Math.max(start, wanted) * survey.frameRate) / survey.frameRate;
    // Rounding can put a frame's start a hair before itself.
    const run = { from, keepUntil, tail: Math.min(tail, from - 1e-6), cleared: false };
    this.#run = run;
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
    await this.#remove(buffer, keepUntil, Infinity);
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
    const enough = () => {
      const range = this.#aroundPlace();
      const wanted = Math.min(this.#place + aheadSeconds, this.#playback.end + 1);
      const whole = range && range.start < run.tail + slack && range.end > wanted;
      // A hole that never fills must not make it read the whole tape.
      return whole || this.#head(run) > Math.max(wanted, run.keepUntil) + aheadSeconds;
    };
    while (this.#run === run && enough()) await new Promise<void>((resolve) => (this.#wake = resolve));
    return this.#run === run;
  }

  async #dropOld(run: Run, buffer: SourceBuffer) {
    const before = this.#place - behindSeconds;
    if (this.#run !== run || before < run.tail + 5) return;
    run.tail = before;
    await this.#remove(buffer, 0, before);
    // Frames go up to the next keyframe.
    run.tail = this.#ranges()[0]?.start ?? before;
  }

  #refused(run: Run, message: string) {
    if (this.#run === run) this.#onFail(message);
  }

  /** The shell ends a stream that has been left unread, so one that got anywhere is taken up again. */
  #brokeOff(run: Run) {
    const head = this.#aroundPlace()?.end ?? 0;
    if (head > run.from + 1) return this.#start(head - slack, head, run.tail);
    this.#refused(run, 'It cannot be read from here. Its file may be damaged, or on a drive that is unplugged.');
  }
}
