import { setUp } from './setup/index.js';

await setUp({ makeDo: true });
// npm runs scripts in the checkout, but the user's paths start where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/homereel.js');
