import { createRequire } from 'node:module';
import type Sharp from 'sharp';

// As an ES module it takes twice as long to load, and the first thumbnail waits for that.
const sharp = createRequire(import.meta.url)('sharp') as typeof Sharp;

// The pool has a worker for each core, and no picture is read twice.
sharp.concurrency(1);
sharp.cache(false);

export { sharp };
