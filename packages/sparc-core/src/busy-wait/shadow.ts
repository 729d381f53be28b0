import type { Counter, Counters } from "./counters.js";
import { CONSTANT, type Form } from "./form.js";

/** A word that an instruction reads, and the value that it had in the traced turn. See places.ts. */
export interface Operand {
  readonly place: number;
  readonly value: number;
}

/** What one traced instruction does to the forms. */
export type Effect = (shadow: Shadow) => void;

/** The place of an immediate, and of %g0. */
export const NO_PLACE = -1;

/** One pass through a traced turn, with a form in place of each word's value. */
export class Shadow {
  readonly written = new Map<number, Form>();
  /** The values of the places that the turn reads before it writes them. */
  readonly inputs = new Map<number, number>();
  /** Every turn up to this one surely does as the traced one did. */
  lastTurn = Infinity;

  /** A place that is not in `start` is constant. Only a pass that `bounds` works out `lastTurn`. */
  constructor(
    private readonly counters: Counters,
    private readonly start: ReadonlyMap<number, Form>,
    private readonly bounds: boolean,
  ) {}

  read({ place, value }: Operand): Form {
    if (place === NO_PLACE) return CONSTANT;
    const form = this.written.get(place);
    if (form) return form;
    this.inputs.set(place, value);
    return this.start.get(place) ?? CONSTANT;
  }

  readCounter(counter: Counter): Form {
    return this.counters.formOf(counter);
  }

  write(place: number, form: Form = CONSTANT): void {
    if (place !== NO_PLACE) this.written.set(place, form);
  }

  /** Demands that what was `value` in the traced turn stays from `low` to `high`, without wrapping. */
  keep(form: Form, value: number, low: number, high: number): void {
    if (!this.bounds) return;
    this.lastTurn = Math.min(this.lastTurn, this.counters.lastTurnWithin(form, low - value, high - value));
  }

  /** Demands that only the lowest `bits` change. With all 32, that the word does not wrap as an unsigned number. */
  keepAbove(bits: number, form: Form, value: number): void {
    this.keep(form, (value >>> 0) % 2 ** bits, 0, 2 ** bits - 1);
  }

  keepFromWrapping(operand: Operand, isSigned: boolean): void {
    this.keepAbove(32, this.read(operand), isSigned ? operand.value ^ (1 << 31) : operand.value);
  }

  /** Demands that the operand does not change at all. */
  pin(operand: Operand): void {
    this.keep(this.read(operand), 0, 0, 0);
  }
}
