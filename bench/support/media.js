import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolder } from '../../bin/runtime.js';
import { ffmpeg, makePhoto, setTags, tempFolder, withSharp } from '../../test/media.js';

export const benchFolder = join(cacheFolder(), 'bench');

export const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

/** Smooth shapes under a sensor's grain, which is what makes a real JPEG large. */
async function drawPhotos(sharp, { folder, count, size: [width, height] }) {
  let state = 1;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 24;
  const grain = Int8Array.from({ length: width * height + count }, () => (random() + random() - 255) / 16);
  for (let n = 0; n < count; n++) {
    const shapes = Buffer.from(Array.from({ length: 40 * 30 * 3 }, () => 32 + random() * 0.75));
    const pixels = await sharp(shapes, { raw: { width: 40, height: 30, channels: 3 } })
      .resize(width, height)
      .raw()
      .toBuffer();
    const clamped = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
    for (let i = 0; i < clamped.length; i++) clamped[i] += grain[((i / 3) | 0) + n];
    const two = (value) => String(value).padStart(2, '0');
    const date = `2019:${two(1 + (n % 12))}:${two(1 + (n % 28))} 14:${two(n % 60)}:07`;
    await sharp(pixels, { raw: { width, height, channels: 3 } })
      .withExif({ IFD0: { DateTime: date }, IFD2: { DateTimeOriginal: date, DateTimeDigitized: date } })
      .jpeg({ quality: 90, optimiseCoding: false })
      .toFile(`${folder}/IMG_${String(n + 1).padStart(4, '0')}.JPG`);
  }
}

const cameraTags = `Make=Canon|Model=Canon PowerShot G9|Software=Firmware 1.0|ExposureTime=1/250|FNumber=4|ISO=200
  ExposureProgram#=2|OffsetTimeOriginal=+02:00|ShutterSpeedValue=1/250|ApertureValue=4|ExposureCompensation=0
  MaxApertureValue=2.8|MeteringMode#=5|Flash#=16|FocalLength=7.4|FocalLengthIn35mmFormat=35|SubSecTimeOriginal=42
  SensingMethod#=2|CustomRendered#=0|ExposureMode#=0|WhiteBalance#=0|DigitalZoomRatio=1|SceneCaptureType#=0
  SerialNumber=4031200517|LensModel=7.4-44.4 mm|GPSLatitude=59.9139|GPSLatitudeRef=N|GPSLongitude=10.7522
  GPSLongitudeRef=E|GPSAltitude=23|GPSAltitudeRef#=0`.split(/\||\n */);

export function drawnPhotos(folder, count, size) {
  mkdirSync(folder, { recursive: true });
  withSharp(drawPhotos, { folder, count, size });
  return setTags(
    folder,
    cameraTags.map((tag) => `-EXIF:${tag}`),
  );
}

/** A folder of 200 different 12-megapixel JPEGs of about 3.5 MB, made once and kept outside the checkout. */
export function cameraPhotos() {
  const folder = join(benchFolder, 'photos-1');
  if (existsSync(folder)) return folder;
  console.error(`Making 200 photos in ${folder}…`);
  const part = `${folder}.part`;
  rmSync(part, { recursive: true, force: true });
  renameSync(drawnPhotos(part, 200, [4000, 3000]), folder);
  return folder;
}

/** Fills `folder` with the camera photos over and over, each made different by a few bytes after its end. */
export function morePhotos(folder, count) {
  const photos = filesIn(cameraPhotos());
  mkdirSync(folder);
  for (let n = 0; n < count; n++) {
    const path = join(folder, `IMG_${n}.JPG`);
    copyFileSync(photos[n % photos.length], path);
    appendFileSync(path, String(n));
  }
  return folder;
}

/** Tiny photos, all different, in 100 folders below `folder`. */
export function smallPhotos(folder, count, { sidecars = false } = {}) {
  const photo = makePhoto(join(tempFolder(), 'a.jpg'), { width: 32, height: 24 });
  for (let n = 0; n < count; n++) {
    const path = join(folder, `box ${n % 100}`, `scan ${n}.jpg`);
    mkdirSync(dirname(path), { recursive: true });
    copyFileSync(photo, path);
    appendFileSync(path, String(n));
    if (sidecars) writeFileSync(`${path}.xmp`, '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>');
  }
  return folder;
}

/** DV in AVI, as a tape is captured. Returns its size in bytes. */
export function tapeCapture(path, minutes) {
  const second = `${path}.second.avi`;
  ffmpeg([
    '-f',
    'lavfi',
    '-i',
    'testsrc2=d=1:s=720x576',
    '-f',
    'lavfi',
    '-i',
    'sine=d=1:r=48000',
    '-c:v',
    'dvvideo',
    '-c:a',
    'pcm_s16le',
    second,
  ]);
  ffmpeg(['-stream_loop', String(minutes * 60 - 1), '-i', second, '-c', 'copy', path]);
  rmSync(second);
  return statSync(path).size;
}
