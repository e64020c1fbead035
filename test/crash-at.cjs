// Preloaded into the command line, this kills it just before its Nth change to a file in the library or the source.
const fs = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');

if (process.versions.electron) {
  let left = Number(process.env.CRASH_AT);
  for (const name of ['openSync', 'renameSync', 'unlinkSync', 'rmdirSync', 'mkdirSync']) {
    const real = fs[name];
    fs[name] = (path, ...rest) => {
      if (String(path).startsWith(process.env.CRASH_WITHIN) && --left === 0) process.kill(process.pid, 'SIGKILL');
      return real(path, ...rest);
    };
  }
  syncBuiltinESMExports();
}
