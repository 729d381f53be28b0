import { OP_MEMORY } from "../../timing/data-side.js";
import { Request, Timer, TimingArea } from "../../timing/layout.js";
import { CacheShape } from "../../timing/tag-cache.js";
import { type Code, i32, local, returning, ZERO } from "../../wasm/code.js";
import type { Label } from "../../wasm/function-builder.js";
import { BUDGET, bitsOf, plus, type Type } from "../convention.js";
import { CacheSet } from "./cache-set.js";
import { fetch } from "./fetch-stub.js";
import { LoadLookUp } from "./plain-load.js";
import { awaitSharedBus, stallForSharedBus } from "./shared-bus.js";
import { ADDRESS, isLoad, Next, NPC, StubBuilder, signatureOf, wordsOf } from "./stub-builder.js";
import type { TimedTarget } from "./timing-state.js";

/** As `DataSide.recoveryCycles`. It branches to `otherwise` if it cannot find the next instruction. */
function recoveryCycles({ arena }: TimedTarget, stub: StubBuilder, otherwise: Label): Code {
  const { fn } = stub;
  const [{ base, size, firstWord }] = arena.banks;
  const cycles = fn.addLocal("i32");
  fn.set(cycles, bitsOf(NPC, Next.IsAccess));
  fn.if(i32.eqz(bitsOf(NPC, Next.IsKnown)), () => {
    const next = stub.fn.keep(plus(NPC, -base));
    fn.branchIf(i32.geU(next, i32.const(size)), otherwise);
    const op = i32.shrU(i32.load(next, arena.at.memories + 4 * firstWord), i32.const(30));
    fn.set(cycles, i32.eq(op, i32.const(OP_MEMORY)));
  });
  return local.get(cycles);
}

/** As `DataSide.access`, for the hits and for the misses that it has published. */
function load(target: TimedTarget, stub: StubBuilder): void {
  const { fn, timer, request } = stub;
  const geometry = target.timing.table.dataCache;
  if (!geometry) {
    stub.askHost();
    return;
  }
  const lookUp = new LoadLookUp(stub, geometry, request, ADDRESS);
  const { misses } = lookUp;
  fn.block((otherwise) => {
    fn.branchIf(timer.isOutsidePlain(ADDRESS, Timer.PlainLoadSize), otherwise);
    const now = stub.fn.keep(stub.now);
    fn.branchIf(i32.ltS(now, timer.load(Timer.DataFlushEnd)), otherwise);
    const recovery = recoveryCycles(target, stub, otherwise);
    fn.if(i32.ltS(now, timer.load(Timer.BusFree)), () => fn.if(misses, () => stub.awaitWriteBuffer()));
    fn.if(timer.load(Timer.IsBusShared), () => {
      fn.branchIf(i32.eqz(misses), otherwise);
      const { bus, cycles } = target.timing.table;
      const overlap = request === Request.LoadDouble ? cycles.loadDouble - 1 : 0;
      stallForSharedBus(target, stub, plus(timer.plainCycles(request), overlap - bus.load), otherwise);
    });
    fn.emit(returning(i32.sub(BUDGET, lookUp.finishPlainly(recovery))));
  });
  fn.if(misses, () => stub.askHost());
  lookUp.set.keep(ZERO);
}

/** As `DataSide.store`, for the stores that it has published. */
function store(target: TimedTarget, stub: StubBuilder): void {
  const { fn, timer, request } = stub;
  const geometry = target.timing.table.dataCache;
  fn.if(timer.isOutsidePlain(ADDRESS, Timer.PlainStoreSize), () => stub.askHost());
  if (geometry) {
    const set = new CacheSet(stub, ADDRESS, new CacheShape(geometry), TimingArea.DataCache);
    if (geometry.fill === "words" && request !== Request.StorePart)
      fn.if(set.hasTag, () => set.keep(set.markedBits(wordsOf(request))));
    else fn.if(i32.eqz(set.lacks(set.markedBits())), () => set.keep(ZERO));
  }
  stub.awaitWriteBuffer();
  const cycles = stub.fn.keep(timer.plainCycles(request));
  const fillWriteBuffer = (wait: Code): void =>
    fn.emit(timer.store(Timer.BusFree, i32.add(i32.add(stub.now, cycles), wait)));
  fn.if(timer.load(Timer.IsBusShared), () => {
    // What has been done so far does no harm if the host does it again.
    fn.block((otherwise) => {
      fillWriteBuffer(awaitSharedBus(target, stub, plus(cycles, -target.timing.table.bus.store), otherwise));
      fn.emit(returning(BUDGET));
    });
    stub.askHost();
  });
  fillWriteBuffer(ZERO);
}

const REQUESTS = Array.from({ length: Request.Exchange + 1 }, (_, request): Request => request);

/** By `Request`: the functions that serve what is more than a hit in the most recent way. They follow the dispatchers. */
export const cacheStubs = (target: TimedTarget, first: number): { signature: Type; body: Code }[] =>
  REQUESTS.map((request) => {
    const stub = new StubBuilder(target, request, first + request);
    if (request >= Request.ExchangeByte) stub.askHost();
    else (request >= Request.StorePart ? store : isLoad(request) ? load : fetch)(target, stub);
    stub.fn.emit(BUDGET);
    return { signature: signatureOf(request), body: stub.fn.finish() };
  });
