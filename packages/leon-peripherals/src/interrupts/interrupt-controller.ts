import { type CoreId, coreId, type IPeripheral, type IrqLine } from "@lince/interfaces";
import { Peripheral } from "@lince/peripheral-kit";
import type { SystemDeviceOptions } from "../system-control.js";

export interface InterruptController extends IPeripheral {
  /** A line has changed. */
  setLine(line: IrqLine, asserted: boolean): void;
  /** `core` has taken the trap for `level`. */
  acknowledge(core: CoreId, level: number): void;
}

/** Lines 1 to 15, which are the processor's interrupt levels. */
export const LEVELS = 0xfffe;

/** The highest of a set of lines, or 0 if it is empty. */
export const highestLine = (lines: number): number => 31 - Math.clz32(lines | 1);

/** The request that wins: the highest in the urgent group, or else the highest of all. */
export const winner = (requests: number, urgent: number): number =>
  highestLine(requests & urgent || requests);

/** Taking a trap withdraws the forced request if there is one, and otherwise the pending one. */
export function withdraw(level: number, forced: { value: number }, pending: { value: number }): void {
  const request = forced.value & (1 << level) ? forced : pending;
  request.value &= ~(1 << level);
}

/** What all the controllers share: an asserted line keeps itself pending, and cores hear only of changes. */
export abstract class LatchingController<Options extends SystemDeviceOptions = SystemDeviceOptions>
  extends Peripheral<Options>
  implements InterruptController
{
  private readonly wires = this.state(
    { asserted: 0, levels: new Array<number>(this.options.system.coreCount).fill(0) },
    { keepOnReset: true },
  );

  setLine(line: IrqLine, asserted: boolean): void {
    const { wires } = this;
    wires.asserted = asserted ? wires.asserted | (1 << line) : wires.asserted & ~(1 << line);
    // What a line has latched stays when it falls.
    if (asserted) this.update();
  }

  acknowledge(core: CoreId, level: number): void {
    this.onAcknowledge(core, level);
    this.update();
  }

  protected abstract latch(lines: number): void;
  protected abstract requestedLevel(core: number): number;
  protected abstract onAcknowledge(core: number, level: number): void;

  protected override onReset(): void {
    this.update();
  }

  protected readonly update = (): void => {
    const { asserted, levels } = this.wires;
    if (asserted !== 0) this.latch(asserted);
    for (let core = 0; core < levels.length; core++) {
      const level = this.requestedLevel(core);
      if (level === levels[core]) continue;
      levels[core] = level;
      this.options.system.setInterruptLevel(coreId(core), level);
    }
  };

  /** Declares the register whose ones clear bits of `pending`. */
  protected clearRegister(offset: number, pending: { value: number }): void {
    this.register("clear", offset, {
      access: "write-only",
      onWrite: ({ value }) => {
        pending.value &= ~value;
        this.update();
      },
    });
  }
}
