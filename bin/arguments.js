/**
 * The arguments for the window, or null when these are for the command line: a command, help, or a mistake.
 * @param {string[]} args
 */
export function windowArguments(args) {
  /** @type {string | undefined} */
  let library;
  /** @type {string[]} */
  const links = [];
  for (let at = 0; at < args.length; at++) {
    const argument = args[at] ?? '';
    if (argument === '--json') continue;
    if (/^homereel:\/\/\S*$/i.test(argument)) {
      links.push(argument);
      continue;
    }
    if (argument === '--library') library = args[++at];
    else if (argument.startsWith('--library=')) library = argument.slice('--library='.length);
    else return null;
    if (!library) return null;
  }
  return [...(library ? [`--library=${library}`] : []), ...links];
}
