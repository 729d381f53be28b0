import type { Transfer } from "./arbiter.js";
import type { CoreTiming } from "./core-timing.js";
import { Count } from "./counts.js";
import { Timer } from "./layout.js";

/** A core's timing between two instructions. */
export interface Moment {
  readonly cycle: number;
  readonly stalled: number;
  readonly counts: Float64Array;
  readonly missedCycles: number;
  /** The hazards, and how long each part is yet busy. */
  readonly waits: readonly number[];
  /** How many the core had made since the watch began. */
  readonly transfers: number;
}

/** The time that a loop's turns take. */
export interface Pace {
  /** In cycles. */
  readonly period: number;
  /** The whole ones that the run has time for. */
  readonly turnsLeft: number;
  /** Lets the time of this many go by. */
  readonly pass?: (turns: number) => void;
}

const MISSES = [Count.FetchMisses, Count.LoadMisses, Count.TlbMisses, Count.Level2Misses];

/**
 * Counts the turns of a loop without running them. A turn that misses nothing, and leaves the same waits as it found,
 * leaves the caches as the next will, and so each further one takes just as long.
 */
export class Repetition {
  private readonly transfers: Transfer[] = [];

  /** Watches the bus until `end`. */
  constructor(private readonly timing: CoreTiming) {
    timing.bus.log = this.transfers;
  }

  end(): void {
    this.timing.bus.log = undefined;
  }

  now(): Moment {
    const { clock, pipeline } = this.timing;
    return {
      cycle: clock.cycle,
      stalled: clock.stalled,
      counts: clock.counts.slice(),
      missedCycles: pipeline.instructions.missedCycles,
      waits: [clock.words[Timer.Hazards], ...clock.saveWaits()],
      transfers: this.transfers.length,
    };
  }

  /** Of the turn that has just ended, if further ones would take just as long. */
  since(from: Moment): Pace | undefined {
    const { timing } = this;
    const to = this.now();
    const isSteady =
      MISSES.every((count) => from.counts[count] === to.counts[count]) &&
      from.waits.every((wait, index) => wait === to.waits[index]) &&
      (!timing.isObserved || from.missedCycles === to.missedCycles) &&
      timing.instructionListeners.length === 0 &&
      timing.bus.isUncontended(timing, from.cycle);
    if (!isSteady) return undefined;
    const period = to.cycle - from.cycle;
    return {
      period,
      turnsLeft: Math.floor((timing.end - to.cycle) / period),
      pass: (turns) => this.repeat(from, to, turns),
    };
  }

  private repeat(from: Moment, to: Moment, turns: number): void {
    const { clock, bus } = this.timing;
    const period = to.cycle - from.cycle;
    bus.repeat(this.timing, this.transfers.slice(from.transfers), period, turns);
    clock.cycle += turns * period;
    clock.stalled += turns * (to.stalled - from.stalled);
    for (const [index, count] of to.counts.entries())
      clock.counts[index] += turns * (count - from.counts[index]);
    clock.restoreWaits(to.waits.slice(1));
  }
}
