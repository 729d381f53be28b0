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

/**
 * The translator and a clock tick's devices are JavaScript that is only warm. Optimising them takes about three times
 * the CPU that it saves, so it pays only on a core that would be idle. The flags go by Node's major version, since V8
 * complains of one that it does not know.
 */
const JAVASCRIPT: Partial<Record<number, (isEager: boolean) => readonly string[]>> = {
  // A device access is many small calls, which need the inlining.
  20: (isEager) => [
    `--interrupt-budget=${isEager ? 25_000 : 800_000}`,
    "--max-inlined-bytecode-size-cumulative=1400",
  ],
  22: (isEager) => [`--invocation-count-for-turbofan=${isEager ? 300 : 30_000}`],
  24: (isEager) => [`--invocation-count-for-turbofan=${isEager ? 3000 : 30_000}`],
};

/** A run that ends sooner would only have to wait for the optimiser. */
const SHORT_RUN_MS = 150;

function optimiseUnlessShort(): void {
  setFlagsFromString("--no-turbofan");
  setTimeout(() => {
    favourMainThread();
    setFlagsFromString("--turbofan");
  }, SHORT_RUN_MS).unref();
}

let isTuned = false;

/** They change only speed. Node's modules load more slowly afterwards, so call this as late as may be. */
export function tuneEngine({ hasSpareCore = hasIdleCore(), timing = "simple" } = {}): void {
  const flags = JAVASCRIPT[Number.parseInt(process.versions.node, 10)];
  if (!flags || isTuned) return;
  isTuned = true;
  // The budget is in bytes of code that have run, and code that counts cycles has many more.
  const tiering = `--wasm-tiering-budget=${timing === "cycles" ? 80e6 : hasSpareCore ? 10e6 : 20e6}`;
  setFlagsFromString([...WEBASSEMBLY, tiering, ...flags(hasSpareCore)].join(" "));
  if (hasSpareCore) optimiseUnlessShort();
}
