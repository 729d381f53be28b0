import { Field } from "../../isa/fields.js";
import type { FloatType } from "../../isa/instruction-table.js";
import { At, CoreArea, DataTable, Note } from "../../state/arena-layout.js";
import type { IccKind } from "../../state/icc.js";
import { Slot } from "../../state/layout.js";
import type { Access } from "../../state/rights.js";
import { type Code, f32, f64, i32, local, select, ZERO } from "../../wasm/code.js";
import type { Label } from "../../wasm/function-builder.js";
import { type Cell, HOMES } from "../cell.js";
import { BUDGET, bitsOf, plus, Type } from "../convention.js";
import { alignedAddress, dataEntryOf, followEntry, lookUp } from "../emit/memory.js";
import { addToNote } from "../emit/observation.js";
import { Emitter, type MemoryOffset, type RamPlace, type RegisterField } from "../emitter.js";
import { isPaged, type Target } from "../target.js";
import { Meter, type Way } from "../timing/meter.js";
import { isTimed } from "../timing/timing-state.js";

const FIELD_SHIFTS: Record<RegisterField, number> = { rs1: Field.Rs1Shift, rs2: 0, rd: Field.RdShift };

/** A local of the first tier. */
export class Variable {
  readonly value: Code;
  private readonly index: number;

  constructor(private readonly g: Emitter) {
    this.index = g.fn.addLocal("i32");
    this.value = local.get(this.index);
  }

  set(value: Code): void {
    this.g.fn.set(this.index, value);
  }

  add(addend: number): void {
    this.set(plus(this.value, addend));
  }
}

/** The first tier's operands: it picks them out of the instruction as it runs, and keeps nothing in locals. */
export class DecodingEmitter extends Emitter {
  iccKind: IccKind | undefined;
  isFpuReady = false;
  readonly pc = new Variable(this);
  readonly npc = new Variable(this);
  readonly word = new Variable(this);
  readonly nextWord = new Variable(this);
  /** Added to the PC, this gives the offset of the note, as long as the page stays the same. */
  readonly noteBias = new Variable(this);
  /** And this its offset among the memories. */
  readonly fetchBias = new Variable(this);
  /** Where an exit goes. */
  toHost: Label = 0;
  readonly meter: Meter | undefined;
  /** Of the instruction that is being emitted, and with cycle timing the address of its access. */
  private opcode = 0;
  private address = ZERO;
  /** The current window's part of `CoreArea.RegisterMap`. */
  private readonly registerMap = new Variable(this);
  private readonly offset = new Variable(this);

  /** With cycle timing, `cacheStubs` is the function index of the stub of the first `Request`. */
  constructor(target: Target, cacheStubs = 0) {
    super(target, Type.Stub, true);
    this.meter = isTimed(target) ? new Meter(this, target, cacheStubs) : undefined;
  }

  /** Not 0 while another instruction may start. A stall can take the budget below 0. */
  get hasBudget(): Code {
    return this.meter ? i32.ltS(ZERO, BUDGET) : BUDGET;
  }

  get pcValue(): Code {
    return this.pc.value;
  }

  get budgetValue(): Code {
    return BUDGET;
  }

  get note(): Code {
    return i32.add(this.noteBias.value, this.pc.value);
  }

  get fetchOffset(): Code {
    return i32.add(this.pc.value, this.fetchBias.value);
  }

  /**
   * Reads `nextWord` from this many words past the PC. A host that guards against speculation holds each load back
   * until it knows where the earlier stores go, so a fetch after the write of `rd` would wait for all its decoding.
   */
  fetchAhead(words: number): void {
    this.nextWord.set(i32.load(this.fetchOffset, this.target.arena.at.memories + 4 * words));
  }

  startInstruction(opcode: number): void {
    this.releaseTemporaries();
    this.iccKind = undefined;
    this.isFpuReady = false;
    this.opcode = opcode;
    if (this.meter?.costOf(opcode).request !== undefined) this.address = this.hold(this.operandSum(opcode));
  }

  /** Counts the instruction's stalls, once nothing can make it exit and before the PC moves. */
  retire(way?: Way): void {
    const { opcode, address } = this;
    this.meter?.retire(
      { opcode, word: this.word.value, pc: this.pc.value, npc: this.npc.value, address },
      way,
    );
  }

  /** To be called whenever CWP may have changed. */
  findWindow(window = this.state.load(Slot.Cwp)): void {
    this.registerMap.set(i32.add(this.state.base, i32.shl(window, i32.const(7))));
  }

  /** The field's bits under `mask`, times 4. */
  scaledField(field: RegisterField, mask = 31): Code {
    const shift = FIELD_SHIFTS[field] - 2;
    const { value } = this.word;
    return bitsOf(
      shift < 0 ? i32.shl(value, i32.const(-shift)) : i32.shrU(value, i32.const(shift)),
      4 * mask,
    );
  }

  wordValue(): Code {
    return this.word.value;
  }

  rs1(): Code {
    return this.hold(i32.load(this.addressOf(this.scaledField("rs1")), 0));
  }

  operand2(): Code {
    const { value } = this.word;
    const immediate = i32.shrS(i32.shl(value, i32.const(19)), i32.const(19));
    const register = i32.load(this.addressOf(this.scaledField("rs2")), 0);
    return this.hold(select(bitsOf(value, Field.Immediate), immediate, register));
  }

  rd(_word: number, half = 0): Code {
    return i32.load(this.addressOf(this.scaledField("rd"), half), 0);
  }

  setRd(_word: number, value: Code, half = 0): void {
    this.setRegister(this.scaledField("rd"), value, half);
    this.commit(this.state.store(Slot.Globals, ZERO));
  }

  setRegister(scaled: Code, value: Code, half = 0): void {
    this.commit(i32.store(this.addressOf(scaled, half), 0, value));
  }

  float(type: FloatType, field: RegisterField): Code {
    const place = this.floatPlace(type, field);
    return type === "double" ? this.hold(f64.load(...place), "f64") : this.hold(f32.load(...place), "f32");
  }

  setFloat(type: FloatType, _word: number, value: Code): void {
    this.commit((type === "double" ? f64 : f32).store(...this.floatPlace(type, "rd"), value));
  }

  read(cell: Cell): Code {
    const { type, load } = HOMES[cell];
    return this.hold(this.state.base + load, type);
  }

  write(cell: Cell, value: Code): void {
    this.commit(this.state.base + value + HOMES[cell].store);
  }

  commit(store: Code): void {
    this.fn.emit(store);
  }

  enterWindow(window: Code): void {
    this.commit(this.state.store(Slot.Cwp, window));
    this.findWindow(window);
  }

  exitIf(test: Code): void {
    this.fn.branchIf(test, this.toHost);
  }

  exit(): void {
    this.fn.branch(this.toHost);
  }

  expectExit(): void {}

  find(word: number, size: number, access: Access): MemoryOffset {
    return isPaged(this.target) ? this.notePage(word, size, access) : this.noteMemory(word, size);
  }

  private notePage(word: number, size: number, access: Access): MemoryOffset {
    const { target, offset } = this;
    const address = alignedAddress(this, word, size);
    const entry = this.hold(dataEntryOf(target, address, access));
    offset.set(followEntry(this, address, entry));
    const liesApart = i32.ne(entry, plus(this.fetchBias.value, DataTable.Known));
    this.commit(addToNote(this.note, Note.Memories, liesApart));
    return { computed: offset.value, fixed: 0, alignment: size };
  }

  private noteMemory(word: number, size: number): MemoryOffset {
    const { fn, offset } = this;
    const [{ base, firstWord, siteBit }] = this.target.arena.banks;
    const address = alignedAddress(this, word, size);
    offset.set(plus(address, 4 * firstWord - base));
    const noteAndFind = (): void => {
      const found = lookUp(this, address);
      this.commit(addToNote(this.note, Note.Memories, found.entry));
      fn.if(i32.eqz(bitsOf(found.entry, siteBit)), () => this.commit(i32.store(ZERO, At.UnnotedBytes, ZERO)));
      offset.set(found.offset);
    };
    fn.if(i32.geU(plus(address, -base), i32.load(ZERO, At.UnnotedBytes)), noteAndFind);
    return { computed: offset.value, fixed: 0, alignment: size };
  }

  private addressOf(scaled: Code, half = 0): Code {
    return i32.load(i32.add(this.registerMap.value, scaled), CoreArea.RegisterMap + 4 * half);
  }

  /** As `doubleSlot` and `floatSlot` have it. */
  private floatPlace(type: FloatType, field: RegisterField): RamPlace {
    const scaled =
      type === "double" ? this.scaledField(field, 30) : i32.xor(this.scaledField(field), i32.const(4));
    return [i32.add(this.state.base, scaled), 4 * Slot.FloatRegisters];
  }
}
