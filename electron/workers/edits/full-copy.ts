import { writeFile } from 'node:fs/promises';
import type { Context } from '../context.ts';
import { createOutput } from '../files/output.ts';
import { viewFile } from '../preview.ts';
import type { Tasks } from '../tasks.ts';
import { fullQuality } from '../view.ts';
import { imageOf } from './pixels.ts';
import { render } from './render.ts';

export async function fullCopy({ path, to, framed }: Tasks['fullCopy']['input'], context: Context) {
  const image = imageOf(await render((part) => viewFile(path, part, context), framed, 'full', context));
  const bytes = await (to.endsWith('.jpg') ? image.jpeg(fullQuality) : image.tiff({ compression: 'lzw' })).toBuffer();
  await createOutput(to, context, () => writeFile(to, bytes, { flag: 'wx' }));
  return null;
}
