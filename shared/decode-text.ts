const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

// Bytes 80 to 9F of Windows-1252, which some releases of Node decode as Latin-1.
export const windowsHigh = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function asUtf8(bytes: Uint8Array): string | null {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return null;
  }
}

/** Charset marks are often missing or wrong, but text in Windows-1252 is almost never valid UTF-8. */
export const decodeText = (bytes: Uint8Array): string =>
  asUtf8(bytes) ??
  new TextDecoder('latin1').decode(bytes).replace(/[\x80-\x9f]/g, (c) => windowsHigh.charAt(c.charCodeAt(0) - 0x80));

/** Without a mark, UTF-16 shows by zeros that are many, and all on one side. A stray NUL is neither. */
export function wideEncodingOf(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 1_000);
  const zeros = (side: number) => head.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  // Greek or Russian has zeros only in its spaces, digits and punctuation.
  if (Math.max(even, odd) < Math.max(2, head.length / 25) || Math.min(even, odd) * 4 > Math.max(even, odd)) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** A text file as editors save it: UTF-8, UTF-16 in either order, or Windows-1252, with or without a mark. */
export function decodeFile(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes.subarray(0, bytes.length & ~1));
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return decodeText(marked ? bytes.subarray(3) : bytes);
}
