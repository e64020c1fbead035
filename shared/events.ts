export interface Job {
  id: number;
  kind:
    | 'import.read'
    | 'import.add'
    | 'tape.scenes'
    | 'tape.prepare'
    | 'tape.save'
    | 'tape.join'
    | 'tape.sound'
    | 'scan.split'
    | 'similar'
    | 'sample'
    | 'story.tidy'
    | 'export'
    | 'publish'
    | 'rebuild'
    | 'sidecars'
    | 'tidy'
    | 'transfer'
    | 'verify';
  /** The tape that it works on. */
  item?: number;
  label: string;
  done: number;
  total: number;
  /** From 0 to 1. It follows bytes, so it moves during one huge file. */
  fraction: number;
  secondsLeft: number | null;
}

export type LibraryEvent =
  /** One step was done, undone or redone, as in "Moved 4 items to Seaside". A long step sends one for each chunk. */
  | { type: 'changed'; step: number; label: string; action: 'do' | 'undo' | 'redo' }
  /** Something changed that cannot be undone: files moved, or the trash was emptied. */
  | { type: 'facts' }
  /** The review or its rows changed. Sent a few times a second at most. */
  | { type: 'review' }
  /** The catalogue has been found damaged. */
  | { type: 'damaged' }
  /** A library that is not open yet is being made or rescued. Null when that has ended. */
  | { type: 'making'; job: Job | null }
  /** Every job that is running now. */
  | { type: 'jobs'; jobs: Job[] };
