import { hasImmediate, rs1, rs2 } from "../../isa/fields.js";
import { Slot } from "../../state/layout.js";
import { lateResultOf } from "../../timing/costs.js";
import { CacheControl, Hazard, Request, type Tally, Timer, TimingArea } from "../../timing/layout.js";
import type { CacheShape } from "../../timing/tag-cache.js";
import type { Code } from "../../wasm/code.js";
import { DISPATCHERS, plus, Stub } from "../convention.js";
import type { Emitter } from "../emitter.js";
import type { Facts } from "../region/facts.js";
import { type Debts, isAmong, NO_DEBTS, type Stretch } from "./debts.js";
import { Meter, type Retired, type Way } from "./meter.js";
import type { TimedTarget } from "./timing-state.js";
import { and, codeOf, or, shr, type Value } from "./value.js";

interface Owner extends Emitter {
  readonly facts: Facts;
}

const CACHING = CacheControl.InstructionsOn | CacheControl.InstructionsFill | CacheControl.BurstFetch;
const REMEMBERED_LINES = 8;

const stretchFrom = ({ lineBytes }: CacheShape, address: number): Stretch => ({
  first: address >>> 0,
  last: (address | (lineBytes - 1)) >>> 0,
});

/** A region's meter. What is known at translation costs nothing until the budget is settled. */
export class RegionMeter extends Meter {
  /** Of the instruction cache, if a line is fetched only once. While it is off, that would end the budget at each. */
  private readonly lines: CacheShape | undefined;
  /** What had been fetched when the instruction began. No test of the budget vouches for what it fetches itself. */
  private vouched: readonly Stretch[] = [];

  constructor(
    protected override readonly g: Owner,
    target: TimedTarget,
  ) {
    super(g, target, Stub.Dispatch + DISPATCHERS);
    const isCaching = (target.arena.words[Slot.CacheControl] & CACHING) === CACHING;
    // The log of masking tells time by the budget, which must then not be cut short.
    this.lines = isCaching && !target.probes.seesMasking ? this.instructionCache : undefined;
  }

  override retire(retired: Retired, way?: Way): void {
    this.vouched = this.g.facts.debts.fetched;
    super.retire(retired, way);
  }

  /** On each way to the head of a loop, which takes its line to have been fetched. */
  requireFetched(head: number): void {
    const { g, lines } = this;
    if (!lines || isAmong(g.facts.debts.fetched, head)) return;
    g.exitIf(this.lacks(lines, TimingArea.InstructionTags, head, lines.wordsLeft(head)), "budget");
  }

  /** What holds there, given the debts on the way in and the last instruction of each way back, where that is known. */
  debtsAtLoop(head: number, { known, unknown }: Debts, lastWords: readonly (number | undefined)[]): Debts {
    const late = lastWords.reduce<number>(
      (bits, word) =>
        bits | (word === undefined ? Hazard.LateRegister : lateResultOf(this.costOf(word), word)),
      known | unknown,
    );
    const fetched = this.lines ? [stretchFrom(this.lines, head)] : [];
    return { ...NO_DEBTS, unknown: late | (Hazard.All & ~Hazard.LateRegister), fetched };
  }

  /** Brings the timing state up to date. */
  pay(): void {
    const { g, timer } = this;
    const { tallies, known, unknown, isStored, fetched } = g.facts.debts;
    for (let first = 0; first < tallies.length; first += 2)
      if (tallies[first] + tallies[first + 1] > 0)
        g.commit(timer.addToPair(Timer.Tallies + first, tallies[first], tallies[first + 1]));
    if (!isStored) g.commit(timer.store(Timer.Hazards, codeOf(this.hazard(0, Hazard.All))));
    g.facts.debts = { ...NO_DEBTS, known, unknown, fetched };
  }

  /** For after other code has run. Everything has been paid. */
  forget(): void {
    this.g.facts.debts = NO_DEBTS;
  }

  protected override hazard(shift: number, mask: number): Value {
    const { known, age, unknown } = this.g.facts.debts;
    const stored = and(shr(this.timer.load(Timer.Hazards), age + shift), (unknown >> shift) & mask);
    return or((known >> shift) & mask, stored);
  }

  protected override mayReadLate(word: Value): boolean {
    const { known, unknown } = this.g.facts.debts;
    const mayBeLate = (register: number): boolean =>
      (((register | Hazard.Late) ^ known) & ~unknown & Hazard.LateRegister) === 0;
    return typeof word !== "number" || mayBeLate(rs1(word)) || (!hasImmediate(word) && mayBeLate(rs2(word)));
  }

  protected override fetch(request: Request, address: Value): void {
    const { lines } = this;
    const { facts } = this.g;
    if (!lines || typeof address !== "number") {
      super.fetch(request, address);
      this.vouched = [];
      facts.debts = { ...facts.debts, fetched: [] };
      return;
    }
    if (isAmong(this.vouched, address)) return;
    const isWrongPath = request === Request.WrongFetch;
    super.fetch(isWrongPath ? request : Request.LineFetch, address);
    // A wrong guess at a line's end may run on into the next.
    const touched = [lines.setOf(address), lines.setOf(isWrongPath ? address + 4 : address)];
    const isUntouched = ({ first }: Stretch): boolean => !touched.includes(lines.setOf(first));
    const kept = facts.debts.fetched.filter(isUntouched).slice(-REMEMBERED_LINES);
    this.vouched = this.vouched.filter(isUntouched);
    facts.debts = { ...facts.debts, fetched: isWrongPath ? kept : [...kept, stretchFrom(lines, address)] };
  }

  protected override leaveHazards(own: Value, keeps: number): void {
    const { facts } = this.g;
    const { known, age, unknown, tallies, fetched } = facts.debts;
    if (typeof own !== "number") {
      super.leaveHazards(own, keeps);
      facts.debts = { ...NO_DEBTS, tallies, fetched };
      return;
    }
    const next = { known: own | ((known >> 1) & keeps), unknown: (unknown >> 1) & keeps };
    const isStored = facts.debts.isStored && unknown === 0 && next.known === known;
    facts.debts = { ...next, age: next.unknown === 0 ? 0 : age + 1, tallies, isStored, fetched };
  }

  protected override count(tally: Tally, count: Value): void {
    if (typeof count !== "number") {
      super.count(tally, count);
      return;
    }
    const { facts } = this.g;
    const tallies = facts.debts.tallies.slice();
    tallies[tally] += count;
    facts.debts = { ...facts.debts, tallies };
  }

  protected override stall(tally: Tally, cycles: Value, most: number): void {
    if (typeof cycles !== "number") {
      super.stall(tally, cycles, most);
      return;
    }
    this.count(tally, cycles);
    this.g.facts.uncounted += cycles;
    this.g.facts.affordable -= cycles;
  }

  protected override spend(cycles: Code, most = Infinity): void {
    super.spend(cycles);
    this.g.facts.affordable = Math.max(0, this.g.facts.affordable - most);
    this.g.commit("");
  }

  protected override setBudget(budget: Code): void {
    const { facts } = this.g;
    super.setBudget(plus(budget, facts.uncounted));
    facts.affordable = 0;
    this.g.commit("");
  }
}
