// Runs on Electron's Node, which the SQLite binding needs.
import module from 'node:module';
import { join } from 'node:path';
import { dieWithParent } from './lifeline.js';
import { cacheFolder } from './runtime.js';

dieWithParent();
// Newer than the Node whose types we check against.
Reflect.get(module, 'enableCompileCache')(join(cacheFolder(), 'compiled'));
await import(new URL('../dist/cli.js', import.meta.url).href);
