import { nextStep } from '#core/changes/gate';
import type { Handlers } from '#core/feature';
import type { historyCommands } from '#shared/commands/history';

export const historyHandlers: Handlers<typeof historyCommands> = {
  'history.next': ({ db }) => ({
    undo: nextStep(db, 'undo')?.label ?? null,
    redo: nextStep(db, 'redo')?.label ?? null,
  }),
  async 'history.undo'({ gate, jobs }) {
    await jobs.cancel((_, edits) => edits);
    return { label: gate.replay('undo') };
  },
  'history.redo': ({ gate }) => ({ label: gate.replay('redo') }),
};
