import { z } from 'zod';
import { filePath, id } from './commands/define.ts';
import type { CommandName } from './commands/index.ts';
import { storePlace } from './commands/stores.ts';
import type { LibraryEvent } from './events.ts';
import { isLink } from './fields/clean.ts';
import type { Json } from './item.ts';
import { type ProgramState, programNames } from './programs.ts';
import type { Failure, Reply } from './refusal.ts';

export interface OpenLibrary {
  folder: string;
  name: string;
}

export interface ShellState {
  library: OpenLibrary | null;
  /** Why the last library could not be opened at start-up. */
  failure: (Failure & { folder: string }) | null;
  /** Null unless the library that is open is a sample. */
  sample: { hasTape: boolean } | null;
  recent: OpenLibrary[];
  /** Where a first library could go. */
  suggestedFolder: string;
  platform: 'mac' | 'windows' | 'linux';
  /** What the window asked to have remembered: panes, view, thumbnail size. */
  remembered: Record<string, Json>;
}

export interface FolderCheck {
  /** `occupied`: it holds other files, so a library belongs in a new folder inside it, which is `inside`. */
  holds: 'library' | 'nothing' | 'occupied';
  inside: string;
  /** Why this is a risky place: a network share, or a synced folder. */
  warning: string | null;
}

export type MenuAction =
  | 'import-files'
  | 'import-folder'
  | 'move-in'
  | 'open-library'
  | 'undo'
  | 'redo'
  | 'select-all'
  | 'search'
  | 'view-grid'
  | 'view-list'
  | 'view-map'
  | 'curate'
  | 'similar'
  | 'history'
  | 'import-sheet'
  | 'export-sheet'
  | 'share'
  | 'storage'
  | 'settings'
  | 'shortcuts'
  | 'sample'
  | 'error-log';

/** What only a window needs from the system. None of it touches a catalogue. */
export const shellCalls = {
  state: z.strictObject({}),
  pickFolder: z.strictObject({}),
  /** Where to put several saved videos. */
  pickSaveFolder: z.strictObject({}),
  pickSaveFile: z.strictObject({ suggestedName: z.string().min(1).max(1_000) }),
  /** A folder called `name` inside the one that is picked, or that one if it has the name; or a zip file. */
  pickExportPlace: z.strictObject({ name: z.string().regex(/^[\w-]{1,100}$/), zip: z.boolean() }),
  /** Shows the place that was last picked for an export. */
  showExport: z.strictObject({}),
  /** Gives a folder of its own inside one that holds other things. */
  pickStoreFolder: z.strictObject({}),
  /** Any folder, for the reason that `title` gives. */
  pickAnyFolder: z.strictObject({ title: z.string().max(100) }),
  pickSheet: z.strictObject({}),
  pickSheetPlace: z.strictObject({ suggestedName: z.string().min(1).max(1_000) }),
  pickReplacement: z.strictObject({}),
  pickImport: z.strictObject({ what: z.enum(['files', 'folders', 'tapes']) }),
  checkFolder: z.strictObject({ folder: filePath }),
  /** Creates the library if the folder is new or empty. */
  openLibrary: z.strictObject({ folder: filePath }),
  /** Makes it first, if that has not been done. */
  openSample: z.strictObject({}),
  /** When its catalogue was last backed up. */
  lastBackup: z.strictObject({ folder: filePath }),
  /** When its sidecars were last written. */
  lastSidecars: z.strictObject({ folder: filePath }),
  /** Opens it from its last good backup, unless it is to come from a store or be rebuilt. */
  rescueLibrary: z.strictObject({
    folder: filePath,
    store: storePlace.optional(),
    leaveOffloaded: z.boolean().optional(),
    rebuild: z.boolean().optional(),
  }),
  /** The item of the link that Homereel was opened with. It is given once. */
  takeLink: z.strictObject({}),
  showInFolder: z.strictObject({ id }),
  /** Hands a copy of a photo to the system's app for it, or shows that copy. */
  editElsewhere: z.strictObject({ id, how: z.enum(['open', 'show']) }),
  openInPlayer: z.strictObject({ id }),
  /** In the user's own browser or mail program. */
  openLink: z.strictObject({ url: z.string().refine(isLink, 'It is not a web or mail address') }),
  copyText: z.strictObject({ text: z.string() }),
  logError: z.strictObject({ details: z.string() }),
  errorLog: z.strictObject({}),
  copyErrorLog: z.strictObject({}),
  programs: z.strictObject({ thorough: z.boolean() }),
  chooseProgram: z.strictObject({ name: z.enum(programNames), forget: z.boolean() }),
  remember: z.strictObject({ key: z.string().max(100), value: z.json() }),
  /** Undo, redo or select-all inside the focused text field. */
  editText: z.strictObject({ action: z.enum(['undo', 'redo', 'select-all']) }),
};

export interface ShellResults {
  state: ShellState;
  pickFolder: string | null;
  pickSaveFolder: string | null;
  pickSaveFile: string | null;
  pickExportPlace: string | null;
  showExport: void;
  pickStoreFolder: string | null;
  pickAnyFolder: string | null;
  pickSheet: string | null;
  pickSheetPlace: string | null;
  pickReplacement: string | null;
  pickImport: string[];
  checkFolder: FolderCheck;
  openLibrary: OpenLibrary;
  openSample: OpenLibrary;
  lastBackup: string | null;
  lastSidecars: string | null;
  rescueLibrary: OpenLibrary;
  takeLink: number | null;
  showInFolder: void;
  editElsewhere: void;
  openInPlayer: void;
  openLink: void;
  copyText: void;
  logError: void;
  /** The newest entry comes first. */
  errorLog: { file: string; text: string };
  copyErrorLog: void;
  programs: { states: ProgramState[]; dismissed: string[] };
  chooseProgram: void;
  remember: void;
  editText: void;
}

export type ShellCall = keyof typeof shellCalls;
export type ShellInput<Name extends ShellCall> = z.input<(typeof shellCalls)[Name]>;
export type WindowEvent =
  LibraryEvent | { type: 'menu'; action: MenuAction } | { type: 'link' } | { type: 'switch'; to: OpenLibrary };

/** `window.homereel`, as the preload script exposes it. */
export interface Bridge {
  /** The input is JSON, and so are some answers: see `wire.ts`. */
  call(name: CommandName, input: string): Promise<Reply<unknown>>;
  shell<Name extends ShellCall>(name: Name, input: ShellInput<Name>): Promise<Reply<ShellResults[Name]>>;
  /** Returns the function that stops listening. */
  listen(listener: (event: WindowEvent) => void): () => void;
  /** The path of a dropped file. */
  pathOf(file: File): string;
}

export type ShellHandlers = {
  [Name in ShellCall]: (input: z.output<(typeof shellCalls)[Name]>) => ShellResults[Name] | Promise<ShellResults[Name]>;
};
