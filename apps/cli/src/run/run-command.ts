import { once } from "node:events";
import { adviseOnCores, announcesEnd, TestConsole } from "@lince/guest-software";
import { launch } from "@lince/runner";
import { connectUarts } from "../consoles/connect.js";
import type { Console } from "../consoles/console.js";
import { gdbDriver } from "../debugging/gdb-driver.js";
import { tuneEngine } from "../engine-flags.js";
import { ExitCode, orFail } from "../exit-code.js";
import { checkFileClashes } from "../file-clashes.js";
import { createLogger, say } from "../messages.js";
import { ReportFiles } from "../report-file.js";
import type { Recording } from "../reports/report.js";
import { checkReportFlags, runnerFor, startReports } from "../reports/reports.js";
import { abortOn, exitBySignal } from "../signals.js";
import { checkSavePath, save } from "../snapshots/save.js";
import { Driver, type Ending } from "./drive.js";
import { reportEnding, reportLostOutput } from "./report-ending.js";
import type { RunFlags } from "./run-flags.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** A plain run. Gives the exit code. */
export async function runImage(path: string | undefined, flags: RunFlags): Promise<number> {
  checkReportFlags(flags);
  const serveGdb = await gdbDriver(flags);
  await checkFileClashes(path, flags);
  checkSavePath(flags);
  const { emulator, plugins, readAgain, replayBudget } = orFail(
    await launch(path, flags, createLogger(flags.verbose === true)),
  );
  tuneEngine({ timing: emulator.config.timing });
  const advice = (flags.cores ?? flags.restore) === undefined ? adviseOnCores(emulator) : undefined;
  if (advice) say(advice);
  const isHeard = flags.pass ?? flags.fail ?? announcesEnd(emulator.image);
  const judge = isHeard ? new TestConsole(flags, () => emulator.stop(), emulator.image) : undefined;

  const stop = abortOn(SIGNALS);
  const { signal } = stop;
  const consoles: Console[] = [];
  let ending: Ending;
  let isSaved: boolean;
  let recordings: Recording[];
  const firstFile = path ?? flags.restore ?? "";
  const files = new ReportFiles();
  try {
    recordings = await startReports(emulator, firstFile, files, flags);
    await connectUarts(emulator, flags.uart ?? new Map(), consoles, { listener: judge });
    const options = {
      budget:
        Number(emulator.now()) +
        (flags.typed?.includes("budget") ? flags.budget : (replayBudget ?? flags.budget)),
      realtime: flags.realtime === true,
      signal,
      outside: plugins,
      runner: await runnerFor(emulator, recordings),
    };
    ending = await plugins.guard(
      () =>
        serveGdb?.(emulator, consoles, { ...options, readAgain }) ??
        new Driver(emulator, consoles, options).run(),
    );
    isSaved = await save(emulator, flags);
    if (!signal.aborted)
      await Promise.race([Promise.all(consoles.map((each) => each.drained())), once(signal, "abort")]);
  } catch (error) {
    stop.abort();
    throw error;
  } finally {
    for (const { source } of consoles) source.close();
    await plugins.close();
  }

  const exitCode = reportLostOutput(
    consoles,
    ending,
    await reportEnding(emulator, ending, { flags, recordings, judge }),
  );
  const end = {
    run: ending.kind === "halt" ? ending.run : undefined,
    hasCrashed: exitCode === ExitCode.Crashed,
  };
  for (const recording of recordings) await recording.finish(end);
  const isWhole = files.areWhole && isSaved;
  const verdict = recordings.some((recording) => recording.hasFailed?.())
    ? ExitCode.GuestFailed
    : ExitCode.Success;
  if (!signal.aborted) return exitCode || verdict || (isWhole ? ExitCode.Success : ExitCode.BadConfiguration);
  say(`stopped by ${signal.reason}`);
  // Output that a stalled reader has not taken would keep the process alive.
  return exitBySignal(signal);
}
