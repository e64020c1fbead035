/** Scripts match on these, so a released code keeps its spelling. */
export type RefusalCode =
  | 'usage'
  | 'bad-date'
  | 'ambiguous-date'
  | 'ambiguous-town'
  | 'bad-query'
  | 'bad-value'
  | 'read-only'
  | 'would-lose'
  | 'not-found'
  | 'exists'
  | 'has-clips'
  | 'impossible'
  | 'no-library'
  | 'library-busy'
  | 'library-newer'
  | 'library-damaged'
  | 'store-away'
  | 'busy'
  | 'disk-full'
  | 'no-permission'
  | 'unreadable'
  | 'missing-program'
  | 'cancelled'
  | 'unexpected';

export interface Failure {
  code: RefusalCode;
  message: string;
}

/** A failure that we foresaw. Its message is written for the user. */
export class Refusal extends Error implements Failure {
  readonly code: RefusalCode;

  constructor(code: RefusalCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** Errors lose their class between threads and processes, so results cross in this envelope. */
export type Reply<T> = { ok: true; value: T } | { ok: false; error: Failure };

export function unwrap<T>(reply: Reply<T>): T {
  if (reply.ok) return reply.value;
  throw new Refusal(reply.error.code, reply.error.message);
}

const systemFailures: Record<string, Failure> = {
  ENOSPC: { code: 'disk-full', message: 'The disk is full.' },
  EDQUOT: { code: 'disk-full', message: 'The disk is full.' },
  SQLITE_FULL: { code: 'disk-full', message: 'The disk that holds the library is full.' },
  EFBIG: { code: 'disk-full', message: 'The file is larger than this disk allows.' },
  EACCES: { code: 'no-permission', message: 'Homereel is not allowed to use it.' },
  EPERM: { code: 'no-permission', message: 'Homereel is not allowed to use it.' },
  EROFS: { code: 'no-permission', message: 'The disk is read-only.' },
  SQLITE_READONLY: { code: 'no-permission', message: 'The library is read-only.' },
  ENOENT: { code: 'not-found', message: 'It is not there. It may have been moved, or its drive unplugged.' },
  ENOTDIR: { code: 'not-found', message: 'Part of its path is a file, not a folder.' },
  EISDIR: { code: 'exists', message: 'It is a folder.' },
  EEXIST: { code: 'exists', message: 'Another file is in the way.' },
  EBUSY: { code: 'busy', message: 'Another program is using it.' },
  ELOOP: { code: 'unreadable', message: 'It is a link that leads round in a loop.' },
  ENAMETOOLONG: { code: 'unreadable', message: 'Its path is too long.' },
  EIO: { code: 'unreadable', message: 'The disk could not read or write it.' },
  SQLITE_CORRUPT: { code: 'library-damaged', message: 'The library’s catalogue is damaged.' },
  SQLITE_CORRUPT_VTAB: { code: 'library-damaged', message: 'The library’s catalogue is damaged.' },
  SQLITE_CORRUPT_INDEX: { code: 'library-damaged', message: 'The library’s catalogue is damaged.' },
  SQLITE_NOTADB: { code: 'library-damaged', message: 'The library’s catalogue is damaged.' },
};

/** The `code` of a system or SQLite error. */
export function systemCode(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : undefined;
}

const wentWrong = 'Something went wrong';

export const unexpected = (detail: string): Failure => ({ code: 'unexpected', message: `${wentWrong}: ${detail}` });

/** By its words, which is all that a review's row or a report keeps of a failure. */
export const isUnexpected = (message: string) => message.includes(wentWrong);

let keep: ((details: string) => void) | undefined;
const noted = new WeakSet<object>();

/** Each process and thread says once where its unexpected errors are kept. */
export const keepErrorsWith = (keeper: (details: string) => void) => void (keep = keeper);

function detailsOf(error: unknown, depth = 0): string {
  if (!(error instanceof Error)) return String(error);
  const cause = error.cause === undefined || depth > 3 ? '' : `\nCaused by ${detailsOf(error.cause, depth + 1)}`;
  return (error.stack ?? error.message) + cause;
}

/** Keeps an error that nobody foresaw, once however often it is caught. A cancelled task's is no error. */
export function noteError(error: unknown): void {
  if (error instanceof Error) {
    if (noted.has(error) || error.name === 'AbortError') return;
    noted.add(error);
  }
  keep?.(detailsOf(error));
}

/** Any thrown value in plain words. Callers add the name of the file. */
export function toFailure(error: unknown): Failure {
  if (error instanceof Refusal) return { code: error.code, message: error.message };
  const known = systemFailures[systemCode(error) ?? ''];
  if (known) return known;
  // What is thrown and is no Error is a signal's reason for stopping.
  if (error instanceof Error) noteError(error);
  return unexpected(error instanceof Error ? error.message : String(error));
}

export async function toReply<T>(work: () => T | Promise<T>): Promise<Reply<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, error: toFailure(error) };
  }
}
