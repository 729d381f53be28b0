import {
  adviseOnFailure,
  describeHalt,
  describeResetLoop,
  explainHalt,
  type Halt,
  type TestConsole,
} from "@lince/guest-software";
import type { Emulator } from "@lince/runtime";
import { MINUTE_NS } from "@lince/text";
import type { Console } from "../consoles/console.js";
import { ExitCode } from "../exit-code.js";
import { spellTime } from "../flag-values.js";
import { say } from "../messages.js";
import type { Recording } from "../reports/report.js";
import type { Ending } from "./drive.js";
import type { RunFlags } from "./run-flags.js";

interface Witnesses {
  readonly flags: RunFlags;
  readonly recordings: readonly Recording[];
  /** It has heard the console, if the flags or the image give it lines to look for. */
  readonly judge?: TestConsole;
}

function sayAdvice(emulator: Emulator): void {
  for (const advice of adviseOnFailure(emulator)) say(advice);
}

async function reportCrash(
  emulator: Emulator,
  core: number | undefined,
  description: string,
  halt?: Halt,
): Promise<number> {
  const { postMortem } = await import("./post-mortem.js");
  for (const line of [...postMortem(emulator, core ?? 0, halt), description]) say(line);
  sayAdvice(emulator);
  return ExitCode.Crashed;
}

async function reportStop(
  emulator: Emulator,
  { core, watchdog }: { readonly core?: number; readonly watchdog?: string },
  recordings: readonly Recording[],
): Promise<number> {
  const description = watchdog ?? recordings.map((each) => each.whyStopped?.()).find(Boolean);
  if (description) return reportCrash(emulator, core, description);
  say("a plugin has stopped the run");
  return ExitCode.Success;
}

async function reportHalt(
  emulator: Emulator,
  halt: Halt,
  core: number | undefined,
  flags: RunFlags,
): Promise<number> {
  const description = describeHalt(halt, emulator.config);
  if (halt.kind === "exit" && !flags.strictErrorMode) {
    if (halt.status !== 0 || halt.doubt) say(description);
    return halt.status === 0 ? ExitCode.Success : ExitCode.GuestFailed;
  }
  return reportCrash(emulator, core, description, halt);
}

function describeBudget(emulator: Emulator, budget: number): string {
  const larger = Math.ceil((10 * budget) / MINUTE_NS) * MINUTE_NS || MINUTE_NS;
  const ranOut = `the budget of ${spellTime(budget)} of simulated time ran out`;
  const resetLoop = describeResetLoop(emulator);
  if (resetLoop) return `${ranOut}, and ${resetLoop}`;
  return emulator.isIdle
    ? `${ranOut} with every core asleep and no event due: a larger --budget helps only if input is to come`
    : `${ranOut}: raise it with --budget ${spellTime(larger)} or --budget none`;
}

/** Says how the run ended, and gives the exit code. */
export async function reportEnding(
  emulator: Emulator,
  ending: Ending,
  witnesses: Witnesses,
): Promise<number> {
  const { judge, flags } = witnesses;
  // The last line may have no end.
  judge?.verdict(undefined);
  if (judge?.conclusion) {
    const { verdict, reason } = judge.conclusion;
    say(`${verdict}: ${reason}`);
    return verdict === "passed" ? ExitCode.Success : ExitCode.GuestFailed;
  }
  const exitCode = await reportUnjudged(emulator, ending, witnesses);
  if (!flags.pass) return exitCode;
  say("failed: no line matches --pass");
  return exitCode || ExitCode.GuestFailed;
}

async function reportUnjudged(emulator: Emulator, ending: Ending, witnesses: Witnesses): Promise<number> {
  const run = ending.kind === "halt" ? ending.run : undefined;
  const seen = run && explainHalt(emulator, run);
  const halt = witnesses.judge?.endOf(seen) ?? seen;
  if (halt) return reportHalt(emulator, halt, run?.core, witnesses.flags);
  switch (ending.kind) {
    case "halt":
      return reportStop(emulator, ending.run, witnesses.recordings);
    case "stopped":
      return reportStop(emulator, ending, witnesses.recordings);
    case "budget":
      say(describeBudget(emulator, witnesses.flags.budget));
      sayAdvice(emulator);
      return ExitCode.Success;
    case "asleep":
      say("every core is powered down, and nothing is left that could wake one");
      sayAdvice(emulator);
      return ExitCode.Success;
    case "console":
      say(
        `${ending.name} cannot be written: ${ending.error.code === "EPIPE" ? "its reader has gone" : ending.error.message}`,
      );
      return ending.error.code === "EPIPE" ? ExitCode.Success : ExitCode.BadConfiguration;
    case "killed":
      say("GDB has ended the run");
      return ExitCode.Success;
    case "signal":
      return ExitCode.Success;
  }
}

export function reportLostOutput(consoles: readonly Console[], ending: Ending, exitCode: number): number {
  // The last of the output is written after the guest has ended.
  const lost =
    ending.kind === "console" ? undefined : consoles.find(({ error }) => error && error.code !== "EPIPE");
  if (!lost?.error) return exitCode;
  say(`${lost.name} cannot be written: ${lost.error.message}`);
  return exitCode || ExitCode.BadConfiguration;
}
