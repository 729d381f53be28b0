import { Field } from "../../isa/fields.js";
import { FETCH_LEAD } from "../../timing/bus-unit.js";
import { Request, Timer, TimingArea, Traits } from "../../timing/layout.js";
import { CacheShape } from "../../timing/tag-cache.js";
import { type Code, i32, local, returning, select, ZERO } from "../../wasm/code.js";
import type { Label } from "../../wasm/function-builder.js";
import { BUDGET, bitsOf, plus } from "../convention.js";
import { field, readsLate } from "./operands.js";
import { ADDRESS, type StubBuilder, wordOf } from "./stub-builder.js";
import type { TimedTarget } from "./timing-state.js";
import { add, and, codeOf, or, pick, shr } from "./value.js";

const least = (a: Code, b: Code): Code => select(i32.ltS(a, b), a, b);

/** As `InstructionSide.streamedCycles`. `first` is where the first of the `most` words is among the memories. */
function streamedCycles({ arena }: TimedTarget, stub: StubBuilder, first: Code, most: Code): Code {
  const { fn, timer } = stub;
  const [index, end, late, cycles] = [0, 1, 2, 3].map(() => fn.addLocal("i32"));
  const count = (more: Code): void => fn.set(cycles, i32.add(local.get(cycles), more));
  fn.set(end, most);
  fn.block((done) => {
    fn.loop((again) => {
      const word = stub.keep(
        i32.load(i32.add(first, i32.shl(local.get(index), i32.const(2))), arena.at.memories),
      );
      const keyBytes = or(and(shr(word, 22), 3 << 8), and(shr(word, 17), 63 << 2));
      const traits = stub.keep(timer.load(TimingArea.Traits / 4, codeOf(keyBytes)));
      const waits = pick(and(traits, Traits.ReadsOperands), readsLate(word, local.get(late)), 0);
      const own = stub.keep(codeOf(add(shr(traits, Traits.CyclesShift), waits)));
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
function missPlainly(target: TimedTarget, stub: StubBuilder, shape: CacheShape): void {
  const { fn, timer } = stub;
  const [bank] = target.arena.banks;
  const guessed = i32.const(target.timing.table.iccDelay);
  const left = stub.keep(i32.sub(i32.const(shape.lineBytes / 4), wordOf(shape, ADDRESS)));
  const isWrongPath = stub.request === Request.WrongFetch;
  fn.block((otherwise) => {
    fn.branchIf(stub.isOutsidePlain(Timer.PlainFetchSize), otherwise);
    fn.branchIf(i32.geU(plus(ADDRESS, -bank.base), i32.const(bank.size)), otherwise);
    fn.branchIf(i32.ltS(stub.now, timer.load(Timer.InstructionFlushEnd)), otherwise);
    if (isWrongPath) fn.branchIf(i32.ltS(left, guessed), otherwise);
    stub.awaitWriteBuffer(FETCH_LEAD);
    const streamed = isWrongPath ? guessed : streamedCycles(target, stub, plus(ADDRESS, bank.bias), left);
    const rest = stub.keep(i32.mul(timer.load(Timer.PlainFetchNext), plus(left, -1)));
    const whole = i32.add(timer.load(Timer.PlainFetchFirst), rest);
    const stall = stub.atLeastZero(i32.sub(whole, least(streamed, plus(rest, 1))));
    fn.emit(timer.add(Timer.FetchCycles, stall) + timer.add(Timer.FetchMisses, i32.const(1)));
    stub.keepLine(shape, TimingArea.InstructionTags, stub.bits(shape, shape.wordsLeft(0)));
    fn.emit(returning(i32.sub(BUDGET, stall)));
  });
}

/** The stub for each kind of fetch. */
export function fetch(target: TimedTarget, stub: StubBuilder): void {
  const { fn, request } = stub;
  const { instructionCache: geometry, fpu } = target.timing.table;
  fn.block((hit) => {
    fn.block((toHost) => {
      if (!geometry) return;
      const shape = new CacheShape(geometry);
      const touch = (words: number, onHit: Label): void =>
        stub.touch(shape, TimingArea.InstructionTags, stub.bits(shape, words), ZERO, onHit);
      const wantsLine = request === Request.LineFetch;
      if (wantsLine) touch(shape.wordsLeft(0), hit);
      touch(1, wantsLine ? toHost : hit);
      // The traits do not tell FPops apart.
      if (geometry.fill === "words" && fpu.isPipelined) missPlainly(target, stub, shape);
    });
    stub.askHost();
  });
}
