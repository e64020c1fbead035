import { createRequire } from 'node:module';
import type Exifr from 'exifr';

// Importing it would have Node search all its source for the names that it exports, at each worker's start.
export const exifr = createRequire(import.meta.url)('exifr') as typeof Exifr;
