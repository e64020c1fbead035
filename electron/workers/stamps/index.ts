export { agreedStamps } from './agree.ts';
export { groupedByDay } from './days.ts';
export { type Watcher, createWatcher, sampling } from './watcher.ts';
