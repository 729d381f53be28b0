import type { IAlarm, SimTimeNs } from "@lince/interfaces";
import type { ClockRate } from "./clock-rate.js";
import { EventQueue, type QueueEntry } from "./event-queue.js";

/** A core in the middle of its turn. */
export interface Runner {
  /** The cycle of the instruction that it is executing. */
  currentCycle(): number;
  endTurn(): void;
}

/** What comes from outside. It follows the machine's own events of the same cycle. */
export interface Arrivals {
  readonly nextCycle: number;
  deliverNext(): void;
}

/** Simulated time as devices see it, and the events that wait on it. */
export class Timeline {
  readonly hz: number;
  /** The cycle of the earliest event or arrival, or `Infinity`. */
  nextEventCycle = Infinity;
  runner: Runner | undefined;
  arrivals: Arrivals | undefined;
  /** Whether no core is awake but the runner. */
  hasLoneCore = (): boolean => false;
  /** Events and arrivals that are over. */
  eventsRun = 0;

  private readonly queue = new EventQueue();
  /** Cores take turns at the same stretch of time, and this keeps a later one from seeing it go back. */
  private latestSeen = 0;

  /** With `countsCycles`, an instruction that starts before an event may stall until after it. */
  constructor(
    readonly rate: ClockRate,
    private readonly countsCycles = false,
  ) {
    this.hz = rate.hz;
  }

  get pending(): QueueEntry[] {
    return this.queue.entries;
  }

  cycles(): number {
    if (this.runner) this.advanceTo(this.seenOf(this.runner));
    return this.latestSeen;
  }

  now(): SimTimeNs {
    return this.rate.timeOf(this.cycles());
  }

  /** `cycles` for an observer: what other cores then see is as if nobody had looked. */
  peekCycles(): number {
    return Math.max(this.latestSeen, this.runner ? this.seenOf(this.runner) : 0);
  }

  /** Lets an observer call code that reads the clock. */
  unseen<T>(look: () => T): T {
    const { latestSeen } = this;
    try {
      return look();
    } finally {
      this.latestSeen = latestSeen;
    }
  }

  alarmFor(entry: QueueEntry): IAlarm {
    return {
      setAt: (cycle) => {
        // Time must move on between events, or one that sets itself again would stop the run for ever.
        const next = this.cycles() + 1;
        this.queue.set(entry, cycle > next ? Math.ceil(cycle) : next);
        this.noteChange();
      },
      cancel: () => {
        this.queue.remove(entry);
        this.noteChange();
      },
    };
  }

  advanceTo(cycle: number): void {
    if (cycle > this.latestSeen) this.latestSeen = cycle;
  }

  runNextEvent(): void {
    const entry = this.queue.first;
    this.advanceTo(this.nextEventCycle);
    if (entry?.cycle === this.nextEventCycle) {
      this.queue.remove(entry);
      this.noteChange();
      entry.event();
    } else this.arrivals?.deliverNext();
    this.eventsRun++;
  }

  cancelAll(): void {
    this.queue.clear();
    this.noteChange();
  }

  /** Sets the clock, which may go back, and the events, which are in order. */
  replace(cycle: number, events: readonly (readonly [entry: QueueEntry, cycle: number])[]): void {
    this.latestSeen = cycle;
    this.queue.clear();
    for (const [entry, dueAt] of events) this.queue.set(entry, dueAt);
    this.noteChange();
  }

  noteChange(): void {
    const cycle = Math.min(this.queue.first?.cycle ?? Infinity, this.arrivals?.nextCycle ?? Infinity);
    // A lone core loses nothing by stopping where an event used to be, as it does after each kick of a watchdog.
    if (this.runner && (cycle < this.nextEventCycle || (cycle > this.nextEventCycle && !this.hasLoneCore())))
      this.runner.endTurn();
    this.nextEventCycle = cycle;
  }

  /** No device sees a time at which one of the events is overdue. */
  private seenOf(runner: Runner): number {
    const cycle = runner.currentCycle();
    return this.countsCycles ? Math.min(cycle, (this.queue.first?.cycle ?? Infinity) - 1) : cycle;
  }
}
