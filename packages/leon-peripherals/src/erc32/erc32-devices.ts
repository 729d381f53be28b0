import type { OnChipDevices } from "../on-chip-devices.js";
import type { SystemControl } from "../system-control.js";
import { MecFaults } from "./mec-faults.js";
import { MecInterrupts } from "./mec-interrupts.js";
import { MecSystem } from "./mec-system.js";
import { MecTimers } from "./mec-timers.js";
import { MecUart, MecUartStatus } from "./mec-uart.js";
import { MecWatchdog } from "./mec-watchdog.js";

export interface Erc32Options {
  readonly system: SystemControl;
}

const BASE = 0x01f8_0000;
const Line = { UartA: 4, UartB: 5, CorrectedError: 6, GeneralTimer: 12, Watchdog: 15 } as const;

/** The ERC32's memory and peripheral controller, the MEC, from 0x01f80000 to 0x01f800eb. */
export function createErc32Devices({ system }: Erc32Options): OnChipDevices {
  const at = (offset: number, name: string) => ({ name: `MEC ${name}`, base: BASE + offset, system });
  const control = new MecSystem(at(0x00, "control"));
  const controller = new MecInterrupts({
    ...at(0x44, "interrupts"),
    onMaskChange: () => {
      a.onMaskChange();
      b.onMaskChange();
    },
  });
  const uart = (offset: number, name: string, line: number): MecUart =>
    new MecUart({
      ...at(offset, name),
      isUnmasked: () => controller.isUnmasked(line),
      cyclesPerBit: () => control.uartCyclesPerBit,
      takesWireTime: system.countsCycles,
    });
  const a = uart(0xe0, "UART A", Line.UartA);
  const b = uart(0xe4, "UART B", Line.UartB);
  const busErrors = new MecFaults({ ...at(0xa0, "faults"), controller });
  const devices = [
    { device: control },
    { device: controller },
    { device: new MecWatchdog(at(0x60, "watchdog")), irq: Line.Watchdog },
    { device: new MecTimers(at(0x80, "timers")), irq: Line.GeneralTimer, irqCount: 2 },
    { device: busErrors, irq: Line.CorrectedError },
    { device: a, irq: Line.UartA },
    { device: b, irq: Line.UartB },
    { device: new MecUartStatus({ ...at(0xe8, "UART status"), a, b }) },
  ];
  return { devices, controller, busErrors, uarts: [a, b] };
}
