import type { CpuModel } from "@lince/sparc-core";

export const KIB = 2 ** 10;
export const MIB = 2 ** 20;
export const APB_SLOT_BYTES = 0x100;

/** Memory besides main RAM. */
export interface BoardMemory {
  readonly name: string;
  readonly base: number;
  readonly size: number;
  readonly readOnly?: boolean;
  /** Programs may be linked to run from it, with `ramBase` set to its base. */
  readonly canBeMain?: boolean;
}

/** What models a unit, with the settings that differ from chip to chip. */
export type UnitModel =
  | { readonly kind: "irqmp" | "irqamp"; readonly extendedLine: number }
  | { readonly kind: "apbuart"; readonly fifoDepth: number }
  | {
      readonly kind: "gptimer" | "grtimer";
      readonly timerCount: number;
      readonly pendingClearedBy: 0 | 1;
      readonly scalerBits?: number;
      readonly hasWatchdog?: boolean;
    }
  | { readonly kind: "ahbstat" | "clockGate" | "dsu" | "ftahbram" | "ftmctrl" | "grgpio" | "l2cache" };

/** A GRLIB core. It is on the APB if a bridge covers its base, and otherwise on the AHB. */
export interface Unit {
  readonly name: string;
  readonly base: number;
  /** 256 bytes unless given. */
  readonly size?: number;
  /** Its plug&play device id. */
  readonly id: number;
  readonly irq?: number;
  /** How many consecutive lines it has from `irq`, if more than one. */
  readonly irqCount?: number;
  /** Without one, the unit reads as zero and is named in a warning. */
  readonly model?: UnitModel;
}

/** A system of GRLIB cores, which software finds through plug&play. */
export interface AmbaChip {
  readonly kind: "amba";
  readonly cpuId: number;
  readonly systemId: number;
  /** The plug&play device id of the controller of main memory. */
  readonly memoryControllerId: number;
  readonly apbBridges: readonly number[];
  /** The first UART is the console. */
  readonly units: readonly Unit[];
}

/** A value that depends on the clock is named: the scaler for a 1 MHz tick, or for 38,400 baud. */
export type LoaderWrite = readonly [address: number, value: number | "timerScaler" | "uartScaler"];

/** Addresses whose memory has check bits. */
export interface EdacArea {
  readonly base: number;
  readonly size: number;
  /** The register bit that turns the check on. Where none is modelled, `EmulatorConfig.edac` alone does. */
  readonly enable?: { readonly address: number; readonly bit: number };
}

export interface Board {
  readonly name: string;
  readonly cpu: CpuModel;
  readonly maxCores: number;
  readonly maxRamSize: number;
  readonly memories: readonly BoardMemory[];
  readonly chip: AmbaChip | { readonly kind: "leon2" | "erc32" };
  readonly edac?: readonly EdacArea[];
  /** How a loader sets the devices up before it starts a program in RAM. */
  readonly loaderWrites: readonly LoaderWrite[];
}
