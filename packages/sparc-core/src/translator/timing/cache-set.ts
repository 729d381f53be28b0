import { CacheArea, type TimingArea } from "../../timing/layout.js";
import type { CacheShape } from "../../timing/tag-cache.js";
import { type Code, i32 } from "../../wasm/code.js";
import { v128 } from "../../wasm/simd.js";
import { bitsOf } from "../convention.js";
import type { TimingCode } from "./timing-code.js";

const VECTOR_BYTES = 16;

/** The set of an address, as `SharedTagCache` has it. Which way hits is hard to foretell, so nothing here branches. */
export class CacheSet {
  /** The set with the address's line moved to the front, and that entry. It is 0 if no way has the tag. */
  private readonly promoted: Code;
  private readonly entry: Code;
  /** A bit for each word of the set that has the tag. */
  private readonly matches: Code;
  private readonly mark: Code;
  private readonly line: Code;
  private readonly set: Code;

  constructor(
    private readonly code: TimingCode,
    private readonly address: Code,
    readonly shape: CacheShape,
    private readonly at: TimingArea,
  ) {
    const tagsOf = (words: Code): Code => v128.shrU(words, i32.const(Math.log2(-shape.tagMask)));
    this.line = code.fn.keep(bitsOf(address, shape.setMask));
    this.set = code.fn.keep(i32.shrU(this.line, i32.const(shape.setShift - 2)));
    this.mark = code.fn.keep(v128.splat(i32.or(address, i32.const(shape.markOf(0)))), "v128");
    const entries = code.fn.keep(v128.load(...this.place(CacheArea.Tags, this.set)), "v128");
    this.matches = code.fn.keep(v128.bitmask(v128.eq(tagsOf(entries), tagsOf(this.mark))));
    const order = v128.load(
      ...this.place(CacheArea.Promotions, i32.mul(this.matches, i32.const(VECTOR_BYTES))),
    );
    this.promoted = code.fn.keep(v128.swizzle(entries, order), "v128");
    this.entry = code.fn.keep(v128.first(this.promoted));
  }

  /** Not 0 if a way has the address's tag. */
  get hasTag(): Code {
    return bitsOf(this.matches, (1 << this.shape.ways) - 1);
  }

  /** The valid bits that the marks of `count` words from the address stand for. */
  markedBits(count = 1): Code {
    const bits = i32.load(
      ...this.place(CacheArea.MarkedBits, bitsOf(this.address, this.shape.lineBytes - 4)),
    );
    return this.code.fn.keep(i32.mul(bits, i32.const((1 << count) - 1)));
  }

  /** 1 or 0. */
  lacks(bits: Code): Code {
    return i32.ne(i32.and(this.entry, bits), bits);
  }

  /** Makes the line the most recent, with these valid bits added. If it is not there, it takes the oldest's place. */
  keep(bits: Code): void {
    const { code, shape, address } = this;
    const entry = code.fn.keep(i32.or(this.entry, i32.or(bitsOf(address, shape.tagMask), bits)));
    code.fn.emit(v128.store(...this.place(CacheArea.Tags, this.set), v128.withFirst(this.promoted, entry)));
    for (let offset = 0; offset < shape.lineBytes; offset += VECTOR_BYTES) {
      const needed = code.fn.keep(v128.load(...this.place(CacheArea.MarkedBits + offset)), "v128");
      const isThere = v128.eq(v128.and(v128.splat(entry), needed), needed);
      code.fn.emit(
        v128.store(...this.place(CacheArea.Marks + offset, this.line), v128.and(isThere, this.mark)),
      );
    }
  }

  private place(part: number, bytes?: Code): [address: Code, offset: number] {
    return this.code.timer.place(this.at + part, bytes);
  }
}
