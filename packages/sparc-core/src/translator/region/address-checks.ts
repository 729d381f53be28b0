import { decode } from "../../isa/decode.js";
import * as field from "../../isa/fields.js";
import { Field } from "../../isa/fields.js";
import type { Bank } from "../../state/bank.js";
import { type Code, i32, ZERO } from "../../wasm/code.js";
import { plus } from "../convention.js";
import { alignedAddress, lookUp } from "../emit/memory.js";
import type { Emitter, MemoryOffset } from "../emitter.js";
import type { Profile } from "../profile.js";
import { isPowerOfTwo } from "../windows.js";
import type { Block } from "./blocks.js";
import type { CellCache } from "./cell-cache.js";
import type { Facts, Span } from "./facts.js";

const MAX_LOOKAHEAD = 40;

/** A load or store in a region. */
export interface Site extends Emitter {
  readonly pc: number;
  readonly block: Block | undefined;
  readonly facts: Facts;
  readonly cells: CellCache;
  readonly context: { readonly profile: Profile };
}

/** V8's first tier makes a call for a real rotation, and its second knows this for one. */
const rotateRight = (value: Code, bits: number): Code =>
  i32.or(i32.shrU(value, i32.const(bits)), i32.shl(value, i32.const(32 - bits)));

/** One test covers range and alignment. `length` bytes must fit from `offset` on, within `size`. */
export function isOutside(size: number, offset: Code, alignment: number, length: number): Code {
  if (alignment > 1 && length === alignment && isPowerOfTwo(size))
    return i32.and(offset, i32.const(~(size - alignment)));
  const index = alignment === 1 ? offset : rotateRight(offset, Math.log2(alignment));
  return i32.gtU(index, i32.const(Math.floor((size - length) / alignment)));
}

/** Stretches a span over the accesses through the same register that follow in the block, so one test serves all. */
export function widen(
  { block, pc }: Site,
  base: number,
  first: Span,
  limit: number,
): Span & { readonly stores?: boolean } {
  if (!block) return first;
  let { low, end } = first;
  let stores = false;
  const { body } = block;
  const last = Math.min(body.length, (pc - block.address) / 4 + MAX_LOOKAHEAD);
  for (let index = (pc - block.address) / 4 + 1; index < last; index++) {
    const word = body[index];
    const size = ((word >>> Field.Rs1Shift) & 31) === base ? decode(word)?.bytes : undefined;
    const displacement = size && field.displacement(word);
    if (size && displacement !== undefined) {
      low = Math.min(low, displacement - (displacement & (first.alignment - 1)));
      end = Math.max(end, displacement + size);
      stores ||= (word & Field.Store) !== 0;
    }
    if (((word >>> Field.RdShift) & 31) === base) break;
  }
  return end - low < limit ? { low, end, alignment: first.alignment, stores } : first;
}

export const covers = ({ low, end, alignment }: Span, displacement: number, size: number): boolean =>
  size <= alignment && displacement >= low && displacement + size <= end;

function checkThroughRegister(
  g: Site,
  bank: Bank,
  word: number,
  displacement: number,
  size: number,
): MemoryOffset {
  const base = field.rs1(word);
  const known = g.facts.values[base];
  const isCovered = typeof known === "object" && known.bank === bank && covers(known, displacement, size);
  let span: Span = isCovered ? known : { low: displacement, end: displacement + size, alignment: size };
  if (!isCovered && field.rd(word) !== base) span = widen(g, base, span, bank.size);
  const computed = g.hold(plus(g.rs1(word), span.low - bank.base));
  if (!isCovered) {
    g.exitIf(isOutside(bank.size, computed, size, span.end - span.low), "access");
    if (typeof known !== "number")
      g.facts.values[base] = { bank, low: span.low, end: span.end, alignment: size };
  }
  return { computed, fixed: 4 * bank.firstWord + displacement - span.low, alignment: span.alignment };
}

/** rs1 and operand 2 put together, if both are known. */
export function foldOperands(
  cells: CellCache,
  word: number,
  fold: (a: number, b: number) => number,
): number | undefined {
  const left = cells.constantOf(field.rs1(word));
  if (left === undefined) return undefined;
  const right = field.hasImmediate(word) ? field.simm13(word) : cells.constantOf(field.rs2(word));
  return right === undefined ? undefined : fold(left, right);
}

export const sum = (a: number, b: number): number => a + b;

export const anyPhysicalOffset = (g: Emitter, word: number, size: number): MemoryOffset => ({
  computed: g.hold(lookUp(g, alignedAddress(g, word, size)).offset),
  fixed: 0,
  alignment: size,
});

/**
 * Exits unless the instruction's address is aligned and in memory. A site that has only met one memory tests for
 * that one, and any other asks the page table.
 */
export function checkedOffset(g: Site, word: number, size: number): MemoryOffset {
  const address = foldOperands(g.cells, word, sum);
  if (address !== undefined && address % size === 0) {
    const home = g.target.arena.bankAt(address);
    if (home) return { computed: ZERO, fixed: (address + home.bias) >>> 0, alignment: 8 };
  }
  const bank = g.context.profile.onlyBankOf(g.pc);
  if (!bank) return anyPhysicalOffset(g, word, size);
  const displacement = field.displacement(word);
  if (displacement !== undefined && displacement % size === 0)
    return checkThroughRegister(g, bank, word, displacement, size);
  const computed = g.hold(plus(g.operandSum(word), -bank.base));
  g.exitIf(isOutside(bank.size, computed, size, size), "access");
  return { computed, fixed: 4 * bank.firstWord, alignment: size };
}
