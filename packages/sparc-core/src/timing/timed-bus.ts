import type { IStateful } from "@lince/interfaces";
import type { Arena } from "../state/arena.js";
import { Arbiter, type Contender, type Transfer } from "./arbiter.js";
import { Count } from "./counts.js";
import { Level2Line } from "./layout.js";
import {
  type AccessCycles,
  type MemoryArea,
  type MemoryTiming,
  readCycles,
  writeCycles,
} from "./memory-timing.js";
import { TagCache } from "./tag-cache.js";

/** A core, as the bus sees it. */
export interface BusMaster {
  /** Another master has written there. */
  snoop(address: number, bytes: number): void;
  /** Whether its data cache's tags are where WebAssembly looks for them in that arena. */
  showsTagsIn(arena: Arena): boolean;
  /** DMA has the bus for `cycles` from `cycle`. */
  yieldBus(cycle: number, cycles: number): void;
}

export interface TimedBusOptions {
  /** Is asked whenever the memories may have been set up anew, so it should give the same object until they are. */
  readonly memory: () => MemoryTiming;
  /** How far apart in time the cores may get. */
  readonly quantum?: number;
}

export interface SavedTimedBus {
  readonly contenders: readonly Contender[];
  readonly level2: Uint8Array | undefined;
}

const SHORTEST_WINDOW = 1000;

/** The bus that cores share, and the memories behind it, as far as their cycles go. */
export class TimedBus implements IStateful<SavedTimedBus> {
  /** @internal */
  readonly masters: BusMaster[] = [];
  /** @internal While there is one, it gains each transfer that could contend. */
  log: Transfer[] | undefined = undefined;
  /** @internal */
  readonly arbiter: Arbiter;
  /** @internal Changes with whatever `isPlain` and the memories' cycles depend on. */
  version = 0;
  private memory: MemoryTiming;
  private devices: MemoryArea;
  private level2: TagCache | undefined;

  constructor(private readonly options: TimedBusOptions) {
    this.arbiter = new Arbiter(Math.max(SHORTEST_WINDOW, options.quantum ?? 0));
    this.memory = options.memory();
    this.devices = this.adopt();
  }

  /** A transfer by DMA. It keeps the cores off the bus for as long as it takes, and their caches see what it writes. */
  transfer(cycle: number, address: number, bytes: number, isWrite: boolean): void {
    if (bytes <= 0) return;
    this.refresh();
    const cycles = (isWrite ? writeCycles : readCycles)(this.frontOf(this.areaAt(address)), bytes);
    for (const master of this.masters) {
      master.yieldBus(cycle, cycles);
      if (isWrite) master.snoop(address, bytes);
    }
  }

  saveState(): SavedTimedBus {
    return { contenders: structuredClone(this.arbiter.contenders), level2: this.level2?.save() };
  }

  /** To be called once the memories are set up as they were. */
  restoreState({ contenders, level2 }: SavedTimedBus): void {
    if (contenders.length !== this.masters.length) throw new Error("it is of another number of cores");
    this.refresh();
    this.arbiter.contenders = structuredClone([...contenders]);
    this.level2?.restore(level2);
  }

  /** @internal Gives its number. */
  addMaster(master: BusMaster): number {
    this.arbiter.addMaster();
    this.version++;
    return this.masters.push(master) - 1;
  }

  /** @internal */
  refresh(): void {
    const memory = this.options.memory();
    if (memory === this.memory) return;
    this.memory = memory;
    this.devices = this.adopt();
  }

  /** @internal */
  areaAt(address: number): MemoryArea {
    const { areas } = this.memory;
    for (let index = 0; index < areas.length; index++)
      if ((address - areas[index].base) >>> 0 < areas[index].size) return areas[index];
    return this.devices;
  }

  /** @internal Of what answers on the bus for an area: its memory, or the level 2 cache when that hits. */
  frontOf(area: MemoryArea): AccessCycles {
    return area.isBehindLevel2 && this.memory.level2 ? this.memory.level2.hit : area.cycles;
  }

  /** @internal See `BusUnit.publish`. */
  isPlain(area: MemoryArea, arena: Arena): boolean {
    const { masters } = this;
    if (!area.isCacheable || masters.length !== arena.coreCount) return false;
    if (masters.length > 1) for (const master of masters) if (!master.showsTagsIn(arena)) return false;
    for (const other of this.memory.areas) {
      if (other === area) break;
      if (other.base < area.base + area.size && area.base < other.base + other.size) return false;
    }
    return true;
  }

  /** @internal The level 2 cache, if the area lies behind it. */
  level2Of(area: MemoryArea): TagCache | undefined {
    return area.isBehindLevel2 ? this.level2 : undefined;
  }

  /** @internal Whether a store takes the memory's cycles as well as the level 2 cache's. */
  writesThrough(area: MemoryArea): boolean {
    return area.isBehindLevel2 === true && this.memory.level2?.writesThrough === true;
  }

  /** @internal These two give the memory's cycles, and add to a core's `counts`. */
  read(area: MemoryArea, address: number, bytes: number, counts: Float64Array): number {
    const { level2 } = this.memory;
    if (!level2 || !area.isBehindLevel2) return readCycles(area.cycles, bytes);
    return readCycles(level2.hit, bytes) + this.bringIn(area, address, Level2Line.Valid, counts);
  }

  /** @internal */
  write(area: MemoryArea, address: number, bytes: number, counts: Float64Array): number {
    const { level2 } = this.memory;
    if (!level2 || !area.isBehindLevel2) return writeCycles(area.cycles, bytes);
    const hit = writeCycles(level2.hit, bytes);
    if (level2.writesThrough) return hit + writeCycles(area.cycles, bytes);
    return hit + this.bringIn(area, address, Level2Line.Valid | Level2Line.Dirty, counts);
  }

  /** @internal */
  waitFor(master: number, cycle: number, holds: number): number {
    if (this.masters.length === 1) return 0;
    this.log?.push({ cycle, holds });
    return this.arbiter.waitFor(master, cycle, holds);
  }

  /** @internal These two are `Arbiter`'s. */
  isUncontended(master: BusMaster, cycle: number): boolean {
    return this.arbiter.isUncontended(this.masters.indexOf(master), cycle);
  }

  /** @internal */
  repeat(master: BusMaster, transfers: readonly Transfer[], period: number, turns: number): void {
    this.arbiter.repeat(this.masters.indexOf(master), transfers, period, turns);
  }

  private adopt(): MemoryArea {
    const { level2, devices } = this.memory;
    this.version++;
    this.level2 = level2 && (this.level2 ?? new TagCache(level2));
    return { base: 0, size: 0, isCacheable: false, cycles: devices };
  }

  /** Gives what that takes beyond a hit. */
  private bringIn({ cycles }: MemoryArea, address: number, bits: number, counts: Float64Array): number {
    const cache = this.level2 as TagCache;
    const isHit = cache.hits(address, Level2Line.Valid);
    counts[isHit ? Count.Level2Hits : Count.Level2Misses]++;
    if (isHit && bits === Level2Line.Valid) return 0;
    const displaced = cache.extend(address, bits) ? 0 : cache.replace(address, bits);
    if (isHit) return 0;
    const writeBack = displaced & Level2Line.Dirty ? writeCycles(cycles, cache.lineBytes) : 0;
    return (this.memory.level2?.miss ?? 0) + readCycles(cycles, cache.lineBytes) + writeBack;
  }
}
