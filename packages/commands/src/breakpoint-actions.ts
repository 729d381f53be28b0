import {
  type Breakpoint,
  type BreakpointOptions,
  FAULT_TRAPS,
  INTERRUPT_TRAPS,
  type WatchAccess,
} from "@lince/debugger";
import { ErrorCode, makeError, ok, type Result } from "@lince/interfaces";
import type { Task } from "@lince/rtems";
import { counted, hex } from "@lince/text";
import type { Session } from "./session.js";
import { breakpointParts } from "./wording.js";

export const addressesOf = ({ place }: Breakpoint): readonly number[] =>
  place.kind === "code" ? place.addresses : [];

export function addBreakpoint(session: Session, location: string, options: BreakpointOptions = {}): void {
  const added = session.check(session.target.breakpoints.add(location, options));
  if (!added) return;
  session.say(
    `${options.onHit ? "Log point" : "Breakpoint"} ${added.id} at ${breakpointParts(session, added).subject}.`,
  );
  const displaced = session.target.breakpoints.functionsOf(location).filter(({ isDisplaced }) => isDisplaced);
  if (displaced.length > 0)
    session.say(
      `The optimiser has moved the start of ${counted(displaced.length, "inlined instance")}, so it may not stop once a call. A line of its body is surer.`,
      "label",
    );
}

/** Removes those that stop at a location. Gives how many there were, unless there is no such location. */
export function removeBreakpoints(session: Session, location: string): number | undefined {
  const { breakpoints } = session.target;
  const addresses = session.check(breakpoints.resolve(location));
  if (!addresses) return undefined;
  const there = breakpoints.all.filter((some) =>
    addressesOf(some).some((address) => addresses.includes(address)),
  );
  for (const { id } of there) breakpoints.remove(id);
  if (there.length > 0) session.say(`Removed breakpoint ${there.map(({ id }) => id).join(", ")}.`);
  return there.length;
}

export function toggleBreakpoint(session: Session, location: string, options: BreakpointOptions = {}): void {
  if (removeBreakpoints(session, location) === 0) addBreakpoint(session, location, options);
}

export function addWatchpoint(
  session: Session,
  expression: string,
  access: WatchAccess,
  options: BreakpointOptions = {},
): void {
  const added = session.check(
    session.target.breakpoints.watch(expression, access, { ...options, frame: session.frame }),
  );
  const keys = session.parts.hasScreen ? ` c runs to the next ${access}, and C back to the last.` : "";
  if (added) session.say(`Watchpoint ${added.id} on ${expression}.${keys}`);
}

function trapTypesOf(text: string): readonly number[] | undefined {
  const [, kind, number] = /^(fault|interrupt|trap)s?\s*(\w+)?$/.exec(text) ?? [];
  if (kind === "interrupt" && number !== undefined)
    return INTERRUPT_TRAPS[Number(number) - 1] ? [INTERRUPT_TRAPS[Number(number) - 1]] : undefined;
  if (kind === "trap") return number === undefined ? undefined : [Number(number)];
  return kind === undefined ? undefined : kind === "fault" ? FAULT_TRAPS : INTERRUPT_TRAPS;
}

/** From what follows `catch`. */
export function addCatchpoint({ target }: Session, text: string): Result<Breakpoint> {
  const [packets, filter] = /^packets?(?:\s+(.*))?$/.exec(text) ?? [];
  if (packets) return target.breakpoints.catchPackets(filter);
  const types = trapTypesOf(text);
  if (types) return target.breakpoints.catchTraps(types, { text });
  return makeError(
    ErrorCode.InvalidConfig,
    "catch takes fault, interrupt, interrupt 1 to 15, or trap and a type. It also takes packet.",
  );
}

/** By its control block, so that it also holds before and after the task's name is set. */
export function onlyIn({ kernel }: Session, { name, address }: Task): BreakpointOptions["only"] {
  return {
    description: `task ${name}`,
    test: (core) => kernel.ok && kernel.value.executing(core) === address,
  };
}

/** By name or id. One that has yet to be created is looked for at each hit. */
export function onlyInNamed(session: Session, name: string): Result<BreakpointOptions["only"]> {
  const { kernel } = session;
  if (!kernel.ok) return makeError(ErrorCode.InvalidConfig, `there are no tasks: ${kernel.message}`);
  const isIt = (task: Pick<Task, "id" | "name">): boolean =>
    task.name.trim() === name || task.id === Number(name);
  const tasks = kernel.value.tasks();
  if (!tasks.some(isIt)) {
    const others =
      tasks.length > 0
        ? ` There are ${tasks.map((task) => task.name.trim() || hex(task.id)).join(", ")}.`
        : "";
    session.say(`No task is named ${name} yet, so this will stop only once one is.${others}`, "alert");
  }
  function test(core: number): boolean {
    // The image may have been reloaded since.
    const { kernel } = session;
    const task = kernel.ok ? kernel.value.identityAt(kernel.value.executing(core) ?? 0) : undefined;
    return task !== undefined && isIt(task);
  }
  return ok({ description: `task ${name}`, test });
}
