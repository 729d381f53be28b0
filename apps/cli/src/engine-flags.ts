import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";

/** No region nests deeply or runs for long, so none needs its stack checked. */
const WEBASSEMBLY = [
  "--no-wasm-loop-unrolling",
  "--no-wasm-loop-peeling",
  "--wasm-lazy-validation",
  "--no-wasm-stack-checks",
];

/**
 * V8's defaults suit a page that must soon be fast. Here they spend a core on optimising the translator itself, and
 * regions that are merely warm. That pays only with a core to spare, and if each function is cheap to optimise.
 * The flags go by Node's major version, since V8 complains of one that it does not know.
 */
function flagsFor(node: number, isEager: boolean): string[] {
  const webAssembly = [...WEBASSEMBLY, `--wasm-tiering-budget=${isEager ? 5e6 : 40e6}`];
  if (node === 22 || node === 24) return [...webAssembly, "--invocation-count-for-turbofan=30000"];
  if (node !== 20) return [];
  const budget = isEager ? 60_000 : 800_000;
  return [...webAssembly, `--interrupt-budget=${budget}`, "--max-inlined-bytecode-size-cumulative=300"];
}

/** A run that is over by now is only held up by optimising. */
const SHORT_RUN_MS = 50;

let isTuned = false;

/** They change only speed. Node's modules load more slowly afterwards, so call this as late as may be. */
export function tuneEngine({ hasSpareCore = availableParallelism() > 1 } = {}): void {
  if (isTuned) return;
  isTuned = true;
  const node = Number.parseInt(process.versions.node, 10);
  const tune = (isEager: boolean): void => setFlagsFromString(flagsFor(node, isEager).join(" "));
  tune(false);
  if (hasSpareCore) setTimeout(tune, SHORT_RUN_MS, true).unref();
}
