import { Slot } from "../state/layout.js";
import type { BusUnit } from "./bus-unit.js";
import type { Clock } from "./clock.js";
import type { CacheGeometry } from "./cpu-timing.js";
import { CacheControl, Timer, TimingArea } from "./layout.js";
import { SharedTagCache } from "./shared-tag-cache.js";
import type { TagCache } from "./tag-cache.js";
import { Tlb } from "./tlb.js";

/** Where one of the two caches has its parts. */
interface Side {
  readonly at: TimingArea;
  readonly flushEnd: Timer;
  readonly on: CacheControl;
  readonly fills: CacheControl;
}

export const INSTRUCTION_SIDE: Side = {
  at: TimingArea.InstructionCache,
  flushEnd: Timer.InstructionFlushEnd,
  on: CacheControl.InstructionsOn,
  fills: CacheControl.InstructionsFill,
};

export const DATA_SIDE: Side = {
  at: TimingArea.DataCache,
  flushEnd: Timer.DataFlushEnd,
  on: CacheControl.DataOn,
  fills: CacheControl.DataFill,
};

/** What a core's two caches have in common. Their tags are virtual, so only what goes to the bus needs the TLB. */
export class Level1 {
  /** Absent if the CPU has no such cache. */
  readonly tags: SharedTagCache | undefined;
  readonly tlb: Tlb;
  protected readonly clock: Clock;
  protected readonly fillsLines: boolean;

  constructor(
    protected readonly unit: BusUnit,
    geometry: CacheGeometry | undefined,
    private readonly side: Side,
  ) {
    const { buffer, byteOffset } = unit.clock.words;
    this.tags =
      geometry && new SharedTagCache(geometry, buffer, byteOffset + side.at, side === INSTRUCTION_SIDE);
    this.tlb = new Tlb(unit.timing.tlbEntries);
    this.clock = unit.clock;
    this.fillsLines = geometry?.fill === "line";
  }

  /** The tags, unless the cache is off. */
  get activeTags(): TagCache | undefined {
    return this.control & this.side.on ? this.tags : undefined;
  }

  get isFlushing(): boolean {
    return this.clock.words[this.side.flushEnd] > this.clock.now;
  }

  /** WebAssembly finds a cache that is off empty. */
  publishTags(): void {
    const { tags } = this;
    const isOn = this.activeTags !== undefined;
    if (!tags || tags.isShared === isOn) return;
    tags.share(isOn);
    this.unit.bus.version++;
  }

  /** It takes a cycle for each set, during which nothing is kept. */
  flush(): void {
    this.tags?.clear();
    this.clock.words[this.side.flushEnd] = this.clock.now + (this.tags?.sets ?? 0);
  }

  protected get control(): number {
    return this.unit.cpu.words[Slot.CacheControl];
  }

  protected get translationCycles(): number {
    return this.unit.cpu.mmu.isEnabled ? this.unit.timing.bus.translation : 0;
  }

  /** A frozen cache adds words to the lines that it has, and takes no new ones. */
  protected keep(tags: TagCache, address: number, bits: number): void {
    if (this.isFlushing || tags.extend(address, bits)) return;
    if (this.control & this.side.fills) tags.replace(address, bits);
  }
}
