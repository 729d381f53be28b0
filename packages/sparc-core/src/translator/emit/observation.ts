import type { Covered } from "../../coverage.js";
import { decode } from "../../isa/decode.js";
import { At, Note } from "../../state/arena-layout.js";
import { Slot } from "../../state/layout.js";
import { type Code, i32 } from "../../wasm/code.js";
import { append, plus } from "../convention.js";
import type { Emitter } from "../emitter.js";

/** Sets bits in a byte of the note at `offset`: see `CodeNotes.offsetOf`. */
export const addToNote = (offset: Code, note: Note, bits: Code): Code =>
  i32.store8(offset, At.Notes + note, i32.or(i32.load8U(offset, At.Notes + note), bits));

export const markNote = (offset: Code, bit: Covered): Code =>
  addToNote(offset, Note.Coverage, i32.const(bit));

/** For an instruction that `movesStackPointer`: whether the move has to be reported, which the host does. */
export function leavesStackBounds(g: Emitter, word: number): Code {
  const to = decode(word)?.mnemonic === "sub" ? i32.sub(g.rs1(word), g.operand2(word)) : g.operandSum(word);
  const isBelow = i32.ltU(to, g.state.load(Slot.StackLow));
  return i32.or(isBelow, i32.gtU(g.rs1(word), g.state.load(Slot.StackHigh)));
}

/** Lists the PSR that this instruction leaves, in the order of `MaskingLog`, for the host to report. */
export function logMasking(g: Emitter, psr: Code, pc = g.pcValue): void {
  if (g.target.probes.seesMasking) g.commit(append(At.MaskingList, plus(g.budgetValue, -1), pc, psr));
}
