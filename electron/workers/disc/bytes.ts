/** What a disc says of itself does not add up. */
class Damaged extends Error {}

export const sectorBytes = 2048;

/** Gives fewer bytes only at the end. */
export type Read = (position: number, length: number) => Promise<Buffer>;

export function expectThat(condition: boolean): asserts condition {
  if (!condition) throw new Damaged();
}

/** Null where it was damaged. A buffer refuses to be read past its end, which is damage too. */
export async function unlessDamaged<Result>(read: () => Result | Promise<Result>): Promise<Result | null> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof Damaged || error instanceof RangeError) return null;
    throw error;
  }
}
