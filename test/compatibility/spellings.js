// How the commands, their arguments and their options are spelt.
import { programOf } from '../../electron/cli/program.ts';

const optionOf = (option) => ({
  takes: option.required ? 'value' : option.optional ? 'optional value' : 'nothing',
  ...(option.variadic && { many: true }),
  ...(option.mandatory && { needed: true }),
  ...(option.argChoices && { choices: option.argChoices }),
});

const argumentOf = (argument) => ({
  name: argument.name(),
  ...(argument.variadic && { many: true }),
  ...(argument.required && { needed: true }),
  ...(argument.argChoices && { choices: argument.argChoices }),
});

const spell = (command, above) =>
  [command.name(), ...command.aliases()].flatMap((name) => {
    const flags = command.options.flatMap((option) =>
      [option.long, option.short].filter(Boolean).map((flag) => [flag, optionOf(option)]),
    );
    const words = [...above, name];
    return [
      {
        command: words.join(' '),
        args: command.registeredArguments.map(argumentOf),
        options: Object.fromEntries(flags),
      },
      ...command.commands.flatMap((inner) => spell(inner, words)),
    ];
  });

const ignore = () => {};
export const spellings = () => spell(programOf(ignore, ignore), []);

const below = (command) => command.commands.flatMap((inner) => [inner, ...below(inner)]);
const nameOf = (command) => (command.parent.parent ? `${command.parent.name()} ${command.name()}` : command.name());

function commandIn(words, above) {
  const inner = above.commands.find((command) => command.name() === words[0]);
  return inner ? commandIn(words.slice(1), inner) : above;
}

/** The commands and options that none of these lines gives. An option that commands share needs only one of them. */
export function neverGiven(lines) {
  const program = programOf(ignore, ignore);
  const keyOf = ({ long, description }) => `${long} ${description}`;
  const given = new Set();
  for (const words of lines) {
    const command = commandIn(words[0] === '--library' ? words.slice(2) : words, program);
    given.add(command);
    for (const option of command.options) if (words.includes(option.long)) given.add(keyOf(option));
  }
  return below(program).flatMap((command) => [
    // Commander tells a mere group from a command such as `history` only by this.
    ...(command._actionHandler && !given.has(command) ? [nameOf(command)] : []),
    ...command.options.filter((option) => !given.has(keyOf(option))).map(({ long }) => `${nameOf(command)} ${long}`),
  ]);
}

function narrowings(was, now) {
  if (!now) return was ? ['is gone'] : [];
  if (now.needed && !was?.needed) return ['is now needed'];
  if (!was) return [];
  if (was.takes !== now.takes) return [`took ${was.takes}, and takes ${now.takes}`];
  if (was.many && !now.many) return ['no longer takes many'];
  if (now.choices && !was.choices) return ['is now limited to choices'];
  return (was.choices ?? []).filter((each) => now.choices?.includes(each) === false).map((each) => `lost ${each}`);
}

/** What could be typed then, and cannot be now. An argument's name is not typed, so it may change. */
export const lostSpellings = (pinned, present) =>
  pinned.flatMap((was) => {
    const now = present.find(({ command }) => command === was.command);
    if (!now) return `${was.command} is gone`;
    return ['args', 'options'].flatMap((part) =>
      Object.keys({ ...was[part], ...now[part] }).flatMap((key) =>
        narrowings(was[part][key], now[part][key]).map(
          (how) => `${was.command} ${(was[part][key] ?? now[part][key]).name ?? key} ${how}`,
        ),
      ),
    );
  });
