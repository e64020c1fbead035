import type { Framed } from '#shared/photo';
import { Refusal } from '#shared/refusal';
import type { Context } from './context.ts';
import { render } from './edits/render.ts';
import { writePreview } from './files/output.ts';
import { closeSource, notAFile, openSource } from './files/source.ts';
import { recognise } from './recognise.ts';
import type { Tasks } from './tasks.ts';
import type { Dimensions, Jpeg, Part, Size } from './view.ts';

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

export const viewFramed = (path: string, size: Exclude<Size, Part>, framed: Framed | undefined, context: Context) =>
  framed ? render((part) => viewFile(path, part, context), framed, size, context) : viewFile(path, size, context);

export async function preview(
  { path, to, size, framed }: Tasks['preview']['input'],
  context: Context,
): Promise<Dimensions> {
  const { data, width, height } = await viewFramed(path, size, framed, context);
  await writePreview(to, data, context);
  return { width, height };
}
