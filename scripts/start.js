import { windowArguments } from '../bin/arguments.js';
import { hasDisplay } from '../bin/runtime.js';
import { setUp } from './setup/index.js';

await setUp({ makeDo: true, window: hasDisplay() && windowArguments(process.argv.slice(2)) !== null });
// npm runs scripts in the checkout, but the user's paths start where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/homereel.js');
