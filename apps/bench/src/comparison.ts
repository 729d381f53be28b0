import type { Contender, ContenderName } from "./contenders.js";
import { createOutputCheck } from "./output-check.js";
import type { Program } from "./programs.js";
import type { Run, Runner } from "./run.js";
import { geometricMean, median, type Summary, summarize, takeTurns } from "./statistics.js";
import type { Usage } from "./usage.js";

type ByContender<T> = Partial<Record<ContenderName, T>>;

export interface ProgramResult {
  readonly name: string;
  readonly group: string;
  readonly seconds: ByContender<Summary>;
  /** The median CPU time, and the highest peak. */
  readonly usage: ByContender<Usage>;
  /** Lince's speed as a multiple of each other contender's. */
  readonly speedOver: ByContender<number>;
}

export interface GroupResult {
  readonly group: string;
  readonly programs: readonly ProgramResult[];
  /** Of `speedOver`, for the contenders that ran every program. */
  readonly geometricMean: ByContender<number>;
  readonly worst: ByContender<number>;
}

function usageOf(runs: readonly Run[]): Usage | undefined {
  const usages = runs.flatMap(({ usage }) => usage ?? []);
  if (usages.length === 0) return undefined;
  return {
    cpuSeconds: median(usages.map(({ cpuSeconds }) => cpuSeconds)),
    peakMegabytes: Math.max(...usages.map(({ peakMegabytes }) => peakMegabytes)),
  };
}

/** Times the first contender against the others, and checks every run's output. */
export function compare(
  program: Program,
  contenders: readonly Contender[],
  runs: number,
  run: Runner,
): ProgramResult {
  const check = createOutputCheck(program.name);
  const entrants = contenders.flatMap((contender) => {
    const command = contender.command(program);
    return command ? [{ contender, command }] : [];
  });
  const samples = takeTurns(entrants, runs, ({ contender, command }) => {
    const sample = run(command);
    check(contender.name, contender.console?.(sample.stdout) ?? sample.stdout);
    return sample;
  });
  const times = samples.map((each) => summarize(each.map(({ seconds }) => seconds)));
  const named = entrants.map(({ contender }, index) => [contender.name, times[index]] as const);
  return {
    name: program.name,
    group: program.group,
    seconds: Object.fromEntries(named),
    usage: Object.fromEntries(named.map(([name], index) => [name, usageOf(samples[index])])),
    speedOver: Object.fromEntries(
      named.slice(1).map(([name, time]) => [name, time.median / times[0].median]),
    ),
  };
}

function combineSpeeds(
  programs: readonly ProgramResult[],
  combine: (speeds: number[]) => number,
): ByContender<number> {
  const speeds = programs.flatMap((program) => Object.entries(program.speedOver));
  return Object.fromEntries(
    Object.keys(programs[0].speedOver).flatMap((name) => {
      const ratios = speeds.filter(([contender]) => contender === name).map(([, ratio]) => ratio);
      return ratios.length === programs.length ? [[name, combine(ratios)]] : [];
    }),
  );
}

/** Groups come in the order of their first programs. */
export const groupResults = (results: readonly ProgramResult[]): GroupResult[] =>
  [...new Set(results.map(({ group }) => group))].map((group) => {
    const programs = results.filter((result) => result.group === group);
    return {
      group,
      programs,
      geometricMean: combineSpeeds(programs, geometricMean),
      worst: combineSpeeds(programs, (speeds) => Math.min(...speeds)),
    };
  });
