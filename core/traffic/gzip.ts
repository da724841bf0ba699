import { crc32 } from "node:zlib";

// Gzip of stored blocks (RFC 1951, 3.2.4). The APIs list the sizes of hundreds of files in one reply, and
// only without compression does a size follow from the text's length. zlib's own level 0 cuts blocks as it likes.

const HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
const BLOCK = 0xffff;
const BLOCK_HEADER = 5;
const TRAILER = 8;

export function gzipSize(textBytes: number): number {
  return HEADER.length + (Math.floor(textBytes / BLOCK) + 1) * BLOCK_HEADER + textBytes + TRAILER;
}

function block(data: Buffer, isLast: boolean): Buffer {
  const header = Buffer.alloc(BLOCK_HEADER, Number(isLast));
  header.writeUInt16LE(data.length, 1);
  header.writeUInt16LE(BLOCK - data.length, 3);
  return Buffer.concat([header, data]);
}

/** Full blocks, then a shorter one, which may be empty. */
function* blocksOf(texts: Iterable<string>): Generator<Buffer> {
  let bytes = Buffer.alloc(0);
  let pending = "";
  function* fill(): Generator<Buffer> {
    bytes = Buffer.concat([bytes, Buffer.from(pending)]);
    pending = "";
    for (; bytes.length >= BLOCK; bytes = bytes.subarray(BLOCK)) yield bytes.subarray(0, BLOCK);
  }
  for (const text of texts) {
    pending += text;
    if (pending.length >= BLOCK) yield* fill();
  }
  yield* fill();
  yield bytes;
}

export function* storedGzip(texts: Iterable<string>): Generator<Buffer> {
  yield Buffer.from(HEADER);
  let [checksum, length] = [0, 0];
  for (const data of blocksOf(texts)) {
    // An empty buffer may have no memory, which zlib takes as a call for the initial checksum.
    if (data.length > 0) checksum = crc32(data, checksum);
    length += data.length;
    yield block(data, data.length < BLOCK);
  }
  const trailer = Buffer.alloc(TRAILER);
  trailer.writeUInt32LE(checksum, 0);
  trailer.writeUInt32LE(length % 2 ** 32, 4);
  yield trailer;
}
