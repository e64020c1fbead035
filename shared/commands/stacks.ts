import { z } from 'zod';
import { type Stack, stackRoles } from '../stacks.ts';
import { type Changed, id, query, reads, selection, writes } from './define.ts';

export const stackCommands = {
  /** Those of which the query finds a member. */
  'stacks.list': reads<Stack[]>()({ query: query.default('') }),
  /** Stacks that any of them are in join too. The first is the top, unless `top` is another of them. */
  'stacks.add': writes<Stack>()({ selection, top: id.optional() }),
  /** The first is a front and the second its back, and so on. */
  'stacks.pair': writes<{ stacks: Stack[] }>()({ selection, backsFirst: z.boolean().default(false) }),
  /** Takes apart the stacks that they are in. */
  'stacks.split': writes<Changed>()({ selection }),
  /** Takes only them out of their stacks. */
  'stacks.take': writes<Changed>()({ selection }),
  'stacks.top': writes<Stack>()({ id }),
  'stacks.role': writes<Stack>()({ id, role: z.enum(stackRoles).nullable() }),
};
