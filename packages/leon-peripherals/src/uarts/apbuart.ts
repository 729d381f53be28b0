import { bit, bits, type PeripheralOptions, steady } from "@lince/peripheral-kit";
import { Uart } from "./uart.js";

export interface ApbuartOptions extends PeripheralOptions {
  /** 1 to 32; the default is 8. With 1 there are holding registers and no FIFOs, as on the LEON2. */
  readonly fifoDepth?: number;
  /** The default is 12. */
  readonly scalerBits?: number;
}

const CYCLES_PER_SCALER_STEP = 8;

/** GRLIB's UART, and the LEON2's before it. */
export class Apbuart extends Uart<ApbuartOptions> {
  private readonly depth = this.options.fifoDepth ?? 8;
  private readonly hasFifos = this.depth > 1;
  private readonly transmitter = this.state({ fifo: [] as number[], interruptOwed: false });
  private readonly interrupts = this.state({ onReceive: false });
  private readonly fifoOption = { access: this.hasFifos ? "read-write" : "read-only" } as const;

  private readonly errors = {
    break: bit(3, { access: "read-write" }),
    overrun: bit(4, { access: "read-write" }),
    parityError: bit(5, { access: "read-write" }),
    framingError: bit(6, { access: "read-write" }),
  };

  private readonly status = this.register("status", 0x04, {
    access: "read-only",
    fields: {
      dataReady: bit(0, { read: (): boolean => this.receiver.fifo.length > 0 }),
      shifterEmpty: bit(1, { reset: true }),
      txEmpty: bit(2, { read: (): boolean => this.transmitter.fifo.length === 0 }),
      ...this.errors,
      ...(this.hasFifos && {
        txUnderHalf: bit(7, { read: (): boolean => this.txUnderHalf }),
        rxHalfFull: bit(8, { read: (): boolean => this.rxHalfFull }),
        txFull: bit(9, { read: (): boolean => this.transmitter.fifo.length === this.depth }),
        rxFull: bit(10, { read: (): boolean => this.receiver.fifo.length === this.depth }),
        txCount: bits(25, 20, { read: (): number => this.transmitter.fifo.length }),
        rxCount: bits(31, 26, { read: (): number => this.receiver.fifo.length }),
      }),
    },
    dependsOn: (): number => (this.receiver.fifo.length << 8) | this.transmitter.fifo.length,
    forecast: () => (this.isPolled ? steady() : undefined),
    onRead: () => this.noteStatusRead(),
  });

  private readonly control = this.register("control", 0x08, {
    fields: {
      rxEnable: bit(0),
      txEnable: bit(1),
      rxInterrupt: bit(2),
      txInterrupt: bit(3),
      oddParity: bit(4),
      parity: bit(5),
      flowControl: bit(6),
      loopback: bit(7),
      externalClock: bit(8),
      txFifoInterrupt: bit(9, this.fifoOption),
      rxFifoInterrupt: bit(10, this.fifoOption),
      fifoDebug: bit(11, this.fifoOption),
      breakInterrupt: bit(12, this.fifoOption),
      delayedInterrupt: bit(13, this.fifoOption),
      shifterInterrupt: bit(14, this.fifoOption),
      hasFifos: bit(31, { access: "read-only", reset: this.hasFifos }),
    },
    onWrite: () => this.configure(),
  });

  private readonly scaler = this.register("scaler", 0x0c, {
    fields: { reload: bits((this.options.scalerBits ?? 12) - 1, 0) },
  });

  constructor(options: ApbuartOptions) {
    super(options);
    this.register("data", 0x00, {
      fields: { byte: bits(7, 0, { read: () => this.nextReceived }) },
      onRead: () => {
        this.dropReceived();
        this.signal(false);
      },
      onWrite: ({ byte }) => {
        const { fifo } = this.transmitter;
        if (fifo.length === 0 && this.isSending) this.send(byte);
        else if (fifo.length < this.depth) fifo.push(byte);
        this.drain();
      },
    });
    if (!this.hasFifos) return;
    this.register("fifoDebug", 0x10, {
      description: "The far ends of the FIFOs",
      fields: { byte: bits(7, 0, { read: () => this.transmitter.fifo[0] ?? 0 }) },
      onRead: () => {
        const { fifo } = this.transmitter;
        this.signal(fifo.shift() !== undefined && fifo.length === 0 && this.control.txInterrupt);
      },
      onWrite: ({ byte }) => this.receive(byte),
    });
  }

  protected get canReceive(): boolean {
    return this.control.rxEnable && !this.control.loopback && this.receiver.fifo.length < this.depth;
  }

  protected get interruptsOnReceive(): boolean {
    return this.control.rxInterrupt || this.control.rxFifoInterrupt;
  }

  protected get cyclesPerBit(): number | undefined {
    const { reload } = this.scaler;
    return reload === 0 ? undefined : (reload + 1) * CYCLES_PER_SCALER_STEP;
  }

  protected receive(byte: number): void {
    if (this.receiver.fifo.length < this.depth) this.receiver.fifo.push(byte);
    else this.status.overrun = true;
    this.signal(this.control.rxInterrupt);
  }

  private get txUnderHalf(): boolean {
    return this.transmitter.fifo.length < this.depth / 2;
  }

  private get rxHalfFull(): boolean {
    return this.receiver.fifo.length >= this.depth / 2;
  }

  private configure(): void {
    const { rxInterrupt } = this.control;
    // Input stops when the FIFO is full, so no later byte might come to tell of those that wait in it.
    this.signal(rxInterrupt && !this.interrupts.onReceive && this.receiver.fifo.length > 0);
    this.interrupts.onReceive = rxInterrupt;
    this.drain();
    this.noteConfiguration();
  }

  private get isSending(): boolean {
    return this.control.txEnable && !this.control.fifoDebug;
  }

  private send(byte: number): void {
    this.transmitter.interruptOwed = true;
    if (!this.control.loopback) this.transmit(byte);
    else if (this.control.rxEnable) this.receive(byte);
  }

  private drain(): void {
    const { control, transmitter } = this;
    if (transmitter.fifo.length > 0 && this.isSending) {
      for (let byte = transmitter.fifo.shift(); byte !== undefined; byte = transmitter.fifo.shift())
        this.send(byte);
    }
    // Drivers count on a byte taking time: they write it first, and enable its interrupt afterwards.
    const emptied = transmitter.interruptOwed && (control.txInterrupt || control.shifterInterrupt);
    if (emptied) transmitter.interruptOwed = false;
    this.signal(emptied);
  }

  /** The one output carries both the FIFOs' levels and the pulses of single events. */
  private signal(pulse: boolean): void {
    const { control } = this;
    if (pulse) this.driveLine(true);
    this.driveLine(
      (control.txFifoInterrupt && control.txEnable && this.txUnderHalf) ||
        (control.rxFifoInterrupt && control.rxEnable && this.rxHalfFull),
    );
  }
}
