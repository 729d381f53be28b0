import { type BreakpointOptions, onlyInContext, type WatchAccess } from "@lince/debugger";
import type { Result } from "@lince/interfaces";
import {
  addBreakpoint,
  addCatchpoint,
  addWatchpoint,
  onlyInNamed,
  removeBreakpoints,
} from "../breakpoint-actions.js";
import type { Session } from "../session.js";
import { parseTemplate, printTemplate } from "../templates.js";
import { type Command, locationIn } from "./command.js";
import { splitContext } from "./paging.js";

/** Splits `PLACE task NAME if CONDITION`, where `context N` may stand for the task. */
function parseStop(
  session: Session,
  text: string,
): { place: string; options: BreakpointOptions } | undefined {
  const [, rest = text, condition] = /^(.*?)(?:^|\s)if\b\s*(.+)$/.exec(text) ?? [];
  const limited = splitContext(session, rest);
  if (!limited) return undefined;
  if (limited.context !== undefined)
    return {
      place: limited.rest,
      options: { condition, only: onlyInContext(session.target.emulator, limited.context) },
    };
  const [, place = rest, task] = /^(.*?)(?:^|\s)(?:task|thread)\s+(\S+)\s*$/.exec(rest) ?? [];
  const only = task === undefined ? undefined : session.check(onlyInNamed(session, task));
  return task !== undefined && !only ? undefined : { place: place.trim(), options: { condition, only } };
}

const breakCommand = (names: string[], help: string, isTemporary: boolean): Command => ({
  names,
  usage: "[LOCATION] [task NAME | context N] [if CONDITION]",
  help,
  takesLocation: true,
  run(shell, text) {
    const stop = parseStop(shell.session, text);
    if (stop) addBreakpoint(shell.session, locationIn(shell, stop.place), { ...stop.options, isTemporary });
  },
});

const watchCommand = (name: string, help: string, access: WatchAccess): Command => ({
  names: [name],
  usage: "EXPRESSION [if CONDITION]",
  help,
  run({ session }, text) {
    const stop = parseStop(session, text.replace(/^-l(ocation)?\s+/, ""));
    if (stop) addWatchpoint(session, stop.place, access, stop.options);
  },
});

const eachCommand = (
  names: string[],
  help: string,
  act: (session: Session, id: number) => Result<void>,
): Command => ({
  names,
  usage: "[NUMBERS]",
  help,
  run({ session }, text) {
    const ids = text ? text.split(/[\s,]+/).map(Number) : session.target.breakpoints.all.map(({ id }) => id);
    if (!ids.every(Number.isInteger)) return session.fail(`${names[0]} takes the numbers of breakpoints.`);
    for (const id of ids) session.check(act(session, id));
  },
});

export const STOPPING: readonly Command[] = [
  breakCommand(
    ["break", "b"],
    "Stop at a function, file:line, line or *address, by default at the cursor",
    false,
  ),
  breakCommand(["tbreak"], "The same, once", true),
  {
    names: ["dprintf"],
    usage: 'LOCATION,"FORMAT"[,VALUES]',
    help: "Set a log point: print as printf does, and go on",
    takesLocation: true,
    run(shell, text) {
      const { session } = shell;
      const [, place, rest] = /^([^"]*?)\s*,\s*(".*)$/s.exec(text) ?? [];
      if (place === undefined) return session.fail('Usage: dprintf LOCATION,"FORMAT"[,VALUES]');
      const [stop, template] = [parseStop(session, place), session.check(parseTemplate(rest))];
      if (!stop || !template) return;
      const onHit: BreakpointOptions["onHit"] = (frame) =>
        printTemplate(session, template, (expression) =>
          session.check(expression.evaluate(frame.debugInfo, frame)),
        );
      addBreakpoint(session, locationIn(shell, stop.place), { ...stop.options, onHit });
    },
  },
  watchCommand("watch", "Stop when it is written", "write"),
  watchCommand("rwatch", "Stop when it is read", "read"),
  watchCommand("awatch", "Stop when it is read or written", "access"),
  {
    names: ["catch"],
    usage: "WHAT",
    help: "Stop on: fault, interrupt [LEVEL], trap TYPE or packet [WORDS]",
    run({ session }, text) {
      const added = session.check(addCatchpoint(session, text));
      if (added) session.say(`Catchpoint ${added.id} on ${text}.`);
    },
  },
  eachCommand(["delete", "d"], "Remove breakpoints, by default all", ({ target }, id) =>
    target.breakpoints.remove(id),
  ),
  {
    names: ["clear"],
    usage: "[LOCATION]",
    help: "Remove the breakpoints at a place",
    takesLocation: true,
    run(shell, text) {
      if (removeBreakpoints(shell.session, locationIn(shell, text)) === 0)
        shell.session.fail("There is no breakpoint there.");
    },
  },
  eachCommand(["disable"], "Turn breakpoints off", ({ target }, id) =>
    target.breakpoints.change(id, { isEnabled: false }),
  ),
  eachCommand(["enable"], "Turn them on again", ({ target }, id) =>
    target.breakpoints.change(id, { isEnabled: true }),
  ),
  {
    names: ["condition"],
    usage: "NUMBER [CONDITION]",
    help: "Set or remove a breakpoint's condition",
    run({ session }, text) {
      const [id, ...words] = text.split(" ");
      if (!/^\d+$/.test(id)) return session.fail("Usage: condition NUMBER [CONDITION]");
      session.check(
        session.target.breakpoints.change(Number(id), { condition: words.join(" ") || undefined }),
      );
    },
  },
  {
    names: ["ignore"],
    usage: "NUMBER COUNT",
    help: "Let a breakpoint's next hits pass",
    run({ session }, text) {
      const [id, ignoreCount] = text.split(/\s+/).map(Number);
      if (!(Number.isInteger(id) && Number.isInteger(ignoreCount) && ignoreCount >= 0))
        return session.fail("Usage: ignore NUMBER COUNT");
      session.check(session.target.breakpoints.change(id, { ignoreCount }));
    },
  },
];
