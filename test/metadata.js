// Asks the real worker what files say about themselves.
import { execFileSync } from 'node:child_process';
import { copyFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { createPool } from '#core/pool/index';
import { corpus, makePhoto, setTags, tempFolder } from './media.js';

/** A `look(path, companions)` whose worker ends with the test file. */
export function useLook() {
  const pool = createPool({ size: 1 });
  afterAll(() => pool.close());
  return (path, companions = []) => {
    // The worker waits a moment on a file that has only just been written.
    if (!corpus || !path.startsWith(corpus)) utimesSync(path, 1e9, 1e9);
    return pool.run('look', { path, companions, thumbnailTo: join(tempFolder(), 'a.jpg'), keep: null });
  };
}

export function probeOf(path) {
  const program = join(process.env.HOMEREEL_FFMPEG ?? '', 'ffprobe');
  return JSON.parse(execFileSync(program, ['-v', 'quiet', '-of', 'json', '-show_format', '-show_streams', path]));
}

const blanks = new Map();

/** A small picture in a folder of its own, with what these exiftool arguments write. */
export function photo(name, ...tags) {
  const extension = name.split('.').pop();
  if (!blanks.has(extension)) {
    blanks.set(extension, makePhoto(join(tempFolder(), `a.${extension}`), { width: 64, height: 48 }));
  }
  const path = join(tempFolder(), name);
  copyFileSync(blanks.get(extension), path);
  return tags.length > 0 ? setTags(path, tags) : path;
}

export function written(path, content) {
  writeFileSync(path, content);
  return path;
}

export const bag = (name, ...items) =>
  `<${name}><rdf:Bag>${items.map((item) => `<rdf:li>${item}</rdf:li>`).join('')}</rdf:Bag></${name}>`;

export const xmp = (body) => `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
 xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/" xmlns:exif="http://ns.adobe.com/exif/1.0/"
 xmlns:lr="http://ns.adobe.com/lightroom/1.0/" xmlns:digiKam="http://www.digikam.org/ns/1.0/">
${body}
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="w"?>`;
