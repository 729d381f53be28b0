import { OP_MEMORY } from "../../timing/data-side.js";
import { Request, Timer, TimingArea, VALID_BITS } from "../../timing/layout.js";
import { CacheShape } from "../../timing/tag-cache.js";
import { type Code, i32, returning, ZERO } from "../../wasm/code.js";
import { BUDGET, plus, type Type } from "../convention.js";
import { fetch } from "./fetch-stub.js";
import { isLoad, NPC, StubBuilder, signatureOf } from "./stub-builder.js";
import type { TimedTarget } from "./timing-state.js";

/** As `DataSide.miss`, for the loads that it has published. It falls through for any other. */
function missPlainly(target: TimedTarget, stub: StubBuilder, shape: CacheShape, bits: Code): void {
  const { fn, timer } = stub;
  const { banks, at } = target.arena;
  const next = stub.keep(plus(NPC, -banks[0].base));
  fn.block((otherwise) => {
    fn.branchIf(stub.isOutsidePlain(Timer.PlainLoadSize), otherwise);
    fn.branchIf(i32.geU(next, i32.const(banks[0].size)), otherwise);
    fn.branchIf(i32.ltS(stub.now, timer.load(Timer.DataFlushEnd)), otherwise);
    stub.awaitWriteBuffer();
    const nextOp = i32.shrU(i32.load(next, at.memories + 4 * banks[0].firstWord), i32.const(30));
    const stall = stub.atLeastZero(i32.add(stub.plainCycles, i32.eq(nextOp, i32.const(OP_MEMORY))));
    fn.emit(timer.add(Timer.LoadCycles, stall) + timer.add(Timer.LoadMisses, i32.const(1)));
    stub.keepLine(shape, TimingArea.DataTags, bits);
    fn.emit(returning(i32.sub(BUDGET, stall)));
  });
}

const wordsOf = (request: Request): number =>
  request === Request.LoadDouble || request === Request.StoreDouble ? 2 : 1;

function load(target: TimedTarget, stub: StubBuilder): void {
  const geometry = target.timing.table.dataCache;
  stub.fn.block((hit) => {
    if (geometry) {
      const shape = new CacheShape(geometry);
      const bits = stub.bits(shape, wordsOf(stub.request));
      stub.touch(shape, TimingArea.DataTags, bits, ZERO, hit);
      missPlainly(target, stub, shape, geometry.fill === "line" ? i32.const(VALID_BITS) : bits);
    }
    stub.askHost();
  });
}

/** As `DataSide.store`, for the stores that it has published. */
function store(target: TimedTarget, stub: StubBuilder): void {
  const { fn, timer, request } = stub;
  const geometry = target.timing.table.dataCache;
  fn.emit(timer.add(Timer.Stores, i32.const(1)));
  fn.if(stub.isOutsidePlain(Timer.PlainStoreSize), () => stub.askHost());
  if (geometry) {
    const shape = new CacheShape(geometry);
    const addsWords = geometry.fill === "words" && request !== Request.StorePart;
    const bits = stub.bits(shape, addsWords ? wordsOf(request) : 1);
    const [needed, added] = addsWords ? [ZERO, bits] : [bits, ZERO];
    fn.block((done) => stub.touch(shape, TimingArea.DataTags, needed, added, done));
  }
  stub.awaitWriteBuffer();
  fn.emit(timer.store(Timer.BusFree, i32.add(stub.now, stub.plainCycles)));
}

const REQUESTS = Array.from({ length: Request.StoreDouble + 1 }, (_, request): Request => request);

/** By `Request`: the functions that serve what is more than a hit in the most recent way. They follow the dispatchers. */
export const cacheStubs = (target: TimedTarget): { signature: Type; body: Code }[] =>
  REQUESTS.map((request) => {
    const stub = new StubBuilder(target, request);
    (request >= Request.StorePart ? store : isLoad(request) ? load : fetch)(target, stub);
    stub.fn.emit(BUDGET);
    return { signature: signatureOf(request), body: stub.fn.finish() };
  });
