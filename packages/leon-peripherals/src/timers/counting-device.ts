import type {
  AccessSize,
  IClock,
  IDeviceRegister,
  PeripheralContext,
  PhysAddr,
  Result,
} from "@lince/interfaces";
import { Peripheral, type PeripheralOptions, type RegisterSpec, steady } from "@lince/peripheral-kit";
import { CountReader } from "./count-reader.js";
import { Countdown, type CountdownSpec } from "./countdown.js";

export const allOnes = (width: number): number => 2 ** width - 1;

/**
 * A device made of countdowns. Reads work them out from the clock. Their state is settled before each write and
 * at each underflow that is watched, which is the only reason for an alarm.
 */
export abstract class CountingDevice<Options extends PeripheralOptions> extends Peripheral<Options> {
  private readonly countdowns: Countdown[] = [];
  private readonly changes = { count: 0 };
  private readonly settled = this.state({ at: 0 });
  private readonly nextUnderflow = this.alarm(() => this.catchUp());
  /** The context's. Every kind of device shares the code of `now`, which makes that slow. */
  private deviceClock: IClock | undefined;

  override attach(context: PeripheralContext): void {
    this.deviceClock = context.clock;
    super.attach(context);
  }

  override mmioRead(address: PhysAddr, size: AccessSize): Result<number> {
    this.catchUpIfLate();
    return super.mmioRead(address, size);
  }

  override mmioWrite(address: PhysAddr, size: AccessSize, value: number): Result<void> {
    this.settle();
    const result = super.mmioWrite(address, size, value);
    this.arm();
    return result;
  }

  override resolveRegister(address: PhysAddr): IDeviceRegister | undefined {
    const register = this.registerBehind(CountingDevice.prototype, address);
    if (!register) return undefined;
    return {
      read: () => {
        this.catchUpIfLate();
        return register.read();
      },
      write: (word) => {
        this.settle();
        register.write(word);
        this.arm();
      },
      forecast: () => {
        const forecast = register.forecast?.();
        return (
          forecast && { until: Math.min(forecast.until, this.nextUnderflow.dueAt), count: forecast.count }
        );
      },
    };
  }

  override flipBits(address: PhysAddr, mask: number): void {
    super.flipBits(address, mask);
    this.forgetCounts();
  }

  override restoreState(state: unknown): void {
    super.restoreState(state);
    this.forgetCounts();
  }

  protected override get now(): number {
    return (this.deviceClock ?? this.context.clock).cycles();
  }

  protected override onReset(): void {
    this.settled.at = this.now;
    this.arm();
  }

  /** Cycles since the countdowns were settled. */
  protected get elapsed(): number {
    return this.now - this.settled.at;
  }

  protected countdown(spec: CountdownSpec): Countdown {
    const { max, reload = max, value = reload, enabled = false, restart = false } = spec;
    const countdown = new Countdown(this.state({ value, reload, enabled, restart }), spec);
    this.countdowns.push(countdown);
    return countdown;
  }

  /** A countdown of clock cycles that never stops. */
  protected prescaler(width: number): Countdown {
    return this.countdown({ max: allOnes(width), enabled: true, restart: true });
  }

  protected valueRegister(countdown: Countdown): RegisterSpec {
    const reader = new CountReader(countdown, this.settled, this.changes);
    return {
      read: () => reader.valueAt(this.now),
      forecast: () => reader.forecastAt(this.now),
      onWrite: ({ value }) => countdown.setValue(value),
    };
  }

  protected reloadRegister(countdown: Countdown, { loads = false } = {}): RegisterSpec {
    return {
      read: () => countdown.state.reload | 0,
      forecast: steady,
      onWrite: ({ value }) => {
        countdown.setReload(value);
        if (loads) countdown.load();
      },
    };
  }

  /** For a register that shows whether `countdown` is enabled, and otherwise holds only what is stored. */
  protected controlForecast(countdown: Countdown): RegisterSpec["forecast"] {
    return () =>
      countdown.state.restart || !countdown.isEnabledAfter(this.elapsed)
        ? steady()
        : { until: this.settled.at + countdown.cyclesToUnderflow() };
  }

  private forgetCounts(): void {
    this.changes.count++;
  }

  /** An alarm can run late, but no guest may see a counter wrap before its interrupt is pending. */
  private catchUpIfLate(): void {
    if (this.nextUnderflow.dueAt <= this.now) this.catchUp();
  }

  private catchUp(): void {
    this.settle();
    this.arm();
  }

  private settle(): void {
    const { countdowns, elapsed } = this;
    let underflowed = 0;
    for (let index = 0; index < countdowns.length; index++) {
      if (countdowns[index].advance(elapsed)) underflowed |= 1 << index;
    }
    this.settled.at += elapsed;
    this.forgetCounts();
    for (let index = 0; underflowed >> index !== 0; index++) {
      if (underflowed & (1 << index)) countdowns[index].announceUnderflow();
    }
  }

  private arm(): void {
    this.forgetCounts();
    const { countdowns } = this;
    let due = Infinity;
    for (let index = 0; index < countdowns.length; index++) {
      const countdown = countdowns[index];
      if (countdown.state.enabled && countdown.isWatched)
        due = Math.min(due, this.settled.at + countdown.cyclesToUnderflow());
    }
    if (due > Number.MAX_SAFE_INTEGER) this.nextUnderflow.cancel();
    else if (due !== this.nextUnderflow.dueAt) this.nextUnderflow.setAt(due);
  }
}
