// Preloaded into the command line, this kills it: just before its Nth touch of a file below CRASH_WITHIN, or so many
// milliseconds after the first. A command that ends by itself says how many touches it made, and in what time.
const fs = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');
const { Worker, isMainThread } = require('node:worker_threads');

if (process.versions.electron && isMainThread) {
  const { CRASH_AT, CRASH_AFTER, CRASH_WITHIN } = process.env;
  const begun = new Int32Array(new SharedArrayBuffer(4));
  // A thread of its own, so that the kill can land in the middle of a commit or a copy.
  const killer = `const { workerData: begun } = require('node:worker_threads');
    Atomics.wait(begun, 0, 0);
    Atomics.wait(begun, 0, 1, ${Number(CRASH_AFTER)});
    process.kill(process.pid, 'SIGKILL');`;
  if (Number(CRASH_AFTER)) new Worker(killer, { eval: true, workerData: begun, execArgv: [] }).unref();
  let [touch, first] = [0, 0];
  for (const name of ['openSync', 'linkSync', 'renameSync', 'unlinkSync', 'rmSync', 'rmdirSync', 'mkdirSync']) {
    const real = fs[name];
    fs[name] = (path, ...rest) => {
      if (!String(path).startsWith(CRASH_WITHIN)) return real(path, ...rest);
      if (++touch === Number(CRASH_AT)) process.kill(process.pid, 'SIGKILL');
      if (touch === 1) {
        first = performance.now();
        Atomics.store(begun, 0, 1);
        Atomics.notify(begun, 0);
      }
      return real(path, ...rest);
    };
  }
  syncBuiltinESMExports();
  process.on('exit', () =>
    fs.writeSync(2, `touches: ${JSON.stringify({ touch, milliseconds: performance.now() - first })}\n`),
  );
}
