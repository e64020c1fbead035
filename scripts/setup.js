import { hasDisplay } from '../bin/runtime.js';
import { setUp } from './setup/index.js';
import { toTest } from './setup/needs.js';

await setUp({ also: toTest, window: hasDisplay() });
console.error('Homereel is ready.');
