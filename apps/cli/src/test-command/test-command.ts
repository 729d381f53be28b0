import { junitReport, runTests, type TestOptions } from "@lince/runner";
import { ExitCode, orFail } from "../exit-code.js";
import { checkFileClashes } from "../file-clashes.js";
import { LiveOutput } from "../live-output.js";
import { asJson, type ReportFile, ReportFiles } from "../report-file.js";
import { describeTests, Progress } from "./progress.js";

export interface TestFlags extends Omit<TestOptions, "coverage"> {
  readonly junit?: string;
  readonly json?: string;
  readonly coverage?: string;
}

/** `lince-emu test`. Gives the exit code. */
export async function testCommand(paths: readonly string[], flags: TestFlags): Promise<number> {
  await checkFileClashes(undefined, flags);
  const out = new LiveOutput(process.stdout);
  let progress: Progress | undefined;
  let files: (ReportFile | undefined)[] = [];
  const results = await runTests(
    paths,
    { ...flags, coverage: flags.coverage !== undefined },
    {
      found(images) {
        const reports = new ReportFiles(images);
        files = [flags.junit, flags.json, flags.coverage].map((path) => reports.openIfNamed(path));
        progress = new Progress(out, images.length);
      },
      started: (path) => progress?.started(path),
      finished: (outcome) => progress?.finished(outcome),
    },
  );
  const { report, coverage } = orFail(results);
  out.print([describeTests(report)]);
  const [junit, json, lcov] = files;
  junit?.save(junitReport(report));
  json?.save(asJson(report));
  if (lcov) (await import("../lcov-report.js")).saveLcov(coverage, lcov, report.shard);
  if (report.summary.failed > 0) return ExitCode.GuestFailed;
  return files.some((file) => file?.hasFailed) ? ExitCode.BadConfiguration : ExitCode.Success;
}
