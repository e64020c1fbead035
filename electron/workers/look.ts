import { stat } from 'node:fs/promises';
import { together, type Context } from './context.ts';
import { isDiscImage } from './disc/image.ts';
import { lookAtFolder, lookAtImage } from './disc/look.ts';
import { keep, stampOf } from './files/keep.ts';
import { writePreview } from './files/output.ts';
import { assertUnchanged, closeSource, notAFile, openSource, quiet, readAt, type Source } from './files/source.ts';
import { namedKind } from './formats.ts';
import { describe } from './metadata/index.ts';
import { recognise, type Media } from './recognise.ts';
import { formatOfProbe } from './tape/format.ts';
import type { Tasks } from './tasks.ts';
import type { Probe } from './video/probe.ts';

type Input = Tasks['look']['input'];
type Output = Tasks['look']['output'];

async function examine({ path }: Source, media: Media, { companions, unpacked: name }: Input, context: Context) {
  const view = await media.view('thumbnail');
  const { picture, blocks, probe } = view;
  context.progress();
  const { type, kind } = picture;
  return { view, told: await describe({ path, type, kind, bytes: media.bytes, blocks, probe, companions, name }) };
}

async function read(source: Source, input: Input, context: Context) {
  const media = await recognise(source, context);
  if ('skipped' in media) return media;
  const [examined, content] = await together([
    examine(source, media, input, context),
    input.keep && keep(source, media.bytes, input.keep.to, context),
  ]);
  return { ...examined, content };
}

export async function look(input: Input, context: Context): Promise<Output> {
  const source = await openSource(input.path);
  if (!source) {
    const isDisc = input.companions.length > 0 && (await stat(input.path)).isDirectory();
    return isDisc ? lookAtFolder(input, context) : { skipped: notAFile };
  }
  try {
    // Nothing else writes to what has just been unpacked.
    const wait = input.unpacked === undefined ? quiet : { whole: 0, damaged: 0 };
    if (!namedKind(input.path) && (await isDiscImage((position, length) => readAt(source, position, length))))
      return await lookAtImage(source, input, context);
    const found = await read(source, input, context).catch(async (error: unknown) => {
      // Half a file looks like a damaged one, and the user should hear the true cause.
      await assertUnchanged(source, wait.damaged, context);
      throw error;
    });
    if ('skipped' in found) return found;
    const { view, told, content } = found;
    await assertUnchanged(source, view.damage ? wait.damaged : wait.whole, context);
    await writePreview(input.thumbnailTo, view.jpeg.data, context);
    return {
      picture: view.picture,
      said: told.said,
      metadata: told.metadata,
      warnings: [...(view.damage ? [view.damage] : []), ...view.warnings, ...told.warnings],
      stamp: stampOf(source),
      content,
      ...(view.picture.kind === 'video' && { format: formatOfProbe(view.probe as Probe) }),
    };
  } finally {
    await closeSource(source);
  }
}
