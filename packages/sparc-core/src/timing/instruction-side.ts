import { decode, Key, opcodeKey } from "../isa/decode.js";
import { callOffset, NOP } from "../isa/fields.js";
import { NOWHERE } from "../state/arena.js";
import { type BusUnit, FETCH_LEAD } from "./bus-unit.js";
import type { Cost } from "./costs.js";
import { Count } from "./counts.js";
import { CacheControl, Timer, TimingArea, Traits, VALID_BITS } from "./layout.js";
import { INSTRUCTION_SIDE, Level1 } from "./level1.js";
import { type MemoryArea, readCycles } from "./memory-timing.js";
import { streamedCycles } from "./streaming.js";

/** Without a cache, fetches are still counted in stretches of this size. */
export const lineBytesOf = (geometry: { readonly lineBytes: number } | undefined): number =>
  geometry?.lineBytes ?? 32;

const traitsOf = ({ cycles, isDelayed, readsOperands, late }: Cost): number =>
  (cycles << Traits.CyclesShift) |
  (isDelayed ? Traits.IsDelayed : 0) |
  (readsOperands ? Traits.ReadsOperands : 0) |
  late;

/**
 * The instruction cache. It is asked where a line starts and where a transfer leads, and a miss there pays for all
 * the instructions that follow in the line.
 */
export class InstructionSide extends Level1 {
  readonly lineBytes: number;
  /** Of all its misses. Only differences mean anything. */
  missedCycles = 0;

  constructor(
    unit: BusUnit,
    private readonly costs: readonly Cost[],
  ) {
    super(unit, unit.timing.instructionCache, INSTRUCTION_SIDE);
    this.lineBytes = lineBytesOf(unit.timing.instructionCache);
    const { buffer, byteOffset } = unit.clock.words;
    const traits = costs.slice(0, Key.FirstOpf).map(traitsOf);
    new Int32Array(buffer, byteOffset + TimingArea.Traits, traits.length).set(traits);
  }

  /** Tells WebAssembly whether it may time the misses in `area` by itself: see `BusUnit.publish`. */
  publishPlainFetches(area: MemoryArea, isPlain: boolean): void {
    const { words } = this.clock;
    const { timing, observers, bus } = this.unit;
    const front = bus.frontOf(area);
    const needed = CacheControl.InstructionsOn | CacheControl.InstructionsFill;
    const burstsWords =
      this.control & CacheControl.BurstFetch && front === area.cycles && (front.beatBytes ?? 4) === 4;
    const streams =
      (this.control & needed) === needed && (this.fillsLines || burstsWords) && observers.length === 0;
    words[Timer.PlainFetchSize] = isPlain && streams ? area.size : 0;
    words[Timer.PlainFetchFirst] = timing.bus.fetch + front.read;
    words[Timer.PlainFetchNext] = area.cycles.readNext;
    words[Timer.PlainFetchRest] = readCycles(front, this.lineBytes) - front.read;
  }

  /** A fetch on the wrong path executes nothing. */
  fetch(address: number, isWrongPath: boolean): void {
    const tags = this.activeTags;
    if (!tags?.hits(address, tags.bitsOf(address, 1))) this.miss(address, isWrongPath);
  }

  /** Of an address that has just been fetched. */
  holdsRestOfLine(address: number): boolean {
    const tags = this.activeTags;
    return tags?.hits(address, tags.bitsOf(address, tags.wordsLeft(address))) ?? false;
  }

  /**
   * By the time that a load reaches a device, the instructions after it have been fetched. This takes their misses
   * early, so that a timer shows them.
   */
  fetchAhead(npc: number): void {
    const { unit } = this;
    if (unit.cpu.mmu.isEnabled || !this.activeTags || !this.fills) return;
    let address = npc;
    let target: number | undefined;
    for (let left = FETCH_LEAD; left > 0 && unit.bus.areaAt(address).isCacheable; left--) {
      this.fetch(address, false);
      const word = unit.peek(address) ?? NOP;
      const next: number = target ?? (address + 4) | 0;
      target = decode(word)?.mnemonic === "call" ? (address + callOffset(word)) | 0 : undefined;
      if (target === undefined && this.costs[opcodeKey(word)].isDelayed) left = Math.min(left, 2);
      address = next;
    }
  }

  private get fills(): boolean {
    return (this.control & CacheControl.InstructionsFill) !== 0 && !this.isFlushing;
  }

  private miss(address: number, isWrongPath: boolean): void {
    const { unit, clock, lineBytes, activeTags, fills } = this;
    const before = clock.cycle;
    if (!unit.locate(address, this.tlb)) return;
    const tags = unit.isCacheable ? activeTags : undefined;
    const left = (lineBytes - (address & (lineBytes - 1))) >> 2;
    const overhead = unit.timing.bus.fetch + this.translationCycles;
    const bursts = this.fillsLines || (this.control & CacheControl.BurstFetch) !== 0;
    if (tags && bursts && fills) {
      const bytes = this.fillsLines ? lineBytes : 4 * left;
      const streamed = isWrongPath ? Math.min(left, unit.timing.iccDelay) : this.streamedCycles(left);
      this.burst(bytes, overhead, streamed);
      this.keep(tags, address, this.fillsLines ? VALID_BITS : tags.bitsOf(address, left));
    } else {
      const count = isWrongPath ? 1 : this.countAhead(left);
      if (bursts) this.burst(4 * count, overhead, count);
      else for (let index = 0; index < count; index++) unit.read(Count.Fetch, 4, overhead, 1);
      if (tags && fills && !isWrongPath) this.keep(tags, address, tags.bitsOf(address, count));
    }
    if (this.tags) clock.counts[Count.FetchMisses]++;
    this.missedCycles += clock.cycle - before;
    unit.reportMiss("instruction", address, clock.cycle - before);
    if (isWrongPath && tags && left < unit.timing.iccDelay) this.fetch((address + 4) | 0, true);
  }

  /** Nothing runs before the first word has come, however little of the burst is left then. */
  private burst(bytes: number, overhead: number, streamed: number): void {
    const { unit } = this;
    const cycles = unit.bus.frontOf(unit.area);
    unit.read(Count.Fetch, bytes, overhead, Math.min(streamed, readCycles(cycles, bytes) - cycles.read + 1));
  }

  /** How many of the `most` instructions from the located one come before control leaves. */
  private countAhead(most: number): number {
    for (let index = 0; index < most - 2; index++)
      if (this.costs[opcodeKey(this.unit.peek((this.unit.physical + 4 * index) | 0) ?? NOP)].isDelayed)
        return index + 2;
    return most;
  }

  private streamedCycles(most: number): number {
    const { unit, costs } = this;
    const { arena } = unit.cpu;
    const first = arena ? arena.wordIndex(unit.physical) : NOWHERE;
    if (!arena || first === NOWHERE) return most;
    return streamedCycles(costs, arena.words, first, most, unit.area.cycles.readNext) ?? most;
  }
}
