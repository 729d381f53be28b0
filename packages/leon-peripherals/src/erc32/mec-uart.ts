import { bit, bits, Peripheral, type PeripheralOptions, steady } from "@lince/peripheral-kit";
import { BITS_PER_FRAME, Uart } from "../uarts/uart.js";

interface MecUartOptions extends PeripheralOptions {
  readonly isUnmasked: () => boolean;
  readonly cyclesPerBit: () => number | undefined;
  readonly takesWireTime?: boolean;
}

/** One channel's data register. It is always on, and interrupts for every byte in either direction. */
export class MecUart extends Uart<MecUartOptions> {
  /** When each of the transmitter's two registers will be empty. The host gets a byte as it is written. */
  private readonly emptying = this.options.takesWireTime
    ? { holding: this.alarm(() => this.pulseIrq()), shifter: this.alarm(() => {}) }
    : undefined;

  constructor(options: MecUartOptions) {
    super({ ...options, size: 4 });
    this.register("data", 0x00, {
      fields: { byte: bits(7, 0, { read: () => this.nextReceived }) },
      onRead: () => this.dropReceived(),
      onWrite: ({ byte }) => {
        this.transmit(byte);
        this.occupyTransmitter();
        if (this.isEmpty("holding")) this.pulseIrq();
      },
    });
  }

  get dataReady(): boolean {
    return this.receiver.fifo.length > 0;
  }

  isEmpty(register: "holding" | "shifter"): boolean {
    return (this.emptying?.[register].dueAt ?? Infinity) === Infinity;
  }

  override get isPolled(): boolean {
    return super.isPolled;
  }

  onStatusRead(): void {
    this.noteStatusRead();
  }

  onMaskChange(): void {
    this.expectInput();
  }

  protected get canReceive(): boolean {
    return !this.dataReady;
  }

  protected get interruptsOnReceive(): boolean {
    return this.options.isUnmasked();
  }

  protected get cyclesPerBit(): number | undefined {
    return this.options.cyclesPerBit();
  }

  protected receive(byte: number): void {
    this.receiver.fifo.push(byte);
    this.pulseIrq();
  }

  private occupyTransmitter(): void {
    const { emptying, cyclesPerBit } = this;
    if (!emptying || !cyclesPerBit || !this.isEmpty("holding")) return;
    const isIdle = this.isEmpty("shifter");
    const start = isIdle ? this.now : emptying.shifter.dueAt;
    if (!isIdle) emptying.holding.setAt(start);
    emptying.shifter.setAt(start + cyclesPerBit * BITS_PER_FRAME);
  }
}

/** The status register that the two channels share. They never have an error to report or clear. */
export class MecUartStatus extends Peripheral {
  constructor({ a, b, ...options }: PeripheralOptions & { readonly a: MecUart; readonly b: MecUart }) {
    super({ ...options, size: 4 });
    this.register("status", 0x00, {
      access: "read-only",
      fields: {
        aDataReady: bit(0, { read: () => a.dataReady }),
        aShifterEmpty: bit(1, { reset: true, read: () => a.isEmpty("shifter") }),
        aHoldingEmpty: bit(2, { reset: true, read: () => a.isEmpty("holding") }),
        bDataReady: bit(16, { read: () => b.dataReady }),
        bShifterEmpty: bit(17, { reset: true, read: () => b.isEmpty("shifter") }),
        bHoldingEmpty: bit(18, { reset: true, read: () => b.isEmpty("holding") }),
      },
      forecast: () => (a.isPolled && b.isPolled ? steady() : undefined),
      onRead: () => {
        a.onStatusRead();
        b.onStatusRead();
      },
    });
  }
}
