import { ageOfTerm, CONSTANT, coefficientOf, counterOfTerm, type Form, reading } from "./form.js";

/** A counter as one instruction of the traced turn read it. */
export interface Counter {
  readonly step: number;
  /** Cycles from one step to the next, and since the last. */
  readonly every: number;
  readonly phase: number;
}

/** For each unit of a coefficient: far more than doubles can lose here, and far less than a counter's one cycle. */
const ROUNDING = 2 ** -20;

const greatestCommonDivisor = (a: number, b: number): number => (b > 0 ? greatestCommonDivisor(b, a % b) : a);

/** The counters that a turn of `period` cycles reads, which give forms their values. */
export class Counters {
  private readonly counters: Counter[] = [];

  constructor(private readonly period: number) {}

  formOf(counter: Counter): Form {
    const { counters, period } = this;
    if (period % counter.every === 0) return [(counter.step * period) / counter.every];
    if (!counters.includes(counter)) counters.push(counter);
    return reading(counters.indexOf(counter), counter.step);
  }

  /** As a signed word. */
  valueOf(form: Form, turn: number): number {
    let value = Math.imul(coefficientOf(form, 0), turn);
    for (let term = 1; term < form.length; term++) {
      const steps = Math.floor((this.phaseOf(term) + turn * this.period) / this.everyOf(term));
      value = (value + Math.imul(form[term], steps)) | 0;
    }
    return value;
  }

  /**
   * The last turn up to which `form` surely stays from `low` to `high`. A reading is a staircase between two
   * straight lines, so a form lies between two as well.
   */
  lastTurnWithin(form: Form, low: number, high: number): number {
    if (form === CONSTANT) return Infinity;
    if (form.some(Number.isNaN)) return 0;
    // The form takes only multiples of this, so the lines may come to just short of the next one outside.
    const unit = form.reduce((divisor, next) => greatestCommonDivisor(Math.abs(next), divisor), 0);
    if (unit === 0) return Infinity;

    let slope = form[0] / unit;
    let roomAbove = Math.floor(high / unit) + 1 - ROUNDING;
    let roomBelow = Math.floor(-low / unit) + 1 - ROUNDING;
    for (let term = 1; term < form.length; term++) {
      const weight = form[term] / unit;
      const every = this.everyOf(term);
      const justStepped = (weight * this.phaseOf(term)) / every;
      const aboutToStep = justStepped - (weight * (every - 1)) / every;
      slope += (weight * this.period) / every;
      roomAbove -= Math.max(justStepped, aboutToStep) + Math.abs(weight) * ROUNDING;
      roomBelow += Math.min(justStepped, aboutToStep) - Math.abs(weight) * ROUNDING;
    }
    if (roomAbove <= 0 || roomBelow <= 0) return 0;
    const turns = (slope > 0 ? roomAbove : roomBelow) / Math.abs(slope);
    return Math.max(0, Math.ceil(turns * (1 - ROUNDING ** 2)) - 1);
  }

  private everyOf(term: number): number {
    return this.counters[counterOfTerm(term)].every;
  }

  private phaseOf(term: number): number {
    const { phase, every } = this.counters[counterOfTerm(term)];
    return (((phase - ageOfTerm(term) * this.period) % every) + every) % every;
  }
}
