import type { RegisterForecast } from "@lince/interfaces";
import { steady } from "@lince/peripheral-kit";

export interface CountdownState {
  /** As of the cycle at which its device last settled. */
  value: number;
  reload: number;
  enabled: boolean;
  /** Whether it reloads at an underflow, or stops. */
  restart: boolean;
}

export interface CountdownSpec extends Partial<CountdownState> {
  /** The all-ones value. `value` and `reload` start there unless they are given. */
  readonly max: number;
  /** What it shows once it has stopped at an underflow. The default is `max`. */
  readonly rest?: number;
  /** The counter at whose underflows it steps, which must be declared before it. Without one, the clock. */
  readonly source?: () => Countdown;
  /** Whether an underflow would be noticed outside the device now. The default is always, if there is an effect. */
  readonly isWatched?: () => boolean;
  readonly onUnderflow?: () => void;
}

/** A down-counter in a cascade. It is never stepped: it works out where it stands after `cycles` clock cycles. */
export class Countdown {
  /** In the last `advance`. */
  private underflows = 0;
  private readonly spec: Pick<CountdownSpec, "max" | "rest" | "source" | "isWatched" | "onUnderflow">;

  constructor(
    readonly state: CountdownState,
    { max, rest, source, isWatched, onUnderflow }: CountdownSpec,
  ) {
    // Specs come in many shapes, and the engine is quick only with one.
    this.spec = { max, rest, source, isWatched, onUnderflow };
  }

  get isWatched(): boolean {
    return this.spec.isWatched?.() ?? this.spec.onUnderflow !== undefined;
  }

  setValue(value: number): void {
    this.state.value = (value & this.spec.max) >>> 0;
  }

  setReload(reload: number): void {
    this.state.reload = (reload & this.spec.max) >>> 0;
  }

  load(): void {
    this.state.value = this.state.reload;
  }

  valueAfter(cycles: number): number {
    const { value, reload, restart } = this.state;
    const remaining = value - this.stepsIn(cycles);
    if (remaining >= 0) return remaining;
    return restart ? reload - ((-remaining - 1) % (reload + 1)) : (this.spec.rest ?? this.spec.max);
  }

  isEnabledAfter(cycles: number): boolean {
    return this.state.enabled && (this.state.restart || this.underflowsIn(cycles) === 0);
  }

  /** `Infinity` if that underflow never comes. */
  cyclesToUnderflow(nth = 1): number {
    const { value, reload, enabled, restart } = this.state;
    if (!enabled || (nth > 1 && !restart)) return Infinity;
    return this.cyclesToStep(value + 1 + (nth - 1) * (reload + 1));
  }

  /** How the value goes on, up to its next underflow. The state is as of the cycle `settledAt`. */
  forecastAfter(cycles: number, settledAt: number): RegisterForecast {
    if (!this.isEnabledAfter(cycles)) return steady();
    const steps = this.stepsIn(cycles);
    const nextAt = settledAt + this.cyclesToStep(steps + 1);
    const every = settledAt + this.cyclesToStep(steps + 2) - nextAt;
    // The first step after a write to the source may be further off than the rest are apart.
    if (!Number.isSafeInteger(every) || nextAt - settledAt - cycles > every) return { until: nextAt };
    const until = settledAt + this.cyclesToStep(steps + this.valueAfter(cycles) + 1);
    return { until, count: { step: -1, nextAt, every } };
  }

  /** Moves the state on, and tells whether it underflowed. Its source must have been moved on just before. */
  advance(cycles: number): boolean {
    const { state } = this;
    if (!state.enabled) {
      this.underflows = 0;
      return false;
    }
    const steps = this.spec.source?.().underflows ?? cycles;
    const underflows = this.underflowsInSteps(steps);
    this.underflows = underflows;
    if (underflows === 0) state.value -= steps;
    else if (state.restart) state.value += underflows * (state.reload + 1) - steps;
    else {
      state.value = this.spec.rest ?? this.spec.max;
      state.enabled = false;
    }
    return underflows > 0;
  }

  announceUnderflow(): void {
    if (this.spec.onUnderflow && this.isWatched) this.spec.onUnderflow();
  }

  private cyclesToStep(nth: number): number {
    return this.spec.source?.().cyclesToUnderflow(nth) ?? nth;
  }

  private stepsIn(cycles: number): number {
    if (!this.state.enabled) return 0;
    return this.spec.source?.().underflowsIn(cycles) ?? cycles;
  }

  private underflowsIn(cycles: number): number {
    return this.underflowsInSteps(this.stepsIn(cycles));
  }

  private underflowsInSteps(steps: number): number {
    const { value, reload, restart } = this.state;
    const stepsBelowZero = steps - value;
    if (stepsBelowZero <= 0) return 0;
    // Mostly there is just one, and the division is slow.
    return restart && stepsBelowZero > reload + 1 ? Math.ceil(stepsBelowZero / (reload + 1)) : 1;
  }
}
