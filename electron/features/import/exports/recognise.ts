import { basename, dirname, join } from 'node:path';
import { type ExportKind, exportNames } from '#shared/commands/import';
import { Refusal } from '#shared/refusal';
import { isZip } from '../../../zip/list.ts';
import type { Adapter, ExportContents, ExportFile } from './adapter.ts';
import { adapters } from './adapters.ts';
import { type Source, openZip } from './files.ts';
import { looksLikeMedia } from './reading.ts';

export interface Recognised {
  exports: { adapter: Adapter; contents: ExportContents }[];
  /** Files that no adapter spoke for. */
  others: Source[];
  zips: Source[];
  damaged: { file: Source; reason: string }[];
}

const spokenFor = ({ media, missing, used, leftOut, broken }: ExportContents) =>
  new Set<ExportFile>([...used, ...[media, missing, leftOut, broken].flat().map(({ file }) => file)]);

/** Opens the zips among these files, and has each adapter read what it knows. */
export async function recognise(loose: Source[], from: ExportKind | null, signal: AbortSignal): Promise<Recognised> {
  const found: Recognised = { exports: [], others: [], zips: [], damaged: [] };
  for (const file of loose) {
    signal.throwIfAborted();
    // Documents are zips too, under endings of their own.
    const mayBeZip = !looksLikeMedia(file.name) && !/\.(json|xml|od.|doc[xm]|xls[xm]|pptx|epub)$/i.test(file.name);
    if (!/\.zip$/i.test(file.name) && !(mayBeZip && isZip(await file.head(4)))) {
      found.others.push(file);
      continue;
    }
    const { files, damage } = await openZip(file.path, signal);
    if (damage) found.damaged.push({ file, reason: damage });
    else found.zips.push(file);
    for (const each of files) found.others.push(each);
  }
  for (const adapter of adapters.filter(({ kind }) => kind === (from ?? kind))) {
    if (!(await adapter.recognise(found.others, from !== null))) continue;
    const contents = await adapter.read(found.others, signal);
    const taken = spokenFor(contents);
    found.others = found.others.filter((file) => !taken.has(file));
    found.exports.push({ adapter, contents });
  }
  if (from && found.exports.length === 0 && found.damaged.length === 0) throw await notFound(found.others, from);
  return found;
}

async function notFound(files: Source[], from: ExportKind): Promise<Refusal> {
  let hint = 'Give all of its zips, or the folder that they were unpacked into.';
  for (const other of adapters) {
    if (await other.recognise(files, false))
      hint = `They are from ${exportNames[other.kind]}: use --from ${other.kind}.`;
  }
  return new Refusal('not-found', `These files are not an export from ${exportNames[from]}. ${hint}`);
}

/** The paths that the gaps in a numbered series of zips would have. What is missing after the last cannot be known. */
export function missingParts(paths: string[], part: RegExp): string[] {
  const series = new Map<string, { numbers: Set<number>; named: (number: number) => string }>();
  for (const path of paths) {
    const name = basename(path);
    const [from, to] = new RegExp(part, `${part.flags}d`).exec(name)?.indices?.[1] ?? [];
    if (from === undefined) continue;
    const digits = name.slice(from, to);
    const width = digits.startsWith('0') ? digits.length : 1;
    const named = (number: number) =>
      join(dirname(path), `${name.slice(0, from)}${String(number).padStart(width, '0')}.zip`);
    const known = series.get(name.slice(0, from)) ?? { numbers: new Set(), named };
    series.set(name.slice(0, from), known);
    known.numbers.add(Math.min(Number(digits), 1_000));
  }
  return [...series.values()].flatMap(({ numbers, named }) =>
    Array.from({ length: Math.max(...numbers) }, (_, at) => at + 1)
      .filter((number) => !numbers.has(number))
      .map(named),
  );
}
