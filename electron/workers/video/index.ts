import { Refusal } from '#shared/refusal';
import type { Context } from '../context.ts';
import { extensionOf, fitExtension, namedKind, videoFormats, type Format } from '../formats.ts';
import { orient, oriented, toJpeg, type Size, type View } from '../view.ts';
import { lengthOf } from './length.ts';
import { isNative } from './native.ts';
import { findPoster, imageOf, orientationOf } from './poster.ts';
import type { Video } from './probe.ts';

function formatOf({ container, probe, source }: Video, head: Buffer): Format {
  if (container === 'mov') {
    const brand = probe.format.tags?.major_brand ?? 'qt';
    if (brand.startsWith('qt')) return videoFormats.mov;
    return brand.startsWith('3g') ? videoFormats['3gp'] : videoFormats.mp4;
  }
  if (container === 'matroska' && head.subarray(0, 64).includes('webm')) return videoFormats.webm;
  const known: Partial<Record<string, Format>> = videoFormats;
  // For a rare format, any name will do that does not claim to be a common one.
  const own = extensionOf(source.path);
  const extension = /^\w{1,8}$/.test(own) && !namedKind(source.path) ? own : container;
  return known[container] ?? { name: container, type: `video/x-${container}`, extensions: [extension, container] };
}

export async function viewVideo(video: Video, head: Buffer, size: Size, context: Context): Promise<View> {
  const { seconds, cut } = await lengthOf(video, context);
  const frame = await findPoster(video, seconds, context);
  if (!frame) {
    const cause = video.stream.codec_name
      ? 'It is damaged or incomplete'
      : 'It is in a format that ffmpeg does not know';
    throw new Refusal('unreadable', `No picture could be read from this video. ${cause}.`);
  }
  const orientation = orientationOf(video.stream);
  const dimensions = oriented(frame, orientation);
  const format = formatOf(video, head);
  const { extension, warnings } = fitExtension(video.source.path, format, 'video');
  return {
    picture: {
      kind: 'video',
      type: format.type,
      extension,
      ...dimensions,
      duration: seconds || null,
      native: isNative(video),
    },
    jpeg: await toJpeg(orient(imageOf(frame), orientation), dimensions, size),
    damage: cut ? 'The video is cut off, so its end is missing.' : null,
    warnings,
    blocks: {},
    probe: video.probe,
  };
}
