import { type ILogger, LogLevel } from "@lince/interfaces";
import type { CpuModel } from "../model.js";
import type { TimedBus } from "../timing/timed-bus.js";
import { canCompileTailCalls } from "../wasm/module.js";
import type { Target } from "./target.js";
import { Translator } from "./translator.js";

/** What the cores on one arena have in common. */
export interface SharedEngine {
  model?: CpuModel;
  /** The first core's, if they count cycles. */
  timedBus?: TimedBus;
  /** Absent until a core asks for it, and `null` if the host cannot run it. */
  translator?: Translator | null;
}

/** The translator for the cores on this arena. The first to ask learns, once, if there can be none. */
export function attachTranslator(
  shared: SharedEngine,
  target: Target,
  logger: ILogger | undefined,
): Translator | undefined {
  if (shared.translator === undefined) {
    const { memory } = target.arena;
    shared.translator =
      memory && canCompileTailCalls(target.timing !== undefined) ? new Translator(target, memory) : null;
    if (!shared.translator) {
      const lacking = memory && canCompileTailCalls() ? "WebAssembly with vectors" : "WebAssembly";
      logger?.log(
        LogLevel.Warn,
        `${lacking} is not available here, so the slower interpreter runs the guest`,
      );
    }
  }
  return shared.translator ?? undefined;
}
