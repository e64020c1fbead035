import type { OpenDialogOptions } from 'electron';
import { z } from 'zod';
import { remembered } from '#core/preferences';
import { checkPrograms, chooseProgram } from '#core/programs';
import { type ProgramName, programs } from '#shared/programs';

export const programCalls = (pick: (options: OpenDialogOptions) => Promise<string[]>) => ({
  programs: async (input: { thorough: boolean }) => ({
    states: await checkPrograms(input),
    dismissed: z.array(z.string()).catch([]).parse(remembered().dismissedPrograms),
  }),

  // The path comes from the system's dialog, so the page can never name a program to run.
  async chooseProgram({ name, forget }: { name: ProgramName; forget: boolean }) {
    if (forget) return chooseProgram(name, null);
    const title = `Find ${programs[name].title}`;
    const [path] = await pick({ title, buttonLabel: 'Use', properties: ['openFile', 'showHiddenFiles'] });
    if (path) await chooseProgram(name, path);
  },
});
