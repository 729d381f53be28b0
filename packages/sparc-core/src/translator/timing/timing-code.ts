import { type Code, local } from "../../wasm/code.js";
import type { FunctionBuilder } from "../../wasm/function-builder.js";
import type { TimingState } from "./timing-state.js";

/** Where work on the caches is emitted: a stub, or a region. */
export class TimingCode {
  constructor(
    readonly fn: FunctionBuilder,
    readonly timer: TimingState,
  ) {}

  keep(value: Code, type: "i32" | "f64" | "v128" = "i32"): Code {
    const index = this.fn.addLocal(type);
    this.fn.set(index, value);
    return local.get(index);
  }
}
