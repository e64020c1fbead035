import type { z } from 'zod';
import { type Call, type CommandName, commands, isCommandName } from '#shared/commands/index';
import { Refusal, toFailure } from '#shared/refusal';
import type { Handlers, LibraryView } from './feature.ts';

type Handle = (library: LibraryView) => unknown;

/** Checks each call against the command table, and keeps track of those under way. */
export function dispatch(handlers: Handlers<typeof commands>, run: (name: CommandName, handle: Handle) => unknown) {
  const underWay = new Set<Promise<unknown>>();
  let closed = false;

  async function answer(name: string, input: unknown) {
    if (closed) throw new Refusal('no-library', 'The library has been closed.');
    if (!isCommandName(name)) throw new Refusal('usage', `There is no command called ${name}.`);
    const parsed = commands[name].input.safeParse(input);
    if (!parsed.success) throw invalid(parsed.error);
    // The table ties each name to its handler's input, which the compiler cannot follow through a union.
    const handler = handlers[name] as (library: LibraryView, input: unknown) => unknown;
    try {
      return await run(name, (library) => handler(library, parsed.data));
    } catch (error) {
      const { code, message } = toFailure(error);
      throw Object.assign(new Refusal(code, message), { cause: error });
    }
  }

  const call = (name: string, input: unknown) => {
    const result = answer(name, input);
    const ended: Promise<unknown> = result.catch(() => {}).finally(() => underWay.delete(ended));
    underWay.add(ended);
    return result;
  };
  return {
    call: call as Call,
    drain: async () => {
      closed = true;
      await Promise.all(underWay);
    },
  };
}

export function invalid({ issues: [issue] }: z.ZodError): Refusal {
  if (issue?.code === 'invalid_key') {
    return new Refusal('usage', `“${String(issue.path.at(-1))}” cannot be used. ${issue.issues[0]?.message}.`);
  }
  const what = issue?.path.findLast((part) => typeof part === 'string') ?? 'value';
  if (issue?.code === 'too_big' && issue.origin === 'string') {
    return new Refusal(
      'usage',
      `The ${what} is too long: the limit is ${issue.maximum.toLocaleString('en')} characters.`,
    );
  }
  return new Refusal('usage', `The ${what} cannot be used. ${issue?.message.replace(/\.?$/, '.')}`);
}
