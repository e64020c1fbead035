// The entry of a worker thread that holds one session, so that SQLite never blocks the main thread.
import module from 'node:module';
import { constants, getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import type { Input } from '#shared/commands/index';
import { Refusal, toReply } from '#shared/refusal';
import { answeredAsJson } from '#shared/wire';
import { openLibrary, type Session } from '../features/index.ts';
import { keepErrors } from '../log/index.ts';
import type { FromThread, Request, ToThread } from './thread-messages.ts';

keepErrors('library');

let session: Session | undefined;

const send = (message: FromThread) => parentPort?.postMessage(message);

/** Only on Linux is a priority a thread's own. Elsewhere it would be the whole window's. */
function giveWay() {
  const lower = constants.priority.PRIORITY_BELOW_NORMAL;
  if (process.platform === 'linux' && getPriority() < lower) setPriority(lower);
}

async function answer(request: Request): Promise<unknown> {
  if (request.type === 'open') {
    const { folder, access, create, rescue } = request;
    if (request.givesWay) giveWay();
    session = await openLibrary(folder, { access, create, rescue, onEvent: (event) => send({ event }) });
    if (access === 'write') session.resume();
    return session.folder;
  }
  if (request.type === 'close') {
    // Newer than the Node whose types we check against.
    (Reflect.get(module, 'flushCompileCache') as () => void)();
    return session?.close();
  }
  if (!session) throw new Refusal('no-library', 'No library is open.');
  const { name, input } = request;
  if (typeof input !== 'string') return session.call(name, input);
  const result = await session.call(name, JSON.parse(input) as Input<typeof name>);
  return answeredAsJson.has(name) ? JSON.stringify(result) : result;
}

parentPort?.on('message', ({ id, request }: ToThread) => {
  void toReply(() => answer(request)).then((reply) => send({ id, reply }));
});
