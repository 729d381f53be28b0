import { Request, Timer, type TimingArea } from "../../timing/layout.js";
import type { CacheShape } from "../../timing/tag-cache.js";
import { type Code, call, i32, local, returning, ZERO } from "../../wasm/code.js";
import { FunctionBuilder, type Label } from "../../wasm/function-builder.js";
import { BUDGET, bitsOf, CPU, Import, Parameter, plus, SIGNATURES, Type } from "../convention.js";
import { type TimedTarget, TimingState } from "./timing-state.js";
import { codeOf, max } from "./value.js";

export const ADDRESS = local.get(2);
const PC = local.get(3);
export const NPC = local.get(4);

export const isLoad = (request: Request): boolean =>
  request === Request.Load || request === Request.LoadDouble;

/** A stub takes the core, the budget and the address, and for a load the PC and nPC. It gives the budget that is left. */
export const signatureOf = (request: Request): Type => (isLoad(request) ? Type.HostAccess : Type.HostStep);

/** The byte offset of an address's set, and the number of its word in the line. */
export const setOf = ({ setMask, setShift }: CacheShape, address: Code): Code =>
  setShift === 2 ? bitsOf(address, setMask) : i32.shrU(bitsOf(address, setMask), i32.const(setShift - 2));
export const wordOf = ({ lineBytes }: CacheShape, address: Code): Code =>
  bitsOf(i32.shrU(address, i32.const(2)), lineBytes / 4 - 1);

/** Builds the function that serves one kind of `Request`. */
export class StubBuilder {
  readonly fn: FunctionBuilder;
  readonly timer: TimingState;

  constructor(
    target: TimedTarget,
    readonly request: Request,
  ) {
    this.fn = new FunctionBuilder(SIGNATURES[signatureOf(request)].parameters);
    this.timer = new TimingState(target);
  }

  keep(value: Code): Code {
    const index = this.fn.addLocal("i32");
    this.fn.set(index, value);
    return local.get(index);
  }

  /** The valid bits of `count` words from the address, as far as the line goes. */
  bits(shape: CacheShape, count: number): Code {
    const bits = i32.shl(i32.const(shape.bitsOf(0, count)), wordOf(shape, ADDRESS));
    return this.keep(count > 2 ? bitsOf(bits, shape.bitsOf(0, shape.wordsLeft(0))) : bits);
  }

  /** As `TagCache` does: a line that has the `needed` bits gains the `added` ones and becomes the most recent. */
  touch(shape: CacheShape, tags: TimingArea, needed: Code, added: Code, onHit: Label): void {
    const { fn, timer } = this;
    const set = this.keep(setOf(shape, ADDRESS));
    fn.block((missed) => {
      const entries: Code[] = [];
      for (let way = 0; way < shape.ways; way++) {
        const entry = this.keep(timer.load(tags / 4 + way, set));
        fn.if(i32.eqz(bitsOf(i32.xor(entry, ADDRESS), shape.tagMask)), () => {
          if (needed !== ZERO) fn.branchIf(i32.ne(i32.and(entry, needed), needed), missed);
          const moved = way === 0 && added === ZERO ? [] : [i32.or(entry, added), ...entries];
          for (const [index, value] of moved.entries()) fn.emit(timer.store(tags / 4 + index, value, set));
          fn.branch(onHit);
        });
        entries.push(entry);
      }
    });
  }

  /** As `TagCache.replace`. */
  private replace(shape: CacheShape, tags: TimingArea, bits: Code): void {
    const { fn, timer } = this;
    const set = this.keep(setOf(shape, ADDRESS));
    for (let way = shape.ways - 1; way > 0; way--)
      fn.emit(timer.store(tags / 4 + way, timer.load(tags / 4 + way - 1, set), set));
    fn.emit(timer.store(tags / 4, i32.or(bitsOf(ADDRESS, shape.tagMask), bits), set));
  }

  /** Adds valid bits to the address's line, which takes the oldest's place if it is not there. */
  keepLine(shape: CacheShape, tags: TimingArea, bits: Code): void {
    this.fn.block((kept) => {
      this.touch(shape, tags, ZERO, bits, kept);
      this.replace(shape, tags, bits);
    });
  }

  get now(): Code {
    return i32.sub(this.timer.load(Timer.End), BUDGET);
  }

  /** What `DataSide` has published for the request. */
  get plainCycles(): Code {
    return this.timer.load(Timer.PlainCycles + this.request - Request.Load);
  }

  isOutsidePlain(size: Timer): Code {
    return i32.geU(i32.sub(ADDRESS, this.timer.load(Timer.PlainBase)), this.timer.load(size));
  }

  atLeastZero(value: Code): Code {
    return this.keep(codeOf(max(this.keep(value), 0)));
  }

  /** Takes the wait for an earlier store off the budget. */
  awaitWriteBuffer(lead = 0): void {
    const { fn, timer } = this;
    const wait = this.atLeastZero(i32.sub(timer.load(Timer.BusFree), plus(this.now, lead)));
    fn.emit(timer.add(Timer.WriteBufferCycles, wait));
    fn.set(Parameter.Budget, i32.sub(BUDGET, wait));
  }

  askHost(): void {
    const { fn, timer, request } = this;
    if (isLoad(request)) fn.emit(timer.store(Timer.NextPc, NPC));
    fn.emit(
      returning(
        call(Import.Access, CPU, BUDGET, ADDRESS, isLoad(request) ? PC : ADDRESS, i32.const(request)),
      ),
    );
  }
}
