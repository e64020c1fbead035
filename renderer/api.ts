import type { Call, Output } from '#shared/commands/index';
import { unwrap } from '#shared/refusal';
import type { Bridge, ShellCall, ShellInput, ShellResults } from '#shared/shell';
import { answeredAsJson } from '#shared/wire';

declare global {
  interface Window {
    homereel: Bridge;
  }
}

/** Runs a command on the open library. A refusal is thrown as a `Refusal`. */
export const call: Call = async (name, input) => {
  const answer = unwrap(await window.homereel.call(name, JSON.stringify(input)));
  return (answeredAsJson.has(name) ? JSON.parse(answer as string) : answer) as Output<typeof name>;
};

export async function shell<Name extends ShellCall>(name: Name, input: ShellInput<Name>): Promise<ShellResults[Name]> {
  return unwrap(await window.homereel.shell(name, input));
}

export const listen: Bridge['listen'] = (listener) => window.homereel.listen(listener);
export const pathOf: Bridge['pathOf'] = (file) => window.homereel.pathOf(file);
