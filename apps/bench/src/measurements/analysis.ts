import { join } from "node:path";
import { BenchError } from "../bench-error.js";
import { linceCommand } from "../contenders.js";
import { createOutputCheck } from "../output-check.js";
import type { Image } from "../programs.js";
import { inScratchFolder } from "../scratch.js";
import { alternate } from "../statistics.js";
import { type Bench, type Figure, statistic } from "./measurement.js";

const REPORTS = ["--coverage", "--profile"];

function measureImage(bench: Bench, image: Image, reports: readonly string[], file: string): Figure[] {
  const check = createOutputCheck(image.name);
  const [plain, ...reporting] = alternate(
    [[], ...reports.map((flag) => [flag, file])],
    bench.runs,
    (flags) => {
      const run = bench.run(linceCommand(bench.lince, image, "none", "--stats", ...flags));
      if (run.stderr.includes("there is no RTEMS report"))
        throw new BenchError(`${image.name} is not an RTEMS program`);
      check(flags[0] ?? "a plain run", `${run.stdout}\n${statistic(run, "instructions")} instructions`);
      return run.seconds;
    },
  );
  return reporting.map(({ median, spread }, index) => ({
    label: `Cost of ${reports[index]} on ${image.name}`,
    value: 100 * (median / plain.median - 1),
    unit: "%",
    spread,
  }));
}

/** What each report adds to the whole process's time, writing it included. */
export const measureAnalysis = (bench: Bench, images: readonly Image[], reports = REPORTS): Figure[] =>
  inScratchFolder((folder) =>
    images.flatMap((image) => measureImage(bench, image, reports, join(folder, "report"))),
  );
