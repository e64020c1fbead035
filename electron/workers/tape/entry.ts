import type { Stretch } from '#shared/tape';
import type { Context } from '../context.ts';
import type { OpenTape } from './model.ts';

export async function enter({ video, sound, timeline }: OpenTape, { start }: Stretch, _context: Context) {
  const clock = timeline.sections[0]?.clock ?? 0;
  const early = start - (video.container.startsWith('mpeg') ? 1.5 : 0.3);
  const seek = early > 0 ? ['-seek_timestamp', '1', '-noaccurate_seek', '-ss', (clock + early).toFixed(6)] : [];
  return {
    input: ['-copyts', '-reinit_filter:v', '0', ...seek, ...video.input],
    picture: `[0:${video.stream.index}]settb=AVTB,setpts=PTS-(${clock})/TB`,
    sound: sound && `[0:${sound.index}]asetpts=PTS-(${clock})/TB`,
  };
}
