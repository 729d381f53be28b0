import type { FunctionBuilder } from "../../wasm/function-builder.js";
import type { TimingState } from "./timing-state.js";

/** Where work on the caches is emitted: a stub, or a region. */
export interface TimingCode {
  readonly fn: FunctionBuilder;
  readonly timer: TimingState;
}
