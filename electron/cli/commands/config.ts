import type { Command } from 'commander';
import type { Json } from '#shared/item';
import { settings } from '#shared/settings';
import { type Plan, jsonOrText } from '../arguments.ts';
import type { Outcome } from '../output.ts';

const shown = (value: Json): Outcome => ({
  json: value,
  lines: () => (typeof value === 'string' ? value : JSON.stringify(value, null, 2)).split('\n'),
});

export function addConfig(program: Command, plan: Plan): void {
  const config = program.command('config').description('read and change the library’s settings');
  const about = (name: string, description: string) =>
    config.command(name).description(description).argument('<key>', Object.keys(settings).join(', '));

  about('get', 'show a setting').action((key: string) =>
    plan('read', async (call) => shown(await call('config.get', { key }))),
  );

  about('set', 'change a setting')
    .argument('<value>', 'text or JSON; null puts the default back')
    .action((key: string, value: string) =>
      plan('write', async (call) => {
        // A title such as 1987 is text.
        const isText = value !== 'null' && typeof (await call('config.get', { key })) === 'string';
        const given = jsonOrText(value);
        return shown(await call('config.set', { key, value: isText && typeof given !== 'string' ? value : given }));
      }),
    );
}
