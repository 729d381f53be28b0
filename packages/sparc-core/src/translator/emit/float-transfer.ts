import { FCC_TRUTH } from "../../isa/conditions.js";
import { Slot } from "../../state/layout.js";
import { type Code, f32, f64, i32, i64, joinWords } from "../../wasm/code.js";
import { Cell } from "../cell.js";
import type { Emit, Emitter } from "../emitter.js";
import { lookUpTruth } from "./icc.js";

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
  ldf: withFpu((g, word) => g.setFloat("single", word, f32.load(...g.readable(word, 4)))),
  lddf: withFpu((g, word) => {
    // Doubles travel between register files through memory, and one wide load after two stores would stall the host.
    const [address, offset] = g.readable(word, 8);
    g.setFloat(
      "double",
      word,
      f64.reinterpret(joinWords(i32.load(address, offset), i32.load(address, offset + 4))),
    );
  }),
  stf: withFpu((g, word) => g.commit(f32.store(...g.writable(word, 4), g.float("single", "rd", word)))),
  stdf: withFpu((g, word) => {
    g.commit(i64.store(...g.writable(word, 8), swapWords(i64.reinterpret(g.float("double", "rd", word)))));
  }),
} satisfies Record<string, Emit>;
