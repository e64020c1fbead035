import { Refusal } from '#shared/refusal';
import type { Context } from './context.ts';
import { writePreview } from './files/output.ts';
import { closeSource, notAFile, openSource } from './files/source.ts';
import { recognise } from './recognise.ts';
import type { Tasks } from './tasks.ts';
import type { Dimensions, Jpeg, Size } from './view.ts';

export async function viewFile(path: string, size: Size, context: Context): Promise<Jpeg> {
  const source = await openSource(path);
  if (!source) throw new Refusal('unreadable', notAFile);
  try {
    const media = await recognise(source, context);
    if ('skipped' in media) throw new Refusal('unreadable', media.skipped);
    return (await media.view(size)).jpeg;
  } finally {
    await closeSource(source);
  }
}

export async function preview({ path, to, size }: Tasks['preview']['input'], context: Context): Promise<Dimensions> {
  const { data, width, height } = await viewFile(path, size, context);
  await writePreview(to, data, context);
  return { width, height };
}
