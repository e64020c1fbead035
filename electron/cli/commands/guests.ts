import type { Command } from 'commander';
import type { Guest } from '#shared/commands/guests';
import { type Plan, each, withSwitch } from '../arguments.ts';
import { type Outcome, said, table } from '../output.ts';
import { type ValueOptions, withValueOptions, withValues } from '../values.ts';

interface Options extends ValueOptions {
  name?: string;
  group?: string[];
  leave?: string[];
  seesEverything?: boolean;
}

const withRights = (command: Command) =>
  withValueOptions(
    withSwitch(
      command.option(
        '--group <group>',
        'put them in this group, which is made if it is new (may be repeated)',
        each(String),
      ),
      'sees-everything',
      'they get every item and album, private ones too',
    ),
  );

const warned = (outcome: Outcome, name: string, { seesEverything }: Options): Outcome =>
  seesEverything
    ? { ...outcome, notes: [`${name} now gets everything in the library, private things included.`] }
    : outcome;

const about = ({ isGroup, members, groups, seesEverything }: Guest) =>
  isGroup
    ? `group of ${members.join(', ') || 'nobody'}`
    : [groups.length > 0 && `in ${groups.join(', ')}`, seesEverything && 'sees everything'].filter(Boolean).join('; ');

export function addGuests(program: Command, plan: Plan): void {
  const guest = program.command('guest').description('keep the people and groups that you share with');
  const named = (name: string, description: string) =>
    guest.command(name).description(description).argument('<name>', 'the guest or group');

  withRights(named('add', 'add a guest')).action((name: string, { group, ...options }: Options) =>
    plan('write', async (call) => {
      const result = await call('guests.add', { ...(await withValues(call, 'guest', options)), name, groups: group });
      return warned(said(result, `Added ${name}.`), name, options);
    }),
  );

  named('add-group', 'add a group with nobody in it yet').action((name: string) =>
    plan('write', async (call) => said(await call('guests.add', { name, isGroup: true }), `Added the group ${name}.`)),
  );

  withRights(named('edit', 'change a guest or a group'))
    .option('--name <name>', 'their new name')
    .option('--leave <group>', 'take them out of this group (may be repeated)', each(String))
    .action((name: string, { name: to, group, ...options }: Options) =>
      plan('write', async (call) => {
        const result = await call('guests.edit', {
          ...(await withValues(call, 'guest', options)),
          name,
          to,
          join: group,
        });
        return warned(said(result, `Changed ${to ?? name}.`), to ?? name, options);
      }),
    );

  named('remove', 'remove a guest or a group').action((name: string) =>
    plan('write', async (call) => ({
      ...said(await call('guests.remove', { name }), `Removed ${name}.`),
      notes: ['Publish again to end their access. What they have already downloaded cannot be recalled.'],
    })),
  );

  guest
    .command('list')
    .description('list the guests and groups')
    .action(() =>
      plan('read', async (call) => {
        const guests = await call('guests.list', {});
        return { json: guests, lines: () => table(guests.map((one) => [String(one.id), one.name, about(one)])) };
      }),
    );
}
