import { Argument, type Command } from 'commander';
import { type Stack, type StackRole, stackRoles } from '#shared/stacks';
import { count } from '#shared/words';
import { type Plan, type SelectionOptions, itemId, selectionOf, withSelection } from '../arguments.ts';
import { showStack } from '../describe.ts';
import { said } from '../output.ts';

const told = (stack: Stack) => said(stack, `The stack, from the top: ${showStack(stack)}.`);

export function addStacks(program: Command, plan: Plan): void {
  const stack = program.command('stack').description('show related items as one');

  withSelection(stack.command('add').description('stack items, with the first on top'))
    .option('--top <id>', 'put this one on top instead', itemId)
    .action((ids: string[], { top, ...options }: SelectionOptions & { top?: number }) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => told(await call('stacks.add', { selection, top })));
    });

  withSelection(stack.command('pair').description('stack photos in twos: a front, its back, the next front'))
    .option('--backs-first', 'each back comes before its front')
    .action((ids: string[], { backsFirst, ...options }: SelectionOptions & { backsFirst?: boolean }) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call('stacks.pair', { selection, backsFirst });
        return said(result, `Paired ${count(result.stacks.length, 'print')}.`);
      });
    });

  for (const [name, does, noun, done] of [
    ['split', 'take apart the stacks that these items are in', 'stack', 'apart'],
    ['take', 'take only these items out of their stacks', 'item', 'out'],
  ] as const) {
    withSelection(stack.command(name).description(does)).action((ids: string[], options: SelectionOptions) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call(`stacks.${name}`, { selection });
        return said(result, `Took ${count(result.changed, noun)} ${done}.`);
      });
    });
  }

  stack
    .command('top')
    .description('put an item on top of its stack')
    .argument('<id>', 'the item', itemId)
    .action((id: number) => plan('write', async (call) => told(await call('stacks.top', { id }))));

  stack
    .command('role')
    .description('say what an item is in its stack')
    .argument('<id>', 'the item', itemId)
    .addArgument(new Argument('<role>').choices([...stackRoles, 'none']))
    .action((id: number, role: StackRole | 'none') =>
      plan('write', async (call) => told(await call('stacks.role', { id, role: role === 'none' ? null : role }))),
    );

  stack
    .command('list')
    .description('list stacks, each from its top')
    .argument('[query...]', 'only those of which this search finds a member')
    .action((words: string[]) =>
      plan('read', async (call) => {
        const stacks = await call('stacks.list', { query: words.join(' ') });
        return { json: stacks, lines: () => stacks.map(showStack) };
      }),
    );
}
