import type { SealedItem } from '#shared/site/vault';
import { tell } from './trouble.ts';

const aheadSeconds = 20;
const behindSeconds = 30;

type Load = (piece: number, signal: AbortSignal) => Promise<Uint8Array<ArrayBuffer>>;

/** An iPhone has only the managed kind. */
const Source = (Reflect.get(globalThis, 'MediaSource') ?? Reflect.get(globalThis, 'ManagedMediaSource')) as
  typeof MediaSource | undefined;

export const canStream = (type: string) => Source?.isTypeSupported(type) ?? false;

const next = (target: EventTarget, ...events: string[]) =>
  new Promise<string>((resolve) => {
    const heard = ({ type }: Event) => {
      for (const event of events) target.removeEventListener(event, heard);
      resolve(type);
    };
    for (const event of events) target.addEventListener(event, heard);
  });

/** Feeds a video the pieces around the place that it is at, so that it starts and seeks at once. Returns how to stop. */
export function stream(
  video: HTMLVideoElement,
  { type, duration, starts }: NonNullable<SealedItem['video']>,
  load: Load,
): () => void {
  const source = new (Source as typeof MediaSource)();
  const address = URL.createObjectURL(source);
  const held = new Set<number>();
  const endOf = (piece: number) => starts[piece + 1] ?? duration;
  let loading = { piece: -1, controller: new AbortController() };
  let stopped = false;

  /** The first that is missing, from the present time up to some way ahead. */
  function wanted(): number {
    const now = Math.min(video.currentTime, duration - 0.01);
    // A piece's sound starts a little apart from its picture, so the moment before may be needed too.
    return starts.findIndex(
      (start, piece) => endOf(piece) > now - 0.2 && start < now + aheadSeconds && !held.has(piece),
    );
  }

  async function feed() {
    await next(source, 'sourceopen');
    source.duration = duration;
    const buffer = source.addSourceBuffer(type);
    const update = async (change: () => void) => {
      change();
      if ((await next(buffer, 'updateend', 'error')) === 'error')
        throw new Error('This browser could not play the video.');
    };
    const forgetEvicted = () => {
      const { buffered } = buffer;
      const ranges = Array.from(
        { length: buffered.length },
        (_, at) => [buffered.start(at), buffered.end(at)] as const,
      );
      for (const piece of held) {
        const start = starts[piece] ?? 0;
        const margin = Math.min(0.5, (endOf(piece) - start) / 2);
        if (!ranges.some(([from, to]) => from <= start + margin && to >= endOf(piece) - margin)) held.delete(piece);
      }
    };
    buffer.addEventListener('bufferedchange', forgetEvicted);
    video.addEventListener('seeking', () => {
      if (stopped) return;
      forgetEvicted();
      if (wanted() !== loading.piece) loading.controller.abort();
    });

    const header = await load(0, new AbortController().signal);
    await update(() => buffer.appendBuffer(header));
    while (!stopped) {
      const piece = wanted();
      if (piece < 0) {
        if (held.has(starts.length - 1) && source.readyState === 'open') source.endOfStream();
        await next(video, 'timeupdate', 'seeking', 'waiting', 'emptied');
        continue;
      }
      loading = { piece, controller: new AbortController() };
      const { signal } = loading.controller;
      const bytes = await load(piece + 1, signal).catch(async (error: unknown) => {
        if (signal.aborted) return;
        // A phone's connection comes and goes, so it tries again by itself.
        tell(error);
        await new Promise((resolve) => setTimeout(resolve, 3_000));
      });
      if (!bytes || stopped) continue;
      const old = starts.filter((start) => start < video.currentTime - behindSeconds).at(-1);
      if (old && [...held].some((each) => (starts[each] ?? 0) < old)) {
        await update(() => buffer.remove(0, old));
        forgetEvicted();
      }
      await update(() => buffer.appendBuffer(bytes));
      held.add(piece);
    }
  }

  // Without this, a managed source never opens.
  video.disableRemotePlayback = true;
  video.src = address;
  feed().catch((error: unknown) => stopped || tell(error));
  return () => {
    stopped = true;
    loading.controller.abort();
    URL.revokeObjectURL(address);
  };
}
