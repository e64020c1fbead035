import { describe, expect, it, vi } from 'vitest';
import { Streams } from './streams.ts';

/** A program that says its process id, and then runs `rest`. */
const plan = async (rest) => ({ program: process.execPath, args: ['-e', `console.log(String(process.pid)); ${rest}`] });
const silent = 'setInterval(() => {}, 1000)';

async function start(streams, rest) {
  const reader = (await streams.open(plan(rest))).getReader();
  const first = Buffer.from((await reader.read()).value).toString();
  return { reader, pid: Number.parseInt(first, 10) };
}

const gone = (pid) => vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow('ESRCH'), { timeout: 10_000 });

describe('a stream', () => {
  it('ends when its program succeeds, and breaks when it fails or cannot start', async () => {
    expect((await (await start(new Streams(), '')).reader.read()).done).toBe(true);
    await expect((await start(new Streams(), 'process.exitCode = 1')).reader.read()).rejects.toThrow('broke off');
    const missing = await new Streams().open(Promise.resolve({ program: `${process.execPath}-missing`, args: [] }));
    await expect(missing.getReader().read()).rejects.toThrow('broke off');
  });

  it('ends its program when it is cancelled, or all are ended', async () => {
    const streams = new Streams();
    const [first, second] = await Promise.all([start(streams, silent), start(streams, silent)]);
    await first.reader.cancel();
    await gone(first.pid);
    expect(process.kill(second.pid, 0)).toBe(true);
    streams.endAll();
    await gone(second.pid);
    await expect(second.reader.read()).rejects.toThrow('broke off');
  });

  it('never starts if all were ended while it was planned', async () => {
    const streams = new Streams();
    const opening = streams.open(plan(''));
    streams.endAll();
    expect((await (await opening).getReader().read()).done).toBe(true);
  });

  it('ends a program that stalls', async () => {
    const patience = { silentMs: 60_000, unreadMs: 60_000 };
    const { reader, pid } = await start(new Streams(patience), silent);
    patience.silentMs = 50;
    await expect(reader.read()).rejects.toThrow('broke off');
    await gone(pid);
  });

  it('ends a program that is left unread', async () => {
    const { reader, pid } = await start(new Streams({ silentMs: 60_000, unreadMs: 200 }), silent);
    await gone(pid);
    await expect(reader.read()).rejects.toThrow('broke off');
  });
});
