import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { pipeline } from 'node:stream';
import { crc32, createInflateRaw, inflateRawSync } from 'node:zlib';
import { clamp } from '#shared/numbers';
import { Refusal, systemCode } from '#shared/refusal';

/** Where a file lies in a zip. It is plain data, so it can wait in a review and cross to a worker. */
export interface ZipEntry {
  zip: string;
  /** Of its own header. */
  offset: number;
  packed: number;
  bytes: number;
  deflated: boolean;
  crc: number;
  modified: number;
  /** Why it will not be read. */
  refused?: string;
}

const headerBytes = 30;
const chunkBytes = 2 ** 20;

const damaged = () => new Refusal('unreadable', 'It is damaged inside its zip. Download that zip again.');
const explained = (error: unknown) => (/^(Z_|ERR_BUFFER)/.test(systemCode(error) ?? '') ? damaged() : error);

function withZip<Result>({ zip, offset, refused }: ZipEntry, use: (fd: number, start: number) => Result): Result {
  if (refused) throw new Refusal('unreadable', refused);
  const fd = openSync(zip, 'r');
  try {
    const header = Buffer.alloc(headerBytes);
    readSync(fd, header, 0, headerBytes, offset);
    if (header.readUInt32LE(0) !== 0x04034b50) throw damaged();
    return use(fd, offset + headerBytes + header.readUInt16LE(26) + header.readUInt16LE(28));
  } catch (error) {
    throw explained(error);
  } finally {
    closeSync(fd);
  }
}

/** Fresh memory for each entry costs more in page faults than reading it does. */
let spare = Buffer.alloc(0);

function spareFor(bytes: number): Buffer {
  if (spare.length < bytes) spare = Buffer.allocUnsafe(2 * bytes);
  return spare.subarray(0, bytes);
}

/** For a small one, of which an export has tens of thousands: a stream for each would cost more than reading it. */
export const readEntry = (entry: ZipEntry): Buffer =>
  withZip(entry, (fd, start) => {
    const packed = entry.deflated ? spareFor(entry.packed) : Buffer.allocUnsafe(entry.packed);
    if (readSync(fd, packed, 0, packed.length, start) < packed.length) throw damaged();
    const room = { maxOutputLength: entry.bytes + 1, chunkSize: entry.bytes + 64 };
    const bytes = entry.deflated ? inflateRawSync(packed, room) : packed;
    if (bytes.length !== entry.bytes || crc32(bytes) !== entry.crc) throw damaged();
    return bytes;
  });

/** Never more bytes than the entry declares. It throws at the end if they were not the right ones. */
export async function* streamEntry(entry: ZipEntry): AsyncGenerator<Buffer> {
  const start = withZip(entry, (_, at) => at);
  let [bytes, crc] = [0, 0];
  if (entry.packed > 0) {
    const packed = createReadStream(entry.zip, { start, end: start + entry.packed - 1, highWaterMark: chunkBytes });
    const chunkSize = clamp(entry.bytes + 1, 1_024, chunkBytes);
    try {
      for await (const chunk of entry.deflated ? pipeline(packed, createInflateRaw({ chunkSize }), () => {}) : packed) {
        const piece = chunk as Buffer;
        bytes += piece.length;
        if (bytes > entry.bytes) throw damaged();
        crc = crc32(piece, crc);
        yield piece;
      }
    } catch (error) {
      throw explained(error);
    } finally {
      packed.destroy();
    }
  }
  if (bytes !== entry.bytes || crc !== entry.crc) throw damaged();
}
