import { createHash } from "node:crypto";
import { Refusal } from "../refusal.ts";
import { type Bytes, bytesOf, MIB } from "../store/bytes.ts";
import { TemporaryFile } from "../store/temporary-file.ts";
import { Crc64 } from "./crc64.ts";

/** cdnsim's own. The clouds take 5 GB at once, and far more in parts. */
const MAX_OBJECT_BYTES = 1024 * MIB;

const MOST_IN_MEMORY = 8 * MIB;

/** What is known of a run of bytes. */
export interface Digest {
  /** Its SHA-256, by which the store has it. */
  body: string;
  size: number;
  /** Lower-case hex. */
  md5: string;
  crc64: string;
}

export function checkSize(size: number): void {
  if (size <= MAX_OBJECT_BYTES) return;
  throw new Refusal("too-large", `cdnsim takes objects of at most ${MAX_OBJECT_BYTES} bytes; the cloud takes 5 GB`);
}

/** Bytes on their way into a store. Whoever makes one calls `discard` at the end, whatever became of it. */
export class NewBody {
  readonly #hashes = { body: createHash("sha256"), md5: createHash("md5"), crc64: new Crc64() };
  #size = 0;
  #chunks: Buffer[] = [];
  #file: TemporaryFile | undefined;
  #digest: Digest | undefined;

  /** It stays in memory, whatever its size. */
  static of(content: Buffer): NewBody {
    const body = new NewBody();
    body.#count(content);
    body.#chunks.push(content);
    return body;
  }

  write(chunk: Buffer): void {
    const wasSmall = this.#size <= MOST_IN_MEMORY;
    this.#count(chunk);
    this.#chunks.push(chunk);
    if (wasSmall && this.#size > MOST_IN_MEMORY) {
      this.#file = TemporaryFile.create();
      this.#file?.unlink();
    }
    if (this.#file) for (const held of this.#chunks.splice(0)) this.#file.append(held);
  }

  /** Nothing may be written after this. */
  get digest(): Digest {
    const { body, md5, crc64 } = this.#hashes;
    this.#digest ??= { body: body.digest("hex"), size: this.#size, md5: md5.digest("hex"), crc64: crc64.digest() };
    return this.#digest;
  }

  /** The caller becomes the owner. */
  take(): Bytes {
    const bytes = this.#file ?? bytesOf(Buffer.concat(this.#chunks.splice(0)));
    this.#file = undefined;
    return bytes;
  }

  discard(): void {
    this.#file?.release();
    this.#chunks = [];
  }

  #count(chunk: Buffer): void {
    this.#size += chunk.length;
    checkSize(this.#size);
    for (const hash of Object.values(this.#hashes)) hash.update(chunk);
  }
}
