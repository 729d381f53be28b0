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
