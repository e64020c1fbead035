import { createStore } from 'zustand';
import type { Playback } from '#shared/commands/tapes';
import { Deck } from './deck.ts';
import { Picture } from './picture.ts';

export interface PlayerState {
  playback: Playback | null;
  /** The start of the frame on show, or of the one that is being fetched. */
  time: number;
  playing: boolean;
  /** Negative in reverse, and 1 while paused. */
  speed: number;
  waiting: boolean;
  error: string | null;
}

const fastest = 16;
/** Above this, and in reverse, the player hops from frame to frame in silence. */
const fastestPlayed = 4;
const hopMs = 30;

/** What is seen, whichever way it comes: a revision ends with its way. */
const shows = ({ revision, start, end, survey }: Playback) =>
  [revision.replace(/-\w+$/, ''), start, end, survey.frameRate, survey.exact].join();

/** Plays a video or a clip. Times are on the tape's timeline. */
export class Player {
  readonly id: number;
  readonly picture = new Picture();
  readonly store = createStore<PlayerState>(() => ({
    playback: null,
    time: 0,
    playing: false,
    speed: 1,
    waiting: true,
    error: null,
  }));
  #deck: Deck | null = null;
  /** The revision whose file the window could not decode. */
  #undecodable: string | null = null;
  #hopping: ReturnType<typeof setInterval> | undefined;

  constructor(id: number) {
    this.id = id;
  }

  get playback(): Playback | null {
    return this.store.getState().playback;
  }

  readonly time = (): number => this.store.getState().time;

  readonly seek = (time: number): void => {
    this.#goTo(time);
    this.#drive();
  };

  readonly play = (): void => this.#run(1);

  readonly pause = (): void => {
    if (!this.store.getState().playing) return;
    this.store.setState({ playing: false, speed: 1 });
    this.#drive();
    this.#goTo(this.time());
  };

  readonly toggle = (): void => (this.store.getState().playing ? this.pause() : this.play());

  readonly step = (frames: number): void => {
    this.store.setState({ playing: false, speed: 1 });
    this.#drive();
    if (this.playback) this.#goTo(this.time() + frames / this.playback.survey.frameRate, frames < 0 ? 1 : 0);
  };

  /** Each press in the same direction doubles the speed. */
  readonly shuttle = (direction: -1 | 1): void => {
    const { playing, speed } = this.store.getState();
    this.#run(playing && speed * direction > 0 ? direction * Math.min(fastest, Math.abs(speed) * 2) : direction);
  };

  /** From 0 to 1. */
  setVolume(volume: number): void {
    // Loudness is heard on a curve.
    this.picture.video.volume = volume ** 2;
  }

  /** Takes the library's latest word on how to play it. */
  load(playback: Playback): void {
    const before = this.#deck?.playback;
    const same = JSON.stringify(playback) === JSON.stringify(this.playback);
    if (same && before) return;
    if (!same) this.store.setState({ playback });
    // The finished copy shows the same picture, so it can wait for a moment when a hitch will not be noticed.
    const onlyTheCopy = before?.way === 'stream' && playback.way === 'file' && shows(before) === shows(playback);
    if (onlyTheCopy && this.store.getState().playing) return;
    if (!this.#isCurrent()) this.seek(this.time());
  }

  fail(message: string): void {
    this.close();
    this.store.setState({ playing: false, speed: 1, waiting: false, error: message });
  }

  close(): void {
    clearInterval(this.#hopping);
    this.#deck?.close();
    this.#deck = null;
  }

  #wanted(): Playback | null {
    return this.playback?.revision === this.#undecodable ? { ...this.playback, way: 'stream' } : this.playback;
  }

  #isCurrent(): boolean {
    const key = (of?: Playback | null) => of && [of.way, of.revision, shows(of)].join();
    return key(this.#deck?.playback) === key(this.#wanted());
  }

  #goTo(wanted: number, lead = 0) {
    const playback = this.#wanted();
    if (!playback) return this.store.setState({ time: wanted });
    if (!this.#deck || !this.#isCurrent()) {
      this.#deck?.close();
      this.#deck = new Deck(this.picture, playback, {
        onTime: (time) => this.store.setState({ time }),
        onWaiting: (waiting) => this.store.setState({ waiting }),
        onEnd: () => this.#ended(),
        onFail: (message) => this.#failed(playback, message),
      });
    }
    this.store.setState({ time: this.#deck.snap(wanted), error: null });
    this.#deck.seek(this.time(), lead);
  }

  #ended() {
    this.store.setState({ playing: false, speed: 1 });
    this.#drive();
    this.#goTo(Infinity);
  }

  #failed({ way, revision }: Playback, message: string) {
    if (way === 'stream') return this.fail(message);
    this.#undecodable = revision;
    this.seek(this.time());
  }

  #run(speed: number) {
    const atEnd = this.#deck?.snap(Infinity) === this.time();
    if (atEnd && speed > 0) this.#goTo(0);
    else if (!this.#deck) this.#goTo(this.time());
    this.store.setState({ playing: true, speed });
    this.#drive();
  }

  /** Sets the deck going as the state says. */
  #drive() {
    clearInterval(this.#hopping);
    const { playing, speed, time: from } = this.store.getState();
    const hops = playing && (speed < 0 || speed > fastestPlayed);
    this.#deck?.setSpeed(playing && !hops ? speed : 0);
    if (!hops) return;
    const since = performance.now();
    this.#hopping = setInterval(() => this.#hop(from + (speed * (performance.now() - since)) / 1000, speed), hopMs);
  }

  #hop(time: number, speed: number) {
    const deck = this.#deck;
    if (!deck || deck.seeking) return;
    // Faster than this, converting what is hopped over would be slower than starting afresh each time.
    const smooth = speed < 0 && speed >= -2;
    if (deck.snap(time) !== this.time()) this.#goTo(time, smooth ? -speed : 0);
    if (smooth) this.#deck?.reachBack(-2 * speed);
    if (this.time() === deck.snap(speed * Infinity)) this.pause();
  }
}
