import { type IInterruptSource, type IrqLine, irqLine } from "@lince/interfaces";

export const HIGHEST_IRQ_LINE = 31;

export interface InterruptLineEvent {
  readonly line: number;
  readonly isAsserted: boolean;
  readonly cycle: number;
}

const UNCONNECTED: IInterruptSource = { raise() {}, lower() {} };

/** One device's output. */
interface Wire {
  readonly line: number;
  isRaised: boolean;
}

/** The wires to the interrupt controller. A line is asserted while any device on it holds it. */
export class InterruptLines {
  /** While devices are restored, whatever they do to their outputs is left out: the snapshot has those. */
  isMuted = false;
  /** A count for each line. A set would leave a table of garbage in V8's old space every few interrupts. */
  private readonly holders = new Uint32Array(HIGHEST_IRQ_LINE + 1);
  private readonly wires = new Map<IInterruptSource, Wire>();

  constructor(private readonly setLine: (line: IrqLine, asserted: boolean) => void) {}

  connect(line: number | undefined): IInterruptSource {
    if (line === undefined) return UNCONNECTED;
    const { holders } = this;
    const wire = { line, isRaised: false };
    const source: IInterruptSource = {
      raise: () => {
        if (wire.isRaised || this.isMuted) return;
        wire.isRaised = true;
        if (holders[line]++ === 0) this.setLine(irqLine(line), true);
      },
      lower: () => {
        if (!wire.isRaised || this.isMuted) return;
        wire.isRaised = false;
        if (--holders[line] === 0) this.setLine(irqLine(line), false);
      },
    };
    this.wires.set(source, wire);
    return source;
  }

  /** One that no device sent. A line that is held shows none. */
  pulse(line: IrqLine): void {
    if (this.holders[line] > 0) return;
    this.setLine(line, true);
    this.setLine(line, false);
  }

  releaseAll(): void {
    for (const source of this.wires.keys()) source.lower();
  }

  isRaised(source: IInterruptSource): boolean {
    return this.wires.get(source)?.isRaised ?? false;
  }

  /** The controller is not told, since it restores its own view of the lines. */
  restore(raised: readonly IInterruptSource[]): void {
    this.holders.fill(0);
    for (const [source, wire] of this.wires) {
      wire.isRaised = raised.includes(source);
      if (wire.isRaised) this.holders[wire.line]++;
    }
  }
}
