import { type Changed, reads, selection, writes } from './define.ts';

export const trashCommands = {
  'trash.put': writes<Changed>()({ selection }),
  'trash.restore': writes<Changed>()({ selection }),
  /** What emptying would delete. Files left in place are only forgotten. */
  'trash.size': reads<{ items: number; files: number; bytes: number; inPlace: number }>()({}),
  /** Cannot be undone, and ends undo there. */
  'trash.empty': writes<Changed>()({}),
};
