import { setImmediate, setTimeout } from "node:timers/promises";
import { type SimTimeNs, simTimeNs } from "@lince/interfaces";
import { sliceNanoseconds } from "@lince/runner";
import type { Emulator, RunResult } from "@lince/runtime";
import type { Console } from "../consoles/console.js";
import { watchForPerson } from "../consoles/person.js";

export type Ending =
  | { readonly kind: "halt"; readonly run: RunResult }
  /** By a plugin, a report or the watchdog. */
  | { readonly kind: "stopped"; readonly core: number; readonly watchdog?: string }
  | { readonly kind: "budget" | "asleep" | "signal" | "killed" }
  | { readonly kind: "console"; readonly name: string; readonly error: NodeJS.ErrnoException };

export interface DriveOptions {
  /** In nanoseconds. */
  readonly budget: number;
  readonly realtime: boolean;
  readonly signal: AbortSignal;
  /** Whether a plugin's link may bring input. */
  readonly outside?: { readonly isLive: boolean };
  /** Runs the emulator on our behalf. Unless the board is idle, it may stop short of the deadline. */
  readonly runner?: { runUntil(deadline: SimTimeNs): RunResult };
}

const NS_PER_MS = 1e6;
/** Signals, keys and sockets are attended to this often. */
const TURN_MS = 10;

/** A stop costs translated code as much as 40,000 instructions do, so slices lengthen with the run, up to this factor. */
const MOST_GROWTH = 16;
/** A slice is never more than this part of the run so far, and so a slow guest still answers a signal soon. */
const SHARE_OF_RUN = 1 / 16;

const hasHalted = ({ reason }: RunResult): boolean => reason === "ErrorMode" || reason === "Breakpoint";

/** Runs the guest in slices, between which the host gets on with its input and output. */
export class Driver {
  /** The host time at which simulated time would have been 0, while the two are held together. */
  private origin: number | undefined;

  constructor(
    private readonly emulator: Emulator,
    private readonly consoles: readonly Console[],
    private readonly options: DriveOptions,
  ) {}

  private get now(): number {
    return Number(this.emulator.now());
  }

  async run(): Promise<Ending> {
    const { emulator, consoles, options } = this;
    const waitsForPerson = watchForPerson(emulator, consoles);
    for (;;) {
      const paced =
        options.realtime || options.outside?.isLive || (options.budget === Infinity && waitsForPerson());
      this.origin = paced ? (this.origin ?? performance.now() - this.now / NS_PER_MS) : undefined;
      const run = this.runTurn(paced);
      if (hasHalted(run)) return { kind: "halt", run };
      if (this.now >= options.budget) return { kind: "budget" };

      const stalled = emulator.isIdle && !paced;
      if (stalled && !consoles.some((console) => this.isWorthWaitingFor(console))) return this.sleepOut();
      await this.rest(stalled);
      if (options.signal.aborted) return { kind: "signal" };
      const broken = consoles.find(({ error }) => error);
      if (broken?.error) return { kind: "console", name: broken.name, error: broken.error };
    }
  }

  private runUntil(deadline: number): RunResult {
    return (this.options.runner ?? this.emulator).runUntil(simTimeNs(deadline));
  }

  private runTurn(paced: boolean): RunResult {
    const { emulator, options } = this;
    const turnEnd = performance.now() + TURN_MS;
    for (;;) {
      const run = this.runUntil(Math.min(this.endOfSlice(paced), options.budget));
      const isOver = hasHalted(run) || this.now >= options.budget;
      if (paced || isOver || emulator.isIdle || performance.now() >= turnEnd) return run;
    }
  }

  /** The host's speed has no say in it, since a guest that falls asleep is found so at the end of a slice. */
  private endOfSlice(paced: boolean): number {
    const { emulator, now } = this;
    const shortest = sliceNanoseconds(emulator);
    if (paced) return now + Math.min(shortest, TURN_MS * NS_PER_MS);
    const isFast = emulator.cores[0].engine === "jit" && emulator.config.timing !== "cycles";
    const growth = isFast ? Math.min(MOST_GROWTH, Math.floor((now * SHARE_OF_RUN) / shortest)) : 1;
    return now + shortest * Math.max(1, growth);
  }

  /** A pipe that stays open and silent must not keep a run with a budget from ending. */
  private isWorthWaitingFor({ isStarved, source }: Console): boolean {
    return isStarved && source.isOpen && (source.isInteractive || this.options.budget === Infinity);
  }

  /** Ends a run in which nothing more can happen. */
  private sleepOut(): Ending {
    if (this.options.budget === Infinity) return { kind: "asleep" };
    for (const { isStarved, source } of this.consoles) if (isStarved) source.close();
    this.runUntil(this.options.budget);
    return { kind: "budget" };
  }

  private async rest(stalled: boolean): Promise<void> {
    const ahead = this.origin === undefined ? 0 : this.origin + this.now / NS_PER_MS - performance.now();
    await (stalled || ahead > 0 ? setTimeout(stalled ? TURN_MS : ahead) : setImmediate());
    for (const console of this.consoles) {
      while (console.isBackedUp && !console.error && !this.options.signal.aborted) await setTimeout(1);
    }
  }
}
