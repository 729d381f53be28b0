import { opf } from "./fields.js";
import { INSTRUCTIONS, type Instruction } from "./instruction-table.js";

export enum Key {
  PerOp = 64,
  PerFpop = 512,
  Fpop1 = 2 * PerOp + 0x34,
  Fpop2 = 2 * PerOp + 0x35,
  FirstOpf = 4 * PerOp,
  Count = FirstOpf + 2 * PerFpop,
}

/** A small number, made of `op`, `op3` and `opf`, that tells instructions apart. */
export function opcodeKey(word: number): number {
  const key = ((word >>> 30) * Key.PerOp) | ((word >>> 19) & (Key.PerOp - 1));
  if (key !== Key.Fpop1 && key !== Key.Fpop2) return key;
  return Key.FirstOpf + (key - Key.Fpop1) * Key.PerFpop + opf(word);
}

export const isFpopKey = (key: number): boolean => key >= Key.FirstOpf;

/** The instruction's word, with every operand field zero. */
export const opcodeBits = (row: Instruction): number =>
  (row.op << 30) | ((row.op2 ?? 0) << 22) | ((row.op3 ?? 0) << 19) | ((row.opf ?? 0) << 5);

function indexByKey(): (Instruction | undefined)[] {
  const byKey = new Array<Instruction | undefined>(Key.Count).fill(undefined);
  for (const row of INSTRUCTIONS) {
    // Formats 1 and 2 keep operand bits where format 3 has op3, so each of their rows has several keys.
    const keyCount = row.op3 !== undefined ? 1 : row.op2 !== undefined ? 8 : Key.PerOp;
    const firstKey = opcodeKey(opcodeBits(row));
    byKey.fill(row, firstKey, firstKey + keyCount);
  }
  return byKey;
}

export const INSTRUCTION_BY_KEY: readonly (Instruction | undefined)[] = indexByKey();

export const decode = (word: number): Instruction | undefined => INSTRUCTION_BY_KEY[opcodeKey(word)];
