import type { Call } from '#shared/commands/index';

/** One that cannot be made now, as in a damaged stretch, is tried again when it is shown. */
export const makeThumbnails = (call: Call, ids: number[]) =>
  Promise.allSettled(ids.map((id) => call('media.locate', { kind: 'thumbnail', id })));
