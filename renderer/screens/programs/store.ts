import { create } from 'zustand';
import { isWell, type ProgramName } from '#shared/programs';
import type { ShellResults } from '#shared/shell';
import { shell } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';

export const usePrograms = create<ShellResults['programs']>(() => ({ states: [], dismissed: [] }));

let asked = 0;

/** Resolves with whether all is well. */
export async function lookForPrograms({ thorough }: { thorough: boolean }): Promise<boolean> {
  const turn = ++asked;
  const answer = await attempt(shell('programs', { thorough }));
  if (answer && turn === asked) usePrograms.setState(answer);
  return Boolean(answer?.states.every(isWell));
}

export async function chooseProgram(name: ProgramName, { forget }: { forget: boolean }) {
  await attempt(shell('chooseProgram', { name, forget }));
  await lookForPrograms({ thorough: true });
}

export async function forgetChoices(names: ProgramName[]) {
  await attempt(Promise.all(names.map((name) => shell('chooseProgram', { name, forget: true }))));
  await lookForPrograms({ thorough: true });
}

export function dismiss(name: ProgramName) {
  const dismissed = [...usePrograms.getState().dismissed, name];
  usePrograms.setState({ dismissed });
  void attempt(shell('remember', { key: 'dismissedPrograms', value: dismissed }));
}
