import { Refusal } from '#shared/refusal';
import type { Context } from './context.ts';
import { borrow, readAt, readInto, type Source } from './files/source.ts';
import { namedKind } from './formats.ts';
import { identifyPhoto } from './photo/identify.ts';
import { viewPhoto } from './photo/index.ts';
import { viewVideo } from './video/index.ts';
import { probeFile, toVideo } from './video/probe.ts';
import type { Size, Skipped, View } from './view.ts';

export interface Media {
  /** The whole file, if it is a photo of ordinary size. */
  bytes: Buffer | null;
  view(size: Size): Promise<View>;
}

const headBytes = 8_192;
const heldBytes = 64 * 2 ** 20;

/** ffmpeg's names for the containers that file-type knows, with file-type's extensions for each. */
const containers = {
  mov: 'mp4 m4v mov 3gp 3g2 f4v',
  matroska: 'mkv webm',
  avi: 'avi',
  mpeg: 'mpg',
  mpegts: 'mts',
  asf: 'asf',
  flv: 'flv',
  ogg: 'ogv ogm ogx',
  mxf: 'mxf',
  rm: 'rm',
  mjpeg: 'jpg',
};

const containerFor = (ext = '') =>
  Object.entries(containers).find(([, all]) => all.split(' ').includes(ext))?.[0] ?? null;

const sound = 'a sound recording';

function describeText(head: Buffer): string | null {
  const text = head.toString('latin1');
  const utf16 = /^(\xff\xfe.\0|\xfe\xff\0)/s.test(text);
  const binary = head.some((byte) => byte < 9 || (byte > 13 && byte < 26) || byte === 0xff);
  if ((binary && !utf16) || text.startsWith('YUV4MPEG2 ')) return null;
  if (text.startsWith('%PDF')) return 'a PDF document';
  if (/^(\xef\xbb\xbf)?\s*(#EXTM3U|ffconcat|\[playlist\]|file ')/.test(text)) return 'a playlist';
  return /<svg[\s>]/.test(text) && !/<html/i.test(text) ? 'an SVG drawing' : 'a text file';
}

/** Null for what may yet be a video. */
function describeType({ ext, mime }: { ext: string; mime: string }): string | null {
  if (containerFor(ext) || mime.startsWith('video/')) return null;
  if (mime.startsWith('audio/')) return sound;
  if (mime.startsWith('image/')) return `a picture in ${ext.toUpperCase()} format, which Homereel does not read`;
  if (ext === 'pdf') return 'a PDF document';
  if (/^(zip|tar|tar\.gz|gz|bz2|xz|zst|7z|rar|cab|dmg)$/.test(ext)) return 'an archive, which must be unpacked first';
  return /document|^application\/(rtf|epub|x-cfb)/.test(mime) ? 'a document' : `a file of another kind (${ext})`;
}

/** Tells by content what a file is. One that only its name calls a photo or a video is refused, not skipped. */
export async function recognise(source: Source, context: Context): Promise<Media | Skipped> {
  const { size } = source.stats;
  const named = namedKind(source.path);
  function neither(reason: string, cause: string): Skipped {
    if (named) throw new Refusal('unreadable', cause);
    return { skipped: reason };
  }
  const other = (what: string) => neither(`It is ${what}.`, `It is named like a ${named}, but it is ${what}.`);

  if (size === 0) return neither('It is empty.', 'It is empty.');
  const head = await readAt(source, 0, headBytes);
  const photo = await identifyPhoto(source, head);
  if (photo) {
    const bytes = size <= heldBytes ? await readInto(source, borrow(source, size), 0) : null;
    return { bytes, view: (wanted) => viewPhoto(source, photo, bytes, wanted, context) };
  }

  const text = describeText(head);
  if (text) return other(text);
  const { fileTypeFromBuffer } = await import('file-type');
  const type = await fileTypeFromBuffer(head).catch(() => undefined);
  const what = type ? describeType(type) : null;
  // A signature is a few bytes, which a headerless video may start with by chance; and sound may come with a picture.
  if (what && !(named === 'video' && (what === sound || size > heldBytes))) return other(what);

  const unknown = () =>
    neither(
      'It is not a photo or a video in a format that Homereel reads.',
      `It is damaged, or not a ${named} in any format that Homereel knows.`,
    );
  const likely = containerFor(type?.ext);
  const probed = await probeFile(source, likely, context).catch((error: unknown) => {
    const withoutFfmpeg = error instanceof Refusal && error.code === 'missing-program';
    if (withoutFfmpeg && !likely && named !== 'video') return null;
    throw error;
  });
  if (probed?.log.includes('moov atom not found') && likely) {
    throw new Refusal('unreadable', 'The video is cut off before its index, without which it cannot be played.');
  }
  const probe = probed?.probe;
  // ffmpeg will guess at almost anything, and says when it is guessing.
  if (!probe || (!likely && named !== 'video' && (probe.format.probe_score ?? 0) <= 25))
    return what ? other(what) : unknown();
  const video = await toVideo(source, probe, context);
  if (video) return { bytes: null, view: (wanted) => viewVideo(video, head, wanted, context) };
  return probe.streams.some(({ codec_type }) => codec_type === 'audio') ? { skipped: `It is ${sound}.` } : unknown();
}
