import type { Stop } from "@lince/debugger";
import { asText } from "@lince/elf-loader";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { BreakpointSets } from "./breakpoint-sets.js";
import type { Guest } from "./guest.js";

export type Stopped = DebugProtocol.StoppedEvent["body"];

export const AT_EXIT = "exit";

const REASONS: Readonly<Record<Stop["reason"], string>> = {
  arrived: "step",
  breakpoint: "breakpoint",
  watchpoint: "data breakpoint",
  "value-change": "data breakpoint",
  "watchpoint-end": "data breakpoint",
  packet: "exception",
  trap: "exception",
  halted: AT_EXIT,
  "history-start": "entry",
  hook: "pause",
  paused: "pause",
  idle: "pause",
  deadline: "pause",
};

function reasonOf({ session }: Guest): string {
  const { lastStop } = session.target;
  if (session.stop.outcome === "crashed") return "exception";
  if (lastStop?.reason === "trap" && lastStop.isCompiledIn) return "breakpoint";
  return lastStop ? REASONS[lastStop.reason] : "entry";
}

/** Why the guest is at rest, in the protocol's terms and the debugger's words. */
export function describeStopped(guest: Guest, sets: BreakpointSets, alarms: readonly string[]): Stopped {
  const { stop, target } = guest.session;
  const { lastStop } = target;
  const hit = sets.find(lastStop && "breakpoint" in lastStop ? lastStop.breakpoint : undefined);
  // At the instruction that crashed, what is said of it takes the place of the halt's own message, as in the terminal.
  const isAtFault = stop.outcome === "crashed" && lastStop?.reason === "trap";
  const findings = isAtFault ? alarms.slice(1) : alarms;
  return {
    reason: hit?.wish.reason ?? reasonOf(guest),
    description: asText(stop.summary),
    text: findings.length > 0 ? findings.join("\n") : stop.detail && asText(stop.detail),
    threadId: guest.stacks.followed.id,
    allThreadsStopped: true,
    hitBreakpointIds: hit && [hit.id],
  };
}
