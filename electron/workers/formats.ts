import { extname } from 'node:path';

export interface Format {
  /** As people know it. */
  name: string;
  type: string;
  /** The usual one first. */
  extensions: string[];
}

const format = (name: string, type: string, extensions: string): Format => ({
  name,
  type,
  extensions: extensions.split(' '),
});

const rawExtensions =
  'dng cr2 cr3 crw nef nrw arw sr2 srf orf rw2 rwl raw raf pef srw mrw x3f 3fr fff iiq erf kdc dcr mef mos';

export const photoFormats = {
  jpeg: format('JPEG', 'image/jpeg', 'jpg jpeg jpe jfif jif mpo thm'),
  png: format('PNG', 'image/png', 'png apng'),
  tiff: format('TIFF', 'image/tiff', 'tif tiff'),
  webp: format('WebP', 'image/webp', 'webp'),
  gif: format('GIF', 'image/gif', 'gif'),
  avif: format('AVIF', 'image/avif', 'avif'),
  heic: format('HEIC', 'image/heic', 'heic heif hif'),
  bmp: format('BMP', 'image/bmp', 'bmp dib'),
  raw: format('camera RAW', 'image/x-dcraw', rawExtensions),
};

export type PhotoFormat = keyof typeof photoFormats;

/** MP4, QuickTime and 3GP are one format in all but name, and devices mix the names. */
const isoExtensions = 'mp4 m4v mov qt mqv 3gp 3g2 3gpp f4v lrv insv 360';

/** By ffmpeg's name for the container, where one name does not cover several. */
export const videoFormats = {
  mp4: format('MP4', 'video/mp4', isoExtensions),
  mov: format('QuickTime', 'video/quicktime', `mov ${isoExtensions}`),
  '3gp': format('3GP', 'video/3gpp', `3gp ${isoExtensions}`),
  matroska: format('Matroska', 'video/x-matroska', 'mkv webm'),
  webm: format('WebM', 'video/webm', 'webm mkv'),
  avi: format('AVI', 'video/x-msvideo', 'avi divx'),
  dv: format('DV', 'video/dv', 'dv dif'),
  mpegts: format('MPEG', 'video/mp2t', 'mts m2ts m2t ts tod trp mpg mpeg'),
  mpeg: format('MPEG', 'video/mpeg', 'mpg mpeg mpe m2p vob vro mod dat'),
  mpegvideo: format('MPEG', 'video/mpeg', 'mpg mpeg m1v m2v mpv'),
  asf: format('Windows Media', 'video/x-ms-asf', 'wmv asf dvr-ms'),
  flv: format('Flash', 'video/x-flv', 'flv'),
  ogg: format('Ogg', 'video/ogg', 'ogv ogg ogm'),
  mjpeg: format('Motion JPEG', 'video/x-motion-jpeg', 'mjpeg mjpg'),
  mxf: format('MXF', 'application/mxf', 'mxf'),
  rm: format('RealMedia', 'application/vnd.rn-realmedia', 'rm rmvb'),
};

/** Other kinds of file use these too, so they promise nothing. */
const ambiguous = new Set(['raw', 'thm', 'ts', 'mod', 'dat', 'ogg', 'dif', '360', 'rm', 'dcr', 'mos', 'srf']);

export const extensionOf = (path: string) => extname(path).slice(1).toLowerCase();

/** What the file's name says that it is. */
export function namedKind(path: string): 'photo' | 'video' | null {
  const extension = extensionOf(path);
  const among = (formats: Record<string, Format>) =>
    Object.values(formats).some(({ extensions }) => extensions.includes(extension));
  if (ambiguous.has(extension)) return null;
  if (among(photoFormats)) return 'photo';
  return among(videoFormats) ? 'video' : null;
}

/** The file's own extension if that fits its content, else the usual one and a warning. */
export function fitExtension(path: string, { name, extensions }: Format, kind: 'photo' | 'video') {
  const own = extensionOf(path);
  if (extensions.includes(own)) return { extension: own, warnings: [] };
  const [extension = own] = extensions;
  const warning = `Its name ends in .${own}, but it is a ${kind} in ${name} format, so it is kept as .${extension}.`;
  return { extension, warnings: own ? [warning] : [] };
}
