import { homedir } from 'node:os';
import { pathToFileURL } from 'node:url';

const hidden = '[hidden]';
const secretName = /key|secret|token|pass|auth|credential|signature|sas_url/i;

const patterns: [RegExp, string][] = [
  [/-----BEGIN [A-Z ]{0,40}KEY-----[^]*?(-----END [A-Z ]{0,40}KEY-----|$)/g, hidden],
  // JSON.parse quotes the text around the fault, which may be a stored key.
  [/(Unexpected token|SyntaxError:) [^]{0,200}? is not valid JSON/g, `$1 ${hidden} is not valid JSON`],
  [/(:\/\/)[^\s/:@]+(:\S*)?@/g, `$1${hidden}@`],
  // A guest's key follows the #, and a signed address has its signature after the ?.
  [/(https?:\/\/[^\s?#]*[?#]|\.html#|\/#)\S+/gi, `$1${hidden}`],
  [/\b(Bearer|Basic) \S+/g, `$1 ${hidden}`],
  [
    new RegExp(
      `((?:${secretName.source})[\\w-]{0,30}\\\\?["']?\\s{0,3}[=:]\\s{0,3})(\\{[^}]*\\}|"[^"]*"|'[^']*'|[^\\s,]+)`,
      'gi',
    ),
    `$1${hidden}`,
  ],
  [new RegExp(`(--[\\w-]{0,30}(?:${secretName.source})[\\w-]{0,30} )\\S+`, 'gi'), `$1${hidden}`],
];

/** A long run that mixes digits or many capitals into its letters: a key or a hash, and no word or function's name. */
const looksRandom = (run: string) =>
  /\d/.test(run) ? /[a-z]/i.test(run) : (run.match(/[A-Z]/g)?.length ?? 0) > run.length / 4;

/** A stack names its files by URL, and JSON doubles backslashes. */
const spellingsOf = (folder: string) =>
  new Set([pathToFileURL(folder).pathname, folder, folder.replaceAll('\\', '/'), JSON.stringify(folder).slice(1, -1)]);

/** The text without keys, passwords and the user's home folder, so that it can be passed on as it is. */
export function withoutSecrets(text: string, env = process.env, home = homedir()): string {
  let rest = text;
  for (const [name, value = ''] of Object.entries(env)) {
    if (secretName.test(name) && value.length >= 6) rest = rest.replaceAll(value, hidden);
  }
  if (home.length > 3) for (const spelling of spellingsOf(home)) rest = rest.replaceAll(spelling, '~');
  for (const [pattern, replacement] of patterns) rest = rest.replaceAll(pattern, replacement);
  // Amazon's secrets are 40 characters of base64, slashes included.
  return rest.replaceAll(/(?<![\w+/-])[A-Za-z\d+/]{40}(?![\w+/.-])|[\w+-]{20,}/g, (run) =>
    looksRandom(run) ? hidden : run,
  );
}
