import { dateSpan, formatDate, requireDate } from '../dates/index.ts';
import { type Json, limits } from '../item.ts';
import { Refusal } from '../refusal.ts';
import { cleanName, foldName } from '../term-path.ts';
import { count, cutText, formatNumber } from '../words.ts';
import { type Definition, type FieldType, valuesIn } from './definition.ts';
import { readNumber } from './number.ts';

const misfit = (why: string) => new Refusal('bad-value', why);

export function quoted(value: Json): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return `“${cutText(text, 40)}${text.length > 40 ? '…' : ''}”`;
}

function asText(value: Json, wanted: string): string {
  if (typeof value === 'object') throw misfit(`${quoted(value)} is not ${wanted}.`);
  return String(value).trim();
}

function text(value: Json, { min, max }: Definition, lineBreak: string): string {
  const clean = asText(value, 'text')
    .replaceAll(/\r\n?|[\n\v\f\u0085\u2028\u2029]/g, lineBreak)
    .replaceAll(/(?![\t\n])[\p{Cc}\p{Cs}\ufeff]/gu, '')
    .trim();
  const length = Array.from(clean).length;
  const most = Math.min(Number(max ?? Infinity), limits.description);
  if (length > most) throw misfit(`It has ${count(length, 'character')}, and the most is ${formatNumber(most)}.`);
  if (length < Number(min)) throw misfit(`${quoted(clean)} is shorter than ${count(Number(min), 'character')}.`);
  return clean;
}

function number(value: Json, { min, max, whole }: Definition): number {
  const read = typeof value === 'number' ? value : readNumber(asText(value, 'a number'));
  if (read === null) throw misfit(`${quoted(value)} is not a number.`);
  if (whole && !Number.isInteger(read)) throw misfit(`${read} is not a whole number.`);
  if (min !== null && read < Number(min)) throw misfit(`${read} is less than ${min}, the least that is allowed.`);
  if (max !== null && read > Number(max)) throw misfit(`${read} is more than ${max}, the most that is allowed.`);
  return read;
}

export function readBoolean(typed: string): boolean | null {
  if (/^(yes|y|true|on|1)$/i.test(typed)) return true;
  return /^(no|n|false|off|0)$/i.test(typed) ? false : null;
}

function boolean(value: Json): boolean {
  const read = readBoolean(asText(value, 'yes or no'));
  if (read === null) throw misfit(`${quoted(value)} is neither yes nor no.`);
  return read;
}

function date(value: Json, { min, max }: Definition): string {
  const typed = asText(value, 'a date');
  const read = typed.length > 200 ? null : requireDate(typed).date;
  if (read === null) throw misfit(`${quoted(value)} is not a date.`);
  const { earliest, latest } = dateSpan(read);
  if (typeof min === 'string' && earliest < dateSpan(min).earliest) {
    throw misfit(`${formatDate(read)} starts before ${formatDate(min)}, the earliest that is allowed.`);
  }
  if (typeof max === 'string' && latest > dateSpan(max).latest) {
    throw misfit(`${formatDate(read)} ends after ${formatDate(max)}, the latest that is allowed.`);
  }
  return read;
}

function choice(value: Json, { choices }: Definition): string {
  const typed = cleanName(asText(value, 'one of the choices'));
  if (choices.length === 0 && typed !== '' && typed.length <= limits.name) return typed;
  const folded = foldName(typed);
  const chosen = choices.find((each) => foldName(each) === folded);
  if (chosen !== undefined) return chosen;
  const listed = choices.slice(0, 12).join(', ') + (choices.length > 12 ? ', …' : '');
  throw misfit(`${quoted(value)} is not one of the choices${listed && `: ${listed}`}.`);
}

/** No other scheme, since a link is opened by a click, here and in exports. */
export const isLink = (address: string) =>
  /^(https?:\/\/[^/]|mailto:.)/i.test(address) && !/[\s\p{Cc}]/u.test(address) && URL.canParse(address);

function link(value: Json): string {
  const typed = asText(value, 'a link');
  if (typed.length > 8_000) throw misfit('A link has 8,000 characters at most.');
  const bare = /^[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)*\.\p{L}{2,}(:\d+)?([/?#]|$)/u.test(typed);
  const mail = /^[^\s@:/]+@[^\s@:/.]+\.[^\s@:/]+$/.test(typed);
  const address = mail ? `mailto:${typed}` : bare ? `https://${typed}` : typed;
  if (!isLink(address)) throw misfit(`${quoted(value)} is not a web or mail address.`);
  return address;
}

function item(value: Json): number {
  const id = Number(/^#?(\d{1,15})$/.exec(asText(value, 'the id of an item'))?.[1]);
  if (!(id > 0)) throw misfit(`${quoted(value)} is not the id of an item.`);
  return id;
}

const cleaners: Record<FieldType, (value: Json, definition: Definition) => Json> = {
  text: (value, definition) => text(value, definition, ' '),
  longtext: (value, definition) => text(value, definition, '\n'),
  number,
  boolean,
  date,
  choice,
  link,
  item,
  json: (value) => value,
};

/** One value as it is stored, or why it does not fit. Whether an item exists is the catalogue's to say. */
export function fitValue(definition: Definition, value: Json): { value: Json } | { reason: string } {
  try {
    return { value: cleaners[definition.type](value, definition) };
  } catch (error) {
    if (error instanceof Refusal) return { reason: error.message };
    throw error;
  }
}

export function cleanValue(definition: Definition, value: Json): Json {
  const fitted = fitValue(definition, value);
  if ('reason' in fitted) throw misfit(`${definition.label}: ${fitted.reason}`);
  return fitted.value;
}

const isBlank = (value: Json) => value === null || (typeof value === 'string' && value.trim() === '');

/** The values to store for what a form gives a field. A blank is no value, but in a JSON field. */
export function cleanValues(definition: Definition, given: Json): Json[] {
  const values = valuesIn(definition, given);
  if (values.length > limits.valuesOfKey) {
    throw misfit(`${definition.label}: a field has ${count(limits.valuesOfKey, 'value')} at most.`);
  }
  return values
    .filter((value) => definition.type === 'json' || !isBlank(value))
    .map((value) => cleanValue(definition, value));
}
