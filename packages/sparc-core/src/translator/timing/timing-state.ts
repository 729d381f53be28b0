import { CoreArea } from "../../state/arena-layout.js";
import { Request, type Tally, TallyWord, Timer, TimingArea } from "../../timing/layout.js";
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
    return i32.load(...this.place(4 * index, bytes));
  }

  store(index: number, value: Code, bytes = ZERO): Code {
    return i32.store(...this.place(4 * index, bytes), value);
  }

  add(index: number, addend: Code): Code {
    return this.store(index, i32.add(this.load(index), addend));
  }

  /** What `DataSide` has published for the request. */
  plainCycles(request: Request): Code {
    return this.load(Timer.PlainCycles + request - Request.Load);
  }

  isOutsidePlain(address: Code, size: Timer): Code {
    return i32.geU(i32.sub(address, this.load(Timer.PlainBase)), this.load(size));
  }

  /** Adds to the word of tallies that has this one. */
  addToTallies(tally: Tally, addend: Code): Code {
    const place = this.place(4 * Timer.Tallies + 8 * Math.floor(tally / TallyWord.Fields));
    return i64.store(...place, i64.add(i64.load(...place), addend));
  }

  count(tally: Tally, addend: Code): Code {
    const shift = TallyWord.FieldBits * (tally % TallyWord.Fields);
    return this.addToTallies(tally, i64.shl(i64.extendU(addend), i64.const(shift)));
  }

  /** As the address and offset of an access. Here `at` is in bytes too. */
  place(at: number, bytes = ZERO): [address: Code, offset: number] {
    return [i32.add(this.base, bytes), this.start + at];
  }
}
