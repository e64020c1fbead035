// Runs the real command line as a child process. `npm run test:unit` builds it first.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tempFolder } from './media.js';

export const bin = fileURLToPath(new URL('../bin/homereel.js', import.meta.url));
export const node = process.env.HOMEREEL_NODE ?? (process.versions.electron ? 'node' : process.execPath);

/** An environment that knows none of the developer's own libraries. */
function cleanEnvironment(env = {}) {
  const { HOMEREEL_LIBRARY: _library, ELECTRON_RUN_AS_NODE: _asNode, ...rest } = process.env;
  return { ...rest, HOMEREEL_CONFIG: tempFolder(), ...env };
}

/** Starts `homereel ARGS`. `finished` resolves with `{ code, signal, stdout, stderr }`. */
export function startCli(args, { env, ...options } = {}) {
  const child = spawn(node, [bin, ...args.map(String)], { ...options, env: cleanEnvironment(env) });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const finished = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => resolve({ code, signal, ...output }));
  });
  return { child, finished };
}

export const runCli = (args, options) => startCli(args, options).finished;

/** The command line on one library, by default a new one that the first `import` makes. */
export function cliFor(folder = join(tempFolder(), 'Family archive'), options = {}) {
  const run = (...args) => runCli(['--library', folder, ...args], options);
  /** Adds `--json`, and gives what was printed as `value`. */
  async function attempt(...args) {
    const result = await run('--json', ...args);
    return { ...result, value: JSON.parse(result.stdout) };
  }
  /** The JSON result of a command that has to succeed. */
  async function json(...args) {
    const { code, value, stdout, stderr } = await attempt(...args);
    if (code !== 0) throw new Error(`homereel ${args.join(' ')} ended with ${code}:\n${stderr}${stdout}`);
    return value;
  }
  return { folder, run, attempt, json };
}
