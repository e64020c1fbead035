import { z } from 'zod';
import type { Audience, DateSource, Json, Kind, TermPaths } from '../item.ts';
import type { StackRole } from '../stacks.ts';
import { valueEdits } from './fields.ts';
import type { Located } from './media.ts';
import { runCommands } from './reels.ts';
import {
  audience,
  description,
  filePath,
  id,
  name,
  reads,
  term,
  termPath,
  title,
  typedDate,
  writes,
} from './define.ts';

const importModes = ['copy', 'move', 'in-place'] as const;
export type ImportMode = (typeof importModes)[number];

export const exportKinds = ['flickr', 'takeout', 'wordpress'] as const;
export type ExportKind = (typeof exportKinds)[number];
export const exportNames: Record<ExportKind, string> = {
  flickr: 'Flickr',
  takeout: 'Google Photos',
  wordpress: 'WordPress',
};

/** An export that was recognised among a review's files. */
export interface ExportSummary {
  kind: ExportKind;
  records: number;
  withoutMedia: number;
  albums: number;
}

/** Each record is matched with a file, came `earlier`, or is without media. */
export interface ExportReport {
  kind: ExportKind;
  records: number;
  matched: number;
  earlier: number;
  /** These are among the report's `skipped` too. */
  withoutMedia: { file: string; key: string; title: string | null; reason: string }[];
  /** They came in with only what the files themselves say. */
  withoutRecord: string[];
  /** Those that it made or added to. */
  albums: number[];
  notes: string[];
}

/** Rows that are still waiting to be read count as new. */
export const reviewTabs = ['new', 'duplicate', 'failed', 'skipped'] as const;
export type ReviewTab = (typeof reviewTabs)[number];

/** What is left out stays as it was. A duplicate takes only `keep`, the folder, the album and added terms. */
export const rowChanges = z.strictObject({
  keep: z.boolean().optional(),
  /** False keeps it out of a stack with the files that its name relates it to. */
  stack: z.boolean().optional(),
  title: title.optional(),
  description: description.optional(),
  date: typedDate.optional(),
  /**
   * What the dates in the files mean. `digitised`: they are the day of the scan or capture, so rows are undated unless
   * a date was typed. `taken`: an offered date is the true one after all. Null: as each file suggests.
   */
  fileDates: z.enum(['digitised', 'taken']).nullable().optional(),
  /** Null: as the file says. */
  audience: audience.nullable().optional(),
  folder: termPath.nullable().optional(),
  album: name.nullable().optional(),
  add: z.array(term).optional(),
  remove: z.array(term).optional(),
  /** As in `valueEdits`. A row whose kind a field or a taxonomy does not take is passed over. */
  set: valueEdits.set,
  unset: valueEdits.unset,
});
export type RowChanges = z.infer<typeof rowChanges>;

export interface ReviewRow {
  id: number;
  tab: ReviewTab;
  /** False until the file has been looked at; the row can be edited all the same. */
  loaded: boolean;
  /** For `mediaUrl('row', id, thumbnail)`; null while there is none. */
  thumbnail: string | null;
  file: string;
  name: string;
  bytes: number;
  kind: Kind | null;
  duration: number | null;
  /** Names of the sidecars and other files that come with it. */
  companions: string[];
  /** In words, for a row that stands for a tape of many files or a DVD. */
  madeOf?: string;
  /** What it will be in a stack, and the names of the other files in that. */
  stack: { role: StackRole; with: string[] } | null;
  keep: boolean;
  title: string;
  description: string | null;
  date: string | null;
  dateSource: DateSource | null;
  /** A date in the file that is probably not when it was taken. */
  offeredDate: { date: string; why: 'scanned' | 'captured' | 'doubtful' } | null;
  audience: Audience;
  publicByTag: boolean;
  folder: string | null;
  album: string | null;
  /** Every taxonomy but `folder`. */
  terms: TermPaths;
  /** From the keyword rules and what was typed. Defaults are not among them. */
  fields: Record<string, Json>;
  /** Why it failed or was skipped. */
  reason: string | null;
  warning: string | null;
  /** The item that is already there, or the earlier row with the same content. */
  duplicateOf: { item: number; title: string; folder: string | null } | { row: number; name: string } | null;
  /** Adding it brings this item back from the trash. */
  fromTrash: boolean;
  /** The export that it is part of. */
  export: ExportKind | null;
  /** That export brought it in before, and the user has since thrown it out. */
  removed: boolean;
}

export interface Review {
  id: number;
  /** `listing`: folders are still being searched. `adding`: it was confirmed. */
  stage: 'listing' | 'reading' | 'ready' | 'adding';
  mode: ImportMode;
  /** The source's own folders become folders, below the chosen one. */
  keepFolders: boolean;
  /** What has been set for all rows. Files that are dropped later get it too. */
  forAll: RowChanges;
  /** Something has been typed or chosen for a row, so discarding loses work. */
  edited: boolean;
  counts: Record<ReviewTab, number>;
  /** Ticked rows that will become items, and ticked duplicates. */
  kept: number;
  keptDuplicates: number;
  publicByTag: number;
  /** Stacks that ticked new rows will be in. */
  stacks: number;
  /** Ticked rows with an offered date. */
  offeredDates: number;
  /** The room that the ticked rows take, and what the disk has for them. */
  bytesNeeded: number;
  bytesFree: number;
  exports: ExportSummary[];
  /** Some files are in zips. They are copied out whatever the mode. */
  zipped: boolean;
  /** No row has a higher id. */
  newest: number;
  /** Rows from the watched folder, and rows whose files have been written over since they were copied. */
  arrived: number;
  replaced: number;
}

/** The command line prints this shape. Paths are absolute. */
export interface ImportReport {
  added: { file: string; id: number }[];
  duplicates: { file: string; id: number }[];
  skipped: { file: string; reason: string }[];
  failed: { file: string; reason: string }[];
  /** Added, but with something to know: damage, or a source that could not be removed. */
  warnings: { file: string; reason: string }[];
  /** Only where there were any. A file in a zip has the zip's path and then its own name. */
  exports?: ExportReport[];
}

const paths = z.array(filePath).min(1);
/** The `newest` of the review that the user saw. What has arrived since is offered again. */
const seen = { newest: z.int().nonnegative().optional() };
export const importOptions = { mode: z.enum(importModes).optional(), keepFolders: z.boolean().optional() };

export const importCommands = {
  ...runCommands,
  /** Files may be about to come, so the workers start. */
  'import.prepare': writes()({}),
  /** Opens the review, or adds to the one that is open. Returns at once; reading goes on as a job. */
  'import.start': writes()({ paths, folder: termPath.optional() }),
  /** Null also while it is put aside. */
  'import.review': reads<Review | null>()({}),
  /** It waits out of sight, or comes back. */
  'import.putAside': writes()({ aside: z.boolean() }),
  'import.rowIds': reads<number[]>()({ tab: z.enum(reviewTabs) }),
  'import.rows': reads<ReviewRow[]>()({ ids: z.array(id).max(2_000) }),
  'import.thumbnail': reads<Located>()({ id }),
  /** Reads these rows next: they are in view. */
  'import.hurry': writes()({ ids: z.array(id).max(2_000) }),
  'import.edit': writes()({ rows: z.union([z.literal('all'), z.array(id)]), changes: rowChanges }),
  'import.options': writes()(importOptions),
  /** Reads the failed rows again. */
  'import.retry': writes()({}),
  /**
   * Adds the ticked rows as one step, once all are read; progress is the `import.add` job. Cancelling that job keeps
   * what was added, leaves the rest in the review, and resolves with `cancelled`.
   */
  'import.confirm': writes<ImportReport & { cancelled: boolean }>()(seen),
  /** The report of adding that was carried on after a restart, which no caller was waiting for. It is given once. */
  'import.resumedReport': writes<ImportReport | null>()({}),
  /** Closes the review and adds nothing. */
  'import.discard': writes()(seen),
  /** Both steps in one, apart from any open review. */
  'import.run': writes<ImportReport>()({
    paths,
    ...importOptions,
    from: z.enum(exportKinds).optional(),
    asTape: z.boolean().optional(),
    changes: rowChanges.default({}),
  }),
};
