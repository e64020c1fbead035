import type { Stretch } from '#shared/tape';
import type { Caption } from '../tasks.ts';
import { momentOf } from './moment.ts';

export type Chapter = Stretch & { title: string };

/** ffmpeg takes a line that ends in a backslash to go on, even if that one is escaped. */
const escaped = (text: string) =>
  text
    .replaceAll('\0', '')
    .replace(/\\$/, '\\ ')
    .replace(/[=;#\\\n\r]/g, '\\$&');

const lines = (tags: Record<string, string | null | undefined>) =>
  Object.entries(tags).flatMap(([key, value]) => (value ? `${key}=${escaped(value)}` : []));

/** The chapters that show in a stretch, timed from its start. */
export function chaptersWithin(chapters: Chapter[], { start, end }: Stretch): Chapter[] {
  const inside = chapters
    .map(({ title, ...was }) => ({
      title,
      start: Math.max(was.start, start) - start,
      end: Math.min(was.end, end) - start,
    }))
    .toSorted((a, b) => a.start - b.start)
    .map((chapter, at, all) => ({ ...chapter, end: Math.min(chapter.end, all[at + 1]?.start ?? Infinity) }))
    .filter((chapter) => chapter.end - chapter.start >= 0.001);
  // In an MP4 the first chapter begins with the file, whatever it says.
  const leadIn = inside[0]?.start ?? 0;
  return leadIn >= 0.5 ? [{ title: 'Start', start: 0, end: leadIn }, ...inside] : inside;
}

/** All that the saved file says, as ffmetadata: a description may be longer than a command line. */
export function toFfmetadata({ title, description, date, offset }: Caption, chapters: Chapter[]): string {
  const thousandths = (seconds: number) => String(Math.round(seconds * 1_000));
  return [
    ';FFMETADATA1',
    // MOV and AVI have only a comment.
    ...lines({ title, description, comment: description, date: date && momentOf(date, offset).known }),
    ...chapters.flatMap((chapter) => [
      '[CHAPTER]',
      ...lines({
        TIMEBASE: '1/1000',
        START: thousandths(chapter.start),
        END: thousandths(chapter.end),
        title: chapter.title,
      }),
    ]),
    '',
  ].join('\n');
}

/** Takes the tags and chapters from the ffmetadata that is input number `input`, and none from the tape. */
export function captionOptions({ date, offset }: Caption, input: number): string[] {
  const header = date && momentOf(date, offset).header;
  const sources = ['-map_metadata:g', `${input}:g`, '-map_metadata:s', '-1', '-map_chapters', String(input)];
  return header ? [...sources, '-metadata', `creation_time=${header}`] : sources;
}

const xmpBoxId = Buffer.from('be7acfcb97a942e89c71999491e3afac', 'hex');

/** A box for the end of an MP4 or MOV. Photo managers believe it before the header, which they misread before 1970. */
export function dateBox(date: string, offset: string | null): Buffer {
  const xmp = Buffer.from(
    [
      '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
      '<rdf:Description rdf:about="" xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/"',
      ` photoshop:DateCreated="${momentOf(date, offset).known}"/></rdf:RDF></x:xmpmeta>`,
    ].join(''),
  );
  const box = Buffer.concat([Buffer.from('sizeuuid'), xmpBoxId, xmp]);
  box.writeUInt32BE(box.length);
  return box;
}
