import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";

/** No region nests deeply or runs for long, so none needs its stack checked. */
const WEBASSEMBLY = [
  "--no-wasm-loop-unrolling",
  "--no-wasm-loop-peeling",
  "--wasm-lazy-validation",
  "--no-wasm-stack-checks",
  "--experimental-wasm-branch-hinting",
];

/**
 * V8's defaults suit a page that must soon be fast. Here they spend a core on optimising the translator itself, and
 * regions that are merely warm. The flags go by Node's major version, since V8 complains of one that it does not know.
 */
const JAVASCRIPT: Partial<Record<number, readonly string[]>> = {
  // A device access is many small calls, which need the inlining.
  20: ["--interrupt-budget=800000", "--max-inlined-bytecode-size-cumulative=1400"],
  22: ["--invocation-count-for-turbofan=30000"],
  24: ["--invocation-count-for-turbofan=30000"],
};

/** In bytes of code that have run, after which V8 optimises a region. Code that counts cycles has many more. */
const TIERING_BUDGET = { withSpareCore: 10e6, alone: 20e6, cycles: 80e6 };

let isTuned = false;

/** They change only speed. Node's modules load more slowly afterwards, so call this as late as may be. */
export function tuneEngine({ hasSpareCore = availableParallelism() > 1, timing = "simple" } = {}): void {
  const flags = JAVASCRIPT[Number.parseInt(process.versions.node, 10)];
  if (!flags || isTuned) return;
  isTuned = true;
  const simple = hasSpareCore ? TIERING_BUDGET.withSpareCore : TIERING_BUDGET.alone;
  const tiering = `--wasm-tiering-budget=${timing === "cycles" ? TIERING_BUDGET.cycles : simple}`;
  setFlagsFromString([...WEBASSEMBLY, tiering, ...flags].join(" "));
}
