import type { DateOrder, DateQuestion } from '#shared/commands/sheets';
import { explainDate, readDate, requireDate } from '#shared/dates/index';
import { quoted } from '#shared/fields/clean';
import { Refusal } from '#shared/refusal';

/** A cell, and the row that it is in. */
export interface Sighting {
  row: number;
  text: string;
}

const numericDate = /(?<!\d[./-]?)(\d\d?)[./ -]+(\d\d?)[./ -]+(?:\d{4}|\d\d)(?![\d:])/;

/** What spreadsheets write and nobody types: a count of days from 1900, and `Jul-05` for a month. */
function respell(text: string): string {
  if (!/^[1-6]\d{4}([.,]\d+)?$/.test(text)) return text.replace(/^(\p{L}{3,4})-(\d\d)$/u, "$1 '$2");
  const seconds = Math.round(Number(text.replace(',', '.')) * 86_400);
  return new Date(Date.UTC(1899, 11, 30) + seconds * 1_000).toISOString().slice(0, seconds % 86_400 ? 19 : 10);
}

/** The two dates that it may be, as EDTF. */
function eitherWay(text: string): Record<DateOrder, string> | null {
  const reading = numericDate.test(text) ? readDate(text) : null;
  if (reading?.kind !== 'ambiguous' || reading.choices.length !== 2) return null;
  const [dayFirst = '', monthFirst = ''] = reading.choices;
  return { 'day-first': dayFirst, 'month-first': monthFirst };
}

function orderShownBy(text: string): DateOrder | null {
  const [, first = 0, second = 0] = numericDate.exec(text)?.map(Number) ?? [];
  if (first > 31 || Math.max(first, second) <= 12 || readDate(text).kind !== 'date') return null;
  return first > 12 ? 'day-first' : 'month-first';
}

/** A sheet is taken at its word only if all its dates that tell agree. */
export function dateQuestion(cells: Sighting[], asked: DateOrder | undefined): DateQuestion | null {
  const open = cells.filter(({ text }) => eitherWay(text));
  const ways = open[0] && eitherWay(open[0].text);
  if (!open[0] || !ways) return null;
  const shown = [...Map.groupBy(cells, ({ text }) => orderShownBy(text))].filter(([order]) => order);
  const [order = null, [shownBy = null] = []] = (!asked && shown.length === 1 && shown[0]) || [];
  const explain = (way: DateOrder) => explainDate(requireDate(ways[way]).date ?? '');
  return {
    ...open[0],
    readings: { 'day-first': explain('day-first'), 'month-first': explain('month-first') },
    cells: open.length,
    order: asked ?? order,
    shownBy,
  };
}

/** Null while the order of day and month is not known. */
export function dateText(text: string, order: DateOrder | null): string | null {
  const ways = eitherWay(text);
  return ways ? order && ways[order] : respell(text);
}

/** The decimal mark, if all the numbers that tell agree. */
export function decimalMark(cells: Sighting[]): string | null {
  const marks = new Set(
    cells.flatMap(({ text }) => {
      const [, mark, other] =
        /^[-+]?(?:[\d .,']*([.,])(?:\d\d?|\d{4,})|(?:0|\d{4,})([.,])\d{3})$/.exec(text.slice(0, 50)) ?? [];
      return mark ?? other ?? [];
    }),
  );
  return marks.size === 1 ? [...marks].join('') : null;
}

/** Settles `1,234` and `1.234`. Semicolons come from places where the point parts thousands. */
export function numberText(text: string, decimal: string | null, separator: string): string {
  const [, whole, mark, rest] = /^([-+]?[1-9]\d{0,2})([.,])(\d{3})$/.exec(text) ?? [];
  if (!mark) return text;
  if (decimal) return `${whole}${mark === decimal ? '.' : ''}${rest}`;
  if (mark === '.' && separator !== ';') return text;
  throw new Refusal(
    'bad-value',
    `${quoted(text)} can be read in two ways. Type ${whole}${rest} or ${whole}${mark}${rest}0.`,
  );
}
