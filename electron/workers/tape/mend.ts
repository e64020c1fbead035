// Sound that ffmpeg cannot follow through the whole file is decoded piece by piece, and kept as bare samples.
import { open } from 'node:fs/promises';
import type { Stretch } from '#shared/tape';
import type { Context } from '../context.ts';
import { evenSound } from './decode.ts';
import { mendedSoundIn } from './entry.ts';
import { writeWhole } from './kept.ts';
import { sampleBytes, sampleRate } from './model.ts';
import { runFfmpeg } from './run.ts';

/** The sound for a stretch of the timeline. */
export interface Patch extends Stretch {
  input: string[];
  /** A filter chain whose time 0 is `start`. */
  sound: string;
  /** What to feed to a piped input. */
  bytes?: () => AsyncIterable<Buffer>;
}

const samplesIn = (seconds: number) => Math.round(seconds * sampleRate);

/** What no patch covers, or a damaged one does not give, is silence. */
export function mendSound(
  folder: string,
  seconds: number,
  patches: Iterable<Patch> | AsyncIterable<Patch>,
  context: Context,
) {
  return writeWhole(mendedSoundIn(folder), context, async (part) => {
    const file = await open(part, 'wx');
    try {
      await file.truncate(samplesIn(seconds) * sampleBytes);
      for await (const { start, end, input, sound, bytes } of patches) {
        let position = samplesIn(start) * sampleBytes;
        async function onOutput(chunk: Buffer) {
          for (let done = 0; done < chunk.length;) {
            done += (await file.write(chunk, done, chunk.length - done, position + done)).bytesWritten;
          }
          position += chunk.length;
        }
        const graph = `${sound},${evenSound(samplesIn(end) - samplesIn(start))}[a]`;
        const args = [...input, '-filter_complex', graph, '-map', '[a]', '-f', 's16le', 'pipe:1'];
        await runFfmpeg(args, context, { input: bytes?.(), onOutput });
      }
      await file.sync();
    } finally {
      await file.close();
    }
  });
}
