import { Hazard } from "../../timing/layout.js";

/**
 * What a region knows at translation and has yet to write to the timing state. The hazards are
 * `known | ((stored >> age) & unknown)`.
 */
export interface Debts {
  /** By `Tally`. */
  readonly tallies: readonly number[];
  readonly known: number;
  readonly age: number;
  readonly unknown: number;
  /** Whether the stored hazards are the present ones. */
  readonly isStored: boolean;
  /** Code that is in the most recent way of the instruction cache, so that its fetch changes nothing. */
  readonly fetched: readonly Stretch[];
}

/** From an address to the last of its line, unsigned. */
export interface Stretch {
  readonly first: number;
  readonly last: number;
}

export const isAmong = (stretches: readonly Stretch[], address: number): boolean =>
  stretches.some(({ first, last }) => first <= address >>> 0 && address >>> 0 <= last);

export const NO_DEBTS: Debts = {
  tallies: [0, 0, 0, 0, 0],
  known: 0,
  age: 0,
  unknown: Hazard.All,
  isStored: true,
  fetched: [],
};

/** For two paths that meet, which have both paid. */
export function commonDebts(a: Debts, b: Debts): Debts {
  if (a === b) return a;
  const unknown = a.unknown | b.unknown | (a.known ^ b.known);
  const fetched = a.fetched.flatMap(({ first, last }) => {
    const other = b.fetched.find((stretch) => stretch.last === last);
    return other ? { first: Math.max(first, other.first), last } : [];
  });
  return { ...NO_DEBTS, known: a.known & ~unknown, unknown, fetched };
}

/** A side exit's `Debts`, as the byte offsets of halves. They lie at `Arena.at.debts` as its `ExitRecord` does at `At.Exits`. */
export enum DebtRecord {
  Tallies = 0,
  Known = 10,
  Age = 12,
  Unknown = 14,
}
