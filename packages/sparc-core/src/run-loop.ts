import type { IForecaster } from "@lince/interfaces";
import { Skipper } from "./busy-wait/skipper.js";
import type { Cpu } from "./interpreter/cpu.js";
import { Interpreter } from "./interpreter/interpreter.js";
import { TimedInterpreter } from "./interpreter/timed-interpreter.js";
import { INTERRUPT_TRAP_BASE } from "./isa/traps.js";
import { Slot, Status } from "./state/layout.js";
import type { CoreTiming } from "./timing/core-timing.js";
import type { Translator } from "./translator/translator.js";

/** Keeps the counters of the inner loops small integers. */
const MAX_CHUNK = 1 << 29;

/** Runs one core: picks the engine for each stretch, takes interrupts between them, and keeps the count. */
export class RunLoop {
  /** See `SparcCore.takeTurns`. */
  static takeTurns(loops: readonly RunLoop[], quantum: number, rounds: number): number {
    const translator = loops[0]?.translator;
    const isReady = (loop: RunLoop, index: number): boolean =>
      loop.translator === translator &&
      loop.cpu.words[Slot.Status] === Status.Running &&
      !loop.cpu.acceptsInterrupt &&
      !loop.cpu.registerEdac.isBusy &&
      loops.indexOf(loop) === index;
    const isSensible = Number.isInteger(quantum) && quantum >= 1 && rounds >= 1;
    if (!translator?.isUsable || !isSensible || !loops.every(isReady)) return 0;
    const executed = translator.takeTurns(
      loops.map(({ cpu }) => cpu),
      quantum,
      Math.floor(rounds),
    );
    const round = quantum * loops.length;
    for (const [index, loop] of loops.entries()) {
      const inLastRound = Math.min(quantum, Math.max(0, (executed % round) - index * quantum));
      loop.retired += Math.floor(executed / round) * quantum + inLastRound;
    }
    return executed;
  }

  /** The instructions before the chunk that is being run. */
  retired = 0;
  readonly skipper: Skipper | undefined;
  private readonly interpreter: Interpreter;
  private stopRequested = false;

  constructor(
    private readonly cpu: Cpu,
    readonly translator: Translator | undefined,
    private readonly onInterruptTaken: (level: number) => void,
    forecaster: IForecaster | undefined,
  ) {
    this.interpreter = cpu.timing ? new TimedInterpreter(cpu, cpu.timing) : new Interpreter(cpu);
    if (translator && forecaster) this.skipper = new Skipper(cpu, forecaster, () => this.interpretOne());
    translator?.addCore(cpu, this.interpreter);
  }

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

  stop(): void {
    this.stopRequested = true;
    this.cpu.limit = 0;
  }

  /** Takes an interrupt if one is due, and says whether the core runs on. */
  attend(): boolean {
    const { cpu } = this;
    this.wakeForInterrupt();
    if (cpu.words[Slot.Status] !== Status.Running) return false;
    if (cpu.acceptsInterrupt) {
      const level = cpu.words[Slot.InterruptLevel];
      cpu.takeTrap(INTERRUPT_TRAP_BASE + level);
      this.onInterruptTaken(level);
    }
    cpu.needsAttention = false;
    return true;
  }

  wakeForInterrupt(): void {
    const { cpu } = this;
    if (cpu.words[Slot.Status] === Status.PoweredDown && cpu.acceptsInterrupt)
      cpu.words[Slot.Status] = Status.Running;
  }

  private runChunk(): void {
    const { cpu, interpreter, translator } = this;
    const { timing } = cpu;
    cpu.needsAttention = true;
    while (cpu.executed < cpu.limit) {
      if (timing ? !this.attendInTime(timing) : cpu.needsAttention && !this.attend()) return;
      if (cpu.registerEdac.isBusy) interpreter.stepCheckingRegisters();
      else if (cpu.port.polls.suspectsWait) this.skipper?.attempt();
      else if (translator?.isUsable && !timing?.instructionListeners.length) translator.run(cpu);
      else interpreter.run();
    }
  }

  /** Says whether the next instruction may start. An interrupt's entry takes cycles too. */
  private attendInTime(timing: CoreTiming): boolean {
    if (timing.isOver) return false;
    if (!this.cpu.needsAttention) return true;
    timing.bus.refresh();
    return this.attend() && !timing.isOver;
  }

  private interpretOne(): void {
    const { cpu } = this;
    const { limit } = cpu;
    cpu.limit = cpu.executed + 1;
    this.interpreter.step();
    if (cpu.limit !== 0) cpu.limit = limit;
  }
}
