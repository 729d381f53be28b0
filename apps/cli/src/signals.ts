import { constants } from "node:os";

/** A shell's way to report a signal. */
const SIGNAL_EXIT_BASE = 128;

/** Aborts at the first of these signals, with its name as the reason. */
export function abortOn(names: readonly NodeJS.Signals[], stop = new AbortController()): AbortController {
  for (const name of names) process.on(name, () => stop.abort(name));
  return stop;
}

export const exitBySignal = ({ reason }: AbortSignal): never =>
  process.exit(SIGNAL_EXIT_BASE + constants.signals[reason as NodeJS.Signals]);
