import { INTERRUPT_TRAP_BASE } from "../isa/traps.js";
import type { Arena } from "../state/arena.js";
import { Slot, Status } from "../state/layout.js";
import { Empties } from "./alternate-spaces.js";
import { BusUnit, type TimedCpu, type TimingObserver } from "./bus-unit.js";
import { Clock } from "./clock.js";
import { Count, nameCounts, type TimingCounts } from "./counts.js";
import type { CpuTiming } from "./cpu-timing.js";
import { CacheControl, Hazard, Timer, TimingArea } from "./layout.js";
import { Pipeline } from "./pipeline.js";
import type { BusMaster, TimedBus } from "./timed-bus.js";

/** What `SparcCore.timing` offers. */
export interface CycleCounter {
  /** The cycle of the instruction that is being executed, or else of the next. Set it forward for time spent asleep. */
  cycle: number;
  /** Between runs, and whenever the core calls its bus or a listener. */
  readonly counts: TimingCounts;
  /** Between runs. Gives what ends it. */
  observe(observer: TimingObserver): () => void;
}

/** These names are in snapshot files. */
export interface SavedTiming {
  readonly cycle: number;
  readonly hazards: number;
  readonly waits: readonly number[];
  readonly counts: readonly number[];
  /** Of instructions, then of data. */
  readonly tags: readonly (Uint8Array | undefined)[];
  readonly tlbs: readonly (readonly number[])[];
}

const INTERRUPT_LEVELS = 16;
/** However much DMA moves at once, a core's times must stay small integers. */
const LONGEST_HOLD = 1 << 27;

/** All of one core's cycle timing. */
export class CoreTiming implements CycleCounter, BusMaster {
  readonly clock: Clock;
  readonly pipeline: Pipeline;
  /** No instruction starts at or after this cycle. */
  end = Infinity;
  instructionListeners: readonly NonNullable<TimingObserver["onInstruction"]>[] = [];
  readonly unit: BusUnit;

  /** `place` is where its `TimingArea` is, if WebAssembly may need it. */
  constructor(
    private readonly cpu: TimedCpu,
    timing: CpuTiming,
    readonly bus: TimedBus,
    place: readonly [buffer: ArrayBufferLike, byteOffset: number] = [new ArrayBuffer(TimingArea.Bytes), 0],
  ) {
    this.clock = new Clock(new Int32Array(...place, Timer.Count));
    this.unit = new BusUnit(cpu, timing, this.clock, bus, bus.addMaster(this));
    this.pipeline = new Pipeline(this.unit);
  }

  get cycle(): number {
    return this.clock.cycle;
  }
  set cycle(cycle: number) {
    this.clock.cycle = cycle;
    this.clock.renewEpoch();
  }

  get counts(): TimingCounts {
    return nameCounts(this.clock.counts);
  }

  get isOver(): boolean {
    return this.clock.cycle >= this.end;
  }

  get isObserved(): boolean {
    return this.unit.observers.length > 0;
  }

  observe(observer: TimingObserver): () => void {
    const set = (observers: readonly TimingObserver[]): void => {
      this.unit.observers = observers;
      this.instructionListeners = observers.flatMap(({ onInstruction }) => onInstruction ?? []);
    };
    set([...this.unit.observers, observer]);
    return () => set(this.unit.observers.filter((other) => other !== observer));
  }

  /** The bits of the cache control register that say that a flush is under way. */
  get flushBits(): number {
    const { instructions, data } = this.pipeline;
    return (
      (instructions.isFlushing ? CacheControl.InstructionsFlushing : 0) |
      (data.isFlushing ? CacheControl.DataFlushing : 0)
    );
  }

  noteCacheControl(written: number): void {
    if (written & CacheControl.FlushInstructions) this.empty(Empties.Instructions);
    if (written & CacheControl.FlushData) this.empty(Empties.Data);
  }

  /** `parts` are bits of `Empties`. */
  empty(parts: number): void {
    const { instructions, data } = this.pipeline;
    if (parts & Empties.Instructions) instructions.flush();
    if (parts & Empties.Data) data.flush();
    if (parts & Empties.Tlbs) for (const { tlb } of this.sides) tlb.restore([]);
  }

  /** Once the core has entered the handler. */
  enterTrap(type: number): void {
    const { words } = this.cpu;
    if (words[Slot.Status] === Status.ErrorMode) return;
    if (type > INTERRUPT_TRAP_BASE && type < INTERRUPT_TRAP_BASE + INTERRUPT_LEVELS) this.freeze();
    this.pipeline.enterTrap();
  }

  snoop(address: number, bytes: number): void {
    this.pipeline.data.snoop(address, bytes);
  }

  showsTagsIn(arena: Arena): boolean {
    return this.cpu.arena === arena && this.pipeline.data.tags?.isShared !== false;
  }

  yieldBus(cycle: number, cycles: number): void {
    if (this.cpu.words[Slot.Status] !== Status.Running) return;
    const { words, now } = this.clock;
    const start = Math.max(words[Timer.BusFree] - now, cycle - this.cycle);
    words[Timer.BusFree] = now + Math.max(-LONGEST_HOLD, Math.min(start + cycles, LONGEST_HOLD));
  }

  /** The time and the counts go on. */
  reset(): void {
    for (const { tags, tlb } of this.sides) {
      tags?.clear();
      tlb.restore([]);
    }
    this.clock.forgetWaits();
    this.clock.words[Timer.Hazards] = 0;
  }

  save(): SavedTiming {
    const { clock, sides } = this;
    return {
      cycle: clock.cycle,
      hazards: clock.words[Timer.Hazards],
      waits: clock.saveWaits(),
      counts: [...clock.counts],
      tags: sides.map(({ tags }) => tags?.save()),
      tlbs: sides.map(({ tlb }) => tlb.save()),
    };
  }

  /** A state from a core that counted no cycles leaves the caches empty. */
  restore(saved: SavedTiming | undefined, instructions: number): void {
    const { clock } = this;
    clock.cycle = saved?.cycle ?? instructions;
    clock.words[Timer.Hazards] = (saved?.hazards ?? 0) & Hazard.All;
    clock.restoreWaits(saved?.waits ?? []);
    clock.counts.fill(0).set(saved?.counts.slice(0, Count.Length) ?? []);
    for (const [index, { tags, tlb }] of this.sides.entries()) {
      tags?.restore(saved?.tags[index]);
      tlb.restore(saved?.tlbs[index] ?? []);
    }
  }

  private get sides() {
    return [this.pipeline.instructions, this.pipeline.data];
  }

  private freeze(): void {
    const { words } = this.cpu;
    const control = words[Slot.CacheControl];
    if (control & CacheControl.FreezeInstructions && control & CacheControl.InstructionsOn)
      words[Slot.CacheControl] &= ~CacheControl.InstructionsFill;
    if (control & CacheControl.FreezeData && control & CacheControl.DataOn)
      words[Slot.CacheControl] &= ~CacheControl.DataFill;
  }
}
