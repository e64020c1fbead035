import type { Context } from '../context.ts';
import type { Source } from '../files/source.ts';
import { inputOptions, run } from './programs.ts';

/** The parts of ffprobe's answer that matter to pixels. */
export interface Stream {
  index: number;
  id?: string;
  codec_type?: string;
  codec_name?: string;
  pix_fmt?: string;
  color_primaries?: string;
  color_transfer?: string;
  color_space?: string;
  field_order?: string;
  r_frame_rate?: string;
  avg_frame_rate?: string;
  start_time?: string;
  duration?: string;
  channels?: number;
  sample_rate?: string;
  tags?: Record<string, string>;
  width?: number;
  height?: number;
  has_b_frames?: number;
  disposition?: { default?: number; attached_pic?: number };
  side_data_list?: { displaymatrix?: string }[];
}

export interface Probe {
  format: {
    format_name: string;
    start_time?: string;
    duration?: string;
    probe_score?: number;
    tags?: Record<string, string>;
  };
  streams: Stream[];
  chapters?: { start_time: string; end_time: string; tags?: Record<string, string> }[];
}

export interface Video {
  source: Source;
  probe: Probe;
  /** ffmpeg's name for the container. */
  container: string;
  /** The options that open it. */
  input: string[];
  /** The moving picture, as against cover art. */
  stream: Stream;
}

/** `likely` is the container to try if the name misleads ffmpeg, which takes `%d.jpg` for a row of stills. */
export async function probeFile(source: Source, likely: string | null, context: Context, more: string[] = []) {
  async function attempt(container: string | null) {
    const input = await inputOptions(source.path, container, context);
    const args = ['-v', 'error', '-show_format', '-show_streams', ...more, '-of', 'json', ...input];
    const { ok, output, log } = await run('ffprobe', args, context);
    return { probe: ok ? (JSON.parse(output.toString()) as Probe) : null, log };
  }
  const first = await attempt(null);
  return !first.probe && likely ? attempt(likely) : first;
}

export function pictureIn(probe: Probe): { container: string; stream: Stream | undefined } {
  const area = ({ width = 0, height = 0 }: Stream) => width * height;
  const [stream] = probe.streams
    .filter(({ codec_type, disposition }) => codec_type === 'video' && !disposition?.attached_pic)
    .toSorted((a, b) => area(b) - area(a));
  const [container = ''] = probe.format.format_name.split(',');
  return { container, stream };
}

/** Null if it holds no moving picture. */
export async function toVideo(source: Source, probe: Probe, context: Context): Promise<Video | null> {
  const { container, stream } = pictureIn(probe);
  return stream
    ? { source, probe, container, stream, input: await inputOptions(source.path, container, context) }
    : null;
}
