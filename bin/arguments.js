/**
 * The arguments for the window, or null when these are for the command line: a command, help, or a mistake.
 * @param {string[]} args
 */
export function windowArguments(args) {
  /** @type {string | undefined} */
  let library;
  /** @type {string[]} */
  const passed = [];
  for (let at = 0; at < args.length; at++) {
    const argument = args[at] ?? '';
    if (argument === '--json') continue;
    // A link, or Chromium's way to drive the window, which is the only one that a package's fuses leave.
    if (/^(homereel:\/\/\S*|--remote-debugging-port=\d+)$/i.test(argument)) {
      passed.push(argument);
      continue;
    }
    if (argument === '--library') library = args[++at];
    else if (argument.startsWith('--library=')) library = argument.slice('--library='.length);
    else return null;
    if (!library) return null;
  }
  return [...(library ? [`--library=${library}`] : []), ...passed];
}
