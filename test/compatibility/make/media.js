// The files that the library is made of, and those that the script imports later.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeDisc, makeVob } from '../../discs.js';
import { flickrAlbum, flickrData, flickrPhoto, variantOf, writeFolder } from '../../exports.js';
import { aged, ffmpeg, filesIn, makePhoto, makePhotos, setTags, tempFolder } from '../../media.js';
import { bag, xmp } from '../../metadata.js';
import { makeTape } from '../../numbered.js';
import { drawScans, fourPrints } from '../../scans.js';
import { makeStampedTape } from '../../stamps.js';

const quiet = ['-b:a', '16k'];
const video = (path, first) =>
  makeTape(path, { format: 'h264', seconds: 0.6, first, size: '96x72', args: ['-crf', '35', ...quiet] });

export function makeMedia(drive) {
  const plain = makePhotos(tempFolder(), 25).map((path) => readFileSync(path));
  const photos = (folder, ...names) =>
    writeFolder(join(drive, folder), Object.fromEntries(names.map((name) => [`${name}.jpg`, plain.pop()])));

  const card = photos('card', 'tree', 'beach', 'front', 'back', 'portrait', 'far', 'blurred', 'picnic', 'garden');
  photos('spare', 'gone', 'better', 'best', 'retouched');
  photos('shelf', 'left');
  photos('inbox', 'arrived');
  photos('waiting', 'undecided');
  const later = photos('later', 'one', 'two', 'rescan');
  writeFolder(later, {
    'notes.txt': 'Not a photo',
    'broken.jpg': plain.pop().subarray(0, 40),
    'log.csv': 'id,title,rating\n2,From a sheet,2\n9999,Nobody,1\n',
  });
  writeFolder(photos('scanner', 'finished'), { 'half.jpg': plain.pop().subarray(0, -60) });
  writeFolder(card, { 'beach.jpg.xmp': xmp(`<xmp:Label>Red</xmp:Label>${bag('dc:subject', 'boat')}`) });
  setTags(join(card, 'tree.jpg'), [
    '-Make=Canon',
    '-Model=Canon EOS 40D',
    '-DateTimeOriginal=2008:12:24 18:30:05',
    '-OffsetTimeOriginal=+01:00',
  ]);
  for (const seed of ['twin', 'double']) {
    makePhoto(join(card, `${seed}.jpg`), { seed, width: 240, height: 180 });
    makePhoto(join(card, `small${seed}.png`), { seed, width: 160, height: 120 });
  }
  drawScans([{ ...fourPrints, path: join(card, 'scan.jpg'), dpi: 60 }]);

  const stamped = makeStampedTape(join(tempFolder(), 'tape.mpg'), [[' 4. 7.1992'], ['19. 7.1992']], 2);
  const encoding = ['-c:v', 'libx264', '-crf', '32', '-c:a', 'aac', '-ac', '2', ...quiet];
  ffmpeg(['-i', stamped, '-f', 'lavfi', '-i', 'sine=d=4:r=48000', ...encoding, join(card, 'tape.mp4')]);
  ['card/party', 'parts/morning', 'parts/evening', 'later/leftward', 'later/right', 'spare/recaptured'].forEach(
    (name, at) => video(join(drive, `${name}.mp4`), at * 20),
  );
  const title = makeVob({ seconds: 1, args: ['-q:v', '31', '-b:a', '64k'] });
  makeDisc(join(drive, 'Wedding'), [[[{ file: title, chapters: [0, 0.48] }]]]);

  [
    ['flickr', 'pier'],
    ['waiting/flickr', 'harbour'],
    ['later-flickr', 'lighthouse'],
  ].forEach(([folder, name], at) => {
    const id = 5_000_000_001 + at;
    writeFolder(join(drive, folder), {
      [`${name}_${id}_o.jpg`]: variantOf(plain.pop(), name),
      ...flickrData([flickrPhoto(id, { name, tags: [{ tag: 'sea' }] })], [flickrAlbum(at, `The ${name}`, [id])]),
    });
  });
  for (const name of filesIn(drive)) aged(join(drive, name));
}
