import type { Cpu } from "../interpreter/cpu.js";
import type { Counter } from "./counters.js";
import type { Effect } from "./shadow.js";

/** What a read of a device or of the clock gives from the present instruction on. */
export interface Outlook {
  /** Without one, the value is steady. */
  readonly counter?: Counter;
}

/** What a rule may ask of the trace that it adds to. */
export interface RuleContext {
  /** Each gives nothing if there is no forecast, and otherwise notes how long it holds. */
  readDevice(address: number, isWholeWord: boolean): Outlook | undefined;
  readClock(isLowWord: boolean): Outlook | undefined;
  /** Says whether the loop may store there. */
  claimWord(address: number): boolean;
  expectTrap(type: number): void;
}

/** Looks at an instruction that is about to execute. It gives nothing if a loop that holds it cannot be skipped. */
export type Rule = (cpu: Cpu, word: number, context: RuleContext) => Effect | undefined;
