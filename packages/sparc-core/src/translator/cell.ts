import { Register } from "../isa/registers.js";
import { doubleSlot, floatSlot, Slot } from "../state/layout.js";
import { type Code, f32, f64, i32, i64, ON_STACK, type ValueType } from "../wasm/code.js";
import { windowedOffset } from "./windows.js";

/** A cell is a value of the state that a local can hold. Cells 0 to 31 are the integer registers. */
export enum Cell {
  FirstSingle = 32,
  FirstDouble = 64,
  IccLeft = 80,
  /** The right operand, with the `IccKind` in the high half. */
  IccRightAndKind,
  Y,
  Fcc,
  LastFpop,
  LastSingleLeft,
  LastSingleRight,
  LastDoubleLeft,
  LastDoubleRight,
  /** The addresses of the current window, and of the next, which holds the ins. Derived from CWP. */
  Window,
  NextWindow,
}

export const singleCell = (register: number): number => Cell.FirstSingle + register;
export const doubleCell = (register: number): number => Cell.FirstDouble + (register >> 1);

const isWindowed = (cell: number): boolean => cell >= Register.O0 && cell < Cell.FirstSingle;
const isSingle = (cell: number): boolean => cell >= Cell.FirstSingle && cell < Cell.FirstDouble;
export const isDouble = (cell: number): boolean => cell >= Cell.FirstDouble && cell < Cell.IccLeft;

const ACCESS = { i32, i64, f32, f64 };

export interface CellHome {
  readonly type: ValueType;
  /** The cell that holds the address of its window. Without one, it is found from the state's address. */
  readonly window: Cell | undefined;
  /** These follow that address, and the value too for a store. Meaningless for a cell that is derived. */
  readonly load: Code;
  readonly store: Code;
  /** The cells that share its bits: a single's double, or a double's singles, high half first. */
  readonly overlaps: readonly number[];
}

const NAMED: Partial<Record<number, readonly [ValueType, number]>> = {
  [Cell.IccLeft]: ["i32", Slot.IccLeft],
  [Cell.IccRightAndKind]: ["i64", Slot.IccRight],
  [Cell.Y]: ["i32", Slot.Y],
  [Cell.Fcc]: ["i32", Slot.Fcc],
  [Cell.LastFpop]: ["i32", Slot.LastFpop],
  [Cell.LastSingleLeft]: ["f32", Slot.LastSingleLeft],
  [Cell.LastSingleRight]: ["f32", Slot.LastSingleRight],
  [Cell.LastDoubleLeft]: ["f64", Slot.LastDoubleLeft],
  [Cell.LastDoubleRight]: ["f64", Slot.LastDoubleRight],
};

const home = (type: ValueType, offset: number, overlaps: number[] = [], window?: Cell): CellHome => ({
  type,
  window,
  load: ACCESS[type].load(ON_STACK, offset),
  store: ACCESS[type].store(ON_STACK, offset, ON_STACK),
  overlaps,
});

function homeOf(cell: number): CellHome {
  if (isWindowed(cell))
    return home("i32", windowedOffset(cell), [], cell < Register.I0 ? Cell.Window : Cell.NextWindow);
  if (isSingle(cell)) {
    const register = cell - Cell.FirstSingle;
    return home("f32", 4 * floatSlot(register), [doubleCell(register)]);
  }
  if (isDouble(cell)) {
    const register = 2 * (cell - Cell.FirstDouble);
    return home("f64", 4 * doubleSlot(register), [singleCell(register), singleCell(register + 1)]);
  }
  const [type, slot] = NAMED[cell] ?? ["i32", Slot.Globals + cell];
  return home(type, 4 * slot);
}

export const HOMES: readonly CellHome[] = Array.from({ length: Cell.NextWindow + 1 }, (_, cell) =>
  homeOf(cell),
);
