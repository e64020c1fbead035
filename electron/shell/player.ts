import { realpath, stat } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { Refusal, toFailure } from '#shared/refusal';

const videos = `3g2 3gp 3gpp amv asf avi dif divx dv dvr-ms f4v flv m1v m2p m2t m2ts m2v m4v mjpeg mkv mod mov mp4 mpe mpeg
  mpg mqv mts mxf ogm ogv qt rm rmvb tod ts vob vro webm wmv wtv y4m`;
const photos = `arw avif bmp cr2 cr3 crw dng gif heic heif hif jfif jpe jpeg jpg mrw nef nrw orf pef png raf rw2 srw tif tiff
  webp`;
const mediaExtensions = new Set(`${videos} ${photos}`.split(/\s+/).map((extension) => `.${extension}`));

/** The file itself, or a refusal that names it. */
export async function findOriginal(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    const { code, message } = toFailure(error);
    throw new Refusal(code, `${basename(path)}: ${message}`);
  }
}

/**
 * The path to hand to the system's player. The system goes by the name where Homereel goes by the content, so a
 * video that was left in place as `holiday.bat` would be run.
 */
export async function safeToOpen(path: string): Promise<string> {
  const file = await findOriginal(path);
  if (mediaExtensions.has(extname(file).toLowerCase()) && (await stat(file)).isFile()) return file;
  throw new Refusal(
    'usage',
    `${basename(path)} is not named like a photo or a video, so Homereel will not open it in another program. ` +
      'Use “Show in folder” to find it.',
  );
}
