import { decode, INSTRUCTION_BY_KEY } from "../isa/decode.js";
import { Field, hasImmediate, rd, rs1, rs2 } from "../isa/fields.js";
import {
  type FloatOperation,
  type Instruction,
  isBinary,
  isComparison,
  type Mnemonic,
} from "../isa/instruction-table.js";
import type { CpuTiming } from "./cpu-timing.js";
import { Hazard, Request } from "./layout.js";

/** An f register, by the shift of the field that names it. */
export interface FloatOperand {
  readonly shift: number;
  readonly isDouble: boolean;
}

/** What an instruction has to do with a pipelined FPU. */
export interface FloatUse {
  readonly sources: readonly FloatOperand[];
  readonly result: FloatOperand | undefined;
  /** From its start until a result can be used. */
  readonly latency: number;
  readonly readsFcc: boolean;
  readonly setsFcc: boolean;
  readonly usesDivider: boolean;
}

/** What timing needs to know of an opcode. Both engines work from these. */
export interface Cost {
  readonly cycles: number;
  /** Whether it reads rs1, and rs2 unless it has an immediate. */
  readonly readsOperands: boolean;
  /** If its result is late: `Hazard.Late`, with 1 for the second of a pair. Otherwise 0. */
  readonly late: number;
  /** The waits that it leaves, as bits of `Hazard`. */
  readonly leaves: number;
  /** Those that outlast it, if they were there before. */
  readonly keeps: number;
  /** The shift of the `Hazard` that it waits for, or 0. */
  readonly waitsFor: number;
  readonly request: Request | undefined;
  readonly float: FloatUse | undefined;
  readonly branchesOn: "icc" | "fcc" | undefined;
  /** Whether it has a delay slot. */
  readonly isDelayed: boolean;
  /** These have more to them than the rest says, and the first tier leaves them to the host. */
  readonly special: "exchange" | "alternate" | "flush" | undefined;
}

const RS2_SHIFT = 0;
/** After a write to %y, and after another division. */
const DIVISION_WAITS = { y: 2, divider: 1 };
const WITHOUT_OPERANDS: readonly Mnemonic[] = ["rdasr", "rdpsr", "rdwim", "rdtbr"];

const isExchange = ({ mnemonic }: Instruction): boolean => /^(ldstub|swap|casa)/.test(mnemonic);
const isMultiply = ({ mnemonic }: Instruction): boolean => /^[us]mul/.test(mnemonic);
const isDivide = ({ mnemonic }: Instruction): boolean => /^[us]div/.test(mnemonic);
const setsIcc = ({ op, mnemonic }: Instruction): boolean =>
  op === 2 && mnemonic !== "ticc" && /(cc|cctv|wrpsr)$/.test(mnemonic);

function requestOf({ bytes, mnemonic }: Instruction): Request | undefined {
  if (!bytes) return undefined;
  if (!mnemonic.startsWith("st")) return bytes === 8 ? Request.LoadDouble : Request.Load;
  return bytes === 8 ? Request.StoreDouble : bytes === 4 ? Request.Store : Request.StorePart;
}

function floatCycles({ fpu }: CpuTiming, { operator, from }: FloatOperation): number {
  const figures = {
    ...fpu,
    negate: fpu.move,
    absolute: fpu.move,
    subtract: fpu.add,
    compareOrdered: fpu.compare,
  }[operator];
  return figures[from === "double" ? 1 : 0];
}

function cyclesOf(timing: CpuTiming, row: Instruction): number {
  const { cycles } = timing;
  const request = requestOf(row);
  if (row.float) return timing.fpu.isPipelined ? 1 : floatCycles(timing, row.float);
  if (isExchange(row)) return cycles.exchange;
  if (isMultiply(row)) return cycles.multiply;
  if (isDivide(row)) return cycles.divide;
  if (row.mnemonic === "jmpl") return cycles.jump;
  if (row.mnemonic === "rett") return cycles.trapReturn;
  if (request === Request.LoadDouble) return cycles.loadDouble;
  if (request === Request.StoreDouble) return cycles.storeDouble;
  return request === Request.Store || request === Request.StorePart ? cycles.store : 1;
}

function floatUseOf(timing: CpuTiming, row: Instruction): FloatUse | undefined {
  const { float, mnemonic, operands } = row;
  const none = {
    sources: [],
    result: undefined,
    latency: 0,
    readsFcc: false,
    setsFcc: false,
    usesDivider: false,
  };
  const moved = { shift: Field.RdShift, isDouble: row.bytes === 8 };
  if (mnemonic === "fbfcc" || mnemonic === "stfsr") return { ...none, readsFcc: true };
  if (operands === "fd, [address]") return { ...none, sources: [moved] };
  if (operands === "[address], fd") return { ...none, result: moved, latency: cyclesOf(timing, row) + 1 };
  if (!float) return undefined;
  const shifts = isBinary(float) ? [Field.Rs1Shift, RS2_SHIFT] : [RS2_SHIFT];
  return {
    sources: shifts.map((shift) => ({ shift, isDouble: float.from === "double" })),
    result: isComparison(float) ? undefined : { shift: Field.RdShift, isDouble: float.to === "double" },
    latency: floatCycles(timing, float),
    readsFcc: false,
    setsFcc: isComparison(float),
    usesDivider: float.operator === "divide" || float.operator === "squareRoot",
  };
}

function leavesOf(timing: CpuTiming, row: Instruction): number {
  const writesY = isMultiply(row) || row.mnemonic === "wrasr";
  const division = writesY ? DIVISION_WAITS.y : isDivide(row) ? DIVISION_WAITS.divider : 0;
  const refetch = row.mnemonic === "jmpl" ? Math.min(3, timing.cycles.jump - 1) : 0;
  const icc = setsIcc(row) ? timing.iccDelay : 0;
  return (icc << Hazard.IccShift) | (division << Hazard.DivisionShift) | (refetch << Hazard.RefetchShift);
}

function specialOf(row: Instruction): Cost["special"] {
  if (isExchange(row)) return "exchange";
  if (row.mnemonic === "flush") return "flush";
  return row.operands.includes("asi") ? "alternate" : undefined;
}

function costOf(timing: CpuTiming, row: Instruction): Cost {
  const { mnemonic } = row;
  const cycles = cyclesOf(timing, row);
  const leaves = leavesOf(timing, row);
  const loadsInteger = row.op === 3 && row.operands.endsWith(", rd") && !isExchange(row);
  const isLate = loadsInteger || isMultiply(row) || isDivide(row);
  const needsIcc = mnemonic === "ticc" || mnemonic === "rdpsr";
  return {
    cycles,
    readsOperands: row.op >= 2 && !row.float && !WITHOUT_OPERANDS.includes(mnemonic),
    late: isLate ? Hazard.Late | (row.bytes === 8 ? 1 : 0) : 0,
    leaves,
    keeps: cycles > 1 ? 0 : Hazard.Lasting & ~(leaves | (leaves >> 1)),
    waitsFor: needsIcc ? Hazard.IccShift : isDivide(row) ? Hazard.DivisionShift : 0,
    request: requestOf(row),
    float: timing.fpu.isPipelined ? floatUseOf(timing, row) : undefined,
    branchesOn: mnemonic === "bicc" ? "icc" : mnemonic === "fbfcc" ? "fcc" : undefined,
    isDelayed: row.delayed === true,
    special: specialOf(row),
  };
}

/** By `opcodeKey`. What names no instruction costs what a NOP does. */
export function costsByKey(timing: CpuTiming): readonly Cost[] {
  const plain = costOf(timing, { mnemonic: "sethi", op: 0, operands: "" });
  return INSTRUCTION_BY_KEY.map((row) => (row ? costOf(timing, row) : plain));
}

export const isByteExchange = (word: number): boolean => decode(word)?.bytes === 1;

const CASA_OP3 = 0x3c;
/** Its address is rs1 alone. */
export const isCompareAndSwap = (word: number): boolean => ((word >>> 19) & 63) === CASA_OP3;

/** As `Hazard.LateRegister` has it. */
export const lateResultOf = ({ late }: Cost, word: number): number => (late === 0 ? 0 : late | rd(word));

export function waitsForResult({ readsOperands }: Cost, word: number, hazards: number): boolean {
  const late = (hazards & Hazard.LateRegister) ^ Hazard.Late;
  return readsOperands && (late === rs1(word) || (late === rs2(word) && !hasImmediate(word)));
}
