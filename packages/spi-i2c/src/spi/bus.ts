import { type Bus, devicesWithId, type Link, numberIn, type PeerKind, unitsWithId } from "@lince/bus-kit";
import { ErrorCode, makeError, ok, type Result } from "@lince/interfaces";
import type { Emulator } from "@lince/runtime";
import { messageOf } from "@lince/text";
import { SpiFlash } from "./spi-flash.js";
import { MOST_SLAVES, SPICTRL_ID, Spictrl, type SpiSlave } from "./spictrl.js";

interface Select {
  readonly master: Spictrl;
  readonly number: number;
}

const GRGPIO_ID = 0x01a;
/** The output register, which the direction register follows. */
const GPIO_OUTPUT = 4;
const UNITS: Readonly<Record<string, number>> = { "": 1, k: 2 ** 10, m: 2 ** 20 };

const refuse = (message: string) => makeError(ErrorCode.InvalidConfig, message);

/** The board's first SPICTRL. It is there after `addBuses`. */
export const spiMasterOf = (emulator: Emulator): Spictrl | undefined =>
  devicesWithId(emulator, [SPICTRL_ID], Spictrl).get(0);

/** Attaches a slave that is selected while a pin is driven low. Pins from 32 on are those of the second GRGPIO. */
export function selectByGpio(
  emulator: Emulator,
  { master, number }: Select,
  slave: SpiSlave,
  pin: number,
): Result<Link> {
  const gpio = unitsWithId(emulator, [GRGPIO_ID])[Math.floor(pin / 32)];
  if (!gpio) return refuse(`the ${emulator.config.board.name} has no GPIO pin ${pin}`);
  const base = gpio.base + GPIO_OUTPUT;
  const link = master.attachSlave(number, slave, () => {
    const read = emulator.peek(base, 8);
    return (
      read.ok &&
      (((~numberIn(read.value.subarray(0, 4)) & numberIn(read.value.subarray(4))) >>> pin) & 1) === 1
    );
  });
  if (!link.ok) return link;
  const hook = emulator.hookMemory({ at: gpio.base, length: gpio.size ?? 0x100, access: "write" }, () =>
    master.onSelectChange(),
  );
  if (!hook.ok) return hook;
  return ok({
    disconnect() {
      hook.value.remove();
      link.value.disconnect();
    },
  });
}

const flashPeer: PeerKind<Select> = {
  usage: "flash:SIZE",
  open(select, argument, emulator) {
    const [, digits, unit = "", pin] =
      argument.match(/^(0x[\da-f]+|\d+)\s*(?:([km])i?b?)?(?:,gpio=(\d+))?$/i) ?? [];
    if (!digits) return refuse("expected a size and perhaps a pin, as in flash:1MiB or flash:512KiB,gpio=5");
    let flash: SpiFlash;
    try {
      flash = new SpiFlash(Number(digits) * UNITS[unit.toLowerCase()]);
    } catch (error) {
      return refuse(messageOf(error));
    }
    const link = pin
      ? selectByGpio(emulator, select, flash, Number(pin))
      : select.master.attachSlave(select.number, flash);
    const name = `SPI flash ${select.number}, of ${flash.size} bytes`;
    const added = link.ok ? emulator.addState(name, flash) : link;
    return added.ok ? link : added;
  },
};

export const SPI: Bus<Select> = {
  title: "SPI",
  fillerFor: ({ id }) => (id === SPICTRL_ID ? { create: (place) => new Spictrl(place) } : undefined),
  portsOf(emulator) {
    const master = spiMasterOf(emulator);
    return new Map(
      master && Array.from({ length: MOST_SLAVES }, (_, number) => [number, { master, number }]),
    );
  },
  peers: { flash: flashPeer },
};
