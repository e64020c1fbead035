// sharp reads no BMP, and photos must open without ffmpeg.

export interface Bitmap {
  width: number;
  height: number;
  /** RGBA, white where the file is cut off. Decodes on demand, so that the size can be checked first. */
  decode(): { pixels: Buffer; whole: boolean };
}

const compressions = { none: 0, rle8: 1, rle4: 2, masks: 3, alphaMasks: 6 };

/** Reads the bits under `mask` as 0 to 255. */
function channel(mask: number) {
  const shift = mask === 0 ? 0 : 31 - Math.clz32(mask & -mask);
  const most = mask >>> shift;
  return (value: number) => (most === 0 ? 255 : Math.round((((value & mask) >>> shift) * 255) / most));
}

/** Calls `put` for each pixel of run-length data, and says whether it reached the end mark. */
function readRuns(data: Buffer, nibbles: boolean, put: (x: number, row: number, index: number) => void): boolean {
  const indexIn = (byte: number, i: number) => (nibbles ? (i % 2 ? byte & 15 : byte >> 4) : byte);
  let x = 0;
  let row = 0;
  for (let at = 0; at + 2 <= data.length;) {
    const count = data[at++] ?? 0;
    const code = data[at++] ?? 0;
    if (count > 0) for (let i = 0; i < count; i++) put(x++, row, indexIn(code, i));
    else if (code === 0) [x, row] = [0, row + 1];
    else if (code === 1) return true;
    else if (code === 2) [x, row] = [x + (data[at++] ?? 0), row + (data[at++] ?? 0)];
    else {
      for (let i = 0; i < code; i++) put(x++, row, indexIn(data[at + (nibbles ? i >> 1 : i)] ?? 0, i));
      at += 2 * Math.ceil(code / (nibbles ? 4 : 2));
    }
  }
  return false;
}

/** Throws for a header that makes no sense. */
export function readBitmap(file: Buffer): Bitmap {
  const headerBytes = file.readUInt32LE(14);
  const old = headerBytes === 12;
  const width = old ? file.readUInt16LE(18) : file.readInt32LE(18);
  const rows = old ? file.readUInt16LE(20) : file.readInt32LE(22);
  const depth = file.readUInt16LE(old ? 24 : 28);
  const compression = old ? compressions.none : file.readUInt32LE(30);
  const height = Math.abs(rows);
  const known = [1, 2, 4, 8, 16, 24, 32].includes(depth) && Object.values(compressions).includes(compression);
  const data = file.subarray(file.readUInt32LE(10));
  if (width < 1 || height < 1 || !known) throw new Error('Its header makes no sense.');

  function masks(): number[] {
    if (compression === compressions.none) return depth === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, 0];
    const hasAlpha = headerBytes >= 56 || compression === compressions.alphaMasks;
    return [0, 1, 2, 3].map((i) => (i < 3 || hasAlpha ? file.readUInt32LE(54 + i * 4) : 0));
  }

  function decode() {
    const stride = 4 * Math.ceil((width * depth) / 32);
    const runs = compression === compressions.rle8 || compression === compressions.rle4;
    if (data.length < (runs ? 2 : Math.ceil((width * depth) / 8))) throw new Error('Nothing of the picture is left.');
    const pixels = Buffer.alloc(width * height * 4, 255);
    const place = (x: number, row: number) => ((rows < 0 ? row : height - 1 - row) * width + x) * 4;
    const putBgr = (to: number, from: Buffer, at: number) => {
      for (let i = 0; i < 3; i++) pixels[to + i] = from[at + 2 - i] ?? 0;
    };
    const putIndexed = (x: number, row: number, index: number) => {
      if (x < width && row < height) putBgr(place(x, row), file, 14 + headerBytes + index * (old ? 3 : 4));
    };
    if (runs) return { pixels, whole: readRuns(data, compression === compressions.rle4, putIndexed) };

    const channels = depth === 16 || depth === 32 ? masks().map(channel) : [];
    // Some programs leave the padding off the last row.
    const present = Math.min(height, Math.floor((data.length + stride - Math.ceil((width * depth) / 8)) / stride));
    for (let row = 0; row < present; row++) {
      for (let x = 0; x < width; x++) {
        const at = row * stride + Math.floor((x * depth) / 8);
        if (depth === 24) putBgr(place(x, row), data, at);
        else if (depth <= 8)
          putIndexed(x, row, ((data[at] ?? 0) >> (8 - depth - ((x * depth) % 8))) & (2 ** depth - 1));
        else {
          const value = data.readUIntLE(at, depth / 8);
          channels.forEach((read, i) => (pixels[place(x, row) + i] = read(value)));
        }
      }
    }
    return { pixels, whole: present === height };
  }

  return { width, height, decode };
}
