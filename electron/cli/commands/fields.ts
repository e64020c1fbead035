import { type Command, Option } from 'commander';
import type { Conversion } from '#shared/commands/fields';
import type { Call } from '#shared/commands/index';
import { type Definition, type Field, type ObjectType, fieldTypes, objectTypes } from '#shared/fields/definition';
import { showField } from '#shared/fields/show';
import type { Kind } from '#shared/item';
import { count } from '#shared/words';
import { type Plan, each, kindsOption, orAll, withSwitch } from '../arguments.ts';
import { type Outcome, said, table } from '../output.ts';
import { typedValues } from '../values.ts';

interface Options extends Partial<Omit<Definition, 'default' | 'kinds' | 'choices' | 'taxonomies' | 'help'>> {
  on: ObjectType;
  helpText?: string;
  default?: string[];
  choice?: string[];
  kinds?: Kind[];
  taxonomy?: string[];
  dropMisfits?: boolean;
  dryRun?: boolean;
}

const onOption = () => new Option('--on <object>', 'what it is a field of').choices(objectTypes);

function withDefinition(command: Command): Command {
  command
    .addOption(new Option('--type <type>', 'text if not given').choices(fieldTypes))
    .option('--label <label>', 'what forms call it')
    .option('--help-text <text>', 'a line on what belongs in it')
    .option('--default <value>', 'what it says while unset; "" for nothing (repeat it for many)', each(String))
    .option('--min <limit>', 'the least number, earliest date or shortest length; "" for none')
    .option('--max <limit>', 'the greatest number, latest date or longest length; "" for none')
    .option('--choice <choice>', 'one of its choices (repeat it for each)', each(String))
    .addOption(kindsOption())
    .option(
      '--taxonomy <taxonomy>',
      'for a field on terms: only this taxonomy’s, or "all" (may be repeated)',
      each(String),
    )
    .option('--panel <name>', 'the panel that it sits in');
  withSwitch(command, 'many', 'it holds a list of values');
  withSwitch(command, 'whole', 'a number has no fractions');
  withSwitch(command, 'read-only', 'only imports and --force fill it');
  withSwitch(command, 'history', 'its changes are listed and restored, as a new field’s are');
  withSwitch(command, 'exported', 'it shows in exports');
  return command
    .option('--dry-run', 'only say which values would not convert')
    .option('--drop-misfits', 'go ahead, and delete the values that do not convert');
}

async function wanted(call: Call, key: string, options: Options) {
  const { on, helpText, default: usual, choice, kinds, taxonomy, dropMisfits: _drop, dryRun: _dry, ...rest } = options;
  const old = (await call('fields.list', { on })).find((field) => field.key.toLowerCase() === key.toLowerCase());
  const shape = { type: rest.type ?? old?.type ?? 'text', many: rest.many ?? old?.many ?? false };
  const values = usual?.filter(Boolean).flatMap((text) => typedValues(shape, text));
  const definition = {
    ...rest,
    help: helpText,
    choices: choice?.filter(Boolean),
    kinds: orAll(kinds),
    taxonomies: orAll(taxonomy?.filter((each) => each !== 'all')),
    default: values && (shape.many ? values : (values.at(-1) ?? null)),
  };
  return { on, key, definition };
}

const conversion = (report: Conversion): Outcome => ({
  json: report,
  lines: () => [
    ...table(report.misfits.map(({ id, name, reason }) => [String(id), name, reason])),
    `Of ${count(report.values, 'value')}, ${report.misfitCount} would not convert.`,
  ],
});

const traits = (field: Field) =>
  [
    field.type,
    field.many && 'many',
    field.choices.join(' | '),
    field.default !== null && `default ${showField(field, field.default)}`,
    (field.kinds ?? field.taxonomies)?.join(' and '),
    field.readOnly && 'read-only',
    field.exported && 'exported',
  ]
    .filter(Boolean)
    .join(', ');

export function addFields(program: Command, plan: Plan): void {
  const group = program.command('field').description('add your own fields, such as a tape number');
  const command = (name: string, description: string) =>
    group.command(name).description(description).addOption(onOption().default('item'));
  const about = (name: string, description: string) => command(name, description).argument('<key>', 'such as tape_no');

  const ways = [
    ['add', 'define a field; values that its key has already are converted', 'Added'],
    ['edit', 'change a field, and convert its values', 'Changed'],
  ] as const;
  for (const [verb, description, done] of ways) {
    withDefinition(about(verb, description)).action((key: string, options: Options) =>
      plan(options.dryRun ? 'read' : 'write', async (call) => {
        const field = await wanted(call, key, options);
        if (options.dryRun) return conversion(await call('fields.check', field));
        return said(
          await call(`fields.${verb}`, { ...field, dropMisfits: options.dropMisfits }),
          `${done} the field ${key}.`,
        );
      }),
    );
  }

  about('delete', 'delete a field and its values; undo brings both back')
    .option('--keep-values', 'delete only the definition')
    .action((key: string, options: { on: ObjectType; keepValues?: boolean }) =>
      plan('write', async (call) => {
        const result = await call('fields.delete', { ...options, key });
        return said(result, `Deleted the field ${key} and ${count(result.deleted, 'value')}.`);
      }),
    );

  command('order', 'put these fields first, in this order')
    .argument('<key...>', 'the fields')
    .action((keys: string[], { on }: { on: ObjectType }) =>
      plan('write', async (call) => said(await call('fields.order', { on, keys }), 'Reordered the fields.')),
    );

  command('rename-panel', 'give a panel of fields another name')
    .argument('<name>', 'the panel')
    .argument('<new-name>', 'its new name')
    .action((name: string, to: string, { on }: { on: ObjectType }) =>
      plan('write', async (call) =>
        said(await call('fields.renamePanel', { on, name, to }), `Renamed ${name} to ${to}.`),
      ),
    );

  group
    .command('list')
    .description('list the fields')
    .addOption(onOption())
    .action(({ on }: { on?: ObjectType }) =>
      plan('read', async (call) => {
        const fields = await call('fields.list', { on });
        return {
          json: fields,
          lines: () => table(fields.map((field) => [field.on, field.key, field.label, traits(field)])),
        };
      }),
    );
}
