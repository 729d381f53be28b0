import {
  ErrorCode,
  type ICpuBus,
  type ILogger,
  type IStateful,
  makeError,
  ok,
  type Result,
} from "@lince/interfaces";
import { DirectRam } from "./direct-ram.js";
import { readAsr, resetAsrs, writeAsr } from "./interpreter/ancillary.js";
import { Cpu } from "./interpreter/cpu.js";
import { Psr, Register, TBR_TYPE_SHIFT, Tbr } from "./isa/registers.js";
import { CoreMmu } from "./mmu/core-mmu.js";
import { type CpuModel, findModelProblem, hasMmu, LEON3, windowMask } from "./model.js";
import { RunLoop } from "./run-loop.js";
import { floatSlot, Slot, Status } from "./state/layout.js";
import { restoreCore, type SavedCore, saveCore } from "./state/saved-core.js";
import { defaultBus, timingFor, timingOf } from "./timing/attach.js";
import { findCpuTimingProblem } from "./timing/check-tables.js";
import type { CycleCounter } from "./timing/core-timing.js";
import type { TimedBus } from "./timing/timed-bus.js";
import { attachTranslator } from "./translator/attach.js";
import { DEFAULT_HOT_THRESHOLD, type Translator, type TranslatorStats } from "./translator/translator.js";

export type Engine = "jit" | "interpreter";
/** In `simple` timing an instruction takes one cycle. `cycles` counts those of the pipeline, the caches and the bus. */
export type Timing = "simple" | "cycles";
export type CoreStatus = "running" | "powered-down" | "error-mode";

export interface SparcCoreOptions {
  /** Changes to `LEON3`. The cores that share a `DirectRam` must have the same model. */
  readonly model?: Partial<CpuModel>;
  /** What %asr17 reports. */
  readonly index?: number;
  /** `jit`, the default, takes effect on a bus whose `directMemory` is a `DirectRam`. */
  readonly engine?: Engine;
  /** How often code runs before it is translated, 1 to 65,535. It affects speed only. */
  readonly hotThreshold?: number;
  /** `simple` unless given. It is the same for the cores that share a `DirectRam`. */
  readonly timing?: Timing;
  /** For `cycles`. Without one, a `DirectRam` is SRAM with no wait states, and all else is a device on the APB. */
  readonly timedBus?: TimedBus;
  readonly logger?: ILogger;
  /** The acknowledge to the interrupt controller. Without it, taking an interrupt clears the request. */
  readonly onInterruptTaken?: (level: number) => void;
  /** The clock behind %asr23. Without it, that counts the core's own cycles. */
  readonly cycles?: () => number;
}

const STATUS_NAMES: readonly CoreStatus[] = ["running", "powered-down", "error-mode"];

function findProblem(model: CpuModel, ram: DirectRam | undefined, hotThreshold: number): string | undefined {
  if (!(hotThreshold >= 1 && hotThreshold <= 0xffff))
    return `hotThreshold is 1 to 65535, not ${hotThreshold}`;
  if (ram && ram.arena.coreCount === ram.arena.maxCores)
    return `at most ${ram.arena.maxCores} cores can share one RAM`;
  if (ram?.engine.model && JSON.stringify(ram.engine.model) !== JSON.stringify(model)) {
    return "the cores that share one RAM must have the same model";
  }
  return findModelProblem(model);
}

function findTimingProblem(model: CpuModel, ram: DirectRam | undefined, timing: Timing): string | undefined {
  if (timing !== "simple" && timing !== "cycles") return `the timing is simple or cycles, not "${timing}"`;
  if (ram?.engine.model && (ram.engine.timedBus !== undefined) !== (timing === "cycles"))
    return "the cores that share one RAM must have the same timing";
  return timing === "cycles" ? findCpuTimingProblem(timingOf(model)) : undefined;
}

/** One SPARC V8 CPU. It starts in its reset state, at address 0. */
export class SparcCore implements IStateful<SavedCore> {
  static create(bus: ICpuBus, options: SparcCoreOptions = {}): Result<SparcCore> {
    const ofFamily = options.model?.family ? { timing: undefined } : {};
    const model = { ...LEON3, ...ofFamily, ...options.model };
    const ram = bus.directMemory instanceof DirectRam ? bus.directMemory : undefined;
    const { timing = "simple" } = options;
    const hotThreshold =
      options.hotThreshold ?? DEFAULT_HOT_THRESHOLD[timing === "cycles" ? timing : "simple"];
    const problem = findProblem(model, ram, hotThreshold) ?? findTimingProblem(model, ram, timing);
    if (problem) return makeError(ErrorCode.InvalidConfig, problem);

    const timedBus =
      timing === "cycles" ? (options.timedBus ?? ram?.engine.timedBus ?? defaultBus(ram?.arena)) : undefined;
    let translator: Translator | undefined;
    if (ram) {
      ram.engine.model ??= model;
      ram.engine.timedBus ??= timedBus;
      // Code that was translated for fewer cores may take the address of the state for granted.
      ram.engine.translator?.cache.clear();
      if (options.engine !== "interpreter") {
        translator = attachTranslator(
          ram.engine,
          { arena: ram.arena, probes: ram.probes, model, hotThreshold, timing: timedBus && timingFor(model) },
          options.logger,
        );
      }
    }
    const cycles = options.cycles ?? (() => core.timing?.cycle ?? core.instructionsExecuted);
    const cpu = new Cpu({ bus, shared: ram?.shared, model, index: options.index ?? 0, cycles, timedBus });
    const onInterruptTaken = options.onInterruptTaken ?? (() => core.setInterruptLevel(0));
    const core: SparcCore = new SparcCore(
      cpu,
      new RunLoop(cpu, translator, onInterruptTaken, bus.forecaster),
    );
    return ok(core);
  }

  /**
   * Runs cores that share their memory as `run(quantum)` on each in turn would, for up to `rounds` rounds, but
   * without leaving WebAssembly. It stops, in mid-turn if need be, before anything that would call a bus or a
   * listener. Gives the instructions of all together, which is 0 unless all are running with no interrupt due,
   * in `simple` timing.
   */
  static takeTurns(cores: readonly SparcCore[], quantum: number, rounds: number): number {
    return RunLoop.takeTurns(
      cores.map(({ loop }) => loop),
      quantum,
      rounds,
    );
  }

  /** Absent if the model has none. */
  readonly mmu: CoreMmu | undefined;

  private constructor(
    private readonly cpu: Cpu,
    private readonly loop: RunLoop,
  ) {
    this.mmu = hasMmu(cpu.model) ? new CoreMmu(cpu.mmu) : undefined;
    this.reset();
  }

  get model(): CpuModel {
    return this.cpu.model;
  }

  /** Absent in `simple` timing. */
  get timing(): CycleCounter | undefined {
    return this.cpu.timing;
  }

  /** The engine in use, which is the interpreter wherever the translator cannot run. */
  get engine(): Engine {
    return this.loop.translator ? "jit" : "interpreter";
  }

  /** Counts for all the cores that share this one's RAM. */
  get translatorStats(): Readonly<TranslatorStats> | undefined {
    return this.loop.translator?.stats;
  }

  get status(): CoreStatus {
    return STATUS_NAMES[this.cpu.words[Slot.Status]];
  }

  /** Since the core was made. During a bus access, it counts the instructions before the one that makes it. */
  get instructionsExecuted(): number {
    return this.loop.retired + this.cpu.executed;
  }

  /** Of all that it has executed, the instructions of waits for a device that were counted without being run. */
  get instructionsSkipped(): number {
    return this.loop.skipper?.skipped ?? 0;
  }

  /** Clears every register, and starts at `address` in supervisor mode with traps disabled. */
  reset(address = 0): void {
    const { cpu } = this;
    cpu.words.fill(0);
    cpu.fpu.refreshShortcuts();
    resetAsrs(cpu);
    cpu.mmu.restart();
    cpu.timing?.reset();
    this.psr = Psr.Supervisor;
    this.jumpTo(address);
  }

  /** Sets the level, 0 for none, that the interrupt controller requests. An acceptable one wakes the core. */
  setInterruptLevel(level: number): void {
    this.cpu.words[Slot.InterruptLevel] = level & 15;
    if (this.cpu.acceptsInterrupt) this.cpu.needsAttention = true;
    this.loop.wakeForInterrupt();
  }

  /** Takes effect after the current instruction, unless an interrupt is due. */
  powerDown(): void {
    this.cpu.words[Slot.Status] = Status.PoweredDown;
    this.cpu.needsAttention = true;
    this.loop.wakeForInterrupt();
  }

  /** Leaves power-down or error mode, and goes on from the PC. */
  resume(): void {
    this.cpu.words[Slot.Status] = Status.Running;
  }

  /**
   * Executes up to `maxInstructions`, and gives their number. It is fewer if the core powers down, enters
   * error mode, or is stopped. Taking an interrupt counts as none.
   */
  run(maxInstructions: number): number {
    return this.loop.run(maxInstructions);
  }

  /**
   * `run`, in which no instruction starts at or after `cycle`. The last may end later. In `simple` timing a core's
   * cycles are its instructions.
   */
  runUntil(cycle: number, maxInstructions = Infinity): number {
    const { timing } = this.cpu;
    if (!timing) return this.run(Math.min(maxInstructions, cycle - this.instructionsExecuted));
    timing.end = cycle;
    try {
      return this.run(maxInstructions);
    } finally {
      timing.end = Infinity;
    }
  }

  /** From a bus access: ends the run once the current instruction is complete. */
  stop(): void {
    this.loop.stop();
  }

  /** Takes an interrupt if one is due, as the next `run` would begin by doing, and says whether it did. */
  takeDueInterrupt(): boolean {
    const isDue = this.status === "running" && this.cpu.acceptsInterrupt;
    if (isDue) this.loop.attend();
    return isDue;
  }

  /** Traps as the instruction at the PC would. With traps disabled, that is error mode. */
  takeTrap(type: number): void {
    this.cpu.takeTrap(type & 0xff);
    this.cpu.needsAttention = true;
  }

  saveState(): SavedCore {
    return saveCore(this.cpu, this.instructionsExecuted);
  }

  /** Between runs only. */
  restoreState(state: SavedCore): void {
    restoreCore(this.cpu, state);
    this.cpu.timing?.restore(state.timing, state.instructions);
    this.loop.retired = state.instructions;
    this.cpu.executed = 0;
  }

  // Registers. Values are unsigned. Reading has no side effect, and a write sets only the bits that the hardware has.

  get pc(): number {
    return this.cpu.words[Slot.Pc] >>> 0;
  }
  /** Leaves `npc` alone: `jumpTo` sets both. */
  set pc(value: number) {
    this.cpu.words[Slot.Pc] = value & ~3;
  }

  get npc(): number {
    return this.cpu.words[Slot.Npc] >>> 0;
  }
  set npc(value: number) {
    this.cpu.words[Slot.Npc] = value & ~3;
  }

  jumpTo(address: number): void {
    this.pc = address;
    this.npc = address + 4;
  }

  get psr(): number {
    return this.cpu.psr >>> 0;
  }
  set psr(value: number) {
    this.cpu.psr = value;
    this.cpu.needsAttention = true;
  }

  get cwp(): number {
    return this.cpu.words[Slot.Cwp];
  }

  get wim(): number {
    return this.cpu.words[Slot.Wim] >>> 0;
  }
  set wim(value: number) {
    this.cpu.words[Slot.Wim] = value & windowMask(this.model);
  }

  get tbr(): number {
    return this.cpu.words[Slot.Tbr] >>> 0;
  }
  set tbr(value: number) {
    this.cpu.words[Slot.Tbr] = value & (Tbr.Base | Tbr.Type);
  }

  /** The type of the last trap, which in error mode is the one that caused it. */
  get trapType(): number {
    return (this.tbr & Tbr.Type) >> TBR_TYPE_SHIFT;
  }

  /** In error mode, the type of the trap before that one, whose handler may have been running. It is 0 if none was. */
  get earlierTrapType(): number {
    return this.cpu.words[Slot.EarlierTrap];
  }

  get y(): number {
    return this.cpu.words[Slot.Y] >>> 0;
  }
  set y(value: number) {
    this.cpu.words[Slot.Y] = value;
  }

  get fsr(): number {
    return this.cpu.fpu.fsr >>> 0;
  }
  set fsr(value: number) {
    this.cpu.fpu.fsr = value;
  }

  get cacheControl(): number {
    return this.cpu.cacheControl >>> 0;
  }
  set cacheControl(value: number) {
    this.cpu.cacheControl = value;
  }

  /** Integer register 0 to 31: globals, outs, locals, ins. Window numbers wrap round. */
  register(index: number, window: number = this.cwp): number {
    return this.cpu.words[this.slotOf(index, window)] >>> 0;
  }

  setRegister(index: number, value: number, window: number = this.cwp): void {
    if ((index & 31) !== Register.G0) this.cpu.words[this.slotOf(index, window)] = value;
  }

  /** The bits of %f0 to %f31. */
  floatRegister(index: number): number {
    return this.cpu.words[floatSlot(index & 31)] >>> 0;
  }

  setFloatRegister(index: number, bits: number): void {
    this.cpu.words[floatSlot(index & 31)] = bits;
  }

  asr(index: number): number {
    return readAsr(this.cpu, index) >>> 0;
  }

  setAsr(index: number, value: number): void {
    writeAsr(this.cpu, index, value);
  }

  private slotOf(index: number, window: number): number {
    const { windows } = this.model;
    return this.cpu.registerSlot(index & 31, ((window % windows) + windows) % windows);
  }
}
