/** A run of bytes that may be too large to hold: a store's image, for one. It never changes. */
export interface Bytes {
  readonly size: number;
  /** `to` is not included. Callers must not alter what they are given. */
  read(from: number, to: number): Buffer;
  /** Its one owner calls this when it is no longer needed. */
  release(): void;
}

export const MIB = 1024 * 1024;

/** Data files are written in parts of this size: changing it takes a migration. */
export const PART_SIZE = MIB;

export function bytesOf(buffer: Buffer): Bytes {
  return { size: buffer.length, read: (from, to) => buffer.subarray(from, to), release() {} };
}

/** For one who would release them, while their owner still needs them. */
export function borrowed(bytes: Bytes): Bytes {
  return { size: bytes.size, read: (from, to) => bytes.read(from, to), release() {} };
}

export function* partsOf(bytes: Bytes): Generator<Buffer> {
  for (let from = 0; from < bytes.size; from += PART_SIZE) {
    yield bytes.read(from, Math.min(from + PART_SIZE, bytes.size));
  }
}
