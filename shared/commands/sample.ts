import { writes } from './define.ts';

/** The command line prints this shape, so its keys only ever grow. */
export interface Sample {
  folder: string;
  /** All that it holds now, clips included. */
  items: number;
  /** Why it has no tape. Null if it has one. */
  withoutTape: string | null;
}

export const sampleCommands = {
  /** Makes a new library the sample, as a `sample` job. In the sample it adds only what has never been made. */
  'sample.make': writes<Sample>()({}),
};
