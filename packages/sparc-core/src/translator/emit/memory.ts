import { Psr } from "../../isa/registers.js";
import { laneFlip } from "../../state/arena.js";
import { At, CodeTable, CoreArea, DataTable, NotePage, Page } from "../../state/arena-layout.js";
import { Guard } from "../../state/guards.js";
import { Slot } from "../../state/layout.js";
import { Access } from "../../state/rights.js";
import { type Code, i32, ZERO } from "../../wasm/code.js";
import { bitsOf, plus } from "../convention.js";
import type { Emitter, MemoryOffset, RamPlace } from "../emitter.js";
import { isPaged, stateOf, type Target } from "../target.js";

const SITE_BITS = 0xff;

const pageIndex = (address: Code, entryShift: number): Code =>
  i32.shl(i32.shrU(address, i32.const(Page.Shift)), i32.const(entryShift));

/** Added to where the tables of a kind start, this gives the core's own. */
export function ownTable(target: Target, coreShift: number): Code {
  const { base } = stateOf(target);
  return base === ZERO ? ZERO : i32.shl(base, i32.const(coreShift - CoreArea.Shift));
}

/** `offset`, a power of two, in supervisor mode, and otherwise 0. */
const ifSupervisor = (target: Target, offset: number): Code =>
  bitsOf(
    i32.shrU(stateOf(target).load(Slot.PsrControl), i32.const(Math.log2(Psr.Supervisor / offset))),
    offset,
  );

function noteNumberOf(target: Target, address: Code): Code {
  const inTable = i32.add(pageIndex(address, CodeTable.PageShift), ifSupervisor(target, 2));
  return i32.load16U(i32.add(ownTable(target, CodeTable.CoreShift), inTable), At.CodeTables);
}

/** The offset of the notes of the page of `address`, which is 0 if it has none. */
export const notePageOf = (target: Target, address: Code): Code =>
  isPaged(target)
    ? i32.shl(noteNumberOf(target, address), i32.const(NotePage.Shift))
    : i32.load(pageIndex(address, 3), At.NoteTable);

export const fetchBiasOf = (target: Target, address: Code): Code =>
  isPaged(target)
    ? i32.load(i32.shl(noteNumberOf(target, address), i32.const(2)), At.FetchBiases)
    : i32.load(pageIndex(address, 3), At.NoteTable + 4);

/** As `CodeNotes.offsetOf`. */
export const noteOf = (target: Target, address: Code): Code =>
  i32.add(notePageOf(target, address), bitsOf(address, Page.OffsetMask));

/** The address of a load or store, which exits if that is misaligned. */
export function alignedAddress(g: Emitter, word: number, size: number): Code {
  const address = g.hold(g.operandSum(word));
  if (size > 1) g.exitIf(bitsOf(address, size - 1), "access");
  return address;
}

/** Reaches any memory, through the page table. The low byte of `entry` is that memory's `siteBit`. */
export function lookUp(g: Emitter, address: Code): { offset: Code; entry: Code } {
  const entry = g.hold(i32.load(pageIndex(address, 2), At.PageTable));
  g.exitUnless(entry, "access");
  return { offset: i32.add(address, bitsOf(entry, ~SITE_BITS)), entry };
}

/** `mode` is `DataTable.Supervisor` or 0. Without it, the PSR decides. */
export function dataEntryOf(target: Target, address: Code, access: Access, mode?: number): Code {
  const page = i32.add(ownTable(target, DataTable.CoreShift), pageIndex(address, DataTable.PageShift));
  const table = target.arena.at.dataTables + (access === Access.Write ? DataTable.Store : 0);
  if (mode !== undefined) return i32.load(page, table + mode);
  return i32.load(i32.add(page, ifSupervisor(target, DataTable.Supervisor)), table);
}

/** Gives the offset of a virtual address, and exits unless its `entry` is known. */
export function followEntry(g: Emitter, address: Code, entry: Code): Code {
  g.exitUnless(entry, "access");
  return plus(i32.add(address, entry), -DataTable.Known);
}

function placeAt(g: Emitter, { computed, fixed, alignment }: MemoryOffset, size: number): RamPlace {
  const { memories } = g.target.arena.at;
  if (alignment >= 4) return [computed, memories + ((fixed ^ laneFlip(size)) >>> 0)];
  return [i32.xor(plus(computed, fixed), i32.const(laneFlip(size))), memories];
}

/** The guards of the one or two words that an access touches, a byte each. */
function guardsAt(g: Emitter, { computed, fixed, alignment }: MemoryOffset, size: number): Code {
  const varying = alignment >= 4 ? computed : plus(computed, fixed);
  const wordIndex = varying === ZERO ? ZERO : i32.shrU(varying, i32.const(2));
  const loadGuards = size > 4 ? i32.load16U : i32.load8U;
  return loadGuards(wordIndex, g.target.arena.at.guards + (alignment >= 4 ? fixed >>> 2 : 0));
}

const inEachGuard = (guard: Guard, size: number): Code => i32.const(size > 4 ? guard * 0x101 : guard);

/** These two exit unless the instruction's address is aligned, and plain memory. */
export function readable(g: Emitter, word: number, size: number): RamPlace {
  const offset = g.find(word, size, Access.Read);
  if (g.target.probes.testsLoads)
    g.exitIf(i32.and(guardsAt(g, offset, size), inEachGuard(Guard.Unreadable, size)), "access");
  return placeAt(g, offset, size);
}

export function writable(g: Emitter, word: number, size: number): RamPlace {
  const offset = g.find(word, size, Access.Write);
  g.exitIf(i32.ne(guardsAt(g, offset, size), inEachGuard(Guard.Open, size)), "codeWrite");
  return placeAt(g, offset, size);
}
