import { type PageWalk, Pte } from "../mmu/page-tables.js";
import { MmuRegister } from "../mmu/registers.js";
import type { Arena } from "../state/arena.js";
import type { CpuState } from "../state/cpu-state.js";
import type { Clock } from "./clock.js";
import { Count } from "./counts.js";
import type { CpuTiming } from "./cpu-timing.js";
import { Timer } from "./layout.js";
import type { MemoryArea } from "./memory-timing.js";
import type { TimedBus } from "./timed-bus.js";
import { entryFor, type Tlb } from "./tlb.js";

/** What timing needs of the core whose cycles it counts. */
export interface TimedCpu extends CpuState {
  readonly arena: Arena | undefined;
  readonly mmu: {
    readonly isEnabled: boolean;
    register(register: MmuRegister): number;
    peekWalk(address: number, context: number): PageWalk;
  };
}

/** It must not touch the core. Addresses are unsigned. */
export interface TimingObserver {
  /** A cache could not serve a read: the code that it lacked, or the load, and the cycles that were lost. */
  readonly onMiss?: (cache: "instruction" | "data", pc: number, cycles: number) => void;
  /** An instruction's cycles, without those of fetch misses. While anyone listens, the reference interpreter runs. */
  readonly onInstruction?: (pc: number, cycles: number) => void;
}

/** A core's way to the bus, which both of its caches use. */
export class BusUnit {
  observers: readonly TimingObserver[] = [];
  /** What `locate` has found. */
  physical = 0;
  area: MemoryArea;
  isCacheable = false;

  constructor(
    readonly cpu: TimedCpu,
    readonly timing: CpuTiming,
    readonly clock: Clock,
    readonly bus: TimedBus,
    readonly master: number,
  ) {
    this.area = bus.areaAt(0);
  }

  /** Finds where an address leads, which may take a walk, and says whether it leads anywhere. Without `tlb` it is physical. */
  locate(address: number, tlb: Tlb | undefined): boolean {
    const { mmu } = this.cpu;
    let isPageCacheable = true;
    this.physical = address;
    if (tlb && mmu.isEnabled) {
      const entry = tlb.find(address) ?? this.walk(address, tlb);
      if (!entry) return false;
      this.physical = entry.frame | (address & ~entry.mask);
      isPageCacheable = (entry.pte & Pte.Cacheable) !== 0;
    }
    this.area = this.bus.areaAt(this.physical);
    this.isCacheable = isPageCacheable && this.area.isCacheable;
    return true;
  }

  /** The pipeline waits for the write buffer, for the bus and for the data. It gains `overlap` by working meanwhile. */
  read(cause: Count, bytes: number, overhead: number, overlap: number): void {
    const { clock, bus } = this;
    clock.stallUntil(Count.WriteBuffer, Timer.BusFree, cause === Count.Fetch ? FETCH_LEAD : 0);
    const holds = bus.read(this.area, this.physical, bytes, clock.counts);
    clock.stall(Count.Contention, bus.waitFor(this.master, clock.cycle, holds + HANDOVER));
    clock.stall(cause, Math.max(0, overhead + holds - overlap));
  }

  /** The pipeline waits only for the write buffer, if there is one. */
  write(bytes: number): void {
    const { clock, bus, timing } = this;
    clock.stallUntil(Count.WriteBuffer, Timer.BusFree);
    const holds = bus.write(this.area, this.physical, bytes, clock.counts);
    const cycles = timing.bus.store + bus.waitFor(this.master, clock.cycle, holds + HANDOVER) + holds;
    if (timing.hasWriteBuffer) clock.words[Timer.BusFree] = clock.now + cycles;
    else clock.stall(Count.WriteBuffer, cycles);
  }

  /**
   * Tells WebAssembly of the way to an area, and says whether that is plain: an access always takes the same time
   * there, once it has the bus and if the level 2 cache hits.
   */
  publish(area: MemoryArea, arena: Arena): boolean {
    const { bus } = this;
    const { words } = this.clock;
    if (!this.timing.hasWriteBuffer || this.cpu.mmu.isEnabled || !bus.isPlain(area, arena)) return false;
    const level2 = bus.level2Of(area);
    words[Timer.PlainBase] = area.base;
    words[Timer.IsBusShared] = level2 || bus.masters.length > 1 ? 1 : 0;
    words[Timer.Level2SetMask] = level2?.setMask ?? 0;
    if (level2) {
      level2.moveTo(arena.buffer, arena.at.level2);
      words[Timer.Level2SetShift] = level2.setShift - 2;
      words[Timer.Level2TagMask] = level2.tagMask;
    }
    return true;
  }

  reportMiss(cache: "instruction" | "data", pc: number, cycles: number): void {
    const { observers } = this;
    for (let index = 0; index < observers.length; index++) observers[index].onMiss?.(cache, pc >>> 0, cycles);
  }

  /** The word at a physical address, if that is in plain memory. */
  peek(physical: number): number | undefined {
    const { arena } = this.cpu;
    const bank = arena?.bankAt(physical);
    return bank && arena?.words[bank.wordIndex(physical)];
  }

  private walk(address: number, tlb: Tlb): ReturnType<Tlb["find"]> {
    const { mmu } = this.cpu;
    const walk = mmu.peekWalk(address, mmu.register(MmuRegister.Context));
    this.clock.counts[Count.TlbMisses]++;
    for (const step of walk.entries) {
      this.locate(step.address | 0, undefined);
      this.read(Count.Tlb, 4, this.timing.bus.load + this.timing.bus.translation, 0);
    }
    const entry = entryFor(address, walk);
    if (entry) tlb.add(entry);
    return entry;
  }
}

/** The bus is idle for a cycle as it passes from one master to another. */
export const HANDOVER = 1;
/** The pipeline fetches this many cycles ahead of its loads and stores, so the latest stores do not delay a fetch. */
export const FETCH_LEAD = 3;
