// Finds the files of VIDEO_TS in a disc image. A DVD lists them twice, in ISO 9660 and in UDF, and either may be missing.
import { type Read, expectThat, sectorBytes, unlessDamaged } from './bytes.ts';

export interface Listed {
  /** In capitals. */
  name: string;
  folder: boolean;
  from: number;
  bytes: number;
}

/** A DVD has a few hundred files at most. */
const longestListing = 2 ** 20;

export async function isDiscImage(read: Read): Promise<boolean> {
  const head = await read(16 * sectorBytes, 4 * sectorBytes);
  return [0, 1, 2, 3].some((at) =>
    /^(CD001|BEA01|NSR0[23])$/.test(head.toString('latin1', at * sectorBytes + 1, at * sectorBytes + 6)),
  );
}

const isVideoFolder = ({ name, folder }: Pick<Listed, 'name' | 'folder'>) => folder && name === 'VIDEO_TS';

function isoRecord(bytes: Buffer, at: number): Listed {
  const name = bytes.toString('latin1', at + 33, at + 33 + bytes.readUInt8(at + 32));
  return {
    name: name.replace(/;\d+$/, '').toUpperCase(),
    folder: (bytes.readUInt8(at + 25) & 2) !== 0,
    from: (bytes.readUInt32LE(at + 2) + bytes.readUInt8(at + 1)) * sectorBytes,
    bytes: bytes.readUInt32LE(at + 10),
  };
}

async function isoFolder(read: Read, folder: Listed): Promise<Listed[]> {
  const bytes = await read(folder.from, Math.min(folder.bytes, longestListing));
  const records: Listed[] = [];
  for (let at = 0; at < bytes.length;) {
    const length = bytes.readUInt8(at);
    if (length > 0) {
      expectThat(length > 33);
      records.push(isoRecord(bytes, at));
    }
    // No record crosses into the next sector.
    at += length || sectorBytes - (at % sectorBytes);
  }
  // Every folder lists itself first.
  expectThat(records[0]?.from === folder.from);
  return records;
}

async function byIso(read: Read): Promise<Listed[]> {
  for (let sector = 16; ; sector++) {
    const descriptor = await read(sector * sectorBytes, sectorBytes);
    expectThat(sector < 48 && descriptor.toString('latin1', 1, 6) === 'CD001');
    if (descriptor[0] !== 1) continue;
    const folder = (await isoFolder(read, isoRecord(descriptor, 156))).find(isVideoFolder);
    return folder ? isoFolder(read, folder) : [];
  }
}

const udfTags = { anchor: 2, partition: 5, volume: 6, fileSet: 256, name: 257, entry: 261, longEntry: 266 };

async function byUdf(read: Read): Promise<Listed[]> {
  async function tagged(sector: number, ...tags: number[]) {
    const bytes = await read(sector * sectorBytes, sectorBytes);
    expectThat(tags.includes(bytes.readUInt16LE(0)));
    return bytes;
  }
  const anchor = await tagged(256, udfTags.anchor);
  const volume = await read(anchor.readUInt32LE(20) * sectorBytes, 16 * sectorBytes);
  function descriptor(tag: number) {
    let at = 0;
    while (volume.readUInt16LE(at) !== tag) at += sectorBytes;
    return volume.subarray(at);
  }
  const start = descriptor(udfTags.partition).readUInt32LE(188);

  /** A DVD's files lie each in one piece. */
  async function placeOf(block: number) {
    const entry = await tagged(start + block, udfTags.entry, udfTags.longEntry);
    const fixed = entry.readUInt16LE(0) === udfTags.entry ? 176 : 216;
    const pieces = fixed + entry.readUInt32LE(fixed - 8);
    const inside = (entry.readUInt16LE(34) & 7) === 3;
    const from = inside
      ? (start + block) * sectorBytes + pieces
      : (start + entry.readUInt32LE(pieces + 4)) * sectorBytes;
    return { from, bytes: Number(entry.readBigUInt64LE(56)) };
  }
  async function namesIn(block: number) {
    const place = await placeOf(block);
    const bytes = await read(place.from, Math.min(place.bytes, longestListing));
    const names = [];
    for (let at = 0; at < bytes.length;) {
      expectThat(bytes.readUInt16LE(at) === udfTags.name);
      const [kind, length, first] = [
        bytes.readUInt8(at + 18),
        bytes.readUInt8(at + 19),
        at + 38 + bytes.readUInt16LE(at + 36),
      ];
      // The first byte says whether a letter takes one byte or two, and these names are ASCII.
      const name = bytes
        .toString('latin1', first + 1, first + length)
        .replaceAll('\0', '')
        .toUpperCase();
      const deleted = (kind & 4) !== 0;
      if (name && !deleted) names.push({ name, folder: (kind & 2) !== 0, block: bytes.readUInt32LE(at + 24) });
      at = Math.ceil((first + length) / 4) * 4;
    }
    return names;
  }

  const fileSet = await tagged(start + descriptor(udfTags.volume).readUInt32LE(252), udfTags.fileSet);
  const video = (await namesIn(fileSet.readUInt32LE(404))).find(isVideoFolder);
  const listed: Listed[] = [];
  for (const { block, ...file } of video ? await namesIn(video.block) : []) {
    listed.push({ ...file, ...(await placeOf(block)) });
  }
  return listed;
}

/** Empty for a disc of another kind, and null where neither list can be read. None reaches past the image's end. */
export async function listImage(read: Read, size: number): Promise<Listed[] | null> {
  const iso = await unlessDamaged(() => byIso(read));
  const listed = iso?.length ? iso : ((await unlessDamaged(() => byUdf(read))) ?? iso);
  return (
    listed
      ?.filter(({ folder, from }) => !folder && from < size)
      .map((file) => ({ ...file, bytes: Math.min(file.bytes, size - file.from) })) ?? null
  );
}
