import { FCC_TRUTH } from "../../isa/conditions.js";
import { FsrShift } from "../../isa/registers.js";
import { FAMILY_IDS } from "../../model.js";
import { Slot } from "../../state/layout.js";
import { type Code, f32, f64, i32, i64, joinWords } from "../../wasm/code.js";
import { Cell } from "../cell.js";
import type { Emit, Emitter } from "../emitter.js";
import { lookUpTruth } from "./icc.js";
import { readable, writable } from "./memory.js";

/** Exits unless the FPU is enabled and has no trap pending. */
export function requireFpu(g: Emitter): void {
  if (!g.isFpuReady) g.exitUnless(i32.and(g.state.load(Slot.PsrControl), g.state.load(Slot.FpuGate)), "trap");
  g.isFpuReady = true;
}

export const testFcc = (g: Emitter, condition: number): Code =>
  lookUpTruth(FCC_TRUTH[condition], g.read(Cell.Fcc));

/** RAM holds a double's high word first. */
const swapWords = (value: Code): Code => i64.rotl(value, i64.const(32));

function withFpu(emit: Emit): Emit {
  return (g, word) => {
    requireFpu(g);
    emit(g, word);
  };
}

export const FLOAT_TRANSFER = {
  ldf: withFpu((g, word) => g.setFloat("single", word, f32.load(...readable(g, word, 4)))),
  lddf: withFpu((g, word) => {
    // Doubles travel between register files through memory, and one wide load after two stores would stall the host.
    const [address, offset] = readable(g, word, 8);
    g.setFloat(
      "double",
      word,
      f64.reinterpret(joinWords(i32.load(address, offset), i32.load(address, offset + 4))),
    );
  }),
  stf: withFpu((g, word) => g.commit(f32.store(...writable(g, word, 4), g.float("single", "rd", word)))),
  stdf: withFpu((g, word) => {
    g.commit(i64.store(...writable(g, word, 8), swapWords(i64.reinterpret(g.float("double", "rd", word)))));
  }),
  stfsr: withFpu((g, word) => {
    // The host works out the `cexc` that an FPop has left open.
    g.exitIf(i32.or(g.read(Cell.LastFpop), g.state.load(Slot.QueuedInstruction)), "float");
    const version = i32.const(FAMILY_IDS[g.model.family].fpuVersion << FsrShift.Version);
    const fcc = i32.shl(g.read(Cell.Fcc), i32.const(FsrShift.Fcc));
    g.commit(i32.store(...writable(g, word, 4), i32.or(i32.or(g.state.load(Slot.Fsr), version), fcc)));
  }),
} satisfies Record<string, Emit>;
