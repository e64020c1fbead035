// The one pass over a tape's pictures.
import { open } from 'node:fs/promises';
import type { Context } from '../context.ts';
import { type Watcher, sampling } from '../stamps/index.ts';
import { type OpenTape, assertRan, decode, runFfmpeg, upright } from '../tape/index.ts';
import type { Dimensions } from '../view.ts';
import { tiny } from './picture.ts';
import { createScorer } from './scorer.ts';
import { packScore } from './scores.ts';

/** Options that spare the decoder the detail that a frame of this size has no use for. */
function shortcuts({ video, stored }: OpenTape, least: Dimensions): string[] {
  const codec = video.stream.codec_name ?? '';
  if (/^(h264|hevc)$/.test(codec)) return ['-skip_loop_filter', 'all'];
  if (!/^(mpeg[12]video|dvvideo|mjpeg)$/.test(codec)) return [];
  const halvings = Math.floor(Math.log2(Math.min(stored.width / least.width, stored.height / least.height)));
  return halvings > 0 ? ['-lowres', String(Math.min(3, halvings))] : [];
}

/** Cuts bytes that come in pieces into frames, each of which is good until the next. */
function byFrame(bytes: number, take: (frame: Buffer) => void) {
  const frame = Buffer.alloc(bytes);
  let filled = 0;
  return (chunk: Buffer) => {
    for (let at = 0; at < chunk.length;) {
      const copied = chunk.copy(frame, filled, at);
      at += copied;
      filled = (filled + copied) % bytes;
      if (filled === 0) take(frame);
    }
  };
}

/** What decoders say of a spoilt picture, which may lie in packets that look whole. */
const complaint = /damaged|error while decoding|decoding error|concealing|slice mismatch|crc mismatch/i;

/** The tiny frames go to standard output. A watcher gets a few larger ones each second, through a pipe of its own. */
function outputs(tape: OpenTape, picture: string, scored: string, watcher: Watcher | null): string[] {
  if (!watcher)
    return ['-filter_complex', `${picture},${scored}`, '-an', '-f', 'rawvideo', '-flush_packets', '0', 'pipe:1'];
  // Reading a stamp takes longer than a pipe takes to fill, so ffmpeg queues frames and goes on decoding.
  const queued = (pipe: number, frames: number) =>
    `-an -c:v rawvideo -f fifo -fifo_format rawvideo -format_opts flush_packets=0 -queue_size ${frames} pipe:${pipe}`.split(
      ' ',
    );
  const { width, height } = watcher.size;
  const sampled = `fps=${sampling.rate}:round=up,${upright(tape)},scale=${width}:${height}:flags=bicubic:out_range=pc,format=gray`;
  const graph = `${picture},split[all][few];[all]${scored}[tiny];[few]${sampled}[larger]`;
  return ['-filter_complex', graph, '-map', '[tiny]', ...queued(1, 800), '-map', '[larger]', ...queued(3, 200)];
}

/** Writes the score of every frame that can be read to `path`. Gives their number, and the seconds of any damage. */
export async function scoreFrames(
  tape: OpenTape,
  path: string,
  watcher: Watcher | null,
  context: Context,
  onReach: (time: number) => void,
) {
  const { input, picture, frameRate } = await decode(tape, null, { picture: 'stored' }, context);
  const shrink = `scale=${tiny.width}:${tiny.height}:flags=area:out_range=tv,format=yuv420p`;
  // Logs each second as it passes. Only that tells where a complaint belongs, since the frames take another pipe.
  const tick = `select='1+0*if(mod(n,${Math.ceil(frameRate)}),0,print(t,16))'`;
  const output = outputs(tape, picture, `${shrink},${tick}`, watcher);

  const file = await open(path, 'wx');
  try {
    const unwritten: Uint8Array[] = [];
    const write = () => file.writeFile(Buffer.concat(unwritten.splice(0)));
    const scorer = createScorer(frameRate, (score) => unwritten.push(packScore(score)));
    let frames = 0;
    const take = byFrame(tiny.bytes, (frame) => {
      scorer.add(frame);
      frames++;
    });
    async function onOutput(chunk: Buffer) {
      take(chunk);
      onReach(frames / frameRate);
      if (unwritten.length > 1000) await write();
    }
    const spoilt = new Set<number>();
    let second = 0;
    function onLog(line: string) {
      const ticked = /^(?:\[[^\]]*\] )*(\d+\.\d{6})$/.exec(line);
      if (ticked) second = Number(ticked[1]);
      else if (complaint.test(line)) spoilt.add(second);
      return ticked !== null;
    }
    const onSecondOutput = watcher ? byFrame(watcher.size.width * watcher.size.height, watcher.add) : undefined;
    const read = (options: string[]) =>
      runFfmpeg([...options, '-noautorotate', ...input, ...output], context, { onOutput, onSecondOutput, onLog });
    let ran = await read(shortcuts(tape, watcher ? sampling.least : tiny));
    // Some kinds of picture cannot be decoded small.
    if (frames === 0) {
      spoilt.clear();
      ran = await read([]);
    }
    if (frames === 0) assertRan({ ...ran, ok: false }, 'read');
    scorer.finish();
    await write();
    return { frames, spoilt: [...spoilt] };
  } finally {
    await file.close();
  }
}
