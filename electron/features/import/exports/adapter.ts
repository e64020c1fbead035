// What an adapter is given, and what it gives back. It only reads: the frame beside it does all the writing, cuts
// text to the library's limits, and sees to it that a second run adds nothing twice.
import type { TermRef } from '#shared/commands/define';
import type { ExportKind } from '#shared/commands/import';
import type { Definition, ObjectType } from '#shared/fields/definition';
import type { Audience, Json } from '#shared/item';
import type { Look } from '../../../workers/tasks.ts';

/** A file of an export, in a zip or not. Reading throws a `Refusal` whose message names the cause. */
export interface ExportFile {
  /** What the report calls it: its own path, or its zip's and then its name in that. Never opened by an adapter. */
  path: string;
  name: string;
  /** From the top of its zip, or from the dropped folder, down to its own. Parts of an export agree only in the last. */
  folders: string[];
  bytes: number;
  zipped: boolean;
  /** Its first bytes, or none if it cannot be read. For recognising. */
  head(bytes: number): Promise<Buffer>;
  /** All of it. One that is larger than `most`, by default the limit on a record, is refused unread. */
  read(most?: number): Promise<Buffer>;
  stream(): AsyncIterable<Buffer>;
}

/** A key with a definition takes what a form would give it. One without takes any JSON, as one value. */
export type Values = Record<string, Json>;

interface WithValues {
  fields?: Values;
  /** Keys that have several values, as WordPress's meta may. */
  lists?: Record<string, Json[]>;
}

export interface ExportComment extends WithValues {
  /** Unique among the comments of its item or album, and the same in a later export. */
  key: string;
  /** The key of the comment that it answers, wherever that stands in the list. */
  parent?: string;
  /** Left out for the library's owner. */
  author?: string;
  /** EDTF. Without one it takes the day of the import. */
  date?: string;
  text: string;
}

/** What an export says of a photo or video. What is left out is as the file itself says. */
export interface ExportRecord extends WithValues {
  /** By which albums and stories name it. Several files may share one, and an album then gets them all. */
  key: string;
  title?: string;
  /** Plain text. */
  description?: string;
  /** EDTF without the offset. A doubtful one yields to the file's own, and is otherwise kept as "probably that day". */
  date?: { date: string; offset?: string | null; doubtful?: boolean };
  position?: { lat: number; lon: number };
  rating?: number;
  /** Flat tags, which go through the machine-tag rules. */
  keywords?: string[];
  /** In any taxonomy that the library has, or that `taxonomies` adds. */
  terms?: TermRef[];
  comments?: ExportComment[];
  /** Private if left out. */
  audience?: Audience;
  /** For the audience `guests`. Those that the library lacks are made as empty groups. */
  groups?: string[];
  /** Degrees clockwise. It is passed over for a file that has an orientation of its own. */
  rotation?: number;
  /** Where it was on the web. Such an address in a story becomes an embed. */
  addresses?: string[];
  /** It is stacked with the files of this folder that this name relates it to. Without it, with none. */
  kin?: { folder: string; name: string };
  /** For the adapter's own `refine`. */
  data?: Json;
}

export interface ExportAlbum extends WithValues {
  /** The same in a later export. */
  key: string;
  name: string;
  /** What it is called when the part with its true name is missing. */
  fallbackName?: string;
  /** Keys of records, in order. */
  items: string[];
  cover?: string;
  /** Shown by date, where the export has no order. */
  byDate?: boolean;
  /** EDTF. */
  date?: string;
  /** Markdown, with `embedOf` for the export's own pictures. */
  story?: string;
  terms?: TermRef[];
  comments?: ExportComment[];
  /** Private if left out. */
  audience?: Audience;
}

export interface ExportTaxonomy {
  /** From `taxonomyKeyFor`. */
  key: string;
  name: string;
  tree: boolean;
  internal?: boolean;
}

export interface ExportTerm extends TermRef, WithValues {
  slug?: string;
  description?: string;
}

export interface ExportField {
  on: ObjectType;
  key: string;
  definition: Partial<Definition>;
}

/** A file that is in none of these lists is imported as one without a record, if it is a photo or video. */
export interface ExportContents {
  /** Tells exports of one kind apart where their keys could clash, such as a site's address. */
  account?: string;
  /** `unrecorded`: the export has no record of it, and `record` holds only what its place tells, such as its key. */
  media: { file: ExportFile; record: ExportRecord; unrecorded?: boolean }[];
  /** Records whose photo or video is not there. `file` holds the record. */
  missing: { file: ExportFile; record: ExportRecord; reason?: string }[];
  /** Files that were read for what they say. */
  used: ExportFile[];
  /** Files that are not wanted, such as the trash and small copies. */
  leftOut: { file: ExportFile; reason: string }[];
  /** Files that could not be read, in whole or in part. */
  broken: { file: ExportFile; reason: string }[];
  albums: ExportAlbum[];
  taxonomies?: ExportTaxonomy[];
  /** Terms that have details, or that nothing uses. */
  terms?: ExportTerm[];
  fields?: ExportField[];
  /** Sentences for the report. */
  notes?: string[];
}

export interface Adapter {
  kind: ExportKind;
  /** Matches the name of one of the export's numbered zips, and captures the number, so that a gap can be named. */
  part?: RegExp;
  /** By content, and quickly: it is asked of any drop that holds more than media. `asked`: the user named this kind. */
  recognise(files: ExportFile[], asked: boolean): Promise<boolean>;
  /** A file's trouble goes into `broken`. It throws only when `signal` does. */
  read(files: ExportFile[], signal: AbortSignal): Promise<ExportContents>;
  /** For what depends on the photo itself, such as the local time of day. Pure and quick: it is asked often. */
  refine?(record: ExportRecord, look: Pick<Look, 'picture' | 'said'>): ExportRecord;
  /** One spelling for all the addresses that a photo had on this service, or null for any other address. */
  addressKey?(address: URL): string | null;
}
