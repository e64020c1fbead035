import type { Json } from '#shared/item';

const deepest = 64;

class Malformed extends Error {}

/** Reads bytes, since that is what a string's length counts. No class is ever made: an object is only its values. */
class Unserialiser {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(text: string) {
    this.#bytes = Buffer.from(text);
  }

  whole(): Json {
    const value = this.#value(0);
    if (this.#at !== this.#bytes.length) throw new Malformed();
    return value;
  }

  #take(pattern: RegExp): string {
    const match = pattern.exec(this.#bytes.toString('latin1', this.#at, this.#at + 100));
    if (!match) throw new Malformed();
    this.#at += match[0].length;
    return match[1] ?? '';
  }

  #text(): string {
    const length = Number(this.#take(/^:(\d{1,9}):"/));
    const text = this.#bytes.toString('utf8', this.#at, this.#at + length);
    this.#at += length;
    this.#take(/^"/);
    return text;
  }

  #entries(depth: number): [string, Json][] {
    const entries: [string, Json][] = [];
    for (let left = Number(this.#take(/^:(\d{1,9}):\{/)); left > 0; left--) {
      const key = this.#value(depth + 1);
      if (typeof key !== 'string' && typeof key !== 'number') throw new Malformed();
      entries.push([String(key), this.#value(depth + 1)]);
    }
    this.#take(/^\}/);
    return entries;
  }

  #value(depth: number): Json {
    if (depth > deepest) throw new Malformed();
    const type = this.#take(/^([abdisO]|N;)/);
    if (type === 'N;') return null;
    if (type === 'b') return this.#take(/^:([01]);/) === '1';
    if (type === 'i' || type === 'd') {
      const digits = this.#take(/^:([-+]?[\d.]+(?:E[-+]?\d+)?|-?INF|NAN);/i);
      // What a number cannot hold exactly stays as its digits.
      return (type === 'i' ? Number.isSafeInteger : Number.isFinite)(Number(digits)) ? Number(digits) : digits;
    }
    if (type === 'a') {
      const entries = this.#entries(depth);
      return entries.every(([key], at) => key === String(at))
        ? entries.map(([, value]) => value)
        : Object.fromEntries(entries);
    }
    const text = this.#text();
    if (type === 's') return this.#take(/^;/) + text;
    // A private property's name starts with its class, between NULs.
    return Object.fromEntries(
      this.#entries(depth).map(([key, value]) => [key.slice(key.lastIndexOf('\0') + 1), value]),
    );
  }
}

/** The value that PHP serialised, or the text itself if it is none or is damaged. */
export function unserialise(text: string, again = true): Json {
  const trimmed = text.trim();
  if (!/^([abdisO]:|N;$)/.test(trimmed)) return text;
  // An editor that changes the file's line ends spoils the lengths.
  for (const spelling of new Set([trimmed, trimmed.replaceAll('\r\n', '\n'), trimmed.replaceAll(/\r?\n/g, '\r\n')])) {
    try {
      const value = new Unserialiser(spelling).whole();
      // WordPress serialises once more what a plugin had serialised already.
      return again && typeof value === 'string' ? unserialise(value, false) : value;
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
    }
  }
  return text;
}
