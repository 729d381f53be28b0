import { Covered } from "../../coverage.js";
import { Condition, FCC_TRUTH, ICC_TRUTH } from "../../isa/conditions.js";
import { Field } from "../../isa/fields.js";
import type { Mnemonic } from "../../isa/instruction-table.js";
import { Psr, Register } from "../../isa/registers.js";
import { SOFTWARE_TRAP_BASE, TrapType } from "../../isa/traps.js";
import { At, List, Note, Page, Reached } from "../../state/arena-layout.js";
import { type Code, f64, i32, select, ZERO } from "../../wasm/code.js";
import type { Label } from "../../wasm/function-builder.js";
import { Cell } from "../cell.js";
import { append, BUDGET, bitsOf, listLength, Parameter, plus } from "../convention.js";
import { requireFpu } from "../emit/float-transfer.js";
import { readIcc } from "../emit/icc.js";
import { noteOf, notePageOf } from "../emit/memory.js";
import { addToNote, logMasking, markNote } from "../emit/observation.js";
import { enterTrap, isInvalid, moveWindow, returnFromTrap, windowAfter, written } from "../emit/system.js";
import type { Way } from "../timing/meter.js";
import type { DecodingEmitter, Variable } from "./decoding-emitter.js";

/** The first tier's loop, as the instructions that steer it see it. */
export interface Loop {
  readonly g: DecodingEmitter;
  /** The value of the PC that ends the straight run. */
  readonly runEnd: Variable;
  /** How many guest calls this activation is inside. It returns when that falls below 0. */
  readonly nesting: Variable;
  /** To the instruction at the PC, which is in the same page and has budget. */
  readonly fetch: Label;
  /** To the instruction at the PC, wherever that is. */
  readonly resume: Label;
  /** The same, where a transfer has just led. */
  readonly arrive: Label;
}

type Steer = (loop: Loop, word: number) => void;

const ANNUL = 1 << 29;
const OPCODE_AND_RD = ~((1 << 19) - 1);
const OPCODE = OPCODE_AND_RD & ~(31 << Field.RdShift);
const RESTORE = 0x81e8_0000 | 0;
const MOVE_TO_O7 = 0x9e10_0000 | 0;

/** Where the budget is in cycles, it cannot tell how many instructions the first tier has run. */
export function spend(g: DecodingEmitter): void {
  g.fn.set(Parameter.Budget, plus(BUDGET, -1));
  if (g.meter) g.commit(countInFirstTier(f64.const(1)));
}

export const countInFirstTier = (instructions: Code): Code =>
  f64.store(ZERO, At.FirstTierInstructions, f64.add(f64.load(ZERO, At.FirstTierInstructions), instructions));

const isField = (g: DecodingEmitter, field: "rs1" | "rd", register: number, mask = 31): Code =>
  i32.eq(g.scaledField(field, mask), i32.const(4 * register));

/** A transfer in a delay slot is rare, and the host's. */
const requireSequence = (g: DecodingEmitter): void => g.exitIf(i32.ne(g.npc.value, plus(g.pc.value, 4)));

function goThroughSlot({ g, runEnd, fetch, resume }: Loop, target: Code, way?: Way): void {
  g.retire(way);
  spend(g);
  runEnd.set(target);
  g.pc.set(g.npc.value);
  g.npc.set(runEnd.value);
  g.fn.branchIf(i32.eqz(bitsOf(g.pc.value, Page.OffsetMask)), resume);
  g.fn.branchIf(g.hasBudget, fetch);
  g.fn.branch(resume);
}

function goStraightTo({ g, arrive }: Loop, target: Code): void {
  spend(g);
  g.pc.set(target);
  g.npc.set(plus(g.pc.value, 4));
  g.fn.branch(arrive);
}

const conditionOf = (g: DecodingEmitter): Code =>
  bitsOf(i32.shrU(g.word.value, i32.const(Field.RdShift)), 15);

/** `truth` has a table for each condition, and those from 8 on are the opposites of the first. */
function holds(g: DecodingEmitter, truth: Int32Array, codes: Code): Code {
  const condition = g.hold(conditionOf(g));
  const pair = (first: number): Code => i32.const(truth[first] | (truth[first + 1] << 16));
  const byBit = (bit: number, clear: Code, set: Code): Code => select(bitsOf(condition, bit), set, clear);
  const tables = byBit(4, byBit(2, pair(0), pair(2)), byBit(2, pair(4), pair(6)));
  const isSet = i32.shrU(tables, i32.add(i32.shl(condition, i32.const(4)), codes));
  return bitsOf(i32.xor(isSet, i32.shrU(condition, i32.const(3))), 1);
}

function branch(loop: Loop, isTaken: Code): void {
  const { g } = loop;
  const { fn, word, pc } = g;
  const mark = (way: Covered) => g.target.probes.coverage && g.commit(markNote(g.note, way));
  const skipSlot = (taken: boolean, destination: Code): void => {
    g.retire({ isTaken: taken, skipsSlot: true });
    goStraightTo(loop, destination);
  };
  fn.if(isTaken, () => {
    mark(Covered.Taken);
    const target = i32.add(pc.value, i32.shrS(i32.shl(word.value, i32.const(10)), i32.const(8)));
    const annulledAlways = ANNUL | (Condition.Always << Field.RdShift);
    fn.if(i32.eq(bitsOf(word.value, 31 << Field.RdShift), i32.const(annulledAlways)), () =>
      skipSlot(true, target),
    );
    goThroughSlot(loop, target, { isTaken: true, skipsSlot: false });
  });
  mark(Covered.NotTaken);
  fn.if(bitsOf(word.value, ANNUL), () => skipSlot(false, plus(pc.value, 8)));
  goThroughSlot(loop, plus(pc.value, 8), { isTaken: false, skipsSlot: false });
}

/** A call whose delay slot drops the link again is a jump. Miscounting costs only time. */
function callTo(loop: Loop, destination: Code): void {
  const { g, nesting } = loop;
  g.fn.if(notePageOf(g.target, destination), () =>
    g.commit(addToNote(g.hold(noteOf(g.target, destination)), Note.Reached, i32.const(Reached.ByCall))),
  );
  const slot = g.nextWord.value;
  const keepsLink = i32.and(
    i32.ne(bitsOf(slot, OPCODE), i32.const(RESTORE)),
    i32.ne(bitsOf(slot, OPCODE_AND_RD), i32.const(MOVE_TO_O7)),
  );
  nesting.set(i32.add(nesting.value, keepsLink));
  goThroughSlot(loop, destination);
}

/** Lists a destination with the first computed jump that is seen to reach it. */
function listJump(g: DecodingEmitter, destination: Code): void {
  const note = g.hold(noteOf(g.target, destination));
  const isNew = i32.eqz(bitsOf(i32.load8U(note, At.Notes + Note.Reached), Reached.ByJump));
  const hasRoom = i32.ltU(listLength(At.JumpList), i32.const(List.Bytes - List.Entries - 8));
  g.fn.if(select(notePageOf(g.target, destination), i32.and(isNew, hasRoom), ZERO), () => {
    g.commit(addToNote(note, Note.Reached, i32.const(Reached.ByJump)));
    g.commit(append(At.JumpList, g.pc.value, destination));
  });
}

function trap(loop: Loop, type: Code, isSeen: boolean): void {
  const { g } = loop;
  if (isSeen) {
    g.exit();
    return;
  }
  g.exitUnless(g.psrBits(Psr.EnableTraps), "trap");
  logMasking(g, ZERO);
  const handler = g.hold(enterTrap(g.target, type, g.pc.value, g.npc.value));
  g.meter?.enterTrap(handler, 1);
  g.findWindow();
  loop.nesting.add(1);
  goStraightTo(loop, handler);
}

function windowMove(step: number, type: TrapType): Steer {
  return (loop, word) => {
    const { g } = loop;
    const { seesWindowTraps } = g.target.probes;
    g.fn.if(isInvalid(g, windowAfter(g, step)), () => trap(loop, i32.const(type), seesWindowTraps));
    moveWindow(g, word, step);
  };
}

/** What the first tier does in its own way. Whatever falls out of its end goes on to the next instruction. */
export const CONTROL: Partial<Record<Mnemonic, Steer>> = {
  save: windowMove(-1, TrapType.WindowOverflow),
  restore: windowMove(1, TrapType.WindowUnderflow),

  bicc(loop) {
    requireSequence(loop.g);
    branch(loop, holds(loop.g, ICC_TRUTH, readIcc(loop.g)));
  },
  fbfcc(loop) {
    requireSequence(loop.g);
    requireFpu(loop.g);
    branch(loop, holds(loop.g, FCC_TRUTH, loop.g.read(Cell.Fcc)));
  },
  call(loop) {
    const { g } = loop;
    requireSequence(g);
    g.setRegister(i32.const(4 * Register.O7), g.pc.value);
    callTo(loop, g.hold(i32.add(g.pc.value, i32.shl(g.word.value, i32.const(2)))));
  },
  jmpl(loop, word) {
    const { g } = loop;
    requireSequence(g);
    const destination = g.hold(g.operandSum(word));
    g.exitIf(bitsOf(destination, 3));
    g.setRd(word, g.pc.value);
    g.fn.if(isField(g, "rd", Register.O7), () => callTo(loop, destination));
    // %o7 and %i7 differ in one bit.
    g.fn.if(isField(g, "rs1", Register.O7, Register.O7), () => {
      loop.nesting.add(-1);
      goThroughSlot(loop, destination);
    });
    listJump(g, destination);
    goThroughSlot(loop, destination);
  },
  rett({ g, nesting, arrive }, word) {
    const npc = returnFromTrap(g, word, g.npc.value);
    g.retire();
    spend(g);
    g.pc.set(g.npc.value);
    g.npc.set(npc);
    nesting.add(-1);
    g.fn.branch(arrive);
  },
  ticc(loop, word) {
    const { g } = loop;
    g.fn.if(holds(g, ICC_TRUTH, readIcc(g)), () => {
      const type = g.hold(i32.or(bitsOf(g.operandSum(word), 0x7f), i32.const(SOFTWARE_TRAP_BASE)));
      trap(loop, type, g.target.probes.seesSoftwareTraps);
    });
  },
  rdasr({ g }, word) {
    g.exitIf(g.scaledField("rs1"));
    g.setRd(word, g.read(Cell.Y));
  },
  wrasr({ g }, word) {
    g.exitIf(g.scaledField("rd"));
    g.write(Cell.Y, written(g, word));
  },
};
