import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BenchError } from "../bench-error.js";
import { linceTestCommand } from "../contenders.js";
import { inScratchFolder } from "../scratch.js";
import { summarize } from "../statistics.js";
import { type Bench, type Figure, figureOf } from "./measurement.js";
import { runSuiteOnQemu } from "./qemu-suite.js";

export interface Suite {
  readonly folder: string;
  readonly soc: string;
  readonly jobs: number;
}

interface Outcome {
  readonly path: string;
  readonly verdict: string;
}

/** Some of RTEMS's tests fail on every emulator. */
const PASSED_OR_FAILED = [0, 1];

const runSuiteOnLince = (bench: Bench, { folder, soc, jobs }: Suite) =>
  inScratchFolder((scratch) => {
    const report = join(scratch, "report.json");
    const flags = ["--soc", soc, "--jobs", `${jobs}`, "--json", report, folder];
    const { seconds } = bench.run(linceTestCommand(bench.lince, ...flags), PASSED_OR_FAILED);
    const { tests }: { tests: Outcome[] } = JSON.parse(readFileSync(report, "utf8"));
    return { seconds, tests };
  });

function runRound(bench: Bench, suite: Suite) {
  const { seconds, tests } = runSuiteOnLince(bench, suite);
  const passed = tests.filter(({ verdict }) => verdict === "passed").length;
  if (passed === 0) throw new BenchError(`no test in ${suite.folder} passes on Lince`);
  const onQemu = (wasSkipped: boolean) => {
    const paths = tests
      .filter(({ verdict }) => (verdict === "user-input") === wasSkipped)
      .map(({ path }) => path);
    return runSuiteOnQemu(paths, suite.jobs, bench.run);
  };
  const same = onQemu(false);
  if (same.passed === 0) throw new BenchError(`no test in ${suite.folder} passes on QEMU`);
  return { total: tests.length, lince: { seconds, passed }, same, skipped: onQemu(true) };
}

/** A folder of RTEMS tests under `lince-emu test`, and on QEMU without and with those that Lince skips. */
export function measureSuite(bench: Bench, suite: Suite): Figure[] {
  const rounds = Array.from({ length: bench.runs }, () => runRound(bench, suite));
  const [first] = rounds;
  const lince = summarize(rounds.map((round) => round.lince.seconds));
  const same = summarize(rounds.map((round) => round.same.seconds));
  const all = summarize(rounds.map((round) => round.same.seconds + round.skipped.seconds));
  return [
    figureOf(`${first.total} tests, ${suite.jobs} at once, on Lince: ${first.lince.passed} pass`, lince, "s"),
    figureOf(`Those that it does not skip, on QEMU: ${first.same.passed} pass`, same, "s"),
    figureOf(`All of them on QEMU: ${first.same.passed + first.skipped.passed} pass`, all, "s"),
    {
      label: "Lince's time against QEMU's for the same",
      value: (100 * lince.median) / same.median,
      unit: "%",
    },
    { label: "Lince's time against QEMU's for all", value: (100 * lince.median) / all.median, unit: "%" },
  ];
}
