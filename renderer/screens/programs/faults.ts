import type { ProgramName, ProgramState } from '#shared/programs';

const withFault = /^(?:was found, but|(.+?), and) any choice of yours is ignored: (.+)$/s;

/** Parts each program's own problem from a fault in the file of choices, which several may share. */
export function partFaults(states: ProgramState[]): { own: ProgramState[]; faults: Map<string, ProgramName[]> } {
  const faults = new Map<string, ProgramName[]>();
  const own = states.map((state) => {
    const [, problem = null, fault] = withFault.exec(state.problem ?? '') ?? [];
    if (!fault) return state;
    faults.set(fault, [...(faults.get(fault) ?? []), state.name]);
    return { ...state, problem };
  });
  return { own, faults };
}
