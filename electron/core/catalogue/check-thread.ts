import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

const script = `
  const { parentPort, workerData: { driver, path, tables } } = require('node:worker_threads');
  let db;
  try {
    db = new (require(driver))(path, { readonly: true });
    const check = db.prepare('SELECT * FROM pragma_integrity_check(?)').pluck();
    const sound = tables.every((table) => check.get(table) === 'ok');
    db.close();
    parentPort.postMessage({ sound });
  } catch ({ code, message }) {
    db?.close();
    parentPort.postMessage({ code, message });
  }`;

/** Whether SQLite finds those tables sound. It has let go of the file by the time that this settles. */
export async function checkInThread(path: string, tables: string[], signal?: AbortSignal): Promise<boolean> {
  const driver = createRequire(import.meta.url).resolve('better-sqlite3');
  const worker = new Worker(script, { eval: true, execArgv: [], workerData: { driver, path, tables } });
  try {
    const [answer] = (await once(worker, 'message', { signal })) as [
      { sound?: boolean; code?: string; message?: string },
    ];
    if (answer.sound === undefined) throw Object.assign(new Error(answer.message), { code: answer.code });
    return answer.sound;
  } finally {
    await worker.terminate();
  }
}
