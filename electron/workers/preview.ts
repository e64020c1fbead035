import type { Framed } from '#shared/photo';
import { Refusal } from '#shared/refusal';
import type { Context } from './context.ts';
import { imageOf } from './edits/pixels.ts';
import { render } from './edits/render.ts';
import { writePreview } from './files/output.ts';
import { closeSource, notAFile, openSource } from './files/source.ts';
import { recognise } from './recognise.ts';
import type { Tasks } from './tasks.ts';
import { type Dimensions, type Jpeg, type Part, type Size, toJpeg } from './view.ts';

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

export async function viewFramed(
  path: string,
  size: Exclude<Size, Part>,
  framed: Framed | undefined,
  context: Context,
) {
  if (!framed) return viewFile(path, size, context);
  const pixels = await render((part) => viewFile(path, part, context), framed, size, context);
  return toJpeg(imageOf(pixels), pixels, size);
}

export async function preview(
  { path, to, size, framed }: Tasks['preview']['input'],
  context: Context,
): Promise<Dimensions> {
  const { data, width, height } = await viewFramed(path, size, framed, context);
  await writePreview(to, data, context);
  return { width, height };
}
