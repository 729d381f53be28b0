import type { CacheGeometry } from "../../timing/cpu-timing.js";
import { Request, Timer, TimingArea, VALID_BITS } from "../../timing/layout.js";
import { CacheShape } from "../../timing/tag-cache.js";
import { type Code, i32 } from "../../wasm/code.js";
import { CacheSet } from "./cache-set.js";
import { wordsOf } from "./stub-builder.js";
import type { TimingCode } from "./timing-code.js";
import { add, codeOf, max, shl, type Value } from "./value.js";

/** A load's look at the data cache. A hit and a plain miss take the same path, since which it is is hard to foretell. */
export class LoadLookUp {
  readonly set: CacheSet;
  /** 1 or 0. */
  readonly misses: Code;
  private readonly bits: Code;

  constructor(
    private readonly code: TimingCode,
    private readonly geometry: CacheGeometry,
    private readonly request: Request,
    address: Code,
  ) {
    this.set = new CacheSet(code, address, new CacheShape(geometry), TimingArea.DataCache);
    this.bits = this.set.markedBits(wordsOf(request));
    this.misses = code.fn.keep(this.set.lacks(this.bits));
  }

  /** As `DataSide.access`, once the write buffer is empty. Gives the stall. `recovery` is as `recoveryCycles` there. */
  finishPlainly(recovery: Value): Code {
    const { code, request, misses } = this;
    const { fn, timer } = code;
    this.set.keep(this.geometry.fill === "line" ? i32.mul(misses, i32.const(VALID_BITS)) : this.bits);
    const kind = codeOf(shl(add(recovery, 2 * (request - Request.Load)), 2));
    fn.emit(timer.store(Timer.LoadMisses, i32.add(timer.load(Timer.LoadMisses, kind), misses), kind));
    const cycles = add(timer.plainCycles(request), recovery);
    // Only a double gains cycles by working meanwhile.
    return i32.mul(codeOf(request === Request.Load ? cycles : max(cycles, 0)), misses);
  }
}
