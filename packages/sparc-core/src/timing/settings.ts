import type { Arena } from "../state/arena.js";
import { Slot } from "../state/layout.js";
import type { BusUnit } from "./bus-unit.js";
import { Timer } from "./layout.js";

/** All that `Pipeline.publish` goes by. It seldom changes from one call of the host to the next. */
export class Settings {
  private busVersion = -1;
  private cores = 0;
  private cacheControl = 0;
  private flushEnd = 0;
  private isPaging = false;
  private observers = 0;

  /** Takes the present ones, and says whether they differ. */
  renew({ bus, cpu, clock, observers }: BusUnit, { coreCount }: Arena): boolean {
    const cacheControl = cpu.words[Slot.CacheControl];
    const flushEnd = clock.words[Timer.DataFlushEnd];
    const isSame =
      this.busVersion === bus.version &&
      this.cores === coreCount &&
      this.cacheControl === cacheControl &&
      this.flushEnd === flushEnd &&
      this.isPaging === cpu.mmu.isEnabled &&
      this.observers === observers.length;
    this.busVersion = bus.version;
    this.cores = coreCount;
    this.cacheControl = cacheControl;
    this.flushEnd = flushEnd;
    this.isPaging = cpu.mmu.isEnabled;
    this.observers = observers.length;
    return !isSame;
  }
}
