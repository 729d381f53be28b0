import { ExitCode } from "../exit-code.js";
import { abortOn, exitBySignal } from "../signals.js";
import { debugInBatch } from "./batch.js";
import { type SessionFlags, withDebugger } from "./with-debugger.js";

export interface DebugFlags extends SessionFlags {
  readonly batch?: boolean;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** `lince-emu debug`. Gives the exit code. */
export async function debug(path: string | undefined, flags: DebugFlags): Promise<number> {
  const screen = flags.batch ? undefined : await import("@lince/tui");
  const pane = screen && new screen.GuestConsole();
  const stop = new AbortController();
  const { signal } = stop;
  const commands = flags.ex ?? [];
  const { result, isSaved } = await withDebugger(path, flags, { pane, stop }, (parts, consoles) => {
    abortOn(SIGNALS, stop);
    return screen && pane
      ? screen.runDebugger({ ...parts, console: pane, commands, signal })
      : debugInBatch(parts, commands, consoles, signal);
  });
  if (signal.aborted) return exitBySignal(signal);
  return isSaved ? (result ?? ExitCode.Success) : ExitCode.BadConfiguration;
}
