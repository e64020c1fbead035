import { join } from 'node:path';
import { unadjusted } from '../shared/tape.ts';
import { tempFolder } from './media.js';

export * from './numbered.js';

/** What the tape tasks take, with a folder of its own. */
export const tapeFile = (path, adjustments = {}) => ({
  path,
  folder: join(tempFolder(), 'tape'),
  adjustments: { ...unadjusted, ...adjustments },
});
