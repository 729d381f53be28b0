import type { CpuModel } from "../model.js";
import type { Probes } from "../probes.js";
import type { Arena } from "../state/arena.js";
import type { Cost } from "../timing/costs.js";
import type { CpuTiming } from "../timing/cpu-timing.js";
import { ZERO } from "../wasm/code.js";
import { CPU, StateAccess } from "./convention.js";

/** The machine that code is translated for. */
export interface Target {
  readonly arena: Arena;
  readonly probes: Probes;
  readonly model: CpuModel;
  /** How often control arrives at an address before it is translated. */
  readonly hotThreshold: number;
  /** With cycle timing, under which budgets are in cycles. The costs are by `opcodeKey`. */
  readonly timing?: { readonly table: CpuTiming; readonly costs: readonly Cost[] };
}

/** A lone core's state is at address 0, which frees a host register. */
export const stateOf = ({ arena }: Target): StateAccess =>
  new StateAccess(arena.coreCount === 1 ? ZERO : CPU);

/** Whether addresses are virtual. A change drops all that has been translated. */
export const isPaged = ({ arena }: Target): boolean => arena.notes.isPaged;

/** An address that has reached this heat is translated along with the next that becomes hot. */
export const warmThreshold = ({ hotThreshold }: Target): number => Math.ceil(0.4 * hotThreshold);

/** An instruction that has needed the host this often is taken to need it always. */
export const hostThreshold = ({ hotThreshold }: Target): number => Math.min(16, hotThreshold);

/**
 * How many instructions one budget check may cover. What does not fit a slice is left to the first tier, which
 * hardly matters to a lone core, but is much of the cost of a turn when there are several.
 */
export const maxCheckedRun = ({ arena, timing }: Target): number =>
  arena.coreCount === 1 || timing ? 96 : 8;
