import { Refusal, toFailure } from '#shared/refusal';
import type { Pool, RunOptions } from './pool/index.ts';

/** `host:site`. One letter before the colon is a drive of Windows. */
export const isRemote = (to: string) => /^([\p{L}\p{N}_.+@][\p{L}\p{N}_.+@ -]+(,.*)?|:\w+(,.*)?):/u.test(to);

export const within = (address: string, path: string) => `${address.replace(/(?<![:/])$/, '/')}${path}`;

export function endpointOf(typed: string): string {
  const address = typed.includes('://') ? typed : `https://${typed}`;
  if (!URL.canParse(address) || !/^https?:/i.test(address))
    throw new Refusal('usage', `“${typed}” is not a web address.`);
  return new URL(address).origin;
}

/** As rclone names them. */
export const s3Settings = ({
  endpoint,
  region,
  keyId,
  secret,
}: Record<'endpoint' | 'region' | 'keyId' | 'secret', string>) => ({
  provider: new URL(endpoint).hostname.endsWith('.amazonaws.com') ? 'AWS' : 'Other',
  endpoint,
  region,
  access_key_id: keyId,
  secret_access_key: secret,
  no_check_bucket: 'true',
});

/** What it printed, or null if what it was asked about is not there. `name` is the place, for messages. */
export async function runRclone(
  pool: Pool,
  { name, env = {} }: { name: string; env?: Record<string, string> },
  args: string[],
  options: RunOptions = {},
): Promise<Buffer | null> {
  const output = await pool.run('rclone', { args, env }, { ...options, urgent: true }).catch((error: unknown) => {
    const { code, message } = toFailure(error);
    throw new Refusal(code, code === 'unreadable' ? `Cannot use ${name}. ${message}` : message);
  });
  return output === null ? null : Buffer.from(output, 'base64');
}
