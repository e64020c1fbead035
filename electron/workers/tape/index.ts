export { decode } from './decode.ts';
export { enter } from './entry.ts';
export { isBare, type OpenTape } from './model.ts';
export { openTape } from './open.ts';
export { upright } from './picture.ts';
export { assertRan, runFfmpeg } from './run.ts';
