import { Condition } from "../isa/conditions.js";
import { opcodeKey } from "../isa/decode.js";
import { annuls, branchOffset, cond } from "../isa/fields.js";
import type { Arena } from "../state/arena.js";
import { Slot } from "../state/layout.js";
import type { BusUnit } from "./bus-unit.js";
import type { Clock } from "./clock.js";
import {
  type Cost,
  costsByKey,
  type FloatOperand,
  type FloatUse,
  isByteExchange,
  lateResultOf,
  waitsForResult,
} from "./costs.js";
import { Count } from "./counts.js";
import { DataSide, type Route } from "./data-side.js";
import { InstructionSide } from "./instruction-side.js";
import { Hazard, Request, Timer } from "./layout.js";
import { Settings } from "./settings.js";

/** The first of the one or two words that say when the operand is ready. */
const readyAt = ({ shift, isDouble }: FloatOperand, word: number): number =>
  Timer.FloatReady + ((word >>> shift) & (isDouble ? 30 : 31));

/**
 * The reference for what an instruction takes beyond its one cycle. translator/timing does the same in WebAssembly.
 * All is counted once the instruction has been executed, and ends with the fetch of the next.
 */
export class Pipeline {
  readonly costs: readonly Cost[];
  readonly instructions: InstructionSide;
  readonly data: DataSide;
  private readonly clock: Clock;
  private readonly published = new Settings();

  constructor(private readonly unit: BusUnit) {
    this.costs = costsByKey(unit.timing);
    this.clock = unit.clock;
    this.instructions = new InstructionSide(unit, this.costs);
    this.data = new DataSide(unit);
  }

  /** For the instruction at the PC. Without a `route` its access, if it has one, goes to no memory. */
  retire(word: number, address: number, route: Route | undefined, isTaken: boolean): void {
    const { clock } = this;
    const cost = this.costs[opcodeKey(word)];
    const hazards = clock.words[Timer.Hazards];
    const pc = this.unit.cpu.words[Slot.Pc];
    const npc = this.unit.cpu.words[Slot.Npc];
    if (waitsForResult(cost, word, hazards)) clock.stall(Count.Interlock, 1);
    if (cost.waitsFor !== 0) clock.stall(Count.Interlock, (hazards >> cost.waitsFor) & 3);
    if (cost.float) this.awaitFloats(cost.float, word);
    if (cost.request !== undefined && route !== undefined) this.access(cost, word, address, route);
    if (cost.float) this.startFloat(cost.float, word);
    if (cost.cycles > 1)
      clock.stall(Count.MultiCycle, Math.max(0, cost.cycles - 1 - (hazards >> Hazard.RefetchShift)));
    clock.words[Timer.Hazards] = lateResultOf(cost, word) | cost.leaves | ((hazards >> 1) & cost.keeps);
    if (npc !== ((pc + 4) | 0) || this.startsLine(npc)) this.instructions.fetch(npc, false);
    if (!cost.branchesOn) return;
    const guesses = cost.branchesOn === "icc" && cond(word) % Condition.Always !== 0;
    this.branch(word, isTaken, guesses ? (hazards >> Hazard.IccShift) & 3 : 0);
  }

  /** Tells WebAssembly how the caches are set, and what the first memory takes. */
  publish(arena: Arena): void {
    const { unit, instructions, data } = this;
    if (!this.published.renew(unit, arena)) return;
    const main = arena.banks[0];
    const area = unit.bus.areaAt(main.base);
    instructions.publishTags();
    data.publishTags();
    const isPlain = unit.publish(area, arena);
    instructions.publishPlainFetches(area, isPlain);
    data.publishPlainAccesses(area, isPlain, main);
  }

  /** Once the PC is the handler's. */
  enterTrap(): void {
    const refetch = this.clock.words[Timer.Hazards] >> Hazard.RefetchShift;
    this.clock.stall(Count.Trap, Math.max(0, this.unit.timing.cycles.trap - 1 - refetch));
    this.clock.words[Timer.Hazards] = 0;
    this.instructions.fetch(this.unit.cpu.words[Slot.Pc], false);
  }

  private startsLine(address: number): boolean {
    return (address & (this.instructions.lineBytes - 1)) === 0;
  }

  private access({ request, special }: Cost, word: number, address: number, route: Route): void {
    const { counts, words } = this.clock;
    words[Timer.NextPc] = this.unit.cpu.words[Slot.Npc];
    const isStore = (request as Request) >= Request.StorePart;
    if (!isStore) counts[Count.Loads]++;
    if (isStore || special === "exchange") counts[Count.Stores]++;
    if (special === "exchange") this.data.exchange(address, isByteExchange(word) ? 1 : 4, route);
    else this.data.access(request as Request, address, this.unit.cpu.words[Slot.Pc], route);
  }

  /** `wait` is how much longer the condition codes take. */
  private branch(word: number, isTaken: boolean, wait: number): void {
    const { clock, instructions } = this;
    const { timing, cpu } = this.unit;
    const target = (cpu.words[Slot.Pc] + branchOffset(word)) | 0;
    const onward = (cpu.words[Slot.Npc] + 4) | 0;
    const skipsSlot = annuls(word) && (!isTaken || cond(word) === Condition.Always);
    const hasGuessedWrong = timing.predictsBranches && !isTaken;
    if (hasGuessedWrong || !timing.predictsBranches) clock.stall(Count.Branch, wait);
    if (skipsSlot) {
      clock.stall(Count.Branch, 1);
      clock.words[Timer.Hazards] = 0;
    } else if (hasGuessedWrong) clock.words[Timer.Hazards] |= wait << Hazard.RefetchShift;
    if (hasGuessedWrong && wait > 0) instructions.fetch(target, true);
    if (skipsSlot) instructions.fetch(isTaken ? target : onward, false);
    else if (!isTaken && !this.startsLine(onward)) instructions.fetch(onward, false);
  }

  private awaitFloats({ sources, readsFcc, usesDivider }: FloatUse, word: number): void {
    const { clock } = this;
    for (const source of sources) {
      clock.stallUntil(Count.Float, readyAt(source, word));
      if (source.isDouble) clock.stallUntil(Count.Float, readyAt(source, word) + 1);
    }
    if (readsFcc) clock.stallUntil(Count.Float, Timer.FccReady);
    if (usesDivider) clock.stallUntil(Count.Float, Timer.DividerFree);
  }

  private startFloat({ result, latency, setsFcc, usesDivider }: FloatUse, word: number): void {
    const { words, now } = this.clock;
    if (result) words[readyAt(result, word)] = now + latency;
    if (result?.isDouble) words[readyAt(result, word) + 1] = now + latency;
    if (setsFcc) words[Timer.FccReady] = now + latency;
    if (usesDivider) words[Timer.DividerFree] = now + latency;
  }
}
