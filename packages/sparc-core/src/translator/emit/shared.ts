import { type Instruction, isQuad, type Mnemonic } from "../../isa/instruction-table.js";
import type { Emit } from "../emitter.js";
import { ARITHMETIC } from "./arithmetic.js";
import { FLOAT_TRANSFER } from "./float-transfer.js";
import { fpop } from "./fpop.js";
import { LOAD_STORE } from "./load-store.js";
import { SYSTEM } from "./system.js";

const EMITTERS: Partial<Record<Mnemonic, Emit>> = {
  ...ARITHMETIC,
  ...LOAD_STORE,
  ...FLOAT_TRANSFER,
  ...SYSTEM,
};

/** How both tiers execute an instruction, unless each has a way of its own. */
export function sharedEmitter({ mnemonic, float }: Instruction): Emit | undefined {
  return float && !isQuad(float) ? fpop(float) : EMITTERS[mnemonic];
}
