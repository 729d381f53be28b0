import type { CacheGeometry } from "./cpu-timing.js";
import { Limit, VALID_BITS } from "./layout.js";

export type Shape = Omit<CacheGeometry, "fill">;

/** The arithmetic of a cache's addresses. Each set has `Limit.Ways` words, whatever it uses. */
export class CacheShape {
  readonly ways: number;
  readonly lineBytes: number;
  readonly sets: number;
  readonly tagMask: number;
  readonly setMask: number;
  /** From the bits under `setMask` to the index of the set's first word. */
  readonly setShift: number;

  constructor({ ways, wayBytes, lineBytes }: Shape) {
    this.ways = ways;
    this.lineBytes = lineBytes;
    this.sets = wayBytes / lineBytes;
    this.tagMask = -wayBytes;
    this.setMask = wayBytes - lineBytes;
    this.setShift = 31 - Math.clz32(lineBytes / Limit.Ways);
  }

  setOf(address: number): number {
    return (address & this.setMask) >> this.setShift;
  }

  /** The valid bits of `count` words from `address`. */
  bitsOf(address: number, count: number): number {
    return ((1 << count) - 1) << ((address & (this.lineBytes - 1)) >> 2);
  }

  /** See `SharedTagCache`. It is never 0. */
  markOf(address: number): number {
    return address | ~this.tagMask;
  }

  /** How many words there are from `address` to its line's end. */
  wordsLeft(address: number): number {
    return (this.lineBytes - (address & (this.lineBytes - 1))) >> 2;
  }
}

/** Which words a cache holds. It has no data, so memory stays the one truth. A set's most recent line comes first. */
export class TagCache extends CacheShape {
  protected entries: Int32Array;

  constructor(shape: Shape, buffer?: ArrayBufferLike, byteOffset = 0) {
    super(shape);
    const length = this.sets * Limit.Ways;
    this.entries = buffer ? new Int32Array(buffer, byteOffset, length) : new Int32Array(length);
  }

  /** Does nothing if its entries are in that buffer already. */
  moveTo(buffer: ArrayBufferLike, byteOffset: number): void {
    const { entries } = this;
    if (entries.buffer === buffer) return;
    this.entries = new Int32Array(buffer, byteOffset, entries.length);
    this.entries.set(entries);
  }

  /** Whether the line is there with all these valid bits, which makes it the most recent. */
  hits(address: number, bits: number): boolean {
    const index = this.find(address);
    if (index < 0 || (this.entries[index] & bits) !== bits) return false;
    if (index & (Limit.Ways - 1)) this.promote(index, this.entries[index]);
    return true;
  }

  /** Adds valid bits to a line if its tag is there, and says whether it was. */
  extend(address: number, bits: number): boolean {
    const index = this.find(address);
    if (index < 0) return false;
    const entry = this.entries[index];
    if (index & (Limit.Ways - 1) || bits & ~entry) this.promote(index, entry | bits);
    return true;
  }

  /** For a line whose tag is not there. Gives the entry that it displaces. */
  replace(address: number, bits: number): number {
    const oldest = this.setOf(address) + this.ways - 1;
    const displaced = this.entries[oldest];
    this.promote(oldest, (address & this.tagMask) | bits);
    return displaced;
  }

  invalidate(address: number): void {
    const index = this.find(address);
    if (index < 0 || (this.entries[index] & VALID_BITS) === 0) return;
    this.entries[index] &= ~VALID_BITS;
    this.noteChange(index & -Limit.Ways);
  }

  clear(): void {
    this.entries.fill(0);
  }

  save(): Uint8Array {
    return new Uint8Array(this.entries.slice().buffer);
  }

  /** Bytes that are not of this cache leave it empty. */
  restore(saved: unknown): void {
    const { buffer, byteOffset, byteLength } = this.entries;
    if (saved instanceof Uint8Array && saved.length === byteLength)
      new Uint8Array(buffer, byteOffset, byteLength).set(saved);
    else this.clear();
  }

  /** `first` is the index of the set's first entry. */
  protected noteChange(_first: number): void {}

  private find(address: number): number {
    const { entries, tagMask } = this;
    const first = this.setOf(address);
    for (let index = first; index < first + this.ways; index++)
      if (((entries[index] ^ address) & tagMask) === 0) return index;
    return -1;
  }

  private promote(from: number, entry: number): void {
    const { entries } = this;
    let index = from;
    for (; (index & (Limit.Ways - 1)) !== 0; index--) entries[index] = entries[index - 1];
    entries[index] = entry;
    this.noteChange(index);
  }
}
