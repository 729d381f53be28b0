import { BusUnit, bytesOf, concat, isSet, type Link, Tap } from "@lince/bus-kit";
import { ErrorCode, makeError, ok, type Result } from "@lince/interfaces";
import { bit, bits, type PeripheralOptions, steady } from "@lince/peripheral-kit";
import { hex } from "@lince/text";

/** It is part of the machine: it hears a stretch that is run again too, so give its state to `emulator.addState`. */
export interface SpiSlave {
  select?(): void;
  /** Takes a word and gives one. The first bit on the wire is the most significant of each. */
  exchange(word: number, bits: number): number;
  deselect?(): void;
}

interface Exchange {
  readonly sent: number;
  readonly received: number;
  readonly length: number;
}

export const SPICTRL_ID = 0x02d;
/** Those with a bit in the slave select register. */
const SELECTS = 2;
/** Those beyond `SELECTS` are selected by a pin. */
export const MOST_SLAVES = 8;
const FIFO_DEPTH = 16;
const CAPABILITIES = (SELECTS << 24) | (1 << 16) | (FIFO_DEPTH << 8) | 5;
const CLEARED_BY_ONE = { access: "write-one-to-clear" } as const;
const IN_PROGRESS = 1 << 31;

const MODE_FIELDS = {
  settings: bits(6, 2),
  clockGap: bits(11, 7),
  openDrain: bit(12),
  halfPeriod: bit(13),
  prescaler: bits(19, 16),
  length: bits(23, 20),
  enable: bit(24),
  master: bit(25),
  mostSignificantFirst: bit(26),
  divideBy16: bit(27),
  phase: bit(28),
  polarity: bit(29),
  loop: bit(30),
};

function reversed(word: number, length: number): number {
  let result = 0;
  for (let index = 0; index < length; index++) result = 2 * result + ((word >>> index) & 1);
  return result;
}

/** GRLIB's SPI controller, as a master. */
export class Spictrl extends BusUnit {
  private readonly slaves = new Map<number, { slave: SpiSlave; isSelected?: () => boolean }>();
  private readonly queues = this.state({ out: [] as number[], in: [] as number[], selected: 0 });
  private readonly tap = new Tap<Exchange>(this.name, {
    bus: "spi",
    // Wireshark takes 149 for Apple's PKTAP.
    linkType: 150,
    capture: ({ sent, received, length }) => concat([length], bytesOf(sent, 4), bytesOf(received, 4)),
    describe: ({ sent, received }) => `sent ${hex(sent, 2)}, received ${hex(received, 2)}`,
  });
  private readonly shifted = this.alarm(() => this.finishWord());
  private readonly mode = this.register("mode", 0x20, {
    fields: MODE_FIELDS,
    onWrite: ({ enable, master }) => {
      if (enable && !master) this.warnOnce("slave mode is not modelled, so nothing is exchanged");
      if (enable) this.startWord();
      else {
        Object.assign(this.queues, { out: [], in: [] });
        this.shifted.cancel();
      }
    },
  });
  private readonly events = this.register("event", 0x24, {
    forecast: steady,
    fields: {
      notFull: bit(8, { read: (): boolean => this.mode.enable && this.queues.out.length <= FIFO_DEPTH }),
      notEmpty: bit(9, { read: (): boolean => this.queues.in.length > 0 }),
      overrun: bit(12, CLEARED_BY_ONE),
      last: bit(14, CLEARED_BY_ONE),
      inProgress: bit(31, { read: (): boolean => isSet(this.shifted) }),
    },
  });
  private readonly mask = this.register("mask", 0x28, {
    fields: { events: bits(14, 8), inProgress: bit(31) },
  });
  private readonly command = this.register("command", 0x2c, { fields: { last: bit(22) } });
  private readonly select = this.register("slaveSelect", 0x38, {
    fields: { lines: bits(SELECTS - 1, 0, { reset: 2 ** SELECTS - 1 }) },
    onWrite: () => this.onSelectChange(),
  });

  constructor(options: PeripheralOptions) {
    super({ identity: { vendor: 0x01, device: SPICTRL_ID }, ...options });
    this.taps.push(this.tap);
    this.register("capability", 0x00, { access: "read-only", reset: CAPABILITIES });
    this.register("transmit", 0x30, {
      access: "write-only",
      onWrite: ({ value }) => {
        if (this.events.notFull) this.queues.out.push(value);
        this.startWord();
      },
    });
    this.register("receive", 0x34, {
      access: "read-only",
      read: () => this.queues.in[0] ?? 0,
      onRead: () => this.queues.in.shift(),
    });
  }

  /** Its line of the slave select register selects it, or else `isSelected`: call `onSelectChange` when that changes. */
  attachSlave(number: number, slave: SpiSlave, isSelected?: () => boolean): Result<Link> {
    const most = isSelected ? MOST_SLAVES : SELECTS;
    if (!(Number.isInteger(number) && number >= 0 && number < most))
      return makeError(
        ErrorCode.InvalidConfig,
        `${this.name} selects slaves 0 to ${SELECTS - 1}, and a pin those up to ${MOST_SLAVES - 1}`,
      );
    if (this.slaves.has(number))
      return makeError(ErrorCode.InvalidConfig, `${this.name} has a slave ${number} already`);
    this.slaves.set(number, { slave, isSelected });
    return ok({ disconnect: () => void this.slaves.delete(number) });
  }

  onSelectChange(): void {
    const { queues } = this;
    for (const [number, { slave, isSelected }] of this.slaves) {
      const mask = 1 << number;
      const is = isSelected?.() ?? (this.select.lines & mask) === 0;
      if (is === ((queues.selected & mask) !== 0)) continue;
      queues.selected ^= mask;
      if (is) slave.select?.();
      else slave.deselect?.();
    }
  }

  private get wordBits(): number {
    return this.mode.length === 0 ? 32 : this.mode.length + 1;
  }

  private startWord(): void {
    const { master, prescaler, halfPeriod, divideBy16, clockGap } = this.mode;
    if (!master || this.queues.out.length === 0 || isSet(this.shifted)) return;
    const cyclesPerBit = (divideBy16 ? 16 : 1) * (halfPeriod ? 2 : 4) * (prescaler + 1);
    this.shifted.setAt(this.now + (this.wordBits + clockGap) * cyclesPerBit);
    this.raise(IN_PROGRESS);
  }

  private finishWord(): void {
    const { queues, events, command, wordBits: length } = this;
    const { mostSignificantFirst, loop } = this.mode;
    const before = events.value;
    const word = queues.out.shift() ?? 0;
    const sent = mostSignificantFirst ? word >>> (32 - length) : reversed(word, length);
    const received = loop ? sent : this.exchange(sent, length);
    this.tap.show("out", { sent, received, length });
    // A word of 16 bits or fewer starts from the middle of the register.
    const shift = length === 32 ? 0 : mostSignificantFirst ? 16 : 16 - length;
    if (queues.in.length > FIFO_DEPTH) events.overrun = true;
    else queues.in.push(((mostSignificantFirst ? received : reversed(received, length)) << shift) >>> 0);
    if (queues.out.length === 0 && command.last) {
      events.last = true;
      command.last = false;
    }
    this.raise(events.value & ~before);
    this.startWord();
  }

  /** With no slave the line floats high. */
  private exchange(sent: number, length: number): number {
    let received = -1 >>> (32 - length);
    for (const [number, { slave }] of this.slaves)
      if (this.queues.selected & (1 << number)) received = (received & slave.exchange(sent, length)) >>> 0;
    return received;
  }

  private raise(events: number): void {
    if (events & this.mask.value) this.pulseIrq();
  }
}
