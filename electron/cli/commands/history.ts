import { type Command, Option } from 'commander';
import { type Difference, type HistoryObject, type Step, historyObjects } from '#shared/commands/history';
import { Refusal } from '#shared/refusal';
import { formatInstant } from '#shared/words';
import { type Plan, itemId, wholeNumber } from '../arguments.ts';
import { said } from '../output.ts';

interface Options {
  on: HistoryObject;
  limit?: number;
  undone?: boolean;
  step?: number;
  date?: string;
  share?: boolean;
}

const marks = { same: ['', ''], removed: ['[-', '-]'], added: ['{+', '+}'] };

const describeChange = ({ label, words }: Difference) =>
  `    ${label}: ${words.map(({ text, is }) => marks[is].join(text)).join('')}`;

const describeStep = ({ step, at, label, state, changes = [] }: Step & { changes?: Difference[] }) => [
  `${step}  ${formatInstant(at)}  ${label}${state === 'undone' ? ' (undone)' : ''}`,
  ...changes.map(describeChange),
];

export function addHistory(program: Command, plan: Plan): void {
  const steps = [
    ['undo', 'take back the last step', 'Undone'],
    ['redo', 'do again the step that was last undone', 'Redone'],
  ] as const;
  for (const [name, description, done] of steps) {
    program
      .command(name)
      .description(description)
      .option('--through <step>', 'every step up to and with this one, as "history" numbers it', itemId)
      .action(({ through }: { through?: number }) =>
        plan('write', async (call) => {
          const step = await call(`history.${name}`, { through });
          return said(step, step.label === null ? `There is nothing to ${name}.` : `${done}: ${step.label}`);
        }),
      );
  }

  const history = program
    .command('history')
    .description('list the library’s steps, or the changes to one item, album or term, newest first')
    .argument('[id]', 'the item, album or term', itemId)
    .addOption(new Option('--on <object>', 'what the id is of').choices(historyObjects).default('item'))
    .option('--limit <n>', 'only the newest n', wholeNumber)
    .option('--undone', 'with the library’s steps that can be redone')
    .action((id: number | undefined, { on, limit, undone }: Options) =>
      plan('read', async (call) => {
        const listed = await (id ? call('history.of', { on, id, limit }) : call('history.steps', { limit, undone }));
        return { json: listed, lines: () => listed.flatMap(describeStep) };
      }),
    );

  history
    .command('restore')
    .description('make an item, album or term say what it said then, as a new step')
    .argument('<id>', 'the item, album or term', itemId)
    .option('--step <step>', 'as it was just after this step', itemId)
    .addOption(new Option('--date <date>', 'as it was at the end of this day, or at this time').conflicts('step'))
    .option('--share', 'also if more people could see it then')
    .action((id: number, { step, date, share }: Options) => {
      const to = step ?? date;
      if (to === undefined) throw new Refusal('usage', 'Say when, with --step or --date.');
      plan('write', async (call) => {
        const result = await call('history.restore', { on: history.opts<Options>().on, id, to, share });
        const notes = result.kept.map(({ label, reason }) => `${label} stays as it is now. ${reason}`);
        const sentence = result.restored.length > 0 ? `Restored: ${result.restored.join(', ')}.` : 'Nothing changed.';
        return { ...said(result, sentence), notes };
      });
    });
}
