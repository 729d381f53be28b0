import { Condition } from "../../isa/conditions.js";
import { opcodeKey } from "../../isa/decode.js";
import { Field } from "../../isa/fields.js";
import { type Cost, type FloatOperand, type FloatUse, isByteExchange } from "../../timing/costs.js";
import { lineBytesOf } from "../../timing/instruction-side.js";
import { CacheArea, Hazard, Request, Tally, Timer, TimingArea } from "../../timing/layout.js";
import { CacheShape } from "../../timing/tag-cache.js";
import { type Code, call, i32, RARELY, ZERO } from "../../wasm/code.js";
import { BUDGET, Parameter, plus } from "../convention.js";
import type { Emitter } from "../emitter.js";
import { field, readsLate } from "./operands.js";
import { wordsOf } from "./stub-builder.js";
import { type TimedTarget, TimingState } from "./timing-state.js";
import { add, and, codeOf, eq, max, ne, or, pick, shl, shr, sub, type Value } from "./value.js";

/** An instruction that has just been executed. The first tier knows only the opcode at translation. */
export interface Retired {
  readonly opcode: number;
  readonly word: Value;
  readonly pc: Value;
  readonly npc: Value;
  /** Of its access, if it has one. */
  readonly address: Value;
}

/** Which way a branch has gone. */
export interface Way {
  readonly isTaken: boolean;
  readonly skipsSlot: boolean;
}

/** Of an instruction's count in `TimingArea.Unmarked`. */
export const unmarkedOffset = (pc: Value): Value => and(shr(pc, 1), TimingArea.UnmarkedBytes - 2);

/**
 * Emits what `Pipeline` does. The budget is then in cycles, and a stall is taken off it. As it stands here, it keeps
 * everything in memory: a region's meter knows much of it at translation.
 */
export class Meter {
  protected readonly timer: TimingState;
  protected readonly instructionCache: CacheShape | undefined;
  private readonly dataCache: CacheShape | undefined;

  /** `firstStub` is the function index of the stub of the first `Request`. */
  constructor(
    protected readonly g: Emitter,
    protected readonly target: TimedTarget,
    private readonly firstStub: number,
  ) {
    const { instructionCache, dataCache } = target.timing.table;
    this.timer = new TimingState(target);
    this.instructionCache = instructionCache && new CacheShape(instructionCache);
    this.dataCache = dataCache && new CacheShape(dataCache);
  }

  costOf(opcode: number): Cost {
    return this.target.timing.costs[opcodeKey(opcode)];
  }

  retire(retired: Retired, way?: Way): void {
    const { word, pc, npc } = retired;
    const cost = this.costOf(retired.opcode);
    const guesses = cost.branchesOn === "icc" ? and(word, (Condition.Always - 1) << Field.RdShift) : 0;
    const iccWait = this.hold(pick(guesses, this.hazard(Hazard.IccShift, 3), 0));
    if (cost.readsOperands) this.awaitOperands(word);
    if (cost.waitsFor !== 0) this.stall(Tally.Interlock, this.hazard(cost.waitsFor, 3), 3);
    if (cost.float) this.awaitFloats(cost.float, word);
    if (cost.special === "exchange") this.exchange(retired);
    else if (cost.request !== undefined) this.access(cost.request, retired);
    if (cost.float) this.startFloat(cost.float, word);
    if (cost.cycles > 1) {
      const rest = this.hold(sub(cost.cycles - 1, this.hazard(Hazard.RefetchShift, 3)));
      this.stall(Tally.MultiCycle, max(rest, 0), cost.cycles - 1);
    }
    const late = cost.late === 0 ? 0 : or(field(word, Field.RdShift), cost.late);
    const refetches = way && !way.isTaken && this.target.timing.table.predictsBranches;
    const own = or(or(late, cost.leaves), refetches ? shl(iccWait, Hazard.RefetchShift) : 0);
    this.leaveHazards(way?.skipsSlot ? 0 : own, way?.skipsSlot ? 0 : cost.keeps);
    this.fetchIf(or(ne(npc, add(pc, 4)), eq(this.inLine(npc), 0)), Request.Fetch, npc);
    if (way) this.branch(retired, way, iccWait);
  }

  /** `unspent` is 1 if the trapping instruction has yet to be taken off the budget. */
  enterTrap(handler: Code, unspent: number): void {
    const { g, timer } = this;
    const rest = this.hold(
      sub(this.target.timing.table.cycles.trap - 1, this.hazard(Hazard.RefetchShift, 3)),
    );
    const cycles = g.hold(codeOf(max(rest, 0)));
    g.commit(timer.add(Timer.TrapCycles, cycles) + timer.store(Timer.Hazards, ZERO));
    this.spend(plus(cycles, unspent));
    this.fetch(Request.Fetch, handler);
    if (unspent !== 0) this.spend(i32.const(-unspent));
  }

  /** Some bits of the hazards that the last instruction left. */
  protected hazard(shift: number, mask: number): Value {
    return and(shr(this.timer.load(Timer.Hazards), shift), mask);
  }

  protected awaitOperands(word: Value): void {
    this.stall(Tally.Interlock, readsLate(word, this.hold(this.hazard(0, Hazard.LateRegister))), 1);
  }

  /** `keeps` is as in `Cost`. */
  protected leaveHazards(own: Value, keeps: number): void {
    this.g.commit(this.timer.store(Timer.Hazards, codeOf(or(own, keeps && this.hazard(1, keeps)))));
  }

  protected count(tally: Tally, count: Value): void {
    this.g.commit(this.timer.count(tally, codeOf(count)));
  }

  /** `most` is the largest that `cycles` can be. */
  protected stall(tally: Tally, cycles: Value, most: number): void {
    if (cycles === 0) return;
    const held = this.hold(cycles);
    this.count(tally, held);
    this.spend(codeOf(held), most);
  }

  protected spend(cycles: Code, _most = Infinity): void {
    this.g.fn.set(Parameter.Budget, i32.sub(BUDGET, cycles));
  }

  /** Makes a budget, as `budgetValue` gives it, the present one. */
  protected setBudget(budget: Code): void {
    this.g.fn.set(Parameter.Budget, budget);
  }

  private hold(value: Value): Value {
    return typeof value === "number" ? value : this.g.hold(value);
  }

  protected when(test: Value, body: () => void): void {
    if (typeof test !== "number") this.g.fn.if(test, body);
    else if (test !== 0) body();
  }

  protected get now(): Code {
    return i32.sub(this.timer.load(Timer.End), this.g.budgetValue);
  }

  private inLine(address: Value): Value {
    return and(address, lineBytesOf(this.instructionCache) - 1);
  }

  private branch({ word, pc, npc }: Retired, { isTaken, skipsSlot }: Way, wait: Value): void {
    const { predictsBranches } = this.target.timing.table;
    const offset =
      typeof word === "number" ? (word << 10) >> 8 : i32.shrS(codeOf(shl(word, 10)), i32.const(8));
    const [target, onward] = [add(pc, offset), add(npc, 4)];
    if (!isTaken || !predictsBranches) this.stall(Tally.Branch, wait, 3);
    if (skipsSlot) this.stall(Tally.Branch, 1, 1);
    if (!isTaken && predictsBranches) this.fetchIf(wait, Request.WrongFetch, target);
    if (skipsSlot) this.fetch(Request.Fetch, isTaken ? target : onward);
    else if (!isTaken) this.fetchIf(this.inLine(onward), Request.Fetch, onward);
  }

  /** The first tier's tests are hard to foretell, so it branches only for the stub. */
  protected fetchIf(test: Value, request: Request, where: Value): void {
    if (test === 0) return;
    const address = this.hold(where);
    const isUnmarked = this.lacks(this.instructionCache, TimingArea.InstructionCache, address);
    this.rarely(and(ne(test, 0), isUnmarked), () => this.ask(request, codeOf(address)));
  }

  /** `more` are the stub's arguments after the address. */
  protected fetch(request: Request, where: Value, more: Code = ""): void {
    const address = this.hold(where);
    const misses = this.lacks(this.instructionCache, TimingArea.InstructionCache, address);
    this.rarely(misses, () => this.ask(request, codeOf(address) + more));
  }

  protected rarely(test: Value, body: () => void): void {
    this.when(typeof test === "number" ? test : test + RARELY, body);
  }

  private exchange({ opcode, address }: Retired): void {
    this.count(Tally.Loads, 1);
    this.count(Tally.Stores, 1);
    this.ask(isByteExchange(opcode) ? Request.ExchangeByte : Request.Exchange, codeOf(address));
  }

  private access(request: Request, retired: Retired): void {
    const isStore = request >= Request.StorePart;
    this.count(isStore ? Tally.Stores : Tally.Loads, 1);
    const misses = this.lacks(this.dataCache, TimingArea.DataCache, retired.address, wordsOf(request));
    if (isStore) this.store(request, codeOf(retired.address), misses);
    else this.load(request, retired, misses);
  }

  protected load(request: Request, retired: Retired, isUnmarked: Value): void {
    this.rarely(isUnmarked, () => {
      const count = this.timer.place(TimingArea.Unmarked, codeOf(unmarkedOffset(retired.pc)));
      this.g.commit(i32.store16(...count, plus(i32.load16U(...count), 1)));
      this.askForLoad(request, retired, retired.npc);
    });
  }

  /** `next` is the nPC, with what is known of `Next`. */
  protected askForLoad(request: Request, { address, pc }: Retired, next: Value): void {
    this.ask(request, codeOf(address) + codeOf(pc) + codeOf(next));
  }

  /** A lone core's plain store to a word of the most recent line concerns only the write buffer. */
  private store(request: Request, address: Code, misses: Value): void {
    const { g, timer } = this;
    if (this.target.arena.coreCount > 1) {
      this.ask(request, address);
      return;
    }
    g.fn.block((done) => {
      this.rarely(or(misses, timer.isOutsidePlain(address, Timer.LoneStoreSize)), () => {
        this.ask(request, address);
        g.fn.branch(done);
      });
      const now = g.hold(this.now);
      const start = g.hold(codeOf(max(now, g.hold(timer.load(Timer.BusFree)))));
      g.commit(timer.store(Timer.BusFree, i32.add(start, timer.plainCycles(request))));
      this.lose(Timer.WriteBufferCycles, i32.sub(start, now));
    });
  }

  private lose(cause: Timer, cycles: Code): void {
    const held = this.g.hold(cycles);
    this.g.commit(this.timer.add(cause, held));
    this.spend(held);
  }

  /** 1 unless this many words from the address have their marks: see `SharedTagCache`. */
  protected lacks(shape: CacheShape | undefined, cache: TimingArea, address: Value, words = 1): Value {
    if (!shape) return 1;
    const inWay = and(address, ~shape.tagMask & ~3);
    const [fixed, bytes] = typeof inWay === "number" ? [inWay, ZERO] : [0, inWay];
    const differs = (word: number): Value =>
      ne(this.timer.load((cache + CacheArea.Marks + fixed) / 4 + word, bytes), or(address, shape.markOf(0)));
    return words === 1 ? differs(0) : or(differs(0), differs(1));
  }

  /** `places` are the stub's arguments after the budget. */
  private ask(request: Request, places: Code): void {
    const { state, budgetValue } = this.g;
    this.setBudget(call(this.firstStub + request, state.base, budgetValue, places));
  }

  /** The words that say when an operand is ready, each as an index and the bytes to add to it. */
  private readyWords({ shift, isDouble }: FloatOperand, word: Value): [index: number, bytes: Code][] {
    const register = and(shr(word, shift), isDouble ? 30 : 31);
    const [first, bytes] = typeof register === "number" ? [register, ZERO] : [0, codeOf(shl(register, 2))];
    return (isDouble ? [0, 1] : [0]).map((half) => [Timer.FloatReady + first + half, bytes]);
  }

  private awaitFloats({ sources, readsFcc, usesDivider }: FloatUse, word: Value): void {
    const { g, timer } = this;
    const times = sources.flatMap((source) => this.readyWords(source, word)).map((at) => timer.load(...at));
    if (readsFcc) times.push(timer.load(Timer.FccReady));
    if (usesDivider) times.push(timer.load(Timer.DividerFree));
    if (times.length === 0) return;
    const now = g.hold(this.now);
    const latest = times.reduce((soFar, time) => g.hold(codeOf(max(soFar, g.hold(time)))), now);
    this.lose(Timer.FloatCycles, i32.sub(latest, now));
  }

  private startFloat({ result, latency, setsFcc, usesDivider }: FloatUse, word: Value): void {
    if (latency === 0) return;
    const { g, timer } = this;
    const ready = g.hold(plus(this.now, latency));
    for (const [index, bytes] of result ? this.readyWords(result, word) : [])
      g.commit(timer.store(index, ready, bytes));
    if (setsFcc) g.commit(timer.store(Timer.FccReady, ready));
    if (usesDivider) g.commit(timer.store(Timer.DividerFree, ready));
  }
}
