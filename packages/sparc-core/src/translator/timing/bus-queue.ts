import { Queue, QueuedRival, TimingArea } from "../../timing/layout.js";
import { type Code, f64, i32, local, select, ZERO } from "../../wasm/code.js";
import type { Label } from "../../wasm/function-builder.js";
import { BUDGET, plus } from "../convention.js";
import type { TimingCode } from "./timing-code.js";

const RIVAL_BYTES = 8 * QueuedRival.Length;

/** Of locals, which it evaluates twice. */
const later = (a: Code, b: Code): Code => select(f64.lt(a, b), b, a);

/** As `Arbiter.waitFor`, on what that has published, for a transfer that is asked for now. */
export class BusQueue {
  private readonly cycle: Code;

  /** It branches to `otherwise` if the rivals may have changed. */
  constructor(
    private readonly code: TimingCode,
    otherwise: Label,
  ) {
    this.cycle = this.keep(f64.sub(this.load(Queue.End), f64.convertI32(BUDGET)));
    code.fn.branchIf(i32.eqz(f64.lt(this.cycle, this.load(Queue.Until))), otherwise);
  }

  /** Sets the local `wait`, which is 0. */
  wait(holdCycles: Code, wait: number): void {
    const { fn } = this.code;
    const holds = this.keep(f64.convertI32(holdCycles));
    const end = this.code.fn.keep(i32.mul(i32.truncF64(this.load(Queue.RivalCount)), i32.const(RIVAL_BYTES)));
    fn.if(end, () => {
      this.skipPastTransfers(end);
      const free = this.serveRivals(end);
      const rounded = this.keep(f64.floor(f64.add(f64.sub(free, this.cycle), f64.const(0.5))));
      const cycles = this.keep(later(rounded, f64.const(0)));
      this.store(Queue.Free, f64.add(f64.add(this.cycle, cycles), holds));
      this.count(Queue.Waited, cycles);
      fn.set(wait, i32.truncF64(cycles));
    });
    this.count(Queue.Transfers, f64.const(1));
    this.count(Queue.Held, holds);
  }

  private skipPastTransfers(end: Code): void {
    this.forEachRival(end, (rival) => {
      const period = this.keep(
        f64.add(this.of(rival, QueuedRival.Holds), this.of(rival, QueuedRival.Pauses)),
      );
      const next = this.keep(this.of(rival, QueuedRival.Next));
      const since = this.keep(f64.sub(this.cycle, next));
      this.code.fn.if(f64.lt(period, since), () =>
        this.setNext(rival, f64.add(next, f64.mul(period, f64.floor(f64.div(since, period))))),
      );
    });
  }

  /** Gives when the bus is free of those that have asked first. */
  private serveRivals(end: Code): Code {
    const { fn } = this.code;
    const [first, soonest, free] = [fn.addLocal("i32"), fn.addLocal("f64"), fn.addLocal("f64")];
    fn.set(free, this.load(Queue.Free));
    fn.block((done) =>
      fn.loop((again) => {
        fn.set(soonest, f64.const(Infinity));
        this.forEachRival(end, (rival) => {
          const next = this.keep(this.of(rival, QueuedRival.Next));
          fn.set(first, select(f64.lt(next, local.get(soonest)), rival, local.get(first)));
          fn.set(soonest, this.of(local.get(first), QueuedRival.Next));
        });
        fn.branchIf(f64.lt(this.cycle, local.get(soonest)), done);
        fn.set(
          free,
          f64.add(later(local.get(free), local.get(soonest)), this.of(local.get(first), QueuedRival.Holds)),
        );
        this.setNext(
          local.get(first),
          f64.add(local.get(free), this.of(local.get(first), QueuedRival.Pauses)),
        );
        fn.branch(again);
      }),
    );
    return local.get(free);
  }

  /** A rival is its offset from the first. There is at least one. */
  private forEachRival(end: Code, body: (rival: Code) => void): void {
    const { fn } = this.code;
    const rival = fn.addLocal("i32");
    fn.set(rival, ZERO);
    fn.loop((again) => {
      body(local.get(rival));
      fn.branchIf(i32.ltU(local.tee(rival, plus(local.get(rival), RIVAL_BYTES)), end), again);
    });
  }

  private of(rival: Code, part: QueuedRival): Code {
    return this.load(Queue.Rivals + part, rival);
  }

  private setNext(rival: Code, cycle: Code): void {
    this.store(Queue.Rivals + QueuedRival.Next, cycle, rival);
  }

  private count(index: Queue, more: Code): void {
    this.store(index, f64.add(this.load(index), more));
  }

  private keep(value: Code): Code {
    return this.code.fn.keep(value, "f64");
  }

  private load(index: number, bytes?: Code): Code {
    return f64.load(...this.code.timer.place(TimingArea.Queue + 8 * index, bytes));
  }

  private store(index: number, value: Code, bytes?: Code): void {
    this.code.fn.emit(f64.store(...this.code.timer.place(TimingArea.Queue + 8 * index, bytes), value));
  }
}
