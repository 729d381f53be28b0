import * as field from "../../isa/fields.js";
import { Psr } from "../../isa/registers.js";
import { At, CodeTable, DataTable, Page } from "../../state/arena-layout.js";
import { Access } from "../../state/rights.js";
import { type Code, i32 } from "../../wasm/code.js";
import { bitsOf, plus } from "../convention.js";
import { alignedAddress, dataEntryOf, followEntry, ownTable } from "../emit/memory.js";
import type { Emitter, MemoryOffset } from "../emitter.js";
import type { Target } from "../target.js";
import { covers, foldOperands, isOutside, type Site, sum, widen } from "./address-checks.js";
import type { Span } from "./facts.js";

/** The wider a span, the more often it lies across the end of a page. */
const MAX_SPAN = 256;

/** A region is made for the mode in which its code was fetched. */
const psrOf = ({ arena }: Target): number => (arena.notes.mode ? Psr.Supervisor : 0);

export const isInOtherMode = (g: Emitter): Code =>
  i32.ne(g.psrBits(Psr.Supervisor), i32.const(psrOf(g.target)));

/** Whether the page of `address` now leads elsewhere than when it was translated, or is not known to the core. */
export function isRemapped(target: Target, address: number): Code {
  const { notes } = target.arena;
  const entry = At.CodeTables + ((address >>> Page.Shift) << CodeTable.PageShift) + 2 * notes.mode;
  return i32.ne(
    i32.load16U(ownTable(target, CodeTable.CoreShift), entry),
    i32.const(notes.numberOf(address)),
  );
}

const entryOf = ({ target }: Site, address: Code, access: Access): Code =>
  dataEntryOf(target, address, access, target.arena.notes.mode * DataTable.Supervisor);

/** Where the entry can be foretold it is only tested, and the access does not have to wait for it. */
function lookUp(g: Site, address: Code, access: Access): Code {
  const entry = entryOf(g, address, access);
  if (!g.context.profile.staysLinear(g.pc)) return followEntry(g, address, g.hold(entry));
  const bias = g.target.arena.notes.biasOf(g.pc) as number;
  g.exitIf(i32.ne(entry, i32.const(bias + DataTable.Known)), "access");
  return plus(address, bias);
}

/** A span may lie across the end of a page if the next page follows it in memory too, with the same rights. */
function requireOneMapping(g: Site, address: Code, { low, end, alignment }: Span, access: Access): void {
  const length = end - low;
  const isMisaligned = bitsOf(address, alignment - 1);
  if (length === alignment) {
    if (alignment > 1) g.exitIf(isMisaligned, "access");
    return;
  }
  const fits = i32.eqz(isOutside(Page.Bytes, g.hold(bitsOf(address, Page.OffsetMask)), alignment, length));
  const goesOn = i32.eq(entryOf(g, address, access), entryOf(g, plus(address, Page.Bytes), access));
  g.exitUnlessAny([[fits], [i32.eqz(isMisaligned), goesOn]], "pageEnd");
}

function throughRegister(g: Site, word: number, first: Span, access: Access, joins: boolean): MemoryOffset {
  const base = field.rs1(word);
  const known = g.facts.values[base];
  const { low, alignment } = first;
  if (typeof known === "object" && known.mapped && covers(known, low, alignment)) {
    const { offset, isWritable } = known.mapped;
    if (isWritable || access === Access.Read)
      return { computed: offset, fixed: low - known.low, alignment: known.alignment };
  }
  const span = widen(g, base, first, joins && field.rd(word) !== base ? MAX_SPAN : 0);
  const isWritable = access === Access.Write || span.stores === true;
  const address = g.hold(plus(g.rs1(word), span.low));
  const needed = isWritable ? Access.Write : Access.Read;
  requireOneMapping(g, address, span, needed);
  const mapped = { offset: g.fn.keep(lookUp(g, address, needed)), isWritable };
  if (typeof known !== "number") g.facts.values[base] = { low: span.low, end: span.end, alignment, mapped };
  return { computed: mapped.offset, fixed: low - span.low, alignment };
}

/** `checkedOffset` for a virtual address. With `joins`, one look-up serves the accesses that lie close together. */
export function mappedOffset(
  g: Site,
  word: number,
  size: number,
  access: Access,
  joins: boolean,
): MemoryOffset {
  const address = foldOperands(g.cells, word, sum);
  if (address !== undefined && address % size === 0) {
    const page = lookUp(g, i32.const(address & ~Page.OffsetMask), access);
    return { computed: g.hold(page), fixed: address & Page.OffsetMask, alignment: 8 };
  }
  const low = field.displacement(word);
  if (low !== undefined && low % size === 0)
    return throughRegister(g, word, { low, end: low + size, alignment: size }, access, joins);
  return { computed: g.hold(lookUp(g, alignedAddress(g, word, size), access)), fixed: 0, alignment: size };
}
