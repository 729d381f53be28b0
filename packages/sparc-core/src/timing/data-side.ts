import type { Bank } from "../state/bank.js";
import type { BusUnit } from "./bus-unit.js";
import { Count } from "./counts.js";
import { CacheControl, Request, Timer, VALID_BITS } from "./layout.js";
import { DATA_SIDE, Level1 } from "./level1.js";
import { type AccessCycles, type MemoryArea, readCycles, writeCycles } from "./memory-timing.js";

/** How an access treats the cache and the MMU. */
export enum Route {
  Cached = 0,
  /** It goes to the bus even if the cache has the word. */
  ForcedMiss,
  Physical,
}

/** The `op` of the loads and stores. */
export const OP_MEMORY = 3;

const NEVER = 2 ** 31 - 1;

const bytesOf = (request: Request): number =>
  request === Request.StorePart
    ? 1
    : request === Request.LoadDouble || request === Request.StoreDouble
      ? 8
      : 4;

/** The data cache, which writes through and takes no line for a store, and the write buffer. */
export class DataSide extends Level1 {
  private publishedCycles: AccessCycles | undefined;

  constructor(unit: BusUnit) {
    super(unit, unit.timing.dataCache, DATA_SIDE);
  }

  /** Does not count the access itself, since WebAssembly may have done so. */
  access(request: Request, address: number, pc: number, route: Route): void {
    const bytes = bytesOf(request);
    if (request >= Request.StorePart) {
      this.store(address, bytes, route);
      return;
    }
    const tags = route === Route.Cached ? this.activeTags : undefined;
    if (!tags?.hits(address, tags.bitsOf(address, bytes >> 2))) this.miss(address, bytes, pc, route);
  }

  /** It locks the bus, and always reads from memory. */
  exchange(address: number, bytes: number, route: Route): void {
    const { unit, clock } = this;
    if (!this.locate(address, route)) return;
    clock.counts[Count.UncachedLoads]++;
    unit.read(Count.Load, 4, unit.timing.bus.load + unit.timing.bus.lock + this.translationCycles, 0);
    this.store(address, bytes, route);
    // The store is the instruction's second cycle.
    if (unit.timing.hasWriteBuffer) clock.words[Timer.BusFree]++;
  }

  snoop(address: number, bytes: number): void {
    const { tags } = this;
    if (!tags || !(this.control & CacheControl.Snoop)) return;
    const first = (address >>> 0) - (address & (tags.lineBytes - 1));
    for (let line = first; line < (address >>> 0) + bytes; line += tags.lineBytes) tags.invalidate(line | 0);
  }

  /** Tells WebAssembly whether it may time the accesses to `area` by itself: see `BusUnit.publish`. */
  publishPlainAccesses(area: MemoryArea, isPlain: boolean, main: Bank): void {
    const { words } = this.clock;
    const { timing, observers, bus } = this.unit;
    const loads =
      isPlain && this.activeTags && this.control & CacheControl.DataFill && observers.length === 0;
    const stores = isPlain && this.activeTags === this.tags && !bus.writesThrough(area);
    const isAlone = words[Timer.IsBusShared] === 0;
    const coversMain = ((main.base - area.base) >>> 0) + main.size <= area.size;
    words[Timer.PlainLoadSize] = loads ? area.size : 0;
    words[Timer.PlainStoreSize] = stores ? area.size : 0;
    words[Timer.LoneLoadsFrom] = loads && isAlone && coversMain ? words[Timer.DataFlushEnd] : NEVER;
    words[Timer.LoneStoreSize] = stores && isAlone ? area.size : 0;
    const front = bus.frontOf(area);
    if (front === this.publishedCycles) return;
    this.publishedCycles = front;
    for (let request = Request.Load; request <= Request.StoreDouble; request++) {
      const bytes = bytesOf(request);
      words[Timer.PlainCycles + request - Request.Load] =
        request >= Request.StorePart
          ? timing.bus.store + writeCycles(front, bytes)
          : timing.bus.load + readCycles(front, this.bytesFilledFor(bytes)) - this.overlapOf(bytes);
    }
  }

  private bytesFilledFor(bytes: number): number {
    return this.tags && this.fillsLines ? this.tags.lineBytes : bytes;
  }

  /** A double's second cycle passes while it waits. */
  private overlapOf(bytes: number): number {
    return bytes === 8 ? this.unit.timing.cycles.loadDouble - 1 : 0;
  }

  private locate(address: number, route: Route): boolean {
    return this.unit.locate(address, route === Route.Physical ? undefined : this.tlb);
  }

  private miss(address: number, bytes: number, pc: number, route: Route): void {
    const { unit, clock } = this;
    const before = clock.cycle;
    if (!this.locate(address, route)) return;
    const tags = route === Route.Cached && unit.isCacheable ? this.activeTags : undefined;
    const overhead = unit.timing.bus.load + this.translationCycles + this.recoveryCycles;
    unit.read(Count.Load, tags ? this.bytesFilledFor(bytes) : bytes, overhead, this.overlapOf(bytes));
    if (tags) this.keep(tags, address, this.fillsLines ? VALID_BITS : tags.bitsOf(address, bytes >> 2));
    clock.counts[tags ? Count.LoadMisses : Count.UncachedLoads]++;
    if (tags) unit.reportMiss("data", pc, clock.cycle - before);
  }

  /** A load or store straight after a miss must look its tag up again. While paging, that is not looked for. */
  private get recoveryCycles(): number {
    if (!this.activeTags || this.unit.cpu.mmu.isEnabled) return 0;
    return (this.unit.peek(this.clock.words[Timer.NextPc]) ?? 0) >>> 30 === OP_MEMORY ? 1 : 0;
  }

  private store(address: number, bytes: number, route: Route): void {
    const { unit } = this;
    const tags = route === Route.Physical ? undefined : this.activeTags;
    if (bytes < 4 || this.fillsLines) tags?.hits(address, tags.bitsOf(address, 1));
    else tags?.extend(address, tags.bitsOf(address, bytes >> 2));
    if (!this.locate(address, route)) return;
    unit.write(bytes);
    const { masters } = unit.bus;
    if (!unit.area.isCacheable) unit.bus.refresh();
    else
      for (let index = 0; index < masters.length; index++)
        if (index !== unit.master) masters[index].snoop(address, bytes);
  }
}
