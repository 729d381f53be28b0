import { coreId } from "@lince/interfaces";
import { bit, bits, steady } from "@lince/peripheral-kit";
import type { SystemDeviceOptions } from "../system-control.js";
import type { UnitFiller } from "../unit-filler.js";
import { highestLine, LatchingController, LEVELS, winner, withdraw } from "./interrupt-controller.js";

export interface IrqmpOptions extends SystemDeviceOptions {
  /** The level that carries lines 16 to 31. Without it there are no such lines. */
  readonly extendedLine?: number;
}

const EXTENDED_LINES = ~0xffff;

/** GRLIB's multiprocessor interrupt controller. */
export class Irqmp extends LatchingController<IrqmpOptions> {
  protected readonly coreCount = this.options.system.coreCount;
  private readonly extendedLine = this.options.extendedLine ?? 0;
  private readonly everyLine = { lines: bits(this.extendedLine ? 31 : 15, 1) };

  private readonly level = this.register("level", 0x00, {
    fields: { urgent: bits(15, 1) },
    onWrite: this.update,
  });

  private readonly pending = this.register("pending", 0x04, { fields: this.everyLine, onWrite: this.update });

  private readonly broadcast = this.register("broadcast", 0x14, {
    access: this.coreCount > 1 ? "read-write" : "read-only",
    fields: { lines: bits(15, 1) },
    onWrite: this.update,
  });

  private readonly masks = this.bank({ offset: 0x40, count: this.coreCount }, (register) =>
    register("mask", 0, {
      fields: this.everyLine,
      onWrite: this.update,
    }),
  );

  private readonly forces = this.bank({ offset: 0x80, count: this.coreCount }, (register, core) =>
    register("force", 0, {
      fields: {
        lines: bits(15, 1, { access: "write-one-to-set" }),
        clear: bits(31, 17, { access: "write-only" }),
      },
      onWrite: ({ clear }) => {
        this.forces[core].lines &= ~clear;
        this.update();
      },
    }),
  );

  private readonly extendedIds = this.bank({ offset: 0xc0, count: this.coreCount }, (register) =>
    register("extendedId", 0, {
      access: "read-only",
      fields: { line: bits(4, 0) },
    }),
  );

  constructor(options: IrqmpOptions) {
    super(options);
    this.register("force", 0x08, {
      description: "The first core's forced lines, which a write replaces",
      fields: { lines: bits(15, 1, { read: () => this.forces[0].lines }) },
      forecast: steady,
      onWrite: ({ lines }) => {
        this.forces[0].lines = lines;
        this.update();
      },
    });
    this.clearRegister(0x0c, this.pending);
    this.register("status", 0x10, {
      access: "read-only",
      fields: {
        poweredDown: bits(15, 0, {
          description: "A bit for each core. Writing 1 starts the core",
          access: "read-write",
          read: () => this.poweredDownCores(),
        }),
        extendedLine: bits(19, 16, { reset: this.extendedLine }),
        hasBootAddresses: bit(26, { reset: this.hasBootAddresses }),
        hasBroadcast: bit(27, { reset: this.coreCount > 1 }),
        lastCore: bits(31, 28, { reset: this.coreCount - 1 }),
      },
      forecast: steady,
      onWrite: ({ poweredDown }) => {
        const waking = poweredDown & this.poweredDownCores();
        for (let core = 0; core < this.coreCount; core++) if (waking & (1 << core)) this.startCore(core);
      },
    });
  }

  protected get hasBootAddresses(): boolean {
    return false;
  }

  protected startCore(core: number): void {
    this.options.system.startCore(coreId(core));
  }

  protected latch(lines: number): void {
    const broadcast = this.broadcast.value;
    this.pending.value |= lines & ~broadcast;
    if (lines & broadcast) for (const force of this.forces) force.value |= lines & broadcast;
  }

  protected requestedLevel(core: number): number {
    const requests = (this.pending.value | this.forces[core].value) & this.masks[core].value;
    const extended = requests & EXTENDED_LINES ? 1 << this.extendedLine : 0;
    return winner((requests & LEVELS) | extended, this.level.value);
  }

  protected onAcknowledge(core: number, level: number): void {
    withdraw(level, this.forces[core], this.pending);
    if (level !== this.extendedLine) return;
    const line = highestLine(this.pending.value & this.masks[core].value & EXTENDED_LINES);
    this.extendedIds[core].line = line;
    this.pending.value &= ~(1 << line);
  }

  protected extendedIdOf(core: number): number {
    return this.extendedIds[core].line;
  }

  private poweredDownCores(): number {
    let cores = 0;
    for (let core = 0; core < this.coreCount; core++) {
      if (this.options.system.isPoweredDown(coreId(core))) cores |= 1 << core;
    }
    return cores;
  }
}

export const irqmp: UnitFiller<{ readonly extendedLine: number }> = {
  settings: { extendedLine: { min: 0, max: 15 } },
  create: (options) => new Irqmp(options),
};
