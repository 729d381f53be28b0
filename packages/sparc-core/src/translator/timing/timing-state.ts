import { CoreArea } from "../../state/arena-layout.js";
import { TimingArea } from "../../timing/layout.js";
import { type Code, i32, i64, ZERO } from "../../wasm/code.js";
import { stateOf, type Target } from "../target.js";

/** A target whose budgets are cycles. */
export type TimedTarget = Required<Target>;

export const isTimed = (target: Target): target is TimedTarget => target.timing !== undefined;

/** Reads and writes the running core's `TimingArea`. */
export class TimingState {
  private readonly base: Code;
  private readonly start: number;

  constructor(target: Target) {
    const { base } = stateOf(target);
    this.base = base === ZERO ? ZERO : i32.shl(base, i32.const(TimingArea.Shift - CoreArea.Shift));
    this.start = target.arena.at.timing;
  }

  /** `index` is a `Timer`, or that of a tag. `bytes` is added as it runs. */
  load(index: number, bytes = ZERO): Code {
    return i32.load(i32.add(this.base, bytes), this.start + 4 * index);
  }

  store(index: number, value: Code, bytes = ZERO): Code {
    return i32.store(i32.add(this.base, bytes), this.start + 4 * index, value);
  }

  add(index: number, addend: Code): Code {
    return this.store(index, i32.add(this.load(index), addend));
  }

  /** To two words, of which the first does not overflow. */
  addToPair(index: number, low: number, high: number): Code {
    const place = [this.base, this.start + 4 * index] as const;
    return i64.store(...place, i64.add(i64.load(...place), i64.ofWords(high, low)));
  }
}
