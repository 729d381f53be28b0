import { SparcCore } from "@lince/sparc-core";
import { CLOSE_QUANTUM, CloseCoupling } from "./close-coupling.js";
import { nextCut } from "./round-cuts.js";
import type { TimedCore } from "./timed-core.js";
import type { Timeline } from "./timeline.js";

export interface Goal {
  /** A cycle, or `Infinity`. */
  readonly deadline: number;
  readonly instructions: number;
  readonly steps: number;
  /** Whose instructions are steps. Without one, everyone's are. */
  readonly stepped: TimedCore | undefined;
}

export interface Halt {
  readonly cause: "deadline" | "instructions" | "steps" | "idle" | "stop" | "error-mode";
  readonly timed?: TimedCore;
  readonly watchdog?: string;
}

/**
 * Runs cores and events in one fixed order.
 *
 * A round ends at the next event or, while several cores are awake, at the next multiple of the quantum or cut.
 * The lowest-numbered core that is short of that runs up to it. The choice depends on the machine's state alone, and
 * whatever changes that state ends the turn. So a goal pauses the order, and never changes it.
 */
export class RoundRobin {
  readonly coupling = new CloseCoupling();
  /** Told whenever a core may have gone to sleep or woken. */
  onStatus: ((timed: TimedCore) => void) | undefined;
  private requested: Halt | undefined;

  constructor(
    private readonly cores: readonly TimedCore[],
    private readonly timeline: Timeline,
    private readonly quantum: number,
  ) {}

  /** Whether nothing will happen until something comes from outside. */
  get isIdle(): boolean {
    return (
      this.timeline.nextEventCycle === Infinity && this.cores.every(({ core }) => core.status !== "running")
    );
  }

  get runner(): TimedCore | undefined {
    return this.timeline.runner as TimedCore | undefined;
  }

  get isStopping(): boolean {
    return this.requested !== undefined;
  }

  /** Ends the run after the present instruction or event. */
  stop(watchdog?: string): void {
    this.requested ??= { cause: "stop", timed: this.runner };
    if (watchdog) this.requested = { ...this.requested, watchdog };
    this.runner?.endTurn();
  }

  /** Applies a change that may wake a core or put it to sleep. */
  change(timed: TimedCore, apply: (core: SparcCore) => void): void {
    const { timeline } = this;
    const before = timed.core.status;
    apply(timed.core);
    if (timed.core.status === before || timeline.runner === timed) return;
    timed.cycle = Math.max(timed.cycle, timeline.cycles());
    timeline.runner?.endTurn();
    this.onStatus?.(timed);
  }

  interrupt(timed: TimedCore, level: number): void {
    const { timeline } = this;
    this.change(timed, (core) => core.setInterruptLevel(level));
    if (level === 0 || !timeline.runner || timeline.runner === timed) return;
    this.coupling.extendFrom(timeline.cycles());
    timeline.runner.endTurn();
  }

  run(goal: Goal): Halt {
    this.requested = undefined;
    const halt = this.runTo(goal);
    this.requested = undefined;
    if (halt.cause === "deadline") this.catchUp(goal.deadline);
    else this.bringDevicesUp();
    return halt;
  }

  /** Brings the time of sleeping cores, and of the devices, up to `cycle`. */
  catchUp(cycle: number): void {
    this.timeline.advanceTo(cycle);
    for (const timed of this.cores) timed.cycle = Math.max(timed.cycle, cycle);
  }

  private runTo({ deadline, instructions, steps, stepped }: Goal): Halt {
    const { cores, timeline } = this;
    let instructionsLeft = instructions;
    let stepsLeft = steps;
    let last: TimedCore | undefined;
    for (;;) {
      let awake = 0;
      let shortOfDeadline = 0;
      let earliest = Infinity;
      for (let index = 0; index < cores.length; index++) {
        const timed = cores[index];
        const { status } = timed.core;
        if (status === "error-mode") return { cause: "error-mode", timed };
        if (status !== "running") continue;
        const { cycle } = timed;
        awake++;
        if (cycle < deadline) shortOfDeadline++;
        if (cycle < earliest) earliest = cycle;
      }
      if (this.requested) return this.requested;
      if (instructionsLeft === 0) return { cause: "instructions", timed: last };
      if (deadline === Infinity && this.isIdle) return { cause: "idle" };

      if (timeline.nextEventCycle <= Math.min(earliest, deadline)) {
        timeline.runNextEvent();
        continue;
      }
      if (shortOfDeadline === 0) return { cause: "deadline" };
      if (awake > 1 && !stepped) {
        const executed = this.runWholeRounds(earliest, deadline, Math.min(instructionsLeft, stepsLeft) - 1);
        instructionsLeft -= executed;
        stepsLeft -= executed;
        if (executed > 0) continue;
      }
      const roundEnd = this.endOfRound(earliest, awake);
      const timed = this.firstShortOf(roundEnd);
      const isLast = shortOfDeadline === 1 && timed.cycle < deadline;
      const end = isLast ? Math.min(roundEnd, deadline) : roundEnd;
      const isStepped = !stepped || stepped === timed;
      const most = isStepped ? Math.min(instructionsLeft, stepsLeft) : instructionsLeft;
      if (most === 0) {
        if (this.enterInterrupt(timed)) continue;
        return { cause: "steps", timed };
      }
      const executed = this.takeTurn(timed, end, most);
      instructionsLeft -= executed;
      if (isStepped) stepsLeft -= executed;
      last = timed;
    }
  }

  private isCoupledAt(cycle: number): boolean {
    return this.quantum > CLOSE_QUANTUM && cycle < this.coupling.until;
  }

  private endOfRound(earliest: number, awake: number): number {
    if (awake === 1) return this.timeline.nextEventCycle;
    const quantum = this.isCoupledAt(earliest) ? CLOSE_QUANTUM : this.quantum;
    const quantumEnd = (Math.floor(earliest / quantum) + 1) * quantum;
    return Math.min(this.timeline.nextEventCycle, quantumEnd, nextCut(earliest, this.quantum));
  }

  /**
   * From the start of a round, lets the cores take their turns by themselves until one of them needs us, which may
   * be in mid-turn. Gives the number of instructions, which is at most `most`.
   */
  private runWholeRounds(start: number, deadline: number, most: number): number {
    const isCoupled = this.isCoupledAt(start);
    const quantum = isCoupled ? CLOSE_QUANTUM : this.quantum;
    if (start % quantum !== 0 || this.onStatus || this.cores[0].core.timing) return 0;
    for (const { core, cycle } of this.cores) if (cycle !== start && core.status === "running") return 0;
    const awake = this.cores.filter(({ core }) => core.status === "running");
    const nextChange = Math.min(nextCut(start, this.quantum), isCoupled ? this.coupling.until : Infinity);
    const end = Math.min(this.timeline.nextEventCycle, deadline, nextChange);
    const rounds = Math.floor(Math.min(end - start, most / awake.length) / quantum);
    for (const timed of awake) timed.cycle -= timed.core.instructionsExecuted;
    const executed = SparcCore.takeTurns(
      awake.map(({ core }) => core),
      quantum,
      rounds,
    );
    for (const timed of awake) timed.cycle += timed.core.instructionsExecuted;
    return executed;
  }

  private firstShortOf(cycle: number): TimedCore {
    let index = 0;
    while (this.cores[index].cycle >= cycle || this.cores[index].core.status !== "running") index++;
    return this.cores[index];
  }

  private takeTurn(timed: TimedCore, end: number, most: number): number {
    this.timeline.runner = timed;
    try {
      return timed.runUntil(end, most);
    } finally {
      this.timeline.runner = undefined;
      this.onStatus?.(timed);
    }
  }

  private enterInterrupt(timed: TimedCore): boolean {
    this.timeline.runner = timed;
    try {
      return timed.takeDueInterrupt();
    } finally {
      this.timeline.runner = undefined;
    }
  }

  /** Nothing can read the clock before this cycle any more, so moving it there changes no run. */
  private bringDevicesUp(): void {
    const awake = this.cores.filter(({ core }) => core.status === "running").map(({ cycle }) => cycle);
    if (awake.length > 0) this.timeline.advanceTo(Math.min(this.timeline.nextEventCycle, ...awake));
  }
}
