/** One of a JPEG's planes: brightness, or one of two colour differences. */
export interface Plane {
  /** Its blocks in each unit, across and down. */
  across: number;
  down: number;
  /** What a block's first coefficient was divided by. */
  step: number;
  /** Huffman tables as stored: 16 counts, then the symbols. */
  dc: Buffer;
  ac: Buffer;
}

export interface Frame {
  width: number;
  height: number;
  planes: Plane[];
  /** Units from one restart marker to the next, or 0. */
  interval: number;
  /** Where the coded blocks start. */
  start: number;
}

const markers = { baseline: 0xc0, huffman: 0xc4, scan: 0xda, steps: 0xdb, interval: 0xdd, adobe: 0xee, comment: 0xfe };

/** Null unless it is the plainest kind: baseline, 8 bits, grey or YCbCr, in one scan. Throws where it is cut short. */
export function readFrame(jpeg: Buffer): Frame | null {
  const steps = new Map<number, number>();
  const tables = new Map<number, Buffer>();
  let frame: Buffer | undefined;
  let interval = 0;
  for (let at = 2; jpeg[at] === 0xff;) {
    const marker = jpeg.readUInt8(at + 1);
    const body = jpeg.subarray(at + 4, (at += 2 + jpeg.readUInt16BE(at + 2)));
    if (marker === markers.scan) {
      const planes = frame && planesOf(frame, body, steps, tables);
      if (!frame || !planes) return null;
      return { width: frame.readUInt16BE(3), height: frame.readUInt16BE(1), planes, interval, start: at };
    } else if (marker === markers.steps) {
      for (let i = 0; i < body.length; i += 65) {
        if (body.readUInt8(i) > 3) return null;
        steps.set(body.readUInt8(i), body.readUInt8(i + 1));
      }
    } else if (marker === markers.huffman) {
      for (let i = 0; i < body.length;) {
        const end = i + 17 + body.subarray(i + 1, i + 17).reduce((sum, count) => sum + count, 0);
        if (end > body.length) return null;
        tables.set(body.readUInt8(i), body.subarray(i + 1, end));
        i = end;
      }
    } else if (marker === markers.baseline && !frame) frame = body;
    else if (marker === markers.interval) interval = body.readUInt16BE(0);
    else if (marker === markers.adobe) {
      if (body[11] !== 1) return null;
    } else if (marker >> 4 !== 0xe && marker !== markers.comment) return null;
  }
  return null;
}

function planesOf(frame: Buffer, scan: Buffer, steps: Map<number, number>, tables: Map<number, Buffer>) {
  const count = frame.readUInt8(5);
  if (frame[0] !== 8 || (count !== 1 && count !== 3) || scan[0] !== count) return null;
  if (scan.toString('hex', 1 + 2 * count) !== '003f00') return null;
  const planes: Plane[] = [];
  for (let i = 0; i < count; i++) {
    const [id, sampling = 0, stepTable = 0] = frame.subarray(6 + 3 * i);
    const [scanned, codes = 0] = scan.subarray(1 + 2 * i);
    const [step, dc, ac] = [steps.get(stepTable), tables.get(codes >> 4), tables.get(16 + (codes & 15))];
    const allowed = i === 0 && count === 3 ? [0x11, 0x12, 0x21, 0x22] : [0x11];
    // Other ids may mean that the planes are red, green and blue.
    if (id !== i + 1 || scanned !== id || !allowed.includes(sampling) || !step || !dc || !ac) return null;
    planes.push({ across: sampling >> 4, down: sampling & 15, step, dc, ac });
  }
  return planes;
}
