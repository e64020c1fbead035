function ones(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Ids as a bit each: half a million take 62 kB. A set never changes once it is made. */
export class IdSet {
  static readonly none = new IdSet(new Int32Array());
  readonly #words: Int32Array;

  private constructor(words: Int32Array) {
    this.#words = words;
  }

  static of(ids: ArrayLike<number>): IdSet {
    let highest = 0;
    for (let at = 0; at < ids.length; at++) highest = Math.max(highest, ids[at]!);
    const words = new Int32Array((highest >>> 5) + 1);
    for (let at = 0; at < ids.length; at++) words[ids[at]! >>> 5]! |= 1 << ids[at]!;
    return new IdSet(words);
  }

  get size(): number {
    const words = this.#words;
    let size = 0;
    for (let at = 0; at < words.length; at++) size += ones(words[at]!);
    return size;
  }

  has(id: number): boolean {
    return id >>> 5 < this.#words.length && (this.#words[id >>> 5]! & (1 << id)) !== 0;
  }

  and(other: IdSet): IdSet {
    const theirs = other.#words;
    const words = this.#words.slice(0, theirs.length);
    for (let at = 0; at < words.length; at++) words[at]! &= theirs[at]!;
    return new IdSet(words);
  }

  or(other: IdSet): IdSet {
    const theirs = other.#words;
    if (theirs.length > this.#words.length) return other.or(this);
    const words = this.#words.slice();
    for (let at = 0; at < theirs.length; at++) words[at]! |= theirs[at]!;
    return new IdSet(words);
  }

  without(other: IdSet): IdSet {
    const theirs = other.#words;
    const words = this.#words.slice();
    for (let at = Math.min(words.length, theirs.length) - 1; at >= 0; at--) words[at]! &= ~theirs[at]!;
    return new IdSet(words);
  }

  /** In rising order. */
  toArray(): Int32Array {
    const words = this.#words;
    const ids = new Int32Array(this.size);
    for (let at = 0, next = 0; at < words.length; at++) {
      for (let word = words[at]!; word !== 0; word &= word - 1) ids[next++] = at * 32 + 31 - Math.clz32(word & -word);
    }
    return ids;
  }

  /** The same as a plain list, several times faster than a spread makes it. */
  toList(): number[] {
    const ids = this.toArray();
    const list: number[] = [];
    for (let at = 0; at < ids.length; at++) list.push(ids[at]!);
    return list;
  }

  /** Those of `ids` that it has, in their order. */
  pick(ids: Int32Array): Int32Array {
    const picked = new Int32Array(this.size);
    let next = 0;
    for (let at = 0; at < ids.length; at++) if (this.has(ids[at]!)) picked[next++] = ids[at]!;
    return next === picked.length ? picked : picked.slice(0, next);
  }
}
