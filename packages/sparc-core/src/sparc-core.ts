import {
  ErrorCode,
  type ICpuBus,
  type IForecaster,
  type ILogger,
  type IStateful,
  makeError,
  ok,
  type Result,
} from "@lince/interfaces";
import { Skipper } from "./busy-wait/skipper.js";
import { CoreRegisters } from "./core-registers.js";
import { DirectRam } from "./direct-ram.js";
import { resetAsrs } from "./interpreter/ancillary.js";
import { Cpu } from "./interpreter/cpu.js";
import { Interpreter } from "./interpreter/interpreter.js";
import { Psr } from "./isa/registers.js";
import { INTERRUPT_TRAP_BASE } from "./isa/traps.js";
import { type CpuModel, findModelProblem, LEON3 } from "./model.js";
import { MAX_CORES } from "./state/arena-layout.js";
import { Slot, Status } from "./state/layout.js";
import { restoreCore, type SavedCore, saveCore } from "./state/saved-core.js";
import { attachTranslator } from "./translator/attach.js";
import { DEFAULT_HOT_THRESHOLD, type Translator, type TranslatorStats } from "./translator/translator.js";

export type Engine = "jit" | "interpreter";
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
  readonly logger?: ILogger;
  /** The acknowledge to the interrupt controller. Without it, taking an interrupt clears the request. */
  readonly onInterruptTaken?: (level: number) => void;
  /** The clock behind %asr23. Without it, that counts instructions. */
  readonly cycles?: () => number;
}

const STATUS_NAMES: readonly CoreStatus[] = ["running", "powered-down", "error-mode"];
/** Keeps the counters of the inner loops small integers. */
const MAX_CHUNK = 1 << 29;

function findProblem(model: CpuModel, ram: DirectRam | undefined, hotThreshold: number): string | undefined {
  if (!(hotThreshold >= 1 && hotThreshold <= 0xffff))
    return `hotThreshold is 1 to 65535, not ${hotThreshold}`;
  if (ram && ram.arena.coreCount === MAX_CORES) return `at most ${MAX_CORES} cores can share one RAM`;
  if (ram?.engine.model && JSON.stringify(ram.engine.model) !== JSON.stringify(model)) {
    return "the cores that share one RAM must have the same model";
  }
  return findModelProblem(model);
}

/** One SPARC V8 CPU. It starts in its reset state, at address 0. */
export class SparcCore extends CoreRegisters implements IStateful<SavedCore> {
  static create(bus: ICpuBus, options: SparcCoreOptions = {}): Result<SparcCore> {
    const model = { ...LEON3, ...options.model };
    const ram = bus.directMemory instanceof DirectRam ? bus.directMemory : undefined;
    const hotThreshold = options.hotThreshold ?? DEFAULT_HOT_THRESHOLD;
    const problem = findProblem(model, ram, hotThreshold);
    if (problem) return makeError(ErrorCode.InvalidConfig, problem);

    let translator: Translator | undefined;
    if (ram) {
      ram.engine.model ??= model;
      // Code that was translated for fewer cores may take the address of the state for granted.
      ram.engine.translator?.cache.clear();
      if (options.engine !== "interpreter") {
        translator = attachTranslator(
          ram.engine,
          { arena: ram.arena, probes: ram.probes, model, hotThreshold },
          options.logger,
        );
      }
    }
    const cycles = options.cycles ?? (() => core.instructionsExecuted);
    const { arena, probes } = ram ?? {};
    const cpu = new Cpu({ bus, arena, probes, model, index: options.index ?? 0, cycles });
    const core: SparcCore = new SparcCore(cpu, translator, options.onInterruptTaken, bus.forecaster);
    return ok(core);
  }

  /**
   * Runs cores that share their memory as `run(quantum)` on each in turn would, for up to `rounds` rounds, but
   * without leaving WebAssembly. It stops, in mid-turn if need be, before anything that would call a bus or a
   * listener. Gives the instructions of all together, which is 0 unless all are running with no interrupt due.
   */
  static takeTurns(cores: readonly SparcCore[], quantum: number, rounds: number): number {
    const translator = cores[0]?.translator;
    const isReady = (core: SparcCore, index: number): boolean =>
      core.translator === translator &&
      core.status === "running" &&
      !core.cpu.acceptsInterrupt &&
      cores.indexOf(core) === index;
    const isSensible = Number.isInteger(quantum) && quantum >= 1 && rounds >= 1;
    if (!translator?.isUsable || !isSensible || !cores.every(isReady)) return 0;
    const executed = translator.takeTurns(
      cores.map(({ cpu }) => cpu),
      quantum,
      Math.floor(rounds),
    );
    const round = quantum * cores.length;
    for (const [index, core] of cores.entries()) {
      const inLastRound = Math.min(quantum, Math.max(0, (executed % round) - index * quantum));
      core.retired += Math.floor(executed / round) * quantum + inLastRound;
    }
    return executed;
  }

  private readonly interpreter: Interpreter;
  private readonly skipper: Skipper | undefined;
  private retired = 0;
  private stopRequested = false;

  private constructor(
    cpu: Cpu,
    private readonly translator: Translator | undefined,
    private readonly onInterruptTaken: ((level: number) => void) | undefined,
    forecaster: IForecaster | undefined,
  ) {
    super(cpu);
    this.interpreter = new Interpreter(cpu);
    this.skipper = translator && forecaster && new Skipper(cpu, forecaster, () => this.interpretOne());
    translator?.addCore(cpu, this.interpreter);
    this.reset();
  }

  /** The engine in use, which is the interpreter wherever the translator cannot run. */
  get engine(): Engine {
    return this.translator ? "jit" : "interpreter";
  }

  /** Counts for all the cores that share this one's RAM. */
  get translatorStats(): Readonly<TranslatorStats> | undefined {
    return this.translator?.stats;
  }

  get status(): CoreStatus {
    return STATUS_NAMES[this.cpu.words[Slot.Status]];
  }

  /** Since the core was made. During a bus access, it counts the instructions before the one that makes it. */
  get instructionsExecuted(): number {
    return this.retired + this.cpu.executed;
  }

  /** Of all that it has executed, the instructions of waits for a device that were counted without being run. */
  get instructionsSkipped(): number {
    return this.skipper?.skipped ?? 0;
  }

  /** Clears every register, and starts at `address` in supervisor mode with traps disabled. */
  reset(address = 0): void {
    const { cpu } = this;
    cpu.words.fill(0);
    cpu.fpu.refreshShortcuts();
    resetAsrs(cpu);
    this.psr = Psr.Supervisor;
    this.jumpTo(address);
  }

  /** Sets the level, 0 for none, that the interrupt controller requests. An acceptable one wakes the core. */
  setInterruptLevel(level: number): void {
    this.cpu.words[Slot.InterruptLevel] = level & 15;
    if (this.cpu.acceptsInterrupt) this.cpu.needsAttention = true;
    this.wakeForInterrupt();
  }

  /** Takes effect after the current instruction, unless an interrupt is due. */
  powerDown(): void {
    this.cpu.words[Slot.Status] = Status.PoweredDown;
    this.cpu.needsAttention = true;
    this.wakeForInterrupt();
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
    const { cpu } = this;
    const start = this.retired;
    this.stopRequested = false;
    for (let left = Math.floor(maxInstructions); left > 0; ) {
      cpu.limit = Math.min(left, MAX_CHUNK) | 0;
      this.runChunk();
      left = this.stopRequested || cpu.limit === 0 || cpu.executed < cpu.limit ? 0 : left - cpu.executed;
      this.retired += cpu.executed;
      cpu.executed = 0;
    }
    return this.retired - start;
  }

  /** From a bus access: ends the run once the current instruction is complete. */
  stop(): void {
    this.stopRequested = true;
    this.cpu.limit = 0;
  }

  /** Takes an interrupt if one is due, as the next `run` would begin by doing, and says whether it did. */
  takeDueInterrupt(): boolean {
    const isDue = this.status === "running" && this.cpu.acceptsInterrupt;
    if (isDue) this.attend();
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
    this.retired = state.instructions;
    this.cpu.executed = 0;
  }

  private runChunk(): void {
    const { cpu, interpreter, translator } = this;
    cpu.needsAttention = true;
    while (cpu.executed < cpu.limit) {
      if (cpu.needsAttention && !this.attend()) return;
      if (cpu.port.polls.suspectsWait) this.skipper?.attempt();
      else if (translator?.isUsable) translator.run(cpu);
      else interpreter.run();
    }
  }

  private interpretOne(): void {
    const { cpu } = this;
    const { limit } = cpu;
    cpu.limit = cpu.executed + 1;
    this.interpreter.step();
    if (cpu.limit !== 0) cpu.limit = limit;
  }

  /** Takes an interrupt if one is due, and says whether the core runs on. */
  private attend(): boolean {
    const { cpu } = this;
    this.wakeForInterrupt();
    if (cpu.words[Slot.Status] !== Status.Running) return false;
    if (cpu.acceptsInterrupt) {
      const level = cpu.words[Slot.InterruptLevel];
      cpu.takeTrap(INTERRUPT_TRAP_BASE + level);
      if (this.onInterruptTaken) this.onInterruptTaken(level);
      else this.setInterruptLevel(0);
    }
    cpu.needsAttention = false;
    return true;
  }

  private wakeForInterrupt(): void {
    if (this.cpu.words[Slot.Status] === Status.PoweredDown && this.cpu.acceptsInterrupt) this.resume();
  }
}
