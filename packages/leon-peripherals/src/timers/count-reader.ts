import type { RegisterForecast } from "@lince/interfaces";
import type { Countdown } from "./countdown.js";

/** Reads a countdown from its last forecast, which spares most reads the work of the whole cascade. */
export class CountReader {
  private changesSeen = -1;
  private from = 0;
  private until = 0;
  private value = 0;
  private nextAt = 0;
  private every = 1;

  constructor(
    private readonly countdown: Countdown,
    private readonly settled: { readonly at: number },
    /** Goes up whenever the state of any countdown in the cascade may have changed. */
    private readonly changes: { readonly count: number },
  ) {}

  /** The value as a signed word. */
  valueAt(cycle: number): number {
    if (this.changesSeen !== this.changes.count) {
      this.changesSeen = this.changes.count;
      this.until = 0;
      // A forecast pays only if more reads follow before the next change.
      return this.countdown.valueAfter(cycle - this.settled.at) | 0;
    }
    if (cycle >= this.until || cycle < this.from) this.lookAhead(cycle);
    if (cycle >= this.nextAt) {
      const steps = Math.floor((cycle - this.nextAt) / this.every) + 1;
      this.value = (this.value - steps) | 0;
      this.nextAt += steps * this.every;
      this.from = cycle;
    }
    return this.value;
  }

  forecastAt(cycle: number): RegisterForecast {
    return this.countdown.forecastAfter(cycle - this.settled.at, this.settled.at);
  }

  private lookAhead(cycle: number): void {
    const { until, count } = this.forecastAt(cycle);
    this.value = this.countdown.valueAfter(cycle - this.settled.at) | 0;
    this.from = cycle;
    this.until = until;
    this.nextAt = count?.nextAt ?? Infinity;
    this.every = count?.every ?? 1;
  }
}
