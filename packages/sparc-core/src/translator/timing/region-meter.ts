import { hasImmediate, rs1, rs2 } from "../../isa/fields.js";
import { Slot } from "../../state/layout.js";
import { lateResultOf } from "../../timing/costs.js";
import { OP_MEMORY } from "../../timing/data-side.js";
import {
  CacheControl,
  Hazard,
  Request,
  type Tally,
  TallyWord,
  Timer,
  TimingArea,
} from "../../timing/layout.js";
import type { CacheShape } from "../../timing/tag-cache.js";
import { type Code, i32, i64, RARELY } from "../../wasm/code.js";
import { DISPATCHERS, plus, Stub } from "../convention.js";
import type { Emitter } from "../emitter.js";
import type { Profile } from "../profile.js";
import type { Facts } from "../region/facts.js";
import type { Region } from "../region/region.js";
import { isPaged } from "../target.js";
import { type Debts, isAmong, NO_DEBTS, type Stretch } from "./debts.js";
import { Meter, type Retired, type Way } from "./meter.js";
import { LoadLookUp } from "./plain-load.js";
import { RegionKnowledge } from "./region-knowledge.js";
import { Next } from "./stub-builder.js";
import type { TimedTarget } from "./timing-state.js";
import { and, codeOf, or, shr, type Value } from "./value.js";

interface Owner extends Emitter {
  readonly facts: Facts;
  readonly context: { readonly profile: Profile };
}

const CACHING = CacheControl.InstructionsOn | CacheControl.InstructionsFill | CacheControl.BurstFetch;
const REMEMBERED_LINES = 8;

const stretchFrom = ({ lineBytes }: CacheShape, address: number): Stretch => ({
  first: address >>> 0,
  last: (address | (lineBytes - 1)) >>> 0,
});

/** A region's meter. What is known at translation costs nothing until the budget is settled. */
export class RegionMeter extends Meter {
  /** Of the instruction cache, if a line is fetched only once. Where it keeps nothing, that would end the budget at each. */
  private lines: CacheShape | undefined;
  /** What had been fetched when the instruction began. No test of the budget vouches for what it fetches itself. */
  private vouched: readonly Stretch[] = [];
  private readonly knowledge: RegionKnowledge;

  constructor(
    protected override readonly g: Owner,
    target: TimedTarget,
  ) {
    super(g, target, Stub.Dispatch + DISPATCHERS);
    this.knowledge = new RegionKnowledge(target, g.context.profile);
  }

  /** Before the region is emitted. */
  study(region: Region): void {
    const { arena, probes } = this.target;
    const isCaching = arena.states.some((words) => (words[Slot.CacheControl] & CACHING) === CACHING);
    const isInMain = isPaged(this.target) || arena.bankAt(region.entry) === arena.banks[0];
    // The log of masking tells time by the budget, which must then not be cut short.
    if (isCaching && isInMain && !probes.seesMasking) this.lines = this.instructionCache;
    this.knowledge.learn(region);
  }

  override retire(retired: Retired, way?: Way): void {
    this.vouched = this.g.facts.debts.fetched;
    super.retire(retired, way);
  }

  /** On each way to the head of a loop, which takes its line to have been fetched. */
  requireFetched(head: number): void {
    const { g, lines } = this;
    if (!lines || isAmong(g.facts.debts.fetched, head)) return;
    g.exitIf(codeOf(this.lacks(lines, TimingArea.InstructionCache, head)), "budget");
  }

  /** What holds there, given the debts on the way in and the last instruction of each way back, where that is known. */
  debtsAtLoop(head: number, { known, unknown }: Debts, lastWords: readonly (number | undefined)[]): Debts {
    const mayLeave = (word: number | undefined): number => {
      if (word === undefined) return Hazard.All;
      const cost = this.costOf(word);
      return lateResultOf(cost, word) | cost.leaves | cost.keeps;
    };
    const possible = lastWords.reduce<number>((bits, word) => bits | mayLeave(word), known | unknown);
    return { ...NO_DEBTS, unknown: possible, fetched: this.lines ? [stretchFrom(this.lines, head)] : [] };
  }

  /** Brings the timing state up to date. */
  pay(): void {
    const { g, timer } = this;
    const { tallies, known, unknown, isStored, fetched } = g.facts.debts;
    for (let first = 0; first < tallies.length; first += TallyWord.Fields) {
      const high = tallies[first + 2] ?? 0;
      if (tallies[first] + tallies[first + 1] + high > 0)
        g.commit(timer.addToTallies(first, i64.ofFields(tallies[first], tallies[first + 1], high)));
    }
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

  protected override awaitOperands(value: Value): void {
    const { known, unknown } = this.g.facts.debts;
    const mayBeLate = (register: number): boolean =>
      (((register | Hazard.Late) ^ known) & ~unknown & Hazard.LateRegister) === 0;
    const word = value as number;
    if (!mayBeLate(rs1(word)) && (hasImmediate(word) || !mayBeLate(rs2(word)))) return;
    if (unknown & Hazard.Late) this.rarely(this.hazard(0, Hazard.Late), () => super.awaitOperands(word));
    else super.awaitOperands(word);
  }

  protected override load(request: Request, retired: Retired, isUnmarked: Value): void {
    const { g, timer } = this;
    const { npc } = retired;
    const next = typeof npc === "number" ? this.knowledge.wordAt(npc) : undefined;
    const recovery = next !== undefined && next >>> 30 === OP_MEMORY ? Next.IsAccess : 0;
    const ask = (): void =>
      this.askForLoad(request, retired, next === undefined ? npc : or(npc, Next.IsKnown | recovery));
    const geometry = this.target.timing.table.dataCache;
    if (
      !geometry ||
      next === undefined ||
      typeof retired.address === "number" ||
      !this.knowledge.isOftenUnmarked(retired.pc as number)
    ) {
      this.rarely(isUnmarked, ask);
      return;
    }
    g.fn.block((done) => {
      g.fn.branchIf(i32.eqz(codeOf(isUnmarked)), done);
      const now = g.hold(this.now);
      const isBefore = (time: Timer): Code => i32.ltS(now, timer.load(time));
      g.fn.block((toStub) => {
        for (const time of [Timer.LoneLoadsFrom, Timer.BusFree])
          g.fn.branchIf(isBefore(time) + RARELY, toStub);
        const lookUp = new LoadLookUp({ fn: g.fn, timer }, geometry, request, codeOf(retired.address));
        this.spend(lookUp.finishPlainly(recovery));
        g.fn.branch(done);
      });
      ask();
    });
  }

  protected override fetchIf(test: Value, request: Request, address: Value): void {
    this.when(test, () => this.fetch(request, address));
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
    if (isWrongPath) super.fetch(request, address);
    else {
      const { knowledge } = this;
      const streamed = knowledge.streamedCycles(address, lines.wordsLeft(address));
      const foreseen =
        i32.const(streamed === undefined ? -1 : knowledge.wordCycles) + i32.const(streamed ?? 0);
      super.fetch(Request.LineFetch, address, foreseen);
    }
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
    const nowKnown = own | ((known >> 1) & keeps);
    const nowUnknown = (unknown >> 1) & keeps;
    if (unknown === 0 && nowKnown === known) return;
    facts.debts = {
      tallies,
      known: nowKnown,
      age: nowUnknown === 0 ? 0 : age + 1,
      unknown: nowUnknown,
      isStored: false,
      fetched,
    };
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
