import { BenchError } from "../bench-error.js";
import { type Contender, lince, linceCommand, sis } from "../contenders.js";
import { createOutputCheck } from "../output-check.js";
import type { Program } from "../programs.js";
import type { Command } from "../run.js";
import { alternate } from "../statistics.js";
import { type Bench, type Figure, figureOf } from "./measurement.js";

function measureProgram(bench: Bench, program: Program, sisPath: string | undefined): Figure[] {
  const check = createOutputCheck(program.name);
  const contenders: [label: string, Contender][] = [
    ["simple timing", lince(bench.lince)],
    [
      "cycle timing",
      { name: "Lince", command: () => linceCommand(bench.lince, program, "none", "--timing", "cycles") },
    ],
  ];
  if (sisPath) contenders.push(["SIS", sis(sisPath)]);
  const [simple, cycles, peer] = alternate(contenders, bench.runs, ([label, contender]) => {
    const { stdout, usage } = bench.run(contender.command(program) as Command);
    if (!usage) throw new BenchError("the measurement timing needs GNU time and timeout");
    check(label, contender.console?.(stdout) ?? stdout);
    return usage.cpuSeconds;
  });
  const against = (label: string, seconds: number): Figure => ({
    label: `${program.name}: cycle timing's CPU time over ${label}`,
    value: cycles.median / seconds,
    unit: "×",
    spread: cycles.spread,
  });
  return [
    figureOf(`${program.name}: cycle timing's CPU time`, cycles, "s"),
    against("simple timing's", simple.median),
    ...(peer ? [against("SIS's", peer.median)] : []),
  ];
}

/** What `--timing cycles` takes of the host's processors, beside simple timing and beside SIS. */
export const measureTiming = (bench: Bench, programs: readonly Program[], sisPath?: string): Figure[] =>
  programs.flatMap((program) => measureProgram(bench, program, sisPath));
