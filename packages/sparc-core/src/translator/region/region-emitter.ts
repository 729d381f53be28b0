import * as field from "../../isa/fields.js";
import type { FloatType } from "../../isa/instruction-table.js";
import { Page } from "../../state/arena-layout.js";
import type { IccKind } from "../../state/icc.js";
import { Slot } from "../../state/layout.js";
import type { Access } from "../../state/rights.js";
import { type Code, i32, local, Opcode, onlyIf } from "../../wasm/code.js";
import type { Label } from "../../wasm/function-builder.js";
import { Cell, doubleCell, singleCell } from "../cell.js";
import { BUDGET, type ExitCause, exitOutcome, Parameter, plus, Type } from "../convention.js";
import { Emitter, type MemoryOffset, type RegisterField } from "../emitter.js";
import type { Profile } from "../profile.js";
import { isPaged, type Target } from "../target.js";
import { RegionMeter } from "../timing/region-meter.js";
import { isTimed } from "../timing/timing-state.js";
import { neighbourWindow, windowAddress } from "../windows.js";
import { anyPhysicalOffset, checkedOffset } from "./address-checks.js";
import type { Block } from "./blocks.js";
import { CellCache } from "./cell-cache.js";
import { type Checkpoint, Facts } from "./facts.js";
import { isRemapped, mappedOffset } from "./paging.js";

/** What a region is translated with. */
export interface RegionContext {
  readonly target: Target;
  readonly profile: Profile;
  readonly provesExactness: boolean;
  /** While paging: see `mappedOffset`. */
  readonly joinsLookUps: boolean;
  /** Gives the offset of a new `ExitRecord`. */
  addExit(checkpoint: Checkpoint): number;
}

const floatCell = (type: FloatType, register: number): number =>
  (type === "double" ? doubleCell : singleCell)(register);
const REGISTER_FIELDS = { rs1: field.rs1, rs2: field.rs2, rd: field.rd };
const RETURN = BUDGET + Opcode.Return;

/** A region's operands, its position in the guest's code, and its side exits. */
export class RegionEmitter extends Emitter {
  readonly cells: CellCache;
  readonly meter: RegionMeter | undefined;
  /** Holds a computed destination while the delay slot runs. */
  readonly destination = this.fn.addLocal("i32");
  /** Of the last call. */
  readonly outcome = this.fn.addLocal("i32");
  facts = new Facts();
  pc = 0;
  /** `undefined` in the delay slot of a computed jump. */
  npc: number | undefined = 0;
  /** The block that is being emitted. */
  block: Block | undefined = undefined;
  /** While there is one, exits branch to it instead. */
  detour: Label | undefined = undefined;
  /** Whether the instruction's address is physical, though paging. */
  isBypassing = false;

  constructor(readonly context: RegionContext) {
    super(context.target, Type.Region, context.provesExactness);
    this.cells = new CellCache(this.fn, this.state, this.model, this);
    this.meter = isTimed(this.target) ? new RegionMeter(this, this.target) : undefined;
  }

  get iccKind(): IccKind | undefined {
    return this.facts.iccKind;
  }
  set iccKind(kind: IccKind | undefined) {
    this.facts.iccKind = kind;
  }

  get isFpuReady(): boolean {
    return this.facts.fpuReady;
  }
  set isFpuReady(isReady: boolean) {
    this.facts.fpuReady = isReady;
  }

  get pcValue(): Code {
    return i32.const(this.pc);
  }

  get npcValue(): Code {
    return this.npc === undefined ? local.get(this.destination) : i32.const(this.npc);
  }

  get budgetValue(): Code {
    return plus(BUDGET, -this.facts.uncounted);
  }

  get inDelaySlot(): boolean {
    return this.npc !== ((this.pc + 4) | 0);
  }

  moveTo(pc: number, npc: number | undefined): void {
    this.pc = pc;
    this.npc = npc;
    this.releaseTemporaries();
  }

  /** Exits unless the code here is still what was translated. */
  requireCodePage(): void {
    const { facts, target, pc } = this;
    if (!isPaged(target) || facts.codePages.includes(pc >>> Page.Shift)) return;
    this.exitIf(isRemapped(target, pc), "instruction");
    facts.codePages = [...facts.codePages, pc >>> Page.Shift];
  }

  wordValue(word: number): Code {
    return i32.const(word);
  }

  rs1(word: number): Code {
    return this.cells.read(field.rs1(word));
  }

  operand2(word: number): Code {
    return field.hasImmediate(word) ? i32.const(field.simm13(word)) : this.cells.read(field.rs2(word));
  }

  rd(word: number, half = 0): Code {
    return this.cells.read(field.rd(word) | half);
  }

  setRd(word: number, value: Code, half = 0): void {
    this.cells.write(field.rd(word) | half, value);
  }

  float(type: FloatType, which: RegisterField, word: number): Code {
    return this.cells.read(floatCell(type, REGISTER_FIELDS[which](word)));
  }

  setFloat(type: FloatType, word: number, value: Code): void {
    this.cells.write(floatCell(type, field.rd(word)), value);
  }

  read(cell: Cell): Code {
    return this.cells.read(cell);
  }

  write(cell: Cell, value: Code): void {
    this.cells.write(cell, value);
  }

  find(word: number, size: number, access: Access): MemoryOffset {
    if (!isPaged(this.target)) return checkedOffset(this, word, size);
    return this.isBypassing
      ? anyPhysicalOffset(this, word, size)
      : mappedOffset(this, word, size, access, this.context.joinsLookUps);
  }

  commit(store: Code): void {
    this.fn.emit(store);
    this.facts.checkpoint = undefined;
    if (this.cells.usage) this.cells.usage.commits = true;
  }

  enterWindow(window: Code): void {
    const { cells, state } = this;
    cells.forgetWindow();
    this.commit(state.store(Slot.Cwp, window));
    cells.assume(Cell.Window, windowAddress(state.base, window));
    cells.assume(Cell.NextWindow, windowAddress(state.base, neighbourWindow(this.model, window, 1)));
  }

  /** Emits code that may not run, so that what it learns is forgotten after it. */
  when(test: Code, body: () => void): void {
    this.fn.if(test, () => this.onSidePath(body));
  }

  /** If the path comes back, the caller must see to it that the facts still hold, the checkpoint among them. */
  onSidePath(body: () => void): void {
    const { facts, pc, npc } = this;
    this.facts = facts.copy();
    body();
    this.facts = facts;
    this.pc = pc;
    this.npc = npc;
  }

  /** Leaves the function. Branching to one shared epilogue would make the engine's first tier spill every local. */
  return(outcome: Code): void {
    this.cells.writeBack();
    this.fn.emit(outcome + RETURN);
  }

  exit(cause: ExitCause): void {
    if (this.detour === undefined) this.fn.emit(this.exiting(cause));
    else this.fn.branch(this.detour);
  }

  exitIf(test: Code, cause: ExitCause): void {
    if (this.detour === undefined) this.fn.emit(onlyIf(test, this.exiting(cause)));
    else this.fn.branchIf(test, this.detour);
  }

  expectExit(): void {
    if (this.facts.checkpoint) return;
    const { pc, npc, cells } = this;
    cells.writeBack(cells.deferred);
    if (npc === undefined) this.fn.emit(this.state.store(Slot.Npc, this.npcValue));
    const restore = cells.preserveDirty();
    const { uncounted, debts } = this.facts;
    this.facts.checkpoint = { pc, npc, uncounted, debts, restore, record: undefined };
  }

  /** Makes this instruction the checkpoint, if there is none and that takes no store. */
  offerCheckpoint(): void {
    const { facts } = this;
    if (!facts.checkpoint && this.npc !== undefined && facts.dirty.isWithin(this.cells.deferred))
      this.expectExit();
  }

  /** Exits unless `count` more instructions fit the budget. */
  afford(count: number): void {
    this.exitIf(i32.ltS(BUDGET, i32.const(this.facts.uncounted + count)), "budget");
    this.facts.affordable = count;
  }

  countInstruction(): void {
    this.facts.uncounted++;
    this.facts.affordable--;
  }

  setBudget(budget: Code): void {
    this.fn.set(Parameter.Budget, budget);
    this.facts.checkpoint = undefined;
  }

  settleBudget(): void {
    if (this.facts.uncounted !== 0) this.setBudget(this.budgetValue);
    this.facts.uncounted = 0;
    this.meter?.pay();
  }

  /** For where other code may run. */
  forgetState(): void {
    this.cells.forgetAll();
    this.facts.iccKind = undefined;
    this.facts.fpuReady = false;
  }

  private exiting(cause: ExitCause): Code {
    this.expectExit();
    const checkpoint = this.facts.checkpoint as Checkpoint;
    checkpoint.record ??= this.context.addExit(checkpoint);
    return checkpoint.restore + i32.const(exitOutcome(checkpoint.record, cause)) + RETURN;
  }
}
