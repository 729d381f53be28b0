export interface Summary {
  readonly median: number;
  /** The samples' range, as a share of the median. */
  readonly spread: number;
  readonly samples: readonly number[];
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export function summarize(samples: readonly number[]): Summary {
  const middle = median(samples);
  return { median: middle, spread: (Math.max(...samples) - Math.min(...samples)) / middle, samples };
}

/** Samples each subject in turn, round after round, so that a change in the machine's load hits all alike. */
export function takeTurns<T, Sample>(
  subjects: readonly T[],
  rounds: number,
  sample: (subject: T) => Sample,
): Sample[][] {
  const rows = Array.from({ length: rounds }, () => subjects.map((subject) => sample(subject)));
  return subjects.map((_, column) => rows.map((row) => row[column]));
}

export const alternate = <T>(
  subjects: readonly T[],
  rounds: number,
  sample: (subject: T) => number,
): Summary[] => takeTurns(subjects, rounds, sample).map(summarize);
