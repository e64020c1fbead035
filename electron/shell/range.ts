/** Both ends are included. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Reads a `Range` header as RFC 9110 does. One that is malformed or has several ranges gets the whole file. */
export function parseRange(header: string | null, size: number): ByteRange | 'whole' | 'unsatisfiable' {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header?.trim() ?? '') ?? [];
  if (!first && !last) return 'whole';
  if (first && last && Number(last) < Number(first)) return 'whole';
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(Number(last), size - 1) : size - 1;
  return start < size ? { start, end } : 'unsatisfiable';
}
