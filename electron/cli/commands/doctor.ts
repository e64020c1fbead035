import { type Command, InvalidArgumentError } from 'commander';
import { checkPrograms, chooseProgram } from '#core/programs';
import {
  choiceFaults,
  describeProblem,
  describeRemedy,
  isWell,
  type ProgramName,
  programNames,
  programs,
  type ProgramState,
} from '#shared/programs';
import { absolutePath, each, pair, type Plan } from '../arguments.ts';
import { table } from '../output.ts';

function programName(text: string): ProgramName {
  const name = programNames.find((known) => known === text.toLowerCase());
  if (name) return name;
  throw new InvalidArgumentError(`The programs are ${programNames.join(', ')}.`);
}

function choice(text: string): [ProgramName, string] {
  const [name, path] = pair(text);
  return [programName(name), absolutePath(path)];
}

const sources = { setting: ' (your choice)', app: ' (came with Homereel)', system: '' };

const row = ({ name, version, path, from }: ProgramState) => [
  programs[name].title,
  version ?? (path ? 'broken' : 'missing'),
  from ? `${path}${sources[from]}` : '',
];

const advice = (state: ProgramState) =>
  state.remedy ? ['', describeProblem(state), `${describeRemedy(state.remedy)}.`] : [];

export function addDoctor(program: Command, plan: Plan): void {
  program
    .command('doctor')
    .description('check the programs that Homereel needs, and say how to get those that are missing')
    .option(
      '--use <program=file>',
      'from now on, run this copy of ffmpeg, rclone or perl (may be repeated)',
      each(choice),
    )
    .option('--forget <program>', 'go back to looking for it (may be repeated)', each(programName))
    .action(({ use = [], forget = [] }: { use?: [ProgramName, string][]; forget?: ProgramName[] }) =>
      plan('none', async () => {
        for (const name of forget) await chooseProgram(name, null);
        for (const [name, path] of use) await chooseProgram(name, path);
        const states = await checkPrograms({ thorough: true });
        return {
          json: { programs: states },
          lines: () => [
            ...table(states.map(row)),
            ...choiceFaults(states).flatMap(({ words }) => ['', words]),
            ...states.flatMap(advice),
          ],
          failed: !states.every(isWell),
        };
      }),
    );
}
