import { CoreArea } from "../../state/arena-layout.js";
import { HANDOVER } from "../../timing/bus-unit.js";
import { CacheArea, Level2Line, Request, Timer, TimingArea } from "../../timing/layout.js";
import { CacheShape } from "../../timing/tag-cache.js";
import { type Code, i32, local, select, ZERO } from "../../wasm/code.js";
import type { Label } from "../../wasm/function-builder.js";
import { v128 } from "../../wasm/simd.js";
import { BUDGET, bitsOf, CPU, Parameter, plus } from "../convention.js";
import { BusQueue } from "./bus-queue.js";
import { ADDRESS, type StubBuilder } from "./stub-builder.js";
import type { TimedTarget } from "./timing-state.js";

/** Not 0 if another core's data cache has words of the address's line, so that a store must be snooped. */
function isInOtherCache({ arena, timing }: TimedTarget, stub: StubBuilder): Code {
  if (!timing.table.dataCache) return ZERO;
  const { setMask, setShift, tagMask } = new CacheShape(timing.table.dataCache);
  const set = stub.fn.keep(i32.shrU(bitsOf(ADDRESS, setMask), i32.const(setShift - 2)));
  const bareTag = stub.fn.keep(v128.splat(bitsOf(ADDRESS, tagMask)), "v128");
  const tagsOf = (words: Code): Code => v128.shrU(words, i32.const(Math.log2(-tagMask)));
  return arena.states.reduce((inAny, _, core) => {
    const tags = arena.at.timing + core * TimingArea.Bytes + TimingArea.DataCache + CacheArea.Tags;
    const entries = stub.fn.keep(v128.load(set, tags), "v128");
    const haveTag = v128.bitmask(v128.eq(tagsOf(entries), tagsOf(bareTag)));
    const haveWords = i32.xor(haveTag, v128.bitmask(v128.eq(entries, bareTag)));
    return i32.or(inAny, select(i32.ne(CPU, i32.const(core << CoreArea.Shift)), haveWords, ZERO));
  }, ZERO);
}

/**
 * For a plain transfer that `holds` the bus, while `Timer.IsBusShared`: gives its wait for the other cores. It branches to
 * `otherwise`, having changed nothing, if any cache would change.
 */
export function awaitSharedBus(target: TimedTarget, stub: StubBuilder, holds: Code, otherwise: Label): Code {
  const { fn, timer } = stub;
  const isStore = stub.request >= Request.StorePart;
  const hasOthers = target.arena.coreCount > 1;
  const queue = hasOthers ? new BusQueue(stub, otherwise) : undefined;
  if (hasOthers && isStore) fn.branchIf(isInOtherCache(target, stub), otherwise);
  fn.if(timer.load(Timer.Level2SetMask), () => {
    const set = i32.shrU(i32.and(ADDRESS, timer.load(Timer.Level2SetMask)), timer.load(Timer.Level2SetShift));
    const entry = stub.fn.keep(i32.load(set, target.arena.at.level2));
    const needed = isStore ? Level2Line.Valid | Level2Line.Dirty : Level2Line.Valid;
    fn.branchIf(i32.and(i32.xor(entry, ADDRESS), timer.load(Timer.Level2TagMask)), otherwise);
    fn.branchIf(i32.ne(bitsOf(entry, needed), i32.const(needed)), otherwise);
    fn.emit(timer.add(Timer.Level2Hits, i32.const(1)));
  });
  if (!queue) return ZERO;
  const wait = fn.addLocal("i32");
  queue.wait(plus(holds, HANDOVER), wait);
  return local.get(wait);
}

/** The same for a read, whose wait stalls the pipeline. */
export function stallForSharedBus(
  target: TimedTarget,
  stub: StubBuilder,
  holds: Code,
  otherwise: Label,
): void {
  const wait = awaitSharedBus(target, stub, holds, otherwise);
  stub.fn.emit(stub.timer.add(Timer.ContentionCycles, wait));
  stub.fn.set(Parameter.Budget, i32.sub(BUDGET, wait));
}
