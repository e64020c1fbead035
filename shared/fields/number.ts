import { Refusal } from '../refusal.ts';

const grouped = (mark: string) => String.raw`\d{1,3}(?:${mark}\d{3})+`;
/** Each spelling, with the mark between its thousands. */
const spellings: [RegExp, RegExp | null][] = [
  [/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i, null],
  [new RegExp(String.raw`^${grouped(',')}(\.\d+)?$`), /,/g],
  [/^\d*,\d+$/, null],
  [new RegExp(String.raw`^${grouped('\\.')}(,\d+)?$`), /\./g],
  [new RegExp(String.raw`^${grouped("[ '’]")}([.,]\d+)?$`), /[ '’]/g],
];

/** A number as people write it, or null. One that could be read in two ways, or not kept exactly, is refused. */
export function readNumber(typed: string): number | null {
  // Not NFKC, which would read ² and ½ as plain digits.
  const text = typed
    .trim()
    .replaceAll(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replaceAll(/\s/g, ' ');
  const [, sign = '', digits = ''] = /^([-+−–]?) ?(.{1,400})$/.exec(text) ?? [];
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const ways = `${sign}${digits.replace(',', '')} or ${sign}${digits.replace(',', '.')}`;
    throw new Refusal('bad-value', `“${text}” can be read in two ways. Type ${ways}.`);
  }
  const spelling = spellings.find(([shape]) => shape.test(digits));
  if (!spelling) return null;
  const plain = digits.replaceAll(spelling[1] ?? /^/g, '').replace(',', '.');
  const size = Number(plain);
  if (!Number.isFinite(size) || (/^\d+$/.test(plain) && BigInt(plain) !== BigInt(size))) {
    throw new Refusal('bad-value', `“${text}” has more digits than a number can keep.`);
  }
  return size !== 0 && sign !== '' && sign !== '+' ? -size : size;
}
