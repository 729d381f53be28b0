import type { IDeviceRegister, IForecaster } from "./device-register.js";
import type { PhysAddr, VirtAddr } from "./identifiers.js";
import type { Result } from "./result.js";

export const AccessSize = { Byte: 1, Half: 2, Word: 4 } as const;
export type AccessSize = (typeof AccessSize)[keyof typeof AccessSize];

/** The half-open range from `base` up to `base + size`, which may be 2³². */
export interface AddressRange {
  readonly base: PhysAddr;
  readonly size: number;
}

/** Big-endian storage. Offsets count from its start; callers keep them in range and aligned. */
export interface IMemory {
  readonly size: number;
  /** Gives the value unsigned. */
  read(offset: number, size: AccessSize): number;
  write(offset: number, size: AccessSize, value: number): void;
  readBytes(offset: number, length: number): Uint8Array;
  writeBytes(offset: number, bytes: Uint8Array): void;
  /**
   * Snapshots need this. It gives the numbers of the 4 KiB pages that may have changed since the last call, or
   * at the first call, of those that may not be zero.
   */
  takeWrittenPages?(): number[];
}

/** RAM that a CPU may reach without calling the bus. `@lince/sparc-core` makes it: see `DirectRam`. */
export interface IDirectMemory extends IMemory {
  readonly base: number;
}

/** The CPU's side of the bus. Accesses are aligned, values are unsigned, and any failure becomes a trap. */
export interface ICpuBus {
  read(address: VirtAddr, size: AccessSize): Result<number>;
  write(address: VirtAddr, size: AccessSize, value: number): Result<void>;
  /** Instruction fetches, for a bus that tells them from reads. */
  fetch?(address: VirtAddr): Result<number>;
  /**
   * Asked before each load or store, with the address of its word as a signed number. A register that it gives
   * takes the place of `read` and `write`.
   */
  registerAt?(address: number): IDeviceRegister | undefined;
  /** With one, the `jit` engine skips loops that wait for those registers. */
  readonly forecaster?: IForecaster;
  /** Accesses inside this memory bypass the methods above, and code in it is translated. */
  readonly directMemory?: IDirectMemory;
}

/** A device's side of the bus, for DMA. It takes no simulated time. */
export interface IBusMaster {
  read(address: PhysAddr, size: AccessSize): Result<number>;
  write(address: PhysAddr, size: AccessSize, value: number): Result<void>;
  readBytes(address: PhysAddr, length: number): Result<Uint8Array>;
  writeBytes(address: PhysAddr, bytes: Uint8Array): Result<void>;
}
