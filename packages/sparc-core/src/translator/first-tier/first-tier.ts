import { Covered } from "../../coverage.js";
import { INSTRUCTION_BY_KEY, Key, opcodeBits } from "../../isa/decode.js";
import { Field } from "../../isa/fields.js";
import type { Instruction, Mnemonic } from "../../isa/instruction-table.js";
import { Register } from "../../isa/registers.js";
import { STACK_MOVES } from "../../isa/stack-moves.js";
import { supports } from "../../model.js";
import { At, List, Note, Page } from "../../state/arena-layout.js";
import { Guard } from "../../state/guards.js";
import { Slot } from "../../state/layout.js";
import {
  type Code,
  call,
  f64,
  i32,
  ON_STACK,
  Opcode,
  returning,
  select,
  tailCall,
  ZERO,
} from "../../wasm/code.js";
import type { Label, SwitchArm } from "../../wasm/function-builder.js";
import {
  ARGUMENT,
  append,
  BUDGET,
  bitsOf,
  DEPTH,
  listLength,
  MIN_BUDGET,
  Outcome,
  Parameter,
  plus,
} from "../convention.js";
import { fetchBiasOf, notePageOf } from "../emit/memory.js";
import { leavesStackBounds, markNote } from "../emit/observation.js";
import { sharedEmitter } from "../emit/shared.js";
import { hostThreshold, type Target, warmThreshold } from "../target.js";
import { CONTROL, countInFirstTier, type Loop, spend } from "./control.js";
import { DecodingEmitter, Variable } from "./decoding-emitter.js";

/** The function indexes of the stubs that it calls. */
export interface FirstTierCallees {
  readonly dispatch: number;
  readonly step: number;
  readonly cacheStubs: number;
}

const ALL_OF_RD = 31 << Field.RdShift;

/** Roughly how many of a thousand compiled instructions are each of the common ones. */
// biome-ignore format: a table
const SHARES: Partial<Record<Mnemonic, number>> = {
  bicc: 150, sethi: 60, call: 15, add: 130, and: 30, or: 130, xor: 15, sub: 20, andcc: 15, subcc: 110,
  sll: 40, srl: 20, sra: 15, jmpl: 20, save: 10, restore: 10, ld: 110, ldub: 30, lduh: 10, st: 45, stb: 10,
};

/** The keys of one instruction or, without a row, of all the FPops. */
interface Arm extends SwitchArm {
  readonly row?: Instruction;
  last: number;
}

const FPOPS: Arm = { first: Key.Fpop1, last: Key.Fpop2, weight: 20 };

/**
 * An interpreter in WebAssembly, for code that has no region. It keeps the convention of regions, so that each
 * calls and returns to the other, and it fills in the notes from which regions are made. It starts from the PC in
 * the state, and its argument says whether a transfer has just led there.
 */
class FirstTier {
  private readonly g: DecodingEmitter;
  private readonly runEnd: Variable;
  private readonly nesting: Variable;
  private readonly outcome: Variable;
  /** The budget when it last started to run instructions itself. */
  private readonly mark: Variable;

  constructor(
    private readonly target: Target,
    private readonly callees: FirstTierCallees,
  ) {
    this.g = new DecodingEmitter(target, callees.cacheStubs);
    [this.runEnd, this.nesting, this.outcome, this.mark] = Array.from(
      { length: 4 },
      () => new Variable(this.g),
    );
  }

  build(): Code {
    const { g } = this;
    const { fn } = g;
    this.takeOver();
    fn.loop((arrive) => {
      fn.block((skip) => {
        fn.if(i32.eqz(ARGUMENT), () => {
          fn.set(Parameter.Argument, i32.const(1));
          fn.branch(skip);
        });
        this.arrive(arrive, skip);
      });
      fn.loop((resume) => {
        fn.if(i32.leS(BUDGET, ZERO), () => this.leaveInState(Outcome.Resume));
        fn.block((toHost) => {
          g.toHost = toHost;
          this.runStraight(arrive, resume);
        });
        this.askHost(arrive, resume);
      });
    });
    fn.emit(Opcode.Unreachable);
    return fn.finish();
  }

  private get isSequential(): Code {
    return i32.eq(this.g.npc.value, plus(this.g.pc.value, 4));
  }

  private takeOver(): void {
    const { g } = this;
    g.pc.set(g.state.load(Slot.Pc));
    g.npc.set(g.state.load(Slot.Npc));
    g.findWindow();
    this.mark.set(BUDGET);
  }

  private count(): void {
    if (!this.g.meter) this.g.commit(countInFirstTier(f64.convertI32(i32.sub(this.mark.value, BUDGET))));
  }

  private storePosition(): void {
    const { g } = this;
    this.count();
    g.commit(g.state.store(Slot.Pc, g.pc.value) + g.state.store(Slot.Npc, g.npc.value));
  }

  private leaveInState(outcome: Outcome): void {
    this.storePosition();
    this.g.commit(returning(i32.const(outcome), BUDGET));
  }

  private callOut(callee: number, argument: Code): void {
    const { g } = this;
    g.fn.set(Parameter.Budget, call(callee, g.state.base, BUDGET, plus(DEPTH, -1), argument));
    this.outcome.set(ON_STACK);
  }

  /** Gives the offset of the page's notes, which is 0 if it has none. */
  private findPage(): Code {
    const { g } = this;
    const page = g.hold(notePageOf(g.target, g.pc.value));
    g.noteBias.set(i32.sub(page, bitsOf(g.pc.value, ~Page.OffsetMask)));
    return page;
  }

  /** Returns, enters a region or counts heat. To interpret on, it falls through or goes to `skip`. */
  private arrive(again: Label, skip: Label): void {
    const { g, nesting, outcome, callees } = this;
    const { fn } = g;
    fn.if(i32.ltS(nesting.value, ZERO), () => {
      this.storePosition();
      g.commit(returning(select(this.isSequential, g.pc.value, i32.const(Outcome.Resume)), BUDGET));
    });
    fn.branchIf(i32.eqz(this.isSequential), skip);
    fn.branchIf(i32.ltS(BUDGET, i32.const(MIN_BUDGET)), skip);
    fn.branchIf(i32.eqz(this.findPage()), skip);
    fn.if(i32.load16U(g.note, At.Notes + Note.Entry), () => {
      this.count();
      fn.if(i32.eqz(nesting.value), () =>
        g.commit(tailCall(callees.dispatch, g.state.base, BUDGET, DEPTH, g.pc.value)),
      );
      this.callOut(callees.dispatch, g.pc.value);
      fn.if(bitsOf(outcome.value, 3), () => g.commit(returning(outcome.value, BUDGET)));
      g.pc.set(outcome.value);
      g.npc.set(plus(outcome.value, 4));
      g.findWindow();
      this.mark.set(BUDGET);
      nesting.add(-1);
      fn.branch(again);
    });
    this.warmUp();
  }

  private warmUp(): void {
    const { g, target } = this;
    const heat = g.hold(plus(i32.load16U(g.note, At.Notes + Note.Heat), 1));
    g.fn.if(i32.geU(heat, i32.const(target.hotThreshold)), () => {
      g.commit(
        i32.store(ZERO, At.HotAddress, plus(g.pc.value, 1)) + i32.store(ZERO, At.LastHotAddress, g.pc.value),
      );
      this.leaveInState(Outcome.Stop);
    });
    g.commit(i32.store16(g.note, At.Notes + Note.Heat, heat));
    g.fn.if(i32.eq(heat, i32.const(warmThreshold(target))), () => {
      const hasRoom = i32.ltU(listLength(At.WarmList), i32.const(List.Bytes - List.Entries));
      g.fn.if(hasRoom, () => g.commit(append(At.WarmList, g.pc.value)));
    });
  }

  private runStraight(arrive: Label, resume: Label): void {
    const { g, runEnd, nesting } = this;
    const { fn, pc, npc, word, fetchBias } = g;
    const { arena, probes } = this.target;
    word.set(ZERO);
    g.exitUnless(this.findPage(), "instruction");
    fetchBias.set(fetchBiasOf(this.target, pc.value));
    runEnd.set(select(this.isSequential, plus(i32.or(pc.value, i32.const(Page.OffsetMask)), 1), npc.value));
    g.fetchAhead(0);
    fn.loop((fetch) => {
      const guard = i32.load8U(i32.shrU(g.fetchOffset, i32.const(2)), arena.at.guards);
      if (probes.testsFetches) g.exitIf(bitsOf(guard, Guard.Observed));
      word.set(g.nextWord.value);
      g.fetchAhead(1);
      fn.block((done) => this.execute({ g, runEnd, nesting, fetch, resume, arrive }, done));
      spend(g);
      pc.set(npc.value);
      npc.add(4);
      fn.branchIf(i32.eq(pc.value, runEnd.value), arrive);
      fn.branchIf(g.hasBudget, fetch);
    });
    fn.branch(resume);
  }

  /** Picks the instruction as `opcodeKey` does: by `op` and `op3`, and then an FPop by `opf`. */
  private execute(loop: Loop, done: Label): void {
    const { g } = this;
    const field = (shift: number, mask: number): Code =>
      bitsOf(i32.shrU(g.word.value, i32.const(shift)), mask);
    const run = ({ row }: Arm): void => {
      if (row) this.executeRow(loop, row);
      else {
        const fpopKey = i32.or(field(19 - 9, Key.PerFpop), field(5, Key.PerFpop - 1));
        g.fn.switch(g.hold(plus(fpopKey, Key.FirstOpf)), this.armsFor(Key.FirstOpf, Key.Count), run);
        g.exit();
      }
      g.fn.branch(done);
    };
    const arms = [...this.armsFor(0, Key.Fpop1), FPOPS, ...this.armsFor(Key.Fpop2 + 1, Key.FirstOpf)];
    g.fn.switch(g.hold(i32.or(field(24, 3 * Key.PerOp), field(19, Key.PerOp - 1))), arms, run);
    g.exit();
  }

  private armsFor(start: number, end: number): Arm[] {
    const arms: Arm[] = [];
    for (let key = start; key < end; key++) {
      const row = INSTRUCTION_BY_KEY[key];
      if (row && arms.at(-1)?.row === row) arms[arms.length - 1].last = key;
      else if (row && this.canExecute(row))
        arms.push({ row, first: key, last: key, weight: SHARES[row.mnemonic] ?? 1 });
    }
    return arms;
  }

  private canExecute(row: Instruction): boolean {
    if (this.g.meter?.costOf(opcodeBits(row)).special) return false;
    return supports(this.target.model, row) && (CONTROL[row.mnemonic] ?? sharedEmitter(row)) !== undefined;
  }

  private executeRow(loop: Loop, row: Instruction): void {
    const { g } = this;
    const { probes } = this.target;
    const word = opcodeBits(row) | (row.op3 === undefined ? 0 : ALL_OF_RD);
    g.startInstruction(word);
    if (probes.coverage) g.commit(markNote(g.note, Covered.Executed));
    if (probes.seesStack && STACK_MOVES.includes(row.mnemonic)) {
      const movesStack = i32.eq(g.scaledField("rd"), i32.const(4 * Register.SP));
      g.fn.if(movesStack, () => g.exitIf(leavesStackBounds(g, word)));
    }
    if (row.privileged) g.requireSupervisor();
    const steer = CONTROL[row.mnemonic];
    if (steer) steer(loop, word);
    else sharedEmitter(row)?.(g, word);
    if (!row.delayed) g.retire();
    // A store may have changed the next instruction.
    if (row.bytes && word & Field.Store) g.fetchAhead(1);
  }

  /** The host has a short way for an instruction that nothing observes, and of which it has no more to learn. */
  private get wordForHost(): Code {
    const { g, target } = this;
    const { testsFetches, coverage, seesStack } = target.probes;
    if (g.meter || testsFetches || coverage || seesStack) return ZERO;
    const isKnown = i32.geU(i32.load8U(g.note, At.Notes + Note.HostSteps), i32.const(hostThreshold(target)));
    return select(isKnown, g.word.value, ZERO);
  }

  private askHost(arrive: Label, resume: Label): void {
    const { g, outcome, runEnd } = this;
    this.storePosition();
    runEnd.set(plus(g.pc.value, 4));
    this.callOut(this.callees.step, this.wordForHost);
    g.fn.if(i32.eq(outcome.value, i32.const(Outcome.Stop)), () => g.commit(returning(outcome.value, BUDGET)));
    this.takeOver();
    // No region holds a probed instruction, so what follows one needs a region of its own.
    if (!this.target.probes.testsFetches) g.fn.branchIf(i32.eq(g.pc.value, runEnd.value), resume);
    g.fn.branch(arrive);
  }
}

export const firstTier = (target: Target, callees: FirstTierCallees): Code =>
  new FirstTier(target, callees).build();
