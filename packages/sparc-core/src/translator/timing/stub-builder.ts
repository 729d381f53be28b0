import { Request, Timer } from "../../timing/layout.js";
import { type Code, call, i32, local, returning } from "../../wasm/code.js";
import { FunctionBuilder } from "../../wasm/function-builder.js";
import { BUDGET, bitsOf, CPU, Import, Parameter, plus, SIGNATURES, Type } from "../convention.js";
import type { TimingCode } from "./timing-code.js";
import { type TimedTarget, TimingState } from "./timing-state.js";
import { codeOf, max } from "./value.js";

export const ADDRESS = local.get(2);
const PC = local.get(3);
export const NPC = local.get(4);
/** Of a `LineFetch`: its `streamedCycles`, if each further word takes the cycles that the region has assumed. */
export const ASSUMED_WORD_CYCLES = local.get(3);
export const STREAMED_CYCLES = local.get(4);

/** What a region adds to a load's nPC, if it knows the instruction there. */
export enum Next {
  IsAccess = 1,
  IsKnown = 2,
}

export const isLoad = (request: Request): boolean =>
  request === Request.Load || request === Request.LoadDouble;

export const wordsOf = (request: Request): number =>
  request === Request.LoadDouble || request === Request.StoreDouble ? 2 : 1;

/** A stub takes the core, the budget and the address, and some two more. It gives the budget that is left. */
export const signatureOf = (request: Request): Type =>
  isLoad(request) || request === Request.LineFetch ? Type.HostAccess : Type.HostStep;

/** Builds the function that serves one kind of `Request`. */
export class StubBuilder implements TimingCode {
  readonly fn: FunctionBuilder;
  readonly timer: TimingState;

  constructor(
    target: TimedTarget,
    readonly request: Request,
    /** Of the function itself. */
    readonly index: number,
  ) {
    this.fn = new FunctionBuilder(SIGNATURES[signatureOf(request)].parameters);
    this.timer = new TimingState(target);
  }

  get now(): Code {
    return i32.sub(this.timer.load(Timer.End), BUDGET);
  }

  atLeastZero(value: Code): Code {
    return this.fn.keep(codeOf(max(this.fn.keep(value), 0)));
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
    if (isLoad(request)) fn.emit(timer.store(Timer.NextPc, bitsOf(NPC, ~3)));
    fn.emit(
      returning(
        call(Import.Access, CPU, BUDGET, ADDRESS, isLoad(request) ? PC : ADDRESS, i32.const(request)),
      ),
    );
  }
}
