import { Refusal } from '#shared/refusal';
import type { Context } from './context.ts';
import { keep } from './files/keep.ts';
import { assertUnchanged, closeSource, notAFile, openSource, quiet } from './files/source.ts';
import type { Content, Tasks } from './tasks.ts';

export async function copy({ path, to, finished }: Tasks['copy']['input'], context: Context): Promise<Content> {
  const source = await openSource(path);
  if (!source) throw new Refusal('unreadable', notAFile);
  try {
    const content = await keep(source, null, to, context);
    await assertUnchanged(source, finished ? 0 : quiet.whole, context);
    return content;
  } finally {
    await closeSource(source);
  }
}
