import { Refusal } from '#shared/refusal';
import type { Context } from './context.ts';
import type { Tasks } from './tasks.ts';
import { run } from './video/programs.ts';

/** Its figures, every few seconds, show that it is alive. */
const reporting = ['--use-json-log', '--stats', '2s', '--stats-log-level', 'NOTICE'];
const patience = ['--retries', '2', '--low-level-retries', '3', '--contimeout', '15s', '--ask-password=false'];

/** Its codes for a folder and a file that are not there. */
const notThere = [3, 4];

export async function rclone(
  { args, env }: Tasks['rclone']['input'],
  context: Context,
): Promise<Tasks['rclone']['output']> {
  let said = '';
  function onLog(line: string) {
    let entry: { msg?: string; stats?: { bytes: number } } = { msg: line };
    try {
      entry = JSON.parse(line) as typeof entry;
    } catch {
      // Its last words are plain text.
    }
    if (entry.stats) context.progress(entry.stats.bytes);
    else said = entry.msg?.replace(/^[\d/]+ [\d:]+ /, '').trim() || said;
  }
  // Older versions fail on S3 while this is set, so the same certificates are named in rclone's own way.
  const { AWS_CA_BUNDLE, RCLONE_CA_CERT = AWS_CA_BUNDLE } = process.env;
  const trust = RCLONE_CA_CERT ? { AWS_CA_BUNDLE: '', RCLONE_CA_CERT } : undefined;
  context.slow(10);
  const { ok, code, output } = await run('rclone', [...reporting, ...patience, ...args], context, {
    onLog,
    env: { ...trust, ...env },
  });
  if (ok) return output.toString('base64');
  if (notThere.includes(code ?? 0)) return null;
  throw new Refusal('unreadable', `rclone said: ${said || 'nothing'}`);
}
