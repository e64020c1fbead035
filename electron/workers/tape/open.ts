import type { Context } from '../context.ts';
import type { TapeFile } from '../tasks.ts';
import type { OpenTape } from './model.ts';
import { openFile } from './open-file.ts';
import { openJoined } from './open-joined.ts';

/** Quick, unless `exact` is asked for and the file has to be read through. Nothing is left open. */
export const openTape = (file: TapeFile, context: Context, { exact }: { exact: boolean }): Promise<OpenTape> =>
  file.parts && !file.title ? openJoined(file, file.parts, context, exact) : openFile(file, context, exact);
