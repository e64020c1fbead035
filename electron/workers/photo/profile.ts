/** sharp cannot be told the profile of bare pixels, but reads it from a JPEG. */
export function withProfile(jpeg: Buffer, profile: Buffer): Buffer {
  const pieceBytes = 65_000;
  const count = Math.ceil(profile.length / pieceBytes);
  const segments = Array.from({ length: count }, (_, i) => {
    const piece = profile.subarray(i * pieceBytes, (i + 1) * pieceBytes);
    const start = Buffer.from([0xff, 0xe2, 0, 0, ...Buffer.from('ICC_PROFILE\0'), i + 1, count]);
    start.writeUInt16BE(start.length - 2 + piece.length, 2);
    return [start, piece];
  });
  return Buffer.concat([jpeg.subarray(0, 2), ...segments.flat(), jpeg.subarray(2)]);
}
