import type { Metadata } from '#shared/item';
import { iptcIsNewer } from './iptc.ts';
import type { Warn } from './photo.ts';
import { groupOf, nameOf, type Witness } from './tags.ts';
import { finished } from './values.ts';
import { faceNames } from './xmp.ts';

const maxLabels = 2000;
const maxCharacters = 256_000;

/** Where things lie in the file, and what a disk said of it when a program last looked. */
const noise =
  /^(?:(?:Strip|Tile|Free)(?:Offsets|ByteCounts)|RowsPerStrip|.*(?:Image|Thumbnail|JpgFromRaw|Data|Exif|Interop)(?:Start|Offset)|(?:PreviewImage|Thumbnail|JpgFromRaw|OtherImage)Length|MediaDataSize|Padding|OffsetSchema|SubIFD|XMP|PrintIM|Thumbnails(?:Image|Format|Width|Height)|File(?:Name|Size|Type)|NativeDigest|Date(?:Create|Modify|Timestamp))$/;

/** How a movie's tracks are laid out and an editor's playhead last stood. */
const movieBookkeeping =
  /^(?:.*HeaderVersion|(?:Preview|Poster|Selection|Current)(?:Time|Duration)|NextTrackID|Track(?:U?ID|Layer|Number)|Handler(?:Class|Type)|Gen[A-Z].*|GraphicsMode|OpColor|(?:Media)?TimeScale|EBML.*)$/;

const qualifierOf = ({ role }: Witness, group: string): string =>
  role === 'file' ? group.replace(/^XMP-.*/, 'XMP') : role === 'sidecar' ? 'Sidecar' : 'Companion';

/** Labels go into queries unquoted. */
const spell = (label: string): string =>
  label
    .replace(/[^A-Za-z\d_-]/g, '')
    .replace(/^[^A-Za-z]+/, '')
    .slice(0, 80);

/** The first witness to use a label has it plain. One that says otherwise gets its origin in front: `XMP-Make`. */
export function toMetadata(witnesses: Witness[], warn: Warn): Metadata {
  const entries: [string, Metadata[string]][] = [];
  const used = new Map<string, string>();
  let characters = 0;
  for (const witness of witnesses) {
    for (const [key, raw] of witness.tags) {
      const name = spell(nameOf(key));
      const isNoise =
        !name || key === iptcIsNewer || key === faceNames || noise.test(name) || movieBookkeeping.test(name);
      const value = isNoise ? null : finished(witness.tags, key, raw);
      if (value === null) continue;
      const written = String(value);
      const qualified = `${spell(qualifierOf(witness, groupOf(key)))}-${name}`;
      let label = name;
      for (let n = 1; (used.get(label.toLowerCase()) ?? written) !== written; n++) {
        label = n === 1 ? qualified : `${qualified}-${n}`;
      }
      if (used.has(label.toLowerCase())) continue;
      if (entries.length === maxLabels || characters + label.length + written.length > maxCharacters) {
        warn('It holds more details than Homereel lists. They are all still in the file.');
        if (entries.length === maxLabels) return Object.fromEntries(entries);
        continue;
      }
      characters += label.length + written.length;
      used.set(label.toLowerCase(), written);
      entries.push([label, value]);
    }
  }
  return Object.fromEntries(entries);
}
