// What an import needs to know of a DVD, as a folder or as an image.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { type Extent, bytesIn } from '#shared/disc';
import { Refusal, toFailure } from '#shared/refusal';
import type { Context } from '../context.ts';
import { keep, stampOf } from '../files/keep.ts';
import { writePreview } from '../files/output.ts';
import { assertUnchanged, closeSource, notAFile, openSource, quiet, readAt, type Source } from '../files/source.ts';
import { extensionOf } from '../formats.ts';
import { openTitle } from '../tape/title.ts';
import { type Look, type Tasks, nothingSaid } from '../tasks.ts';
import { viewVideo } from '../video/index.ts';
import { probeFile, toVideo } from '../video/probe.ts';
import type { View } from '../view.ts';
import { listImage } from './image.ts';
import { type Disc, type FoundTitle, findTitles, isEncrypted } from './titles.ts';

type Input = Tasks['look']['input'];

async function viewTitle(paths: string[], { extents }: FoundTitle, context: Context): Promise<View> {
  const folder = await mkdtemp(join(tmpdir(), 'homereel-title-'));
  let source;
  try {
    source = await openTitle(paths, extents, folder, context);
    const { probe } = await probeFile(source, 'mpeg', context);
    const video = probe && (await toVideo(source, probe, context));
    if (!video) throw new Refusal('unreadable', 'It has no picture.');
    return await viewVideo(video, Buffer.alloc(0), 'thumbnail', context);
  } finally {
    await source?.handle.close();
    await rm(folder, { recursive: true, force: true });
  }
}

async function lookAtDisc(sources: Source[], files: Disc['files'], thumbnailTo: string, context: Context) {
  function read([file, from, to]: Extent) {
    context.signal.throwIfAborted();
    context.progress();
    return readAt(sources[file] as Source, from, to - from);
  }
  const disc = { files, read };
  const { titles, notes } = await findTitles(disc);
  for (const title of titles) {
    if (await isEncrypted(disc, title)) {
      throw new Refusal(
        'unreadable',
        'This DVD is encrypted, as bought films are. Homereel reads only unencrypted discs.',
      );
    }
  }
  const paths = sources.map(({ path }) => path);
  const seen: (FoundTitle & { view: View })[] = [];
  for (const title of titles) {
    try {
      seen.push({ ...title, view: await viewTitle(paths, title, context) });
    } catch (error) {
      const { code, message } = toFailure(error);
      if (context.signal.aborted || code !== 'unreadable') throw error;
      notes.push(`Title ${title.number} is left out. ${message}`);
    }
  }
  const [longest] = seen.toSorted((a, b) => bytesIn(b.extents) - bytesIn(a.extents));
  if (!longest) throw new Refusal('unreadable', ['No video could be read from this DVD.', ...notes].join(' '));
  for (const source of sources) await assertUnchanged(source, quiet.whole, context);
  await writePreview(thumbnailTo, longest.view.jpeg.data, context);
  const duration = seen.reduce((sum, { view }) => sum + (view.picture.duration ?? 0), 0);
  return {
    picture: { ...longest.view.picture, duration },
    said: nothingSaid,
    metadata: {},
    warnings: notes,
    disc: { files: paths, titles: seen.map(({ view, ...title }) => ({ ...title, picture: view.picture })) },
  };
}

export async function lookAtImage(source: Source, input: Input, context: Context): Promise<Tasks['look']['output']> {
  const listed = await listImage((position, length) => readAt(source, position, length), source.stats.size);
  if (!listed) throw new Refusal('unreadable', 'It is a disc image, but its list of files is damaged or cut off.');
  if (listed.length === 0)
    return { skipped: 'It is a disc image, but not of a video DVD. Open it, and import its files.' };
  const files = new Map(listed.map(({ name, from, bytes }): [string, Extent] => [name, [0, from, from + bytes]]));
  const look = await lookAtDisc([source], files, input.thumbnailTo, context);
  const content = input.keep && (await keep(source, null, input.keep.to, context));
  await assertUnchanged(source, 0, context);
  const extension = extensionOf(source.path) === 'img' ? 'img' : 'iso';
  return { ...look, picture: { ...look.picture, extension }, stamp: stampOf(source), content };
}

/** `companions` are the disc's files. The largest of its titles' comes first, since a disc is known again by that. */
export async function lookAtFolder({ path, companions, thumbnailTo }: Input, context: Context): Promise<Look> {
  const sources: Source[] = [];
  try {
    for (const file of companions) {
      const source = await openSource(file);
      if (!source) throw new Refusal('unreadable', `${basename(file)}: ${notAFile}`);
      sources.push(source);
    }
    const weight = (source: Source) => (/_[1-9]\.vob$/i.test(source.path) ? source.stats.size : -1);
    sources.sort((a, b) => weight(b) - weight(a));
    const files = new Map(
      sources.map((source, at): [string, Extent] => [basename(source.path).toUpperCase(), [at, 0, source.stats.size]]),
    );
    const look = await lookAtDisc(sources, files, thumbnailTo, context);
    const title = basename(/^video_ts$/i.test(basename(path)) ? dirname(path) : path).replaceAll(/[_\s]+/g, ' ');
    const stamps = sources.map(stampOf);
    return {
      ...look,
      picture: { ...look.picture, extension: 'vob' },
      said: { ...nothingSaid, title: title.trim() || 'DVD' },
      stamp: {
        bytes: stamps.reduce((sum, { bytes }) => sum + bytes, 0),
        modified: Math.max(...stamps.map(({ modified }) => modified)),
      },
      content: null,
    };
  } finally {
    await Promise.all(sources.map(closeSource));
  }
}
