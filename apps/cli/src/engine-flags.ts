import { setFlagsFromString } from "node:v8";
import { favourMainThread, hasIdleCore } from "./host-threads.js";

/** No region nests deeply or runs for long, so none needs its stack checked. */
const WEBASSEMBLY = [
  "--no-wasm-loop-unrolling",
  "--no-wasm-loop-peeling",
  "--wasm-lazy-validation",
  "--no-wasm-stack-checks",
  "--experimental-wasm-branch-hinting",
];

interface JavaScriptFlags {
  readonly thrifty: readonly string[];
  readonly eager: readonly string[];
  /** These follow `eager` once the run has lasted. One that ends sooner would only have to wait for the optimiser. */
  readonly later?: readonly string[];
}

/** A device access is many small calls, which need it. */
const INLINING = "--max-inlined-bytecode-size-cumulative=1400";
const BY_INVOCATIONS = { thrifty: ["--invocation-count-for-turbofan=30000"], eager: [] };

/**
 * The translator and a clock tick's devices are JavaScript that is only warm. Optimising them takes about three times
 * the CPU that it saves, so it pays only on a core that would be idle. The flags go by Node's major version, since V8
 * complains of one that it does not know.
 */
const JAVASCRIPT: Partial<Record<number, JavaScriptFlags>> = {
  20: {
    thrifty: [INLINING, "--interrupt-budget=800000"],
    eager: [
      INLINING,
      "--interrupt-budget=25000",
      "--ticks-before-optimization=32",
      "--max-bytecode-size-for-early-opt=0",
    ],
    later: ["--ticks-before-optimization=3", "--max-bytecode-size-for-early-opt=81"],
  },
  22: BY_INVOCATIONS,
  24: BY_INVOCATIONS,
};

const SHORT_RUN_MS = 150;

let isTuned = false;

/** They change only speed. Node's modules load more slowly afterwards, so call this as late as may be. */
export function tuneEngine({ hasSpareCore = hasIdleCore(), timing = "simple" } = {}): void {
  const flags = JAVASCRIPT[Number.parseInt(process.versions.node, 10)];
  if (!flags || isTuned) return;
  isTuned = true;
  // The budget is in bytes of code that have run, and code that counts cycles has many more.
  const tiering = `--wasm-tiering-budget=${timing === "cycles" ? 80e6 : hasSpareCore ? 10e6 : 20e6}`;
  setFlagsFromString([...WEBASSEMBLY, tiering, ...(hasSpareCore ? flags.eager : flags.thrifty)].join(" "));
  if (!hasSpareCore) return;
  setTimeout(() => {
    favourMainThread();
    if (flags.later) setFlagsFromString(flags.later.join(" "));
  }, SHORT_RUN_MS).unref();
}
