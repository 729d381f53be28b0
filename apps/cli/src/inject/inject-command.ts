import { type CampaignOptions, runCampaign } from "@lince/runner";
import { ExitCode, orFail } from "../exit-code.js";
import { checkFileClashes } from "../file-clashes.js";
import { LiveOutput } from "../live-output.js";
import { createLogger } from "../messages.js";
import { asJson, ReportFiles } from "../report-file.js";
import { Progress } from "./progress.js";
import { describeCounts, describeGolden, textReport } from "./reports.js";

export interface InjectFlags extends CampaignOptions {
  readonly list?: boolean;
  readonly json?: string;
}

/** `lince-emu inject`. What the faults do to the guest is its result, and no failure of the command. */
export async function injectCommand(
  path: string,
  flags: InjectFlags,
  replayCommand: string,
): Promise<number> {
  const started = performance.now();
  await checkFileClashes(path, flags);
  const json = new ReportFiles().openIfNamed(flags.json);
  const out = new LiveOutput(process.stdout);
  let progress: Progress | undefined;
  const result = await runCampaign(
    path,
    { ...flags, replayCommand },
    {
      logger: createLogger(false),
      planned(golden, runs) {
        out.print([describeGolden(golden)]);
        progress = new Progress(new LiveOutput(process.stderr), runs);
      },
      finished: (outcome) => progress?.finished(outcome),
    },
  );
  progress?.clear();
  const report = orFail(result);
  const seconds = (performance.now() - started) / 1e3;
  out.print([
    ...textReport(report, flags.list === true),
    `${describeCounts(report.summary)} in ${seconds.toFixed(1)} s`,
  ]);
  json?.save(asJson(report));
  return json?.hasFailed ? ExitCode.BadConfiguration : ExitCode.Success;
}
