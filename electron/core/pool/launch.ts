import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { preferencesFolder } from '../preferences.ts';

export interface Launch {
  node: string;
  script: string;
  env: NodeJS.ProcessEnv;
}

/** The user's own choices of ffmpeg, rclone and Perl. They are this computer's: a library never names a program to run. */
export const chosenProgramsFile = () => join(preferencesFolder(), 'programs.json');

/** How to start a worker from the bundle at `bundle`. */
export function findLaunch(
  bundle = fileURLToPath(import.meta.url),
  env = process.env,
  platform = process.platform,
): Launch {
  const resources = /^(.*)[\\/]app\.asar(?:\.unpacked)?[\\/]/.exec(bundle)?.[1];
  const beside = join(dirname(bundle), 'worker.js').replace(/([\\/]app\.asar)(?=[\\/])/, '$1.unpacked');
  const packagedNode = resources && existsSync(join(resources, 'node')) ? join(resources, 'node') : undefined;
  return {
    // On Linux, Electron's GLib clashes with sharp's, which then leaks.
    node: platform === 'linux' ? env.HOMEREEL_NODE || packagedNode || 'node' : process.execPath,
    script: env.HOMEREEL_WORKER || beside,
    env: {
      ...env,
      ELECTRON_RUN_AS_NODE: '1',
      // Node takes longer to read these than to start, and a worker opens no connection itself.
      NODE_EXTRA_CA_CERTS: undefined,
      // Decoders and syncs each hold a thread, and reads must not queue behind them.
      UV_THREADPOOL_SIZE: '8',
      HOMEREEL_PROGRAMS: chosenProgramsFile(),
      ...(resources && { HOMEREEL_RESOURCES: resources }),
    },
  };
}
