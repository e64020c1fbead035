import { asUtf8, windowsHigh } from '#shared/decode-text';

export { decodeFile, decodeText } from '#shared/decode-text';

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

/** Cameras leave rubbish after the NUL that ends a text. */
export function cleanText(text: string): string {
  return (text.split('\0', 1)[0] ?? '')
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]|[\ufeff\p{Cs}]/gu, '')
    .normalize('NFC')
    .trim();
}
