import { BusUnit, type Port } from "@lince/bus-kit";
import { type AccessSize, ok, type PhysAddr, type Result } from "@lince/interfaces";
import type { PeripheralOptions, RegisterDescription } from "@lince/peripheral-kit";
import { CanLink, type CanPort, type Signal } from "../can-link.js";
import type { CanFrame } from "../frame.js";
import { frameIn, isAccepted, layOut } from "./buffers.js";

export interface OccanOptions extends PeripheralOptions {
  /** Whether a multiplexer gives it the bus. Call `onBusChange` when that changes. */
  isSelected?(): boolean;
}

export const OCCAN_ID = 0x019;

/** The same in both modes, but for the last two, which BasicCAN lacks. */
const Reg = {
  mode: 0,
  command: 1,
  status: 2,
  interrupt: 3,
  timing0: 6,
  timing1: 7,
  divider: 31,
  enable: 4,
  count: 29,
};
const Basic = {
  Code: 4,
  Mask: 5,
  Transmit: 10,
  Receive: 20,
  BufferBytes: 10,
  UnusedInterrupts: 0xe0,
} as const;
const Pelican = { WarningLimit: 13, Buffer: 16, BufferBytes: 13, AcceptanceBytes: 8, Divider: 0x80 } as const;
const Mode = { Reset: 1, Listen: 2, SingleFilter: 8 } as const;
const Command = { Transmit: 1, Abort: 2, Release: 4, ClearOverrun: 8, SelfReception: 16 } as const;
const Status = { Received: 1, Overrun: 2, BufferFree: 4, Complete: 8, Sending: 32 } as const;
const Interrupt = { Receive: 1, Transmit: 2, Overrun: 8 } as const;
const FIFO_BYTES = 64;
const EACH_LANE = 0x0101_0101;

const isWithin = (offset: number, start: number, length: number): boolean =>
  offset >= start && offset < start + length;

/** The OpenCores controller, which is an SJA1000 in BasicCAN or PeliCAN mode. Its registers are bytes. */
export class Occan extends BusUnit<OccanOptions> implements CanPort {
  readonly port: Port<Signal>;
  /** Those that only hold what is written, by offset. */
  private readonly plain = this.state<Record<number, number>>({
    [Reg.mode]: Mode.Reset,
    [Pelican.WarningLimit]: 96,
  });
  private readonly chip = this.state({
    acceptance: new Array<number>(Pelican.AcceptanceBytes).fill(0),
    transmit: new Array<number>(Pelican.BufferBytes).fill(0),
    fifo: [] as number[][],
    status: Status.BufferFree | Status.Complete,
    interrupts: 0,
    hearsItself: false,
  });
  private readonly link = new CanLink(this.parts, this.name, {
    isOnBus: () => !this.isInReset && (this.options.isSelected?.() ?? true),
    cyclesPerBit: () => {
      const [scaler, segments] = [this.held(Reg.timing0) & 63, this.held(Reg.timing1)];
      return 2 * (scaler + 1) * (3 + (segments & 15) + ((segments >> 4) & 7));
    },
    pending: () =>
      this.chip.status & Status.BufferFree ? undefined : frameIn(this.chip.transmit, this.isPelican),
    onSent: (frame) => {
      this.releaseBuffer(Status.Complete);
      if (this.chip.hearsItself) this.receive(frame);
    },
    onFrame: (frame) => this.receive(frame),
  });

  constructor(options: OccanOptions) {
    super({ identity: { vendor: 0x01, device: OCCAN_ID }, ...options });
    this.port = this.addPort(this.link.port);
    this.taps.push(this.link.tap);
  }

  hasSchedule(packed: Uint8Array): boolean {
    return this.link.hasSchedule(packed);
  }

  onBusChange(): void {
    this.link.wake();
  }

  /** A wider access gets the byte at its address on every lane. */
  override mmioRead(address: PhysAddr, size: AccessSize): Result<number> {
    const word = this.peek(address);
    if (address - this.mmioRange.base === Reg.interrupt) this.chip.interrupts = 0;
    return ok(word >>> (32 - 8 * size));
  }

  override mmioWrite(address: PhysAddr, size: AccessSize, value: number): Result<void> {
    const [offset, byte] = [address - this.mmioRange.base, (value >>> (8 * (size - 1))) & 0xff];
    if (offset === Reg.mode) this.setMode(byte);
    else if (offset === Reg.command) this.obey(byte);
    else if (this.isPelican && offset === Reg.enable) this.plain[offset] = byte;
    else if (this.isInReset) this.configure(offset, byte);
    else this.fillBuffer(offset - (this.isPelican ? Pelican.Buffer : Basic.Transmit), byte);
    return ok();
  }

  override peek(address: PhysAddr): number {
    return this.byteAt(address - this.mmioRange.base) * EACH_LANE;
  }

  override describeRegisters(): RegisterDescription[] {
    return Object.entries(Reg)
      .map(([name, offset]) => ({
        name,
        offset,
        access: "read-write" as const,
        value: this.byteAt(offset),
        fields: [],
      }))
      .sort((one, other) => one.offset - other.offset);
  }

  private held(offset: number): number {
    return this.plain[offset] ?? 0;
  }

  private get isInReset(): boolean {
    return (this.held(Reg.mode) & Mode.Reset) !== 0;
  }

  private get isPelican(): boolean {
    return (this.held(Reg.divider) & Pelican.Divider) !== 0;
  }

  /** BasicCAN keeps them in its control register. */
  private get enabledInterrupts(): number {
    return this.isPelican ? this.held(Reg.enable) : this.held(Reg.mode) >> 1;
  }

  private byteAt(offset: number): number {
    const { chip, isPelican, isInReset } = this;
    const { fifo, acceptance, transmit } = chip;
    const received = fifo.length > 0 ? 1 : 0;
    if (offset === Reg.status) return chip.status | received | (this.link.isSending ? Status.Sending : 0);
    if (offset === Reg.interrupt)
      return chip.interrupts | (isPelican ? received & this.enabledInterrupts : Basic.UnusedInterrupts);
    if (isPelican) {
      if (offset === Reg.count) return fifo.length;
      if (!isWithin(offset, Pelican.Buffer, Pelican.BufferBytes)) return this.held(offset);
      return (isInReset ? acceptance : fifo[0])?.[offset - Pelican.Buffer] ?? 0;
    }
    if (offset === Basic.Code || offset === Basic.Mask)
      return isInReset ? acceptance[4 * (offset - Basic.Code)] : 0xff;
    if (isWithin(offset, Basic.Transmit, Basic.BufferBytes))
      return isInReset ? 0xff : transmit[offset - Basic.Transmit];
    if (isWithin(offset, Basic.Receive, Basic.BufferBytes)) return fifo[0]?.[offset - Basic.Receive] ?? 0;
    return offset === Reg.command ? 0xff : this.held(offset);
  }

  private configure(offset: number, byte: number): void {
    const { acceptance } = this.chip;
    if (this.isPelican && isWithin(offset, Pelican.Buffer, Pelican.AcceptanceBytes))
      acceptance[offset - Pelican.Buffer] = byte;
    else if (!this.isPelican && isWithin(offset, Basic.Code, 2)) acceptance[4 * (offset - Basic.Code)] = byte;
    else if (isWithin(offset, Reg.timing0, 3) || offset === Pelican.WarningLimit || offset === Reg.divider)
      this.plain[offset] = byte;
  }

  private fillBuffer(index: number, byte: number): void {
    const { transmit, status } = this.chip;
    if (status & Status.BufferFree && isWithin(index, 0, transmit.length)) transmit[index] = byte;
  }

  private setMode(byte: number): void {
    this.plain[Reg.mode] = byte & 0x1f;
    if (this.isInReset)
      Object.assign(this.chip, { fifo: [], status: Status.BufferFree | Status.Complete, interrupts: 0 });
    this.link.wake();
  }

  private obey(command: number): void {
    const { chip, isPelican } = this;
    if (command & Command.ClearOverrun) chip.status &= ~Status.Overrun;
    if (command & Command.Release && chip.fifo.shift() && chip.fifo.length > 0) this.raise(Interrupt.Receive);
    const hearsItself = isPelican && (command & Command.SelfReception) !== 0;
    const isFree = (chip.status & Status.BufferFree) !== 0;
    if (!(command & Command.Transmit || hearsItself)) {
      if (command & Command.Abort && !isFree && !this.link.isSending) this.releaseBuffer(0);
    } else if (isFree && !this.isInReset && !(isPelican && this.held(Reg.mode) & Mode.Listen)) {
      if (this.options.isSelected?.() === false)
        this.warnOnce("the CAN multiplexer has not given it the bus, so its frame waits");
      chip.hearsItself = hearsItself;
      chip.status &= ~(Status.BufferFree | Status.Complete);
      this.link.wake();
    }
  }

  private releaseBuffer(outcome: number): void {
    this.chip.status |= Status.BufferFree | outcome;
    this.raise(Interrupt.Transmit);
  }

  private receive(frame: CanFrame): void {
    const { chip, isPelican } = this;
    const filter = !isPelican ? "basic" : this.held(Reg.mode) & Mode.SingleFilter ? "single" : "dual";
    if (!isAccepted(frame, chip.acceptance, filter)) return;
    const bytes = layOut(frame, isPelican);
    if (chip.fifo.flat().length + bytes.length <= FIFO_BYTES) {
      chip.fifo.push(bytes);
      this.raise(Interrupt.Receive);
    } else if (!(chip.status & Status.Overrun)) {
      chip.status |= Status.Overrun;
      this.raise(Interrupt.Overrun);
    }
  }

  /** In PeliCAN the receive flag follows the FIFO, and no read clears it. */
  private raise(flag: number): void {
    if (!(this.enabledInterrupts & flag)) return;
    if (!(this.isPelican && flag === Interrupt.Receive)) this.chip.interrupts |= flag;
    this.pulseIrq();
  }
}
