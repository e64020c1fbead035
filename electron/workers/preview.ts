import { Refusal } from '#shared/refusal';
import type { Context } from './context.ts';
import { writePreview } from './files/output.ts';
import { closeSource, notAFile, openSource } from './files/source.ts';
import { recognise } from './recognise.ts';
import type { Tasks } from './tasks.ts';
import type { Dimensions } from './view.ts';

export async function preview({ path, to, size }: Tasks['preview']['input'], context: Context): Promise<Dimensions> {
  const source = await openSource(path);
  if (!source) throw new Refusal('unreadable', notAFile);
  try {
    const media = await recognise(source, context);
    if ('skipped' in media) throw new Refusal('unreadable', media.skipped);
    const { jpeg } = await media.view(size);
    await writePreview(to, jpeg.data, context);
    return { width: jpeg.width, height: jpeg.height };
  } finally {
    await closeSource(source);
  }
}
