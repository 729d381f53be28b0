import { setImmediate, setTimeout } from "node:timers/promises";
import {
  adviseOnCores,
  adviseOnFailure,
  describeHalt,
  describeResetLoop,
  explainHalt,
  type Halt,
  SOCS,
  TestConsole,
  type VerdictPatterns,
} from "@lince/guest-software";
import { type ILogger, LogLevel, simTimeNs } from "@lince/interfaces";
import type { Emulator } from "@lince/runtime";
import { formatTime } from "@lince/text";
import { USUAL_SOC } from "../launch/board-settings.js";
import { bootWithPlugins, type LaunchSettings } from "../launch/launch.js";
import type { ActivePlugins } from "../plugins/plugins.js";
import { RunError } from "../run-error.js";
import { sliceNanoseconds } from "../slices.js";
import { type CoveredOutcome, failedToRun } from "./outcome.js";

export interface TestSettings extends LaunchSettings, VerdictPatterns {
  /** Both in nanoseconds. */
  readonly budget: number;
  readonly timeout: number;
  readonly coverage?: boolean;
}

/** After its end banner a test has this many slices in which to halt. */
const CLOSING_SLICES = 4;
/** A failure tells of the first few, which may name its cause. */
const MOST_WARNINGS = 3;

async function runToEnd(
  emulator: Emulator,
  console: TestConsole,
  plugins: ActivePlugins,
  { budget, timeout, plugin, pass }: TestSettings,
): Promise<Halt | string> {
  const hostDeadline = performance.now() + timeout / 1e6;
  const slice = sliceNanoseconds(emulator);
  let closingSlices = 0;
  for (let time = slice; ; time += slice) {
    const run = emulator.runUntil(simTimeNs(Math.min(time, budget)));
    if (console.conclusion) return console.conclusion.reason;
    const isStopped = run.reason === "ErrorMode" || run.reason === "Breakpoint";
    const halt = (isStopped && console.endOf(explainHalt(emulator, run))) || run.watchdog;
    if (halt) return halt;
    if (console.ended && !pass && ++closingSlices === CLOSING_SLICES) return "the test ended without halting";
    if (console.excuse === "user-input" && !console.ended) return "the test needs a person at the console";
    if (plugins.isClosed) return "a plugin failed";
    if (emulator.isIdle && !plugins.isLive)
      return "every core is powered down, and nothing is left that could wake one";
    if (time >= budget)
      return (
        describeResetLoop(emulator) ?? `timed out after ${formatTime(budget)} of simulated time (--budget)`
      );
    if (performance.now() > hostDeadline)
      return `timed out after ${formatTime(timeout)} of host time (--timeout)`;
    if (plugin || plugins.isLive) await (plugins.isLive ? setTimeout(slice / 1e6) : setImmediate());
  }
}

/** For when the verdict is in. */
function reasonFor(ending: string, console: TestConsole, { pass }: TestSettings): string {
  if (console.conclusion) return console.conclusion.reason;
  if (pass) return `no line matches --pass; ${ending}`;
  return console.name !== undefined && !console.ended ? `no end banner; ${ending}` : ending;
}

async function runAndJudge(path: string, settings: TestSettings): Promise<CoveredOutcome> {
  const started = performance.now();
  const warnings: string[] = [];
  const logger: ILogger = {
    log(level, message) {
      if (level >= LogLevel.Warn && warnings.length < MOST_WARNINGS) warnings.push(message);
    },
  };
  const { emulator, plugins } = await bootWithPlugins(path, settings, logger, { timeout: settings.timeout });
  const console = new TestConsole(settings, () => emulator.stop(), emulator.image);
  emulator.setCharacterDevice(console);
  const readCoverage = settings.coverage
    ? (await import("../coverage.js")).recordSourceCoverage(emulator)
    : undefined;
  const ending = await plugins
    .guard(() => runToEnd(emulator, console, plugins, settings))
    .finally(() => plugins.close());
  const halt = typeof ending === "string" ? undefined : ending;
  const verdict = console.verdict(halt);
  const reason = reasonFor(halt ? describeHalt(halt, emulator.config) : `${ending}`, console, settings);
  const cores = settings.cores === undefined ? adviseOnCores(emulator) : undefined;
  const advice = verdict === "failed" ? [...warnings, ...adviseOnFailure(emulator), cores ?? []].flat() : [];
  const { name: board } = emulator.config.board;
  return {
    path,
    verdict,
    reason: [reason, ...advice].join("; "),
    soc: settings.soc === undefined && board !== USUAL_SOC && board in SOCS ? board : undefined,
    name: console.name,
    instructions: emulator.instructionsExecuted,
    simulatedSeconds: Number(emulator.now()) / 1e9,
    hostSeconds: (performance.now() - started) / 1e3,
    console: console.tail(),
    coverage: readCoverage?.(),
  };
}

export const runTest = (path: string, settings: TestSettings): Promise<CoveredOutcome> =>
  runAndJudge(path, settings).catch((error: unknown) => {
    if (error instanceof RunError) return failedToRun(path, error.message);
    throw error;
  });
