import type { IPeripheral } from "@lince/interfaces";
import { type FieldDescription, isInspectable, type RegisterDescription } from "@lince/peripheral-kit";
import type { Emulator } from "@lince/runtime";
import { hex } from "@lince/text";

export const registersOf = (device: IPeripheral): RegisterDescription[] =>
  isInspectable(device) ? device.describeRegisters() : [];

/** Those that are worth a look, by address. */
export const listedDevices = ({ peripherals }: Emulator): IPeripheral[] =>
  peripherals
    .filter((device) => device.name !== "APB bridge")
    .filter((device) => !isInspectable(device) || registersOf(device).length > 0)
    .toSorted((a, b) => a.mmioRange.base - b.mmioRange.base);

export const fieldText = ({ value }: FieldDescription): string => (value > 9 ? hex(value, 1) : `${value}`);
