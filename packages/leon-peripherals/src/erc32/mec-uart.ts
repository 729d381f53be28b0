import { bit, bits, Peripheral, type PeripheralOptions, steady } from "@lince/peripheral-kit";
import { Uart } from "../uarts/uart.js";

interface MecUartOptions extends PeripheralOptions {
  readonly isUnmasked: () => boolean;
  readonly cyclesPerBit: () => number | undefined;
}

/** One channel's data register. It is always on, and interrupts for every byte in either direction. */
export class MecUart extends Uart<MecUartOptions> {
  constructor(options: MecUartOptions) {
    super({ ...options, size: 4 });
    this.register("data", 0x00, {
      fields: { byte: bits(7, 0, { read: () => this.nextReceived }) },
      onRead: () => this.dropReceived(),
      onWrite: ({ byte }) => {
        this.transmit(byte);
        this.pulseIrq();
      },
    });
  }

  get dataReady(): boolean {
    return this.receiver.fifo.length > 0;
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
}

/** The status register that the two channels share. They never have an error to report or clear. */
export class MecUartStatus extends Peripheral {
  constructor({ a, b, ...options }: PeripheralOptions & { readonly a: MecUart; readonly b: MecUart }) {
    super({ ...options, size: 4 });
    this.register("status", 0x00, {
      access: "read-only",
      fields: {
        aDataReady: bit(0, { read: () => a.dataReady }),
        aShifterEmpty: bit(1, { reset: true }),
        aHoldingEmpty: bit(2, { reset: true }),
        bDataReady: bit(16, { read: () => b.dataReady }),
        bShifterEmpty: bit(17, { reset: true }),
        bHoldingEmpty: bit(18, { reset: true }),
      },
      forecast: () => (a.isPolled && b.isPolled ? steady() : undefined),
      onRead: () => {
        a.onStatusRead();
        b.onStatusRead();
      },
    });
  }
}
