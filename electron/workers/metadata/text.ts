const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

// Bytes 80 to 9F of Windows-1252, which some releases of Node decode as Latin-1.
const windowsHigh = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function asUtf8(bytes: Buffer): string | null {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return null;
  }
}

/** Charset marks are often missing or wrong, but text in Windows-1252 is almost never valid UTF-8. */
export function decodeText(bytes: Buffer): string {
  return (
    asUtf8(bytes) ?? bytes.toString('latin1').replace(/[\x80-\x9f]/g, (c) => windowsHigh.charAt(c.charCodeAt(0) - 0x80))
  );
}

/** Mends UTF-8 that another reader took for Windows-1252. */
export function mendText(text: string): string {
  if (!/[\xc2-\xf4]/.test(text)) return text;
  const codes = Array.from(text, (c) => (windowsHigh.includes(c) ? 0x80 + windowsHigh.indexOf(c) : c.charCodeAt(0)));
  return codes.some((code) => code > 0xff) ? text : (asUtf8(Buffer.from(codes)) ?? text);
}

export function decodeUtf16(bytes: Buffer, bigEndian: boolean): string {
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (bigEndian ? even.swap16() : even).toString('utf16le');
}

/** A text file as editors save it: UTF-8, UTF-16 in either order, or Windows-1252, with or without a mark. */
export function decodeFile(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return decodeUtf16(bytes, false);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return decodeUtf16(bytes, true);
  return decodeText(bytes);
}

/** Cameras leave rubbish after the NUL that ends a text. */
export function cleanText(text: string): string {
  return (text.split('\0', 1)[0] ?? '')
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]|[\ufeff\p{Cs}]/gu, '')
    .normalize('NFC')
    .trim();
}

/** Never ends in half a character. */
export const shorten = (text: string, length: number): string =>
  text.length <= length ? text : text.slice(0, length).replace(/[\ud800-\udbff]$/, '');
