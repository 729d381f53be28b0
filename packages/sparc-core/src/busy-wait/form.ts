/**
 * How far a word is from what it was in the traced turn, `k` turns later: a sum of terms, given by their whole
 * coefficients. The first term is `k`. Each of the rest is how far a counter's reading has moved, in that turn or
 * in one just before it. The word itself wraps at 2³², and a form does not.
 */
export type Form = readonly number[];

/** A form can refer to the readings of this many turns. */
export const AGES = 4;
export const CONSTANT: Form = [];

/** Beyond this, sums and products of coefficients might be rounded. */
const LARGEST_COEFFICIENT = 2 ** 32;

/** NaN equals nothing and bounds nothing, so a form that has grown too large stops the loop from being skipped. */
const checked = (coefficient: number): number =>
  Math.abs(coefficient) <= LARGEST_COEFFICIENT ? coefficient : Number.NaN;

export const counterOfTerm = (term: number): number => Math.floor((term - 1) / AGES);
export const ageOfTerm = (term: number): number => (term - 1) % AGES;
export const coefficientOf = (form: Form, term: number): number => (term < form.length ? form[term] : 0);
export const isConstant = (form: Form): boolean => form.every((coefficient) => coefficient === 0);

/** The present turn's reading of a counter. */
export function reading(counter: number, step: number): Form {
  const form = new Array<number>(1 + (counter + 1) * AGES).fill(0);
  form[1 + counter * AGES] = step;
  return form;
}

export const scaled = (form: Form, factor: number): Form =>
  form.length === 0 ? form : form.map((coefficient) => checked(coefficient * factor));

export function sum(left: Form, right: Form, sign = 1): Form {
  if (right.length === 0) return left;
  const form: number[] = [];
  for (let term = 0; term < Math.max(left.length, right.length); term++)
    form.push(checked(coefficientOf(left, term) + sign * coefficientOf(right, term)));
  return form;
}

/** The readings as the next turn sees them. The oldest are left out, and so is the term in `k`. */
export const aged = (form: Form): Form =>
  form.map((_, term) => (term === 0 || ageOfTerm(term) === 0 ? 0 : form[term - 1]));

export const holdsOldestReading = (form: Form): boolean =>
  form.some((coefficient, term) => coefficient !== 0 && term > 0 && ageOfTerm(term) === AGES - 1);

export const withDrift = (form: Form, drift: number): Form => [drift, ...form.slice(1)];

export function areEqual(left: Form, right: Form): boolean {
  for (let term = 0; term < Math.max(left.length, right.length); term++)
    if (coefficientOf(left, term) !== coefficientOf(right, term)) return false;
  return true;
}
