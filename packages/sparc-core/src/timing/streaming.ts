import { opcodeKey } from "../isa/decode.js";
import { type Cost, lateResultOf, waitsForResult } from "./costs.js";

/**
 * The cycles of the instructions that run while the `most` words from `first` stream in. That ends at a transfer, or at
 * one that is not done when the next word comes. The pipeline then waits for the line's end.
 * There is no answer if a word that matters is not given.
 */
export function streamedCycles(
  costs: readonly Cost[],
  words: ArrayLike<number | undefined>,
  first: number,
  most: number,
  wordCycles: number,
): number | undefined {
  let cycles = 0;
  for (let index = 0, end = most, late = 0; index < end; index++) {
    const word = words[first + index];
    if (word === undefined) return undefined;
    const cost = costs[opcodeKey(word)];
    const own = late !== 0 && waitsForResult(cost, word, late) ? cost.cycles + 1 : cost.cycles;
    if (own > wordCycles) return cycles + 1;
    if (cost.isDelayed) end = Math.min(end, index + 2);
    // An instruction is held once the next has come, which is free only if a third is still on its way.
    cycles += index + 2 < most ? own : 1;
    late = lateResultOf(cost, word);
  }
  return cycles;
}
