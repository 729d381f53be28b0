import { Field } from "../../isa/fields.js";
import { FETCH_LEAD } from "../../timing/bus-unit.js";
import { Request, Timer, TimingArea, Traits, VALID_BITS } from "../../timing/layout.js";
import { CacheShape } from "../../timing/tag-cache.js";
import { type Code, i32, local, returning, select, tailCall, ZERO } from "../../wasm/code.js";
import { BUDGET, bitsOf, CPU, plus } from "../convention.js";
import { CacheSet } from "./cache-set.js";
import { field, readsLate } from "./operands.js";
import { stallForSharedBus } from "./shared-bus.js";
import { ADDRESS, ASSUMED_WORD_CYCLES, STREAMED_CYCLES, type StubBuilder } from "./stub-builder.js";
import type { TimedTarget } from "./timing-state.js";
import { add, and, codeOf, or, pick, shr } from "./value.js";

const least = (a: Code, b: Code): Code => select(i32.ltS(a, b), a, b);

/** As `streamedCycles` in timing/streaming.ts. `first` is where the first of the `most` words is among the memories. */
function streamedCycles({ arena }: TimedTarget, stub: StubBuilder, first: Code, most: Code): Code {
  const { fn, timer } = stub;
  const [index, end, late, cycles] = [0, 1, 2, 3].map(() => fn.addLocal("i32"));
  const count = (more: Code): void => fn.set(cycles, i32.add(local.get(cycles), more));
  fn.set(end, most);
  fn.block((done) => {
    if (stub.request === Request.LineFetch)
      fn.if(i32.eq(ASSUMED_WORD_CYCLES, timer.load(Timer.PlainFetchNext)), () => {
        count(STREAMED_CYCLES);
        fn.branch(done);
      });
    fn.loop((again) => {
      const word = stub.fn.keep(
        i32.load(i32.add(first, i32.shl(local.get(index), i32.const(2))), arena.at.memories),
      );
      const keyBytes = or(and(shr(word, 22), 3 << 8), and(shr(word, 17), 63 << 2));
      const traits = stub.fn.keep(timer.load(TimingArea.Traits / 4, codeOf(keyBytes)));
      const waits = pick(and(traits, Traits.ReadsOperands), readsLate(word, local.get(late)), 0);
      const own = stub.fn.keep(codeOf(add(shr(traits, Traits.CyclesShift), waits)));
      fn.if(i32.ltS(timer.load(Timer.PlainFetchNext), own), () => {
        count(i32.const(1));
        fn.branch(done);
      });
      const afterSlot = plus(local.get(index), 2);
      fn.if(bitsOf(traits, Traits.IsDelayed), () => fn.set(end, least(local.get(end), afterSlot)));
      count(select(i32.ltS(afterSlot, most), own, i32.const(1)));
      const ownLate = and(traits, Traits.Late);
      fn.set(late, codeOf(pick(ownLate, or(ownLate, field(word, Field.RdShift)), 0)));
      fn.branchIf(i32.ltS(local.tee(index, plus(local.get(index), 1)), local.get(end)), again);
    });
  });
  return local.get(cycles);
}

/** As `InstructionSide.miss`, for the fetches that it has published. It falls through for any other. */
function missPlainly(target: TimedTarget, stub: StubBuilder, set: CacheSet): void {
  const { fn, timer } = stub;
  const [bank] = target.arena.banks;
  const guessed = i32.const(target.timing.table.iccDelay);
  const isWrongPath = stub.request === Request.WrongFetch;
  fn.block((otherwise) => {
    fn.branchIf(timer.isOutsidePlain(ADDRESS, Timer.PlainFetchSize), otherwise);
    fn.branchIf(i32.geU(plus(ADDRESS, -bank.base), i32.const(bank.size)), otherwise);
    fn.branchIf(i32.ltS(stub.now, timer.load(Timer.InstructionFlushEnd)), otherwise);
    stub.awaitWriteBuffer(FETCH_LEAD);
    const { lineBytes } = set.shape;
    const left = stub.fn.keep(
      i32.shrU(i32.sub(i32.const(lineBytes), bitsOf(ADDRESS, lineBytes - 1)), i32.const(2)),
    );
    const streamed = isWrongPath
      ? least(left, guessed)
      : streamedCycles(target, stub, plus(ADDRESS, bank.bias), left);
    const fillsLines = target.timing.table.instructionCache?.fill === "line";
    const rest = stub.fn.keep(
      fillsLines
        ? timer.load(Timer.PlainFetchRest)
        : i32.mul(timer.load(Timer.PlainFetchNext), plus(left, -1)),
    );
    const whole = stub.fn.keep(i32.add(timer.load(Timer.PlainFetchFirst), rest));
    fn.if(timer.load(Timer.IsBusShared), () =>
      stallForSharedBus(target, stub, plus(whole, -target.timing.table.bus.fetch), otherwise),
    );
    const stall = stub.atLeastZero(i32.sub(whole, least(streamed, plus(rest, 1))));
    fn.emit(timer.add(Timer.FetchCycles, stall) + timer.add(Timer.FetchMisses, i32.const(1)));
    set.keep(fillsLines ? i32.const(VALID_BITS) : set.markedBits());
    const budget = i32.sub(BUDGET, stall);
    if (isWrongPath)
      fn.if(i32.ltS(left, guessed), () => fn.emit(tailCall(stub.index, CPU, budget, plus(ADDRESS, 4))));
    fn.emit(returning(budget));
  });
}

/** The stub for each kind of fetch. */
export function fetch(target: TimedTarget, stub: StubBuilder): void {
  const { fn, request } = stub;
  const { instructionCache: geometry, fpu } = target.timing.table;
  if (!geometry) {
    stub.askHost();
    return;
  }
  const set = new CacheSet(stub, ADDRESS, new CacheShape(geometry), TimingArea.InstructionCache);
  const restOfLine = set.markedBits();
  fn.if(set.lacks(restOfLine), () => {
    const word = stub.fn.keep(i32.and(restOfLine, i32.sub(ZERO, restOfLine)));
    fn.if(set.lacks(word), () => {
      // The traits do not tell FPops apart.
      if (fpu.isPipelined) missPlainly(target, stub, set);
      stub.askHost();
    });
    if (request === Request.LineFetch) stub.askHost();
  });
  set.keep(ZERO);
}
