import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";

/**
 * V8's defaults suit a page that must soon be fast. Here they spend a core on optimising the translator itself, and
 * regions that are merely warm. No region nests deeply or runs for long, so none needs its stack checked.
 */
const WEBASSEMBLY = [
  // With a core to spare, optimising sooner costs nothing.
  `--wasm-tiering-budget=${availableParallelism() > 1 ? 10e6 : 40e6}`,
  "--no-wasm-loop-unrolling",
  "--no-wasm-loop-peeling",
  "--wasm-lazy-validation",
  "--no-wasm-stack-checks",
];

/** By Node's major version, since V8 complains of a flag that it does not know. */
const FLAGS: Partial<Record<number, readonly string[]>> = {
  20: [...WEBASSEMBLY, "--interrupt-budget=800000", "--max-inlined-bytecode-size-cumulative=1400"],
  22: [...WEBASSEMBLY, "--invocation-count-for-turbofan=30000"],
  24: [...WEBASSEMBLY, "--invocation-count-for-turbofan=30000"],
};

let isTuned = false;

/** They change only speed. Node's modules load more slowly afterwards, so call this as late as may be. */
export function tuneEngine(): void {
  const flags = FLAGS[Number.parseInt(process.versions.node, 10)];
  if (flags && !isTuned) setFlagsFromString(flags.join(" "));
  isTuned = true;
}
