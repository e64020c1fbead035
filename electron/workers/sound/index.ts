import { join } from 'node:path';
import { peakRate } from '#shared/commands/sound';
import { encodeLoudness, loudnessBlock } from '#shared/loudness';
import type { BadSide } from '#shared/sound';
import type { Stretch } from '#shared/tape';
import type { Context } from '../context.ts';
import { type OpenTape, assertRan, decode, openTape, runFfmpeg } from '../tape/index.ts';
import { keep, readKept } from '../tape/kept.ts';
import { sampleRate } from '../tape/model.ts';
import type { Tasks } from '../tasks.ts';
import { fromSide } from './filters.ts';
import { badSideOf, listeningRate } from './sides.ts';

/** The arguments that write the captured sound of a stretch as stereo floats, after `filters`. */
async function samplesOf(tape: OpenTape, stretch: Stretch | null, filters: string[], context: Context) {
  const { input, sound, stretch: got } = await decode(tape, stretch, { picture: 'stored' }, context);
  const graph = `${[sound, ...filters].join(',')}[a]`;
  return { args: [...input, '-filter_complex', graph, '-map', '[a]', '-f', 'f32le', 'pipe:1'], stretch: got };
}

/** A copy, since floats must start at a multiple of four bytes. */
const floats = (bytes: Buffer) => new Float32Array(new Uint8Array(bytes.subarray(0, bytes.length & ~3)).buffer);

const [places, placeSeconds] = [16, 5];

export async function badSide({ tape: file }: Tasks['badSide']['input'], context: Context) {
  const tape = await openTape(file, context, { exact: false });
  const { duration, hasSound } = tape.survey;
  if (!hasSound || tape.sound?.channels === 1) return null;
  const [path, stamp] = [join(tape.folder, 'sides.json'), String(tape.video.bytes)];
  const kept = await readKept<[BadSide | null]>(path, stamp);
  if (kept) return kept[0];
  const middles = Array.from({ length: places }, (_, i) => (duration * (i + 0.5)) / places);
  const stretches =
    duration <= 2 * places * placeSeconds
      ? [null]
      : middles.map((middle) => ({ start: middle - placeSeconds / 2, end: middle + placeSeconds / 2 }));
  const heard = [];
  for (const stretch of stretches) {
    const { args } = await samplesOf(tape, stretch, [`aresample=${listeningRate}`], context);
    heard.push(floats((await runFfmpeg(args, context)).output));
  }
  const [found] = await keep(path, stamp, [badSideOf(heard)] as const, context);
  return found;
}

export async function waveform({ tape: file, channel, start, length }: Tasks['waveform']['input'], context: Context) {
  const tape = await openTape(file, context, { exact: false });
  const peaks = new Uint8Array(Math.round(length * peakRate));
  if (!tape.survey.hasSound || start >= tape.survey.duration) return [...peaks];
  // Decoding starts and ends on whole frames.
  const margin = 1 / tape.survey.frameRate;
  const wanted = { start: Math.max(0, start - margin), end: start + length + margin };
  const { args, stretch } = await samplesOf(tape, wanted, fromSide(channel), context);
  const samples = floats((await runFfmpeg(args, context)).output);
  for (let i = 0; i < samples.length; i++) {
    const at = Math.floor((stretch.start - start + (i >> 1) / sampleRate) * peakRate);
    // On a curve, so that a quiet tape still shows its shape.
    const peak = Math.min(255, Math.sqrt(Math.abs(samples[i] ?? 0)) * 255);
    if (at >= 0 && peak > (peaks[at] ?? 255)) peaks[at] = peak;
  }
  return [...peaks];
}

/** The two filters with which ITU-R BS.1770 weighs sound as the ear does, at 48 kHz. */
const weighting = [
  'aformat=sample_fmts=dblp',
  'biquad=b0=1.53512485958697:b1=-2.69169618940638:b2=1.19839281085285:a0=1:a1=-1.69065929318241:a2=0.73248077421585',
  'biquad=b0=1:b1=-2:b2=1:a0=1:a1=-1.99004745483398:a2=0.99007225036621',
];

export async function loudness({ tape: file }: Tasks['loudness']['input'], context: Context) {
  const tape = await openTape(file, { ...context, progress: () => context.progress() }, { exact: true });
  if (!tape.survey.hasSound) return '';
  const blockBytes = sampleRate * loudnessBlock * 8;
  const powers: number[] = [];
  let rest = Buffer.alloc(0);
  function measure(samples: Float32Array) {
    let [left, right] = [0, 0];
    for (let i = 0; i < samples.length; i += 2) {
      left += (samples[i] ?? 0) ** 2;
      right += (samples[i + 1] ?? 0) ** 2;
    }
    powers.push((2 * left) / samples.length, (2 * right) / samples.length);
  }
  function onOutput(chunk: Buffer) {
    for (rest = Buffer.concat([rest, chunk]); rest.length >= blockBytes; rest = rest.subarray(blockBytes)) {
      measure(floats(rest.subarray(0, blockBytes)));
    }
  }
  const { args } = await samplesOf(tape, null, weighting, context);
  assertRan(await runFfmpeg(args, context, { onOutput, onProgress: (done) => context.progress(done) }), 'listened to');
  if (rest.length >= 8) measure(floats(rest));
  return encodeLoudness(powers);
}
