import { Counters } from "./counters.js";
import { AGES, aged, areEqual, coefficientOf, type Form, holdsOldestReading, withDrift } from "./form.js";
import { Shadow } from "./shadow.js";
import type { Step } from "./trace.js";

/** Where a loop is going. The traced turn is number 0. */
export interface Projection {
  /** Every turn up to this one surely takes the same path. */
  readonly lastTurn: number;
  /** The places that a turn takes over from the one before, with their values at its start. */
  carriedInto(turn: number): [place: number, value: number][];
}

/** Enough for a reading to pass through a few variables, and for the first one to grow too old to count. */
const MOST_GUESSES = 2 * AGES;

function pass(turn: readonly Step[], shadow: Shadow): Shadow {
  for (const { effect } of turn) effect(shadow);
  return shadow;
}

/** Which readings each carried place seems to follow, found by going round until that settles. */
function guessForms(turn: readonly Step[], counters: Counters): { forms: Map<number, Form>; shadow: Shadow } {
  let forms = new Map<number, Form>();
  for (let guess = 1; ; guess++) {
    const shadow = pass(turn, new Shadow(counters, forms, false));
    const next = new Map<number, Form>();
    let isSettled = true;
    for (const [place, form] of shadow.written) {
      if (!shadow.inputs.has(place)) continue;
      const older = aged(form);
      isSettled &&= areEqual(older, forms.get(place) ?? []);
      next.set(place, older);
    }
    forms = next;
    if (isSettled || guess === MOST_GUESSES) return { forms, shadow };
  }
}

/**
 * Projects the turn of `period` cycles that has just ended. The forms are a guess, which is then proved by induction: a turn that
 * starts with them must end with those of the next.
 */
export function project(
  turn: readonly Step[],
  period: number,
  valueNow: (place: number) => number,
): Projection | undefined {
  const counters = new Counters(period);
  const { forms, shadow: guessed } = guessForms(turn, counters);
  const startOf = (place: number): number => guessed.inputs.get(place) ?? 0;
  // Whatever the readings do not explain of this turn's change must come again in each.
  for (const [place, form] of forms)
    forms.set(place, withDrift(form, (valueNow(place) - startOf(place) - counters.valueOf(form, 1)) | 0));

  const proof = pass(turn, new Shadow(counters, forms, true));
  for (const [place, form] of forms) {
    const end = proof.written.get(place) ?? [];
    const next = withDrift(aged(end), coefficientOf(end, 0));
    if (holdsOldestReading(end) || !areEqual(next, form)) return undefined;
  }
  const lasts = turn.reduce((least, step) => Math.min(least, step.lasts), Infinity);
  return {
    lastTurn: Math.min(proof.lastTurn, Math.ceil(lasts / period) - 1),
    carriedInto: (number) =>
      [...forms].map(([place, form]) => [place, (startOf(place) + counters.valueOf(form, number)) | 0]),
  };
}
