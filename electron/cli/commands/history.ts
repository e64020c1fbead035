import type { Command } from 'commander';
import type { Plan } from '../arguments.ts';
import { said } from '../output.ts';

export function addHistory(program: Command, plan: Plan): void {
  const steps = [
    ['undo', 'take back the last step', 'Undone'],
    ['redo', 'do again the step that was last undone', 'Redone'],
  ] as const;
  for (const [name, description, done] of steps) {
    program
      .command(name)
      .description(description)
      .action(() =>
        plan('write', async (call) => {
          const step = await call(`history.${name}`, {});
          return said(step, step.label === null ? `There is nothing to ${name}.` : `${done}: ${step.label}`);
        }),
      );
  }
}
