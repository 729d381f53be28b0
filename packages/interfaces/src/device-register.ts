/** A count that moves by `step` at the cycle `nextAt`, and again after each `every` cycles. */
export interface RegisterCount {
  readonly step: 1 | -1;
  /** Later than now, by at most `every`. */
  readonly nextAt: number;
  readonly every: number;
}

/**
 * How a register will read from now on, provided that no event runs and no device is written. It promises too that
 * those reads have no side effect.
 */
export interface RegisterForecast {
  /** The first cycle that the promise does not cover, or `Infinity`. */
  readonly until: number;
  /** Without one, the value is steady. */
  readonly count?: RegisterCount;
  /** Reads do have a side effect, but no more than to flip bits, so that any read undoes another just like it. */
  readonly toggles?: boolean;
}

/**
 * What a core needs to skip a busy-wait. Asking changes nothing. Each instruction must take one cycle, unless the core
 * counts them itself, and no event or other core may run within one `run` of the core.
 */
export interface IForecaster {
  /** The cycle of the core's present instruction, or nothing while time does not move with the core. */
  coreCycle(): number | undefined;
  /** What devices, and the core's cycle counter, would now take for the time. It is never before `coreCycle`. */
  deviceCycle(): number;
  /** For the word at a signed address. */
  forecastAt(address: number): RegisterForecast | undefined;
}

/**
 * One word of a device, found once so that each access is cheap. No access to it fails. Values are signed, since
 * the host allocates for a number from 2³¹ up. A narrow read takes its lanes of the word, and a narrow write is
 * repeated over it.
 */
export interface IDeviceRegister {
  read(): number;
  write(word: number): void;
  /** It must have no side effect. A loop that polls a register is skipped only while there is a forecast. */
  forecast?(): RegisterForecast | undefined;
}
