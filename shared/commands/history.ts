import { reads, writes } from './define.ts';

export const historyCommands = {
  /** The labels of the steps that undo and redo would take. */
  'history.next': reads<{ undo: string | null; redo: string | null }>()({}),
  'history.undo': writes<{ label: string | null }>()({}),
  'history.redo': writes<{ label: string | null }>()({}),
};
