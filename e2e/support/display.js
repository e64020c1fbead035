import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { hasDisplay } from '../../bin/runtime.js';

/** Gives `work` what a window's environment needs: nothing, or else a display of its own. */
export async function withDisplay(work) {
  if (hasDisplay()) return work({});
  const server = spawn('Xvfb', '-displayfd 1 -nolisten tcp -noreset -screen 0 1600x1000x24'.split(' '), {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(server.stdout, 'data');
  try {
    return await work({ DISPLAY: `:${String(number).trim()}` });
  } finally {
    server.kill();
  }
}
