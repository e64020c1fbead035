import type { Reply } from '#shared/refusal';
import type { Outcome } from './output.ts';

export function exitCodeOf(reply: Reply<Outcome>): 0 | 1 | 2 {
  if (reply.ok) return reply.value.failed ? 1 : 0;
  return reply.error.code === 'usage' ? 2 : 1;
}
