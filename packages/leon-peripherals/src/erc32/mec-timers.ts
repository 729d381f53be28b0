import { bit, type PeripheralOptions, type RegisterSpec } from "@lince/peripheral-kit";
import type { Countdown } from "../timers/countdown.js";
import { allOnes, CountingDevice } from "../timers/counting-device.js";
import { command, type TimerCommand } from "../timers/timer-control.js";

interface Timer {
  readonly scaler: Countdown;
  readonly counter: Countdown;
}

const Output = { General: 0, Clock: 1 } as const;

function control({ scaler, counter }: Timer, written: TimerCommand, loadScaler: boolean): void {
  command(counter, written);
  command(scaler, { enable: written.enable, restart: true, load: loadScaler });
}

/** The general-purpose timer and the real-time clock, each with its own scaler and interrupt output. */
export class MecTimers extends CountingDevice<PeripheralOptions> {
  constructor(options: PeripheralOptions) {
    super({ ...options, size: 0x20 });
    const clock = this.timer("clock", 0x00, { scalerBits: 8, output: Output.Clock });
    const general = this.timer("general", 0x08, { scalerBits: 16, output: Output.General });
    this.register("control", 0x18, {
      access: "write-only",
      fields: {
        generalRestart: bit(0),
        generalLoad: bit(1),
        generalEnable: bit(2),
        generalLoadScaler: bit(3),
        clockRestart: bit(8),
        clockLoad: bit(9),
        clockEnable: bit(10),
        clockLoadScaler: bit(11),
      },
      onWrite: (written) => {
        const { generalEnable, generalRestart, generalLoad, generalLoadScaler } = written;
        const { clockEnable, clockRestart, clockLoad, clockLoadScaler } = written;
        control(
          general,
          { enable: generalEnable, restart: generalRestart, load: generalLoad },
          generalLoadScaler,
        );
        control(clock, { enable: clockEnable, restart: clockRestart, load: clockLoad }, clockLoadScaler);
      },
    });
  }

  private timer(
    name: string,
    offset: number,
    { scalerBits, output }: { scalerBits: number; output: number },
  ): Timer {
    const scaler = this.countdown({ max: allOnes(scalerBits), restart: true });
    const counter = this.countdown({
      max: allOnes(32),
      rest: 0,
      source: () => scaler,
      onUnderflow: () => this.pulseIrq(output),
    });
    this.register(`${name}Counter`, offset, this.programRegister(counter));
    this.register(`${name}Scaler`, offset + 4, this.programRegister(scaler));
    return { scaler, counter };
  }

  private programRegister(countdown: Countdown): RegisterSpec {
    return {
      description: "Reads the count; a write sets the reload value",
      ...this.valueRegister(countdown),
      onWrite: this.reloadRegister(countdown).onWrite,
    };
  }
}
