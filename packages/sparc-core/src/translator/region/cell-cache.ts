import { Register } from "../../isa/registers.js";
import type { CpuModel } from "../../model.js";
import { Slot } from "../../state/layout.js";
import { type Code, f64, i32, joinWords, local, select, ZERO } from "../../wasm/code.js";
import type { FunctionBuilder } from "../../wasm/function-builder.js";
import { Cell, HOMES, isDouble } from "../cell.js";
import type { StateAccess } from "../convention.js";
import { neighbourWindow, windowAddress } from "../windows.js";
import { CellSet, cellSetOf, NO_CELLS } from "./cell-set.js";
import type { Facts } from "./facts.js";

/** How some code uses cells. */
export class Usage {
  /** Read before the code has written or forgotten them. */
  readonly exposed = new CellSet();
  readonly written = new CellSet();
  readonly touched = new CellSet();
  forgets = false;
  /** Whether it changes anything but cells. */
  commits = false;

  noteWrite(cell: number): void {
    this.touched.add(cell);
    this.written.add(cell);
  }

  noteLoad(cell: number): void {
    this.touched.add(cell);
    if (!this.forgets) this.exposed.add(cell);
  }
}

interface CellLocal {
  readonly get: Code;
  readonly set: Code;
}

/** Keeps the state's values in locals. A write leaves its cell dirty, until something needs the state. */
export class CellCache {
  /** The cells that a tight loop keeps dirty even at a checkpoint. */
  deferred = NO_CELLS;
  /** While there is one, a write takes effect only if it holds. */
  predicate: Code | undefined = undefined;
  /** Only while a loop is being planned. */
  usage: Usage | undefined = undefined;
  private readonly locals: (CellLocal | undefined)[] = new Array(HOMES.length);
  private readonly copies: (CellLocal | undefined)[] = new Array(HOMES.length);

  constructor(
    private readonly fn: FunctionBuilder,
    private readonly state: StateAccess,
    private readonly model: CpuModel,
    private readonly owner: { readonly facts: Facts },
  ) {}

  /** The value is good until the cell is next written. */
  read(cell: number): Code {
    if (cell === Register.G0) return ZERO;
    if (!this.owner.facts.cached.has(cell)) this.load(cell);
    return (this.locals[cell] as CellLocal).get;
  }

  constantOf(cell: number): number | undefined {
    const value = cell === Register.G0 ? 0 : this.owner.facts.values[cell];
    return typeof value === "number" ? value : undefined;
  }

  /** The value must have no side effect, since a write to %g0 drops it. */
  write(cell: number, newValue: Code): void {
    if (cell === Register.G0) return;
    const { facts } = this.owner;
    const value = this.predicate ? select(this.predicate, newValue, this.read(cell)) : newValue;
    if (cell >= Cell.FirstSingle) this.displaceOverlaps(cell);
    else facts.values[cell] = undefined;
    this.assume(cell, value);
    facts.dirty.add(cell);
  }

  writeConstant(cell: number, value: number): void {
    this.write(cell, i32.const(value));
    if (!this.predicate) this.owner.facts.values[cell] = value | 0;
  }

  /** Sets only the local. */
  assume(cell: number, value: Code): void {
    this.fn.emit(value + this.localOf(cell).set);
    this.owner.facts.cached.add(cell);
    this.usage?.noteWrite(cell);
  }

  /** Brings the state up to date, except for the cells to `keep` dirty. */
  writeBack(keep = NO_CELLS): void {
    const { dirty } = this.owner.facts;
    for (let cell = dirty.firstOutside(keep); cell >= 0; cell = dirty.firstOutside(keep)) this.clean(cell);
  }

  /** Copies the dirty cells, and gives the code that stores those copies. */
  preserveDirty(): Code {
    let restore = "";
    if (this.owner.facts.dirty.isEmpty) return restore;
    for (const cell of this.owner.facts.dirty.toArray()) {
      this.copies[cell] ??= this.addLocal(cell);
      this.fn.emit(this.read(cell) + this.copies[cell].set);
      restore += this.storing(cell, this.copies[cell].get);
    }
    return restore;
  }

  /** To be called while the current window is still the one that dirty registers belong to. */
  forgetAll(): void {
    this.writeBack();
    const { facts } = this.owner;
    facts.cached = new CellSet();
    facts.values = [];
    facts.checkpoint = undefined;
    if (this.usage) this.usage.forgets = true;
  }

  /** `forgetAll` for a change of window, which leaves the globals and all else as they are. */
  forgetWindow(): void {
    const { facts } = this.owner;
    this.writeBack(OUTSIDE_WINDOW);
    facts.cached = facts.cached.intersection(OUTSIDE_WINDOW);
    facts.values = facts.values.slice(0, Register.O0);
    if (this.usage) this.usage.forgets = true;
  }

  private load(cell: number): void {
    this.fn.emit(this.fetch(cell) + this.localOf(cell).set);
    this.owner.facts.cached.add(cell);
    this.usage?.noteLoad(cell);
  }

  private clean(cell: number): void {
    const { facts } = this.owner;
    this.fn.emit(this.storing(cell, (this.locals[cell] as CellLocal).get));
    facts.dirty.delete(cell);
    facts.checkpoint = undefined;
  }

  /** A double replaces its halves, and a half must leave the other half of a dirty double in the state. */
  private displaceOverlaps(cell: number): void {
    const { cached, dirty } = this.owner.facts;
    const { overlaps } = HOMES[cell];
    for (let index = 0; index < overlaps.length; index++) {
      const other = overlaps[index];
      if (dirty.has(other) && isDouble(other)) this.clean(other);
      cached.delete(other);
      dirty.delete(other);
    }
  }

  private fetch(cell: number): Code {
    const { state } = this;
    if (cell >= Cell.Window) {
      const cwp = state.load(Slot.Cwp);
      return windowAddress(state.base, cell === Cell.Window ? cwp : neighbourWindow(this.model, cwp, 1));
    }
    const { window, load, overlaps } = HOMES[cell];
    const { cached, dirty } = this.owner.facts;
    if (overlaps.length === 2 && (cached.has(overlaps[0]) || cached.has(overlaps[1]))) {
      // Loading 64 bits that were just stored in halves would stall the host.
      const [high, low] = overlaps.map((half) => i32.reinterpret(this.read(half)));
      return f64.reinterpret(joinWords(high, low));
    }
    if (overlaps.length === 1 && dirty.has(overlaps[0])) this.clean(overlaps[0]);
    return (window === undefined ? state.base : this.read(window)) + load;
  }

  private storing(cell: number, value: Code): Code {
    const { window, store } = HOMES[cell];
    return (window === undefined ? this.state.base : this.read(window)) + value + store;
  }

  private localOf(cell: number): CellLocal {
    this.locals[cell] ??= this.addLocal(cell);
    return this.locals[cell];
  }

  private addLocal(cell: number): CellLocal {
    const index = this.fn.addLocal(HOMES[cell].type);
    return { get: local.get(index), set: local.set(index, "") };
  }
}

const OUTSIDE_WINDOW = cellSetOf(
  HOMES.map((_, cell) => cell).filter((cell) => HOMES[cell].window === undefined && cell < Cell.Window),
);
