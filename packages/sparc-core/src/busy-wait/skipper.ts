import type { IForecaster } from "@lince/interfaces";
import type { Cpu } from "../interpreter/cpu.js";
import { Slot } from "../state/layout.js";
import { type Moment, type Pace, Repetition } from "../timing/repetition.js";
import { setValueAt, valueAt } from "./places.js";
import { project } from "./projection.js";
import { type Step, Trace, undoesItsToggles } from "./trace.js";

const MOST_TRACED_INSTRUCTIONS = 600;
/** Of returns to the instruction at which tracing began. The first may still show what came before the loop. */
const MOST_VISITS = 4;
/** A turn passes that instruction twice if it calls a function to read from two places. */
const MOST_VISITS_IN_A_TURN = 2;
/** With less to gain, a later or a longer turn may do better. */
const LEAST_SKIP = 100;
/** Running this many instructions of a polling loop takes about as long as tracing it. */
const WORTHWHILE_SKIP = { simple: 4000, cycles: 500 };
/** In reads to let pass after an attempt that did not pay. */
const BACK_OFF = { first: 64, factor: 4, most: 1 << 20 };
/** The first attempt is dear, as this code is cold then, so a start-up that reads a few registers is spared it. */
const FIRST_READS = 200;

/** What has no form, and so must be the same at both ends of a turn. */
const CONTROL_SLOTS = [Slot.Npc, Slot.PsrControl, Slot.Cwp, Slot.Tbr];

interface Visit {
  readonly step: number;
  readonly control: readonly number[];
  readonly moment: Moment | undefined;
}

const plainPace = (turn: readonly Step[]): Pace => ({ period: turn.length, turnsLeft: Infinity });

/** Skips the turns of a loop that waits for a device. See docs/architecture.md#busy-waits. */
export class Skipper {
  /** Instructions that were counted without being run. */
  skipped = 0;
  private backOff = BACK_OFF.first;

  constructor(
    private readonly cpu: Cpu,
    private readonly forecaster: IForecaster,
    private readonly interpretOne: () => void,
  ) {
    cpu.port.polls.watchAfter(FIRST_READS);
  }

  /** Executes some instructions, or none. The core then needs attention. */
  attempt(): void {
    const { cpu } = this;
    const repetition = cpu.timing && new Repetition(cpu.timing);
    const skipped = this.traceAndSkip(repetition);
    repetition?.end();
    const hasPaid = skipped >= WORTHWHILE_SKIP[repetition ? "cycles" : "simple"];
    this.skipped += skipped;
    cpu.port.polls.watchAfter(hasPaid ? 0 : this.backOff);
    this.backOff = hasPaid ? BACK_OFF.first : Math.min(this.backOff * BACK_OFF.factor, BACK_OFF.most);
    cpu.needsAttention = true;
  }

  private traceAndSkip(repetition: Repetition | undefined): number {
    const { words } = this.cpu;
    const trace = new Trace(this.cpu, this.forecaster, this.interpretOne);
    const visit = (): Visit => ({
      step: trace.steps.length,
      control: CONTROL_SLOTS.map((slot) => words[slot]),
      moment: repetition?.now(),
    });
    const start = words[Slot.Pc];
    const visits = [visit()];
    while (visits.length <= MOST_VISITS && trace.steps.length < MOST_TRACED_INSTRUCTIONS && trace.advance()) {
      if (words[Slot.Pc] !== start) continue;
      const latest = visit();
      for (const { step, control, moment } of visits.slice(-MOST_VISITS_IN_A_TURN).reverse()) {
        const isTurn = control.every((value, index) => value === latest.control[index]);
        if (!isTurn) continue;
        const turn = trace.steps.slice(step);
        const skipped = this.skip(turn, moment && repetition ? repetition.since(moment) : plainPace(turn));
        if (skipped > 0) return skipped;
      }
      visits.push(latest);
    }
    return 0;
  }

  /**
   * Goes to the start of the last turn that is sure to repeat `turn` within the run. That one runs for real, which
   * sets all that is not carried between turns, and shows the devices the right time.
   */
  private skip(turn: readonly Step[], pace: Pace | undefined): number {
    const { cpu } = this;
    const projection =
      pace && undoesItsToggles(turn) && project(turn, pace.period, (place) => valueAt(cpu, place));
    if (!projection) return 0;
    const lastTurn = Math.min(
      projection.lastTurn,
      pace.turnsLeft,
      Math.floor((cpu.limit - cpu.executed) / turn.length),
    );
    const skipped = (lastTurn - 1) * turn.length;
    if (!(skipped >= LEAST_SKIP)) return 0;
    for (const [place, value] of projection.carriedInto(lastTurn)) setValueAt(cpu, place, value);
    cpu.executed += skipped | 0;
    pace.pass?.(lastTurn - 1);
    return skipped;
  }
}
