// The real pictures and footage that generated tapes are filmed from.
import { join } from 'node:path';
import { corpus, ffmpeg } from '../../test/media.js';

const pictures =
  `camera/Casio EX-S1.jpg|camera/FujiFilm DS-7 (2).jpg|camera/HP PhotoSmart 735.jpg|camera/Kodak DC240.jpg
  camera/Minolta DiMAGE X.jpg|camera/Nikon E950.jpg|camera/Olympus μ Digital 800.JPG|camera/Sanyo SR6.jpg
  camera/Reconyx_HC500_Hyperfire.jpg|camera/Sony DCR-PC110.jpg|camera/canon_hdr_NO.jpg|camera/olympus-d320l.jpg
  gps/DSCN0010.jpg|keywords/mongolels.jpg|keywords/prairie_falcon.jpg|orientation/Landscape_1.jpg
  phone/Apple iPhone 4.jpg|phone/Blackberry Z10.jpg|phone/HMD_Nokia_8.3_5G.jpg|phone/IMG_20180725_163423-tiny.jpg
  phone/Nokia 3110c (Mobile Phone).jpg|phone/empty_gps.jpg`.split(/\||\n */);

/** Each is one run of a camera, with its frame rate. */
const footage = Object.entries({
  '100_0306.AVI': 15,
  'IMG_7943_HEVC.MOV': 30,
  'Turning Lime.mkv': 25,
  'fixture2.mpg': 30,
  'ftyp3gp5.mp4': 30,
  'uuid540.mp4': 30,
  'with-gps.mov': 30,
  'wmv.wmv': 30,
});

export const sources = {
  pictures: pictures.map((file) => ({ file, rate: 0, width: 800, height: 600 })),
  footage: footage.map(([name, rate]) => ({ file: `video/${name}`, rate, width: 400, height: 300 })),
};

/** A source with its `frames`, each as whole Y, U and V planes. */
export function load(source) {
  const { file, rate, width, height } = source;
  const fill = `scale=${width}:${height}:force_original_aspect_ratio=increase:out_range=tv,format=yuv444p,crop=${width}:${height}`;
  const output = ['-vf', rate ? `fps=${rate},${fill}` : fill, '-frames:v', rate ? '200' : '1', '-f', 'rawvideo', '-'];
  const bytes = ffmpeg(['-i', join(corpus, file), ...output]);
  const size = 3 * width * height;
  const frames = Array.from({ length: bytes.length / size }, (_, n) => bytes.subarray(n * size, (n + 1) * size));
  return { ...source, frames };
}
