import { hasTime, parseDate, parseOffset, type WallClock } from './dates.ts';
import { iptcIsNewer } from './iptc.ts';
import { text, texts, type Tags } from './tags.ts';

export interface Stated extends WallClock {
  /** Whether it stands where cameras write it, rather than where programs do. */
  byCamera: boolean;
  /** IPTC demands an offset, so programs make one up. */
  offsetIsGuess?: boolean;
}

function stated(tags: Tags, byCamera: boolean, ...keys: string[]): Stated[] {
  return texts(tags, ...keys)
    .slice(0, 8)
    .flatMap((each) => {
      const clock = parseDate(each);
      return clock ? { ...clock, byCamera } : [];
    });
}

function inExif(tags: Tags, name: string, offsetName: string): Stated[] {
  const offset = parseOffset(text(tags, `EXIF:${offsetName}`));
  return stated(tags, true, `EXIF:${name}`).map((each) => (hasTime(each.date) && offset ? { ...each, offset } : each));
}

function inIptc(tags: Tags, dayName: string, timeName: string): Stated[] {
  const day = text(tags, `IPTC:${dayName}`);
  const clock = day && (parseDate(`${day} ${text(tags, `IPTC:${timeName}`) ?? ''}`) ?? parseDate(day));
  return clock ? [{ ...clock, byCamera: false, offsetIsGuess: true }] : [];
}

/** The dates that claim to be when it was taken, the best first. */
export function originalDates(tags: Tags): Stated[] {
  const xmp = stated(tags, false, 'XMP-photoshop:DateCreated', 'XMP-exif:DateTimeOriginal');
  const iptc = inIptc(tags, 'DateCreated', 'TimeCreated');
  // In an AVI, what ffprobe calls the date is only the day the file was made.
  const isAvi = text(tags, 'Container:ContainerFormat') === 'avi';
  return [
    ...inExif(tags, 'DateTimeOriginal', 'OffsetTimeOriginal'),
    ...(tags.has(iptcIsNewer) ? [...iptc, ...xmp] : [...xmp, ...iptc]),
    ...stated(tags, true, 'Keys:CreationDate', 'Container:CreationDate', 'Recording:DateTimeOriginal'),
    ...['UserData', 'MakerNotes', 'RIFF', 'MOI'].flatMap((group) => stated(tags, true, `${group}:DateTimeOriginal`)),
    ...stated(tags, false, 'Container:DateRecorded', 'ItemList:ContentCreateDate', 'UserData:ContentCreateDate'),
    ...(isAvi ? [] : stated(tags, false, 'Container:ContentCreateDate')),
  ];
}

/** The dates on which the picture became a file: when it was taken for a camera, but not for a scanner. */
export function createdDates(tags: Tags): Stated[] {
  return [
    ...inExif(tags, 'CreateDate', 'OffsetTimeDigitized'),
    ...stated(tags, false, 'XMP-xmp:CreateDate', 'XMP-exif:CreateDate'),
    ...inIptc(tags, 'DigitalCreationDate', 'DigitalCreationTime'),
    ...stated(tags, false, 'PNG:CreationTime'),
  ];
}

export const modifiedDates = (tags: Tags): Stated[] =>
  stated(tags, false, 'EXIF:ModifyDate', 'XMP-xmp:ModifyDate', 'XMP-tiff:ModifyDate');

/** The dates in a video's header. They claim to be UTC, but many cameras put their own clock there. */
export function headerDates(tags: Tags): Stated[] {
  const keys = ['QuickTime:CreateDate', 'Container:CreateDate', 'ASF:CreationDate', 'RIFF:DateCreated'];
  return stated(tags, false, ...keys, 'Container:ContentCreateDate').map((each) => ({ ...each, offset: null }));
}
