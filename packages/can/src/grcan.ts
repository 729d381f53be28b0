import { BusUnit, bytesOf, concat, numberIn, type Port } from "@lince/bus-kit";
import { physAddr } from "@lince/interfaces";
import { bit, bits, type PeripheralOptions, steady } from "@lince/peripheral-kit";
import { CanLink, type CanPort, type Signal } from "./can-link.js";
import { alignedId, BASE_ID_SHIFT, type CanFrame, MOST_DATA_BYTES, makeFrame } from "./frame.js";

export const GRCAN_ID = 0x03d;
const MESSAGE_BYTES = 16;
const ID_BITS = 2 ** 29 - 1;
const Head = { Extended: 2 ** 31, Remote: 2 ** 30, LengthShift: 28, Overrun: 4 } as const;
const Cause = {
  Overrun: 1 << 2,
  ReceiveBusError: 1 << 3,
  TransmitBusError: 1 << 4,
  ReceiveMark: 1 << 5,
  TransmitMark: 1 << 6,
  ReceiveFull: 1 << 7,
  TransmitEmpty: 1 << 8,
  Received: 1 << 9,
  Transmitted: 1 << 10,
  ReceiveSync: 1 << 11,
  TransmitSync: 1 << 12,
  Filtered: 1 << 15,
} as const;
const CAUSES = { causes: bits(16, 0) };
const POINTER = { index: bits(19, 4) };

const CONFIGURATION_FIELDS = {
  abortOnBusError: bit(0),
  outputs: bits(2, 1),
  select: bit(3),
  silent: bit(4),
  sampleThrice: bit(5),
  prescaler: bits(9, 8),
  jumpWidth: bits(14, 12),
  phase2: bits(19, 16),
  phase1: bits(23, 20),
  scaler: bits(31, 24),
};

/** GRLIB's CAN controller, with a ring of messages in memory for each direction. */
export class Grcan extends BusUnit implements CanPort {
  readonly port: Port<Signal>;
  private readonly wake = () => this.link.wake();
  private readonly configuration = this.register("configuration", 0x00, { fields: CONFIGURATION_FIELDS });
  private readonly status = this.register("status", 0x04, {
    access: "read-only",
    fields: { overrun: bit(2), busError: bit(3) },
    onRead: (): void => {
      this.status.value = 0;
    },
  });
  private readonly control = this.register("control", 0x08, {
    fields: { enable: bit(0), reset: bit(1, { access: "write-only" }) },
    onWrite: ({ reset }) => (reset ? this.reset() : this.wake()),
  });
  private readonly sync = this.declareFilter("sync", 0x18);
  private readonly acceptance = this.declareFilter("acceptance", 0x318);
  private readonly pending = this.register("pending", 0x10c, {
    fields: CAUSES,
    onRead: () => this.clear(-1),
    onWrite: ({ causes }, previous) => {
      this.pending.causes = previous;
      this.raise(causes);
    },
  });
  private readonly mask = this.register("mask", 0x110, {
    fields: CAUSES,
    onWrite: ({ causes }, previous) => void (causes & ~previous & this.pending.causes && this.pulseIrq()),
  });
  private readonly transmit = this.declareRing("transmit", 0x200, () => this.link.isSending);
  private readonly receive = this.declareRing("receive", 0x300, () => false);
  private readonly link: CanLink = new CanLink(this.parts, this.name, {
    isOnBus: () => this.control.enable,
    cyclesPerBit: () => {
      const { scaler, prescaler, phase1, phase2 } = this.configuration;
      return ((scaler + 1) << prescaler) * (2 + phase1 + phase2);
    },
    pending: () => this.nextFrame(),
    onSent: (frame) => this.noteSent(frame),
    onFrame: (frame) => this.store(frame),
  });

  constructor(options: PeripheralOptions) {
    super({ size: 0x400, identity: { vendor: 0x01, device: GRCAN_ID }, ...options });
    this.port = this.addPort(this.link.port);
    this.taps.push(this.link.tap);
    const masked = () => this.pending.causes & this.mask.causes;
    const access = "read-only";
    this.register("maskedStatus", 0x100, { access, read: masked, forecast: steady });
    this.register("maskedPending", 0x104, { access, read: masked, onRead: () => this.clear(masked()) });
    this.register("pendingStatus", 0x108, { access, read: () => this.pending.causes, forecast: steady });
    this.register("clear", 0x114, { access: "write-only", onWrite: ({ value }) => this.clear(value) });
  }

  hasSchedule(packed: Uint8Array): boolean {
    return this.link.hasSchedule(packed);
  }

  /** In a mask, 1 compares a bit. A standard id is compared with the top 11. */
  private declareFilter(name: string, offset: number): (frame: CanFrame) => boolean {
    const mask = this.register(`${name}Mask`, offset, { fields: { id: bits(28, 0, { reset: ID_BITS }) } });
    const code = this.register(`${name}Code`, offset + 4, { fields: { id: bits(28, 0) } });
    return (frame) =>
      ((alignedId(frame) ^ code.id) & mask.id) >> (frame.isExtended ? 0 : BASE_ID_SHIFT) === 0;
  }

  private declareRing(name: string, offset: number, isOngoing: () => boolean) {
    const onWrite = this.wake;
    const size = this.register(`${name}Size`, offset + 0x08, { fields: { blocks: bits(20, 6) } });
    return {
      control: this.register(`${name}Control`, offset, {
        fields: { enable: bit(0), ongoing: bit(1, { read: isOngoing }), single: bit(2) },
        onWrite,
      }),
      base: this.register(`${name}Address`, offset + 0x04, { fields: { kib: bits(31, 10) } }),
      write: this.register(`${name}Write`, offset + 0x0c, { fields: POINTER, onWrite }),
      read: this.register(`${name}Read`, offset + 0x10, { fields: POINTER, onWrite }),
      mark: this.register(`${name}Interrupt`, offset + 0x14, { fields: POINTER }),
      after: (pointer: number): number =>
        pointer + MESSAGE_BYTES < size.value ? pointer + MESSAGE_BYTES : 0,
    };
  }

  private nextFrame(): CanFrame | undefined {
    const { control, base, read, write } = this.transmit;
    if (!control.enable || this.configuration.silent || read.value === write.value) return undefined;
    const message = this.context.bus.readBytes(physAddr(base.value + read.value), MESSAGE_BYTES);
    if (!message.ok) {
      this.failOnBus(control, Cause.TransmitBusError);
      return undefined;
    }
    const head = numberIn(message.value.subarray(0, 4));
    const isExtended = head >= Head.Extended;
    const id = (head & ID_BITS) >> (isExtended ? 0 : BASE_ID_SHIFT);
    return makeFrame(
      id,
      isExtended,
      (head & Head.Remote) !== 0,
      message.value[4] >> 4,
      message.value.subarray(8),
    );
  }

  private noteSent(frame: CanFrame): void {
    const { read, write, mark, after } = this.transmit;
    read.value = after(read.value);
    this.raise(
      Cause.Transmitted |
        (read.value === mark.value ? Cause.TransmitMark : 0) |
        (read.value === write.value ? Cause.TransmitEmpty : 0) |
        (this.sync(frame) ? Cause.TransmitSync : 0),
    );
  }

  private store(frame: CanFrame): void {
    const { control, base, read, write, mark, after } = this.receive;
    if (this.sync(frame)) this.raise(Cause.ReceiveSync);
    if (!control.enable) return;
    if (!this.acceptance(frame)) this.raise(Cause.Filtered);
    else if (after(write.value) === read.value) {
      this.status.overrun = true;
      this.raise(Cause.Overrun);
    } else if (this.context.bus.writeBytes(physAddr(base.value + write.value), this.messageOf(frame)).ok) {
      write.value = after(write.value);
      const isFull = after(write.value) === read.value;
      this.raise(
        Cause.Received |
          (write.value === mark.value ? Cause.ReceiveMark : 0) |
          (isFull ? Cause.ReceiveFull : 0),
      );
    } else this.failOnBus(control, Cause.ReceiveBusError);
  }

  private messageOf(frame: CanFrame): Uint8Array {
    const { isExtended, isRemote, data } = frame;
    return concat(
      bytesOf(alignedId(frame) + (isExtended ? Head.Extended : 0) + (isRemote ? Head.Remote : 0), 4),
      bytesOf((data.length << Head.LengthShift) | (this.status.overrun ? Head.Overrun : 0), 4),
      data,
      new Uint8Array(MOST_DATA_BYTES - data.length),
    );
  }

  private failOnBus(channel: { enable: boolean }, cause: number): void {
    channel.enable = false;
    this.status.busError = true;
    this.raise(cause);
  }

  private raise(causes: number): void {
    this.pending.causes |= causes;
    if (causes & this.mask.causes) this.pulseIrq();
  }

  private clear(causes: number): void {
    this.pending.causes &= ~causes;
  }
}
