import { z } from 'zod';
import { type Changed, reads, selection, writes } from './define.ts';

export const trashCommands = {
  /** A tape that has clips is refused with `has-clips`, saying what would go with it, unless `withClips` is given. */
  'trash.put': writes<Changed>()({ selection, withClips: z.boolean().default(false) }),
  'trash.restore': writes<Changed>()({ selection }),
  /** What emptying would delete. Files left in place are only forgotten, and so are copies in stores.
   * A shared tape becomes private when a clip of it is deleted. */
  'trash.size': reads<{
    items: number;
    files: number;
    bytes: number;
    inPlace: number;
    inStores: number;
    sharedTapes: number;
  }>()({}),
  /** Cannot be undone, and ends undo there. */
  'trash.empty': writes<Changed>()({}),
};
