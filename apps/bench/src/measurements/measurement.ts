import { BenchError } from "../bench-error.js";
import { type LinceSetup, linceCommand } from "../contenders.js";
import type { Image } from "../programs.js";
import type { Command, Run, Runner } from "../run.js";
import { median, type Summary } from "../statistics.js";

export interface Bench {
  readonly lince: LinceSetup;
  readonly runs: number;
  readonly run: Runner;
}

export interface Figure {
  readonly label: string;
  readonly value: number;
  readonly unit: "MIPS" | "%" | "×" | "s" | "ms" | "MB" | "× real time" | "thousand hits/s";
  readonly spread?: number;
}

export const figureOf = (label: string, { median, spread }: Summary, unit: Figure["unit"]): Figure => ({
  label,
  value: median,
  unit,
  spread,
});

export const rangeOf = (label: string, times: readonly number[]): Figure[] => [
  { label: `${label}, median`, value: median(times), unit: "ms" },
  { label: `${label}, slowest`, value: Math.max(...times), unit: "ms" },
];

/** Reads a figure from what `lince-emu --stats` printed. */
export function statistic({ stderr }: Run, name: "instructions" | "simulated time"): number {
  const match = new RegExp(`^\\[lince-emu\\] ${name}: ([\\d.]+)`, "m").exec(stderr);
  if (!match) throw new BenchError(`lince-emu --stats did not print "${name}"`);
  return Number(match[1]);
}

export const budgetedCommand = (bench: Bench, image: Image, seconds: number, ...flags: string[]): Command =>
  linceCommand(bench.lince, image, `${seconds}s`, "--stats", ...flags);

/** A guest that ends early would pass for a fast or a small one. */
export function requireWholeBudget(run: Run, image: Image, seconds: number): void {
  const simulated = statistic(run, "simulated time");
  if (simulated < seconds) {
    throw new BenchError(
      `${image.name} ended after ${simulated} s of simulated time, but must last ${seconds} s`,
    );
  }
}
