import { findFigureProblem, findGeometryProblem } from "./check-tables.js";
import { Limit } from "./layout.js";

/** What a memory or device takes to answer, in the CPU's cycles. */
export interface AccessCycles {
  /** The first beat of a burst, and each further one. */
  readonly read: number;
  readonly readNext: number;
  readonly write: number;
  readonly writeNext: number;
  /** A byte or a half, for which the rest of the word may have to be read. */
  readonly writePart: number;
  /** 4 unless given. */
  readonly beatBytes?: number;
}

export interface MemoryArea {
  readonly base: number;
  readonly size: number;
  readonly isCacheable: boolean;
  readonly cycles: AccessCycles;
  /** Whether it lies behind the level 2 cache. */
  readonly isBehindLevel2?: boolean;
}

export interface Level2Timing {
  readonly ways: number;
  readonly wayBytes: number;
  readonly lineBytes: number;
  readonly hit: AccessCycles;
  /** What a miss takes beyond a hit and the memory's own cycles. */
  readonly miss: number;
}

/** All that is behind the CPUs' caches, as it is set up at one time. */
export interface MemoryTiming {
  /** The first that holds an address counts. */
  readonly areas: readonly MemoryArea[];
  /** For all other addresses, which are not cached. */
  readonly devices: AccessCycles;
  /** While there is one, and it is on. */
  readonly level2?: Level2Timing & { readonly writesThrough: boolean };
}

/** 32-bit SRAM with no wait states, behind GRLIB's memory controller. */
export const FAST_SRAM: AccessCycles = { read: 3, readNext: 2, write: 3, writeNext: 3, writePart: 3 };
/** A register behind GRLIB's bridge to the APB. */
export const APB: AccessCycles = { read: 3, readNext: 3, write: 3, writeNext: 3, writePart: 3 };

const furtherBeats = ({ beatBytes }: AccessCycles, bytes: number): number =>
  (bytes - 1) >> (beatBytes === 16 ? 4 : beatBytes === 8 ? 3 : 2);

export const readCycles = (cycles: AccessCycles, bytes: number): number =>
  cycles.read + cycles.readNext * furtherBeats(cycles, bytes);

export const writeCycles = (cycles: AccessCycles, bytes: number): number =>
  bytes < 4 ? cycles.writePart : cycles.write + cycles.writeNext * furtherBeats(cycles, bytes);

export function findAccessProblem(name: string, cycles: AccessCycles | undefined): string | undefined {
  if (![undefined, 4, 8, 16].includes(cycles?.beatBytes))
    return `${name}.beatBytes is 4, 8 or 16, not ${cycles?.beatBytes}`;
  return findFigureProblem(`${name}.`, cycles, Object.keys(APB), [0, Limit.Figure]);
}

export const findLevel2Problem = (level2: Level2Timing): string | undefined =>
  findGeometryProblem("level2", level2, Limit.Level2WayBytes) ??
  findAccessProblem("level2.hit", level2.hit) ??
  findFigureProblem("level2.", level2, ["miss"], [0, Limit.Figure]);
