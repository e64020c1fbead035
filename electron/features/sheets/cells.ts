import { monthNamed } from '#shared/dates/index';
import { readSeconds } from '#shared/times';

// Note "Guarded cells": a spreadsheet runs a cell that starts with = + - or @, and rewrites one that looks like a number
// or a date, so those get an apostrophe in front. One that expects semicolons also starts a cell after each of them and
// each line break, whatever the quotes say. Apostrophes that were there are looked through, so the guard comes off again.
const formula = /^(?:[\s']*[=+\-@＝＋－＠]|'*[\t\r])/;
const further = String.raw`(?=[ '"]*(?:[=@＝＠]|[-+＋－][^;\t\r\n(|]*[(|]))`;
const unguarded = new RegExp(String.raw`(?<=[;\t\r\n])${further}`, 'g');
const guarded = new RegExp(String.raw`(?<=[;\t\r\n])'${further}`, 'g');

const truth = /^(true|false|wahr|falsch|waar|onwaar|vrai|faux|verdadero|verdadeiro|vero|falso)$/;

/** `July 1992` comes back as `Jul-92`, `0042` as `42` and `true` as `TRUE`. A short whole number is left as it is. */
function isRewritten(cell: string): boolean {
  const bare = cell.replace(/^'+/, '');
  if (bare.length > 60) return /^\d+$/.test(bare);
  const text = bare.normalize('NFKD').replaceAll(/\p{M}/gu, '').toLowerCase();
  if (!/\d/.test(text)) return truth.test(text);
  if (/^(0|[1-9]\d{0,10})$|[^\p{L}\p{Sc}\d\s.,:/%()'’+-]/u.test(text)) return false;
  return (text.match(/\p{L}+/gu) ?? []).every((word) => /^([ap]m?|[et])$/.test(word) || monthNamed(word));
}

const needsGuard = (text: string) => formula.test(text) || isRewritten(text);

export const guard = (text: string) => (needsGuard(text) ? "'" : '') + text.replace(unguarded, "'");

export function unguard(cell: string): string {
  if (!cell.includes("'")) return cell;
  const text = cell.replace(guarded, '');
  return text.startsWith("'") && needsGuard(text.slice(1)) ? text.slice(1) : text;
}

/** A lone name with a comma ends in a semicolon, which says that commas do not part this list. */
export function joinList(values: string[]): string {
  const list = values.map((value) => (/[;\n]|^"/.test(value) ? `"${value.replaceAll('"', '""')}"` : value)).join('; ');
  return values.length === 1 && list.includes(',') ? `${list};` : list;
}

/** Parted by semicolons or lines, or, where `commas` is set and it has neither, by commas. */
export function splitList(cell: string, commas = false): string[] {
  const pieces =
    commas && cell.includes(',') && !/[;\n]/.test(cell)
      ? cell.split(',')
      : Array.from(cell.matchAll(/[^\S\n]*"((?:[^"]|"")*)"[^\S\n]*(?=[;\n]|$)|[^;\n]+/g), ([whole, quoted]) =>
          quoted === undefined ? whole : quoted.replaceAll('""', '"'),
        );
  return pieces.map((piece) => piece.trim()).filter(Boolean);
}

/** A space that does not break comes with pasting, and must not make a second name. */
export const plainSpaces = (name: string) => name.replaceAll(/[\u00a0\u202f]/g, ' ');

/** Seconds into a tape, as a counter, an editor or a spreadsheet writes them. */
export function readTapeTime(cell: string, frameRate: number): number | null {
  const text = cell
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .replace(/^(\d+)['′’] ?(\d\d?)(?:["″”]|'')?$/, '$1:$2')
    .replace(/^(\d\d?)\.(\d\d)\.(\d\d)$/, '$1:$2:$3')
    .replace(',', '.')
    .replace(/^\d(\.\d+)?e[-+]?\d\d?$/i, (digits) => String(Number(digits)))
    // A spreadsheet takes 0:05:30 for a time of day, on the day from which it counts.
    .replace(/^(?:1899-12-3[01]|1900-01-00|1904-01-01)[T ]/, '')
    .replace(/^(\d\d?)(:.+?) ?([ap])\.?m\.?$/i, (_, hour: string, rest: string, half: string) => {
      const hours = (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
      return `${hours}${rest}`;
    });
  const [, clock, frames] = /^(\d+:\d\d:\d\d)[:;](\d\d)$/.exec(text) ?? [];
  const seconds = readSeconds(clock ?? text);
  if (seconds === null || Number(frames) >= Math.ceil(frameRate)) return null;
  return seconds + Number(frames ?? 0) / frameRate;
}

/** A, B, … Z, AA, from 0. */
export const columnLetter = (index: number): string =>
  (index < 26 ? '' : columnLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
