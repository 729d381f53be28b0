import type { AccessSize, AddressRange, IBusMaster } from "./bus.js";
import type { ICharacterDevice } from "./character-device.js";
import type { IDeviceRegister } from "./device-register.js";
import type { PhysAddr, SimTimeNs } from "./identifiers.js";
import type { ILogger } from "./logger.js";
import type { IOutsideWorld } from "./outside-world.js";
import type { IPublisher } from "./publisher.js";
import type { Result } from "./result.js";
import type { IStateful } from "./state.js";
import type { IClock, IScheduler, ITimeSource } from "./time.js";

/** A device's interrupt output. It is a level: for a pulse, raise it and lower it at once. */
export interface IInterruptSource {
  raise(): void;
  lower(): void;
}

/** All that a device may know of the machine. Handed over once by `attach` and never changed. */
export interface PeripheralContext {
  readonly bus: IBusMaster;
  /** Goes nowhere if the device was given no line. */
  readonly irq: IInterruptSource;
  /** For a device with several outputs: `irq`, then the lines that follow it. */
  readonly irqs: readonly IInterruptSource[];
  readonly scheduler: IScheduler;
  readonly time: ITimeSource;
  readonly clock: IClock;
  readonly logger: ILogger;
  readonly outside: IOutsideWorld;
  /** Present for UARTs. */
  readonly characterDevice?: ICharacterDevice;
}

/** What a driver looks for in the AMBA plug&play records. */
export interface PlugAndPlayIdentity {
  /** 1 to 255. Gaisler is 1. */
  readonly vendor: number;
  /** 12 bits. */
  readonly device: number;
  /** 5 bits. The default is 0. */
  readonly version?: number;
}

/**
 * A memory-mapped device. `attach` comes first, once; `reset` follows it and every board reset. Without
 * `saveState` and `restoreState`, the machine that holds it cannot be saved or run backwards.
 */
export interface IPeripheral extends Partial<IStateful> {
  readonly name: string;
  readonly mmioRange: AddressRange;
  /** With one, a board that has plug&play lists the device, with its address and interrupt line. */
  readonly identity?: PlugAndPlayIdentity;
  attach(context: PeripheralContext): void;
  reset(): void;
  /** `address` is absolute and aligned to `size`. A failure is a bus error for whoever made the access. */
  mmioRead(address: PhysAddr, size: AccessSize): Result<number>;
  mmioWrite(address: PhysAddr, size: AccessSize, value: number): Result<void>;
  /** A cheaper way to the word at `address`, which does all that `mmioRead` and `mmioWrite` would. It is kept. */
  resolveRegister?(address: PhysAddr): IDeviceRegister | undefined;
  /** Called once a quantum. It keeps idle time from being skipped, so prefer scheduling an event. */
  tick?(now: SimTimeNs): void;
  publish?(publisher: IPublisher): void;
  /** For fault injection: the bits that the register at `address` stores, rather than computes. */
  storedBits?(address: PhysAddr): number;
  /** For fault injection: flips some of the stored bits, with none of the side effects of a write. */
  flipBits?(address: PhysAddr, mask: number): void;
}
