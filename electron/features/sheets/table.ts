import { readFileSync, statSync } from 'node:fs';
import { CsvError, parse } from 'csv-parse/sync';
import { separators } from '#shared/commands/sheets';
import { decodeFile } from '#shared/decode-text';
import { Refusal, toFailure } from '#shared/refusal';
import { count, formatBytes } from '#shared/words';
import { unguard } from './cells.ts';

const sheetLimits = { bytes: 200_000_000, rows: 1_048_576, columns: 16_384, cells: 30_000_000 };
/** Headings are looked for this far down. */
const titleRows = 50;

export interface Row {
  /** As a spreadsheet counts them, from 1. */
  number: number;
  cells: string[];
}

export interface Table {
  separator: string;
  headerRow: number;
  headings: string[];
  /** Without the empty ones, and without repeats of the headings. */
  rows: Row[];
}

export interface TableOptions {
  headerRow?: number;
  /** Whether a cell is a heading that has a meaning. */
  knows: (heading: string) => boolean;
}

const unreadable = (why: string) => new Refusal('unreadable', why);
const filled = (cells: string[]) => cells.filter(Boolean).length;

function textOf(bytes: Buffer): string {
  if (/^(PK\cC\cD|\xd0\xcf\cQ\xe0)/.test(bytes.toString('latin1', 0, 4))) {
    throw unreadable('It is a workbook. In Excel or LibreOffice, use Save As and choose CSV.');
  }
  const text = decodeFile(bytes)
    .replaceAll(/[\0\ufeff]|\cZ$/g, '')
    .replaceAll(/\r{1,2}\n|\r/g, '\n');
  const controls = text.slice(0, 4_000).match(/(?![\t\n\v\f\x80-\x9f])\p{Cc}/gu) ?? [];
  if (controls.length > 20 || /^(%PDF|\{\\rtf)/.test(text)) throw unreadable('It is not a CSV file.');
  const marks = /[,;\t\n]/g;
  for (let cells = 0; marks.test(text); cells++) {
    if (cells > sheetLimits.cells) throw unreadable(`It has more than ${count(sheetLimits.cells, 'cell')}.`);
  }
  return text;
}

/** With `to`, it is a trial of the first rows, in which a fault only ends the reading. */
function records(text: string, delimiter: string, to?: number): string[][] {
  try {
    return parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      // For `a, "b, c"`, as people type it.
      ltrim: true,
      skip_records_with_error: to !== undefined,
      to: to ?? sheetLimits.rows + 1,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const why = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'opens a quotation mark that is never closed' : 'is not CSV';
    throw unreadable(`Row ${Number(error.records) + 1} ${why}.`);
  }
}

/** The row with the most known headings, unless there is none: then the first that is about as wide as any. */
function findHeader(rows: string[][], knows: TableOptions['knows']) {
  const known = rows.map((cells) => new Set(cells.slice(0, 200).filter(knows)).size);
  const widths = rows.map(filled);
  const widest = Math.max(0, ...widths);
  // A title such as "Tapes" is a known heading too, so a row has to be wide as well.
  const scores = known.map((n, at) => (n > 1 || (widths[at] ?? 0) * 2 > widest ? n : 0));
  const best = Math.max(0, ...scores);
  const at = best > 0 ? scores.indexOf(best) : widths.findIndex((width) => width * 2 > widest);
  const width = rows[at]?.length ?? 0;
  return { at, known: best, even: width > 1 ? rows.filter((cells) => cells.length === width).length : 0, width };
}

function findSeparator(text: string, knows: TableOptions['knows']): string {
  const trials = Object.values(separators).map((separator) => ({
    separator,
    ...findHeader(records(text.slice(0, 200_000), separator, titleRows), knows),
  }));
  return trials.toSorted((a, b) => b.known - a.known || b.even - a.even || b.width - a.width)[0]?.separator ?? ',';
}

export function parseTable(bytes: Buffer, { headerRow: asked, knows }: TableOptions): Table {
  const whole = textOf(bytes);
  // Excel's own hint, which it does not count as a row.
  const [hint = '', hinted] = /^"?sep=([^\n"])"?[,;\t]*\n/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const separator = hinted ?? findSeparator(text, knows);
  const all = records(text, separator);
  if (all.length > sheetLimits.rows) throw unreadable(`It has more than ${count(sheetLimits.rows, 'row')}.`);
  const rows = all.flatMap((raw, at) => {
    if (raw.length > sheetLimits.columns) {
      throw unreadable(`Row ${at + 1} has more than ${count(sheetLimits.columns, 'column')}.`);
    }
    const cells = raw.map((cell) => unguard(cell).trim());
    return cells.some(Boolean) ? [{ number: at + 1, cells }] : [];
  });
  if (rows.length === 0 || !/[^\s,;]/.test(text)) throw unreadable('It is empty.');
  const first = rows.slice(0, titleRows).map(({ cells }) => cells);
  const headerRow = asked ?? rows[findHeader(first, knows).at]?.number ?? 0;
  const header = rows.find(({ number }) => number === headerRow)?.cells;
  if (!header && headerRow > 0) throw new Refusal('usage', `Row ${headerRow} is empty, so it holds no headings.`);
  const headings = header ?? Array.from({ length: Math.max(...first.map((cells) => cells.length)) }, () => '');
  const repeats = (cells: string[]) => headings.every((heading, at) => heading === (cells[at] ?? ''));
  return {
    separator,
    headerRow,
    headings,
    rows: rows.filter(({ number, cells }) => number > headerRow && !repeats(cells)),
  };
}

export function readTable(file: string, options: TableOptions): Table {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw unreadable('It is not a file.');
    if (stats.size > sheetLimits.bytes) throw unreadable(`It is larger than ${formatBytes(sheetLimits.bytes)}.`);
    return parseTable(readFileSync(file), options);
  } catch (error) {
    const { code, message } = toFailure(error);
    throw new Refusal(code, `Cannot read ${file}. ${message}`);
  }
}
