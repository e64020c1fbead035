import { mediaUrl } from '#shared/commands/media';
import type { Playback } from '#shared/commands/tapes';
import type { Picture } from './picture.ts';
import { Stream } from './stream.ts';

interface Listener {
  onTime(time: number): void;
  onWaiting(waiting: boolean): void;
  onEnd(): void;
  onFail(message: string): void;
}

/** How far into a frame to aim: clear of rounding, and within the first of its two fields. */
const aim = 0.25;
/** How long the user rests on a frame before what lies behind it is fetched. */
const restMs = 250;
const uncoverMs = 400;
const mostRetries = 8;

/** One way of playing one revision of a video, in a picture that outlives it. */
export class Deck {
  readonly playback: Playback;
  readonly #picture: Picture;
  readonly #video: HTMLVideoElement;
  readonly #listener: Listener;
  readonly #stream: Stream | null;
  readonly #closed = new AbortController();
  /** The seek under way, and the latest one asked for since. */
  #sought: number | null = null;
  #next: { time: number; lead: number } | null = null;
  #speed = 0;
  #retries = 0;
  #aimedAt: number | null = null;
  #onShow: number | null = null;
  #uncovering: ReturnType<typeof setTimeout> | undefined;
  #resting: ReturnType<typeof setInterval> | undefined;

  constructor(picture: Picture, playback: Playback, listener: Listener) {
    this.playback = playback;
    this.#picture = picture;
    this.#video = picture.video;
    this.#listener = listener;
    this.#stream = playback.way === 'stream' ? new Stream(playback, (message) => listener.onFail(message)) : null;

    const { signal } = this.#closed;
    const on = (type: keyof HTMLMediaElementEventMap, act: () => void) =>
      this.#video.addEventListener(type, act, { signal });
    on('loadedmetadata', () => this.#loaded());
    on('seeked', () => this.#arrived());
    on('waiting', () => listener.onWaiting(true));
    on('playing', () => listener.onWaiting(this.seeking));
    // No frames are shown while the window is hidden, but the sound goes on.
    on('timeupdate', () => document.hidden && this.#shown(this.#video.currentTime));
    on('ended', () => this.#speed > 0 && !this.seeking && listener.onEnd());
    on('error', () => listener.onFail('Its file may be damaged, or on a drive that is unplugged.'));
    picture.watch((time) => this.#shown(time), signal);
    this.#video.src = this.#stream?.url ?? mediaUrl('playable', playback.tape, playback.revision);
  }

  get seeking(): boolean {
    return this.#sought !== null;
  }

  /** The start of the nearest frame that belongs to what is played. */
  snap(time: number): number {
    const { start, end, survey } = this.playback;
    const frame = (at: number) => Math.round(at * survey.frameRate);
    return Math.max(frame(start), Math.min(frame(time), frame(end) - 1)) / survey.frameRate;
  }

  /** One seek runs at a time, so that dragging shows pictures on the way. Of those that wait, the last one counts. */
  seek(time: number, lead: number): void {
    clearInterval(this.#resting);
    if (this.seeking) {
      this.#next = { time, lead };
      return;
    }
    clearTimeout(this.#uncovering);
    this.#sought = time;
    this.#listener.onWaiting(true);
    this.#stream?.seek(time, lead);
    if (this.#video.readyState >= this.#video.HAVE_METADATA) this.#aimAt(time);
  }

  /** 0 stops it. */
  setSpeed(speed: number): void {
    this.#speed = speed;
    if (speed === 0) return this.#video.pause();
    clearInterval(this.#resting);
    this.#video.playbackRate = speed;
    // A failure to play also fires the error event.
    if (!this.seeking) this.#video.play().catch(() => {});
  }

  reachBack(seconds: number): void {
    this.#stream?.reachBack(seconds);
  }

  close(): void {
    if (this.#picture.cover.hidden) this.#picture.hold();
    clearInterval(this.#resting);
    clearTimeout(this.#uncovering);
    this.#closed.abort();
    this.#stream?.close();
    this.#picture.empty();
  }

  #aimAt(time: number) {
    this.#aimedAt = time;
    this.#video.currentTime = time + aim / this.playback.survey.frameRate;
  }

  #loaded() {
    // Where Chromium cannot decode the picture, it plays the sound and reports nothing.
    if (this.#video.videoWidth === 0) return this.#listener.onFail('Its picture cannot be read.');
    if (this.#sought !== null) this.#aimAt(this.#sought);
  }

  #arrived() {
    const [sought, next] = [this.#sought, this.#next];
    this.#sought = this.#next = null;
    // A seek can end before its frame is shown. Where frames come unevenly, that very one may never be.
    if (this.#onShow === sought) this.#picture.release();
    else this.#uncovering = setTimeout(() => this.#picture.release(), uncoverMs);
    if (next && next.time !== sought) return this.seek(next.time, next.lead);
    this.#listener.onWaiting(false);
    if (this.#speed > 0) this.setSpeed(this.#speed);
    else this.#resting = setInterval(() => this.#rest(), restMs);
  }

  /**
   * A run that fetches what lies behind goes on over what was there, with a hole just ahead of it. A seek into that
   * hole lands on the next keyframe, so it is made again.
   */
  #rest() {
    const [aimedAt, onShow] = [this.#aimedAt, this.#onShow];
    const overshot = this.#stream && aimedAt !== null && onShow !== null && onShow > aimedAt && !document.hidden;
    this.#retries = overshot ? this.#retries + 1 : 0;
    if (overshot && this.#retries <= mostRetries) this.seek(aimedAt, 0);
    else this.reachBack(1);
  }

  #shown(mediaTime: number) {
    const { end, survey } = this.playback;
    this.#onShow = Math.floor(mediaTime * survey.frameRate + aim) / survey.frameRate;
    const time = this.snap(this.#onShow);
    if (this.seeking) return;
    if (this.#speed === 0) return this.#onShow === this.#aimedAt ? this.#picture.release() : undefined;
    // A frame from before the last seek can still be reported after it.
    if (Math.abs(mediaTime - this.#video.currentTime) > this.#speed) return;
    clearTimeout(this.#uncovering);
    this.#stream?.follow(time);
    // A video cannot be stopped on a given frame, so the last second of a clip is shown through the cover.
    const stopsShort = end < survey.duration - 0.5 / survey.frameRate;
    const left = stopsShort ? (end - Math.max(mediaTime, this.#video.currentTime)) / this.#speed : Infinity;
    if (left < 0.03 + 1 / survey.frameRate) return this.#listener.onEnd();
    if (left < 1) this.#picture.hold();
    else this.#picture.release();
    this.#listener.onTime(time);
  }
}
