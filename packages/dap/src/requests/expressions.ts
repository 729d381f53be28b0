import { COMMANDS, completions, runCommand, splitCommand } from "@lince/commands";
import { typeOf, type Value } from "@lince/dwarf";
import type { Guest } from "../guest.js";
import type { Launcher } from "../launcher.js";
import { orRefuse } from "../refusal.js";
import { describeRow } from "../values/row.js";
import { valueRow } from "../values/value-rows.js";
import { integer, optional, type Requests, request, text, valueFormat, whole } from "./request.js";

const PRINT = "print ";
const SEND_HELP = "send [TEXT]: Type a line into the guest's console";
const LONGEST_COPY = 100_000;
const MOST_COMPLETIONS = 200;

/** What follows a name in an expression, and not a command: `n * 2` is one, and `p *p` is not. */
const OPERATOR = /^(?:[.[(]|::)|^\s*(?:[=+%<>|^?]|!=|->|--$|[-*/&]+[\s=])/;

/** A variable wins over a command's short name, so that to look at `r` is not to run. */
function isExpression({ session }: Guest, line: string): boolean {
  const [, name, rest] = /^\s*([A-Za-z_]\w*)(.*?)\s*$/s.exec(line) ?? [];
  if (session.reader.unfinished || /^\s*(#|$)/.test(line)) return false;
  if (name === undefined) return true;
  const [word] = splitCommand(line);
  const command = COMMANDS.find(({ names }) => names.includes(word));
  const isKnown = () => typeOf(name, session.target.debugInfoFor(name, session.frame), session.frame).ok;
  if (OPERATOR.test(rest)) return !command || isKnown();
  return (!command || (rest === "" && command.names[0] !== word)) && isKnown();
}

function describeValue(
  guest: Guest,
  expression: string,
  value: Value,
  frameId: number | undefined,
  format = {},
) {
  const row = valueRow(guest, frameId, { name: expression, expression, value });
  return describeRow(row, guest.surroundings.listings, format);
}

async function inConsole({ guest, breakpoints }: Launcher, typed: string, frameId: number | undefined) {
  const { session } = guest;
  if (/^\s*h(elp)?\s+send\s*$/.test(typed)) return { result: SEND_HELP, variablesReference: 0 };
  const [isSend, sent = ""] = /^\s*send(?: (.*))?$/s.exec(typed) ?? [];
  if (isSend) {
    guest.surroundings.uart.type(`${sent}\r`);
    return { result: "", variablesReference: 0 };
  }
  guest.follow(frameId);
  const before = session.target.variables.get("");
  const { failures } = session;
  async function run(): Promise<void> {
    for (const line of typed.split(/\r?\n/)) {
      if (session.failures > failures) return;
      await runCommand({ session }, isExpression(guest, line) ? PRINT + line : line);
    }
    if (/^\s*h(elp)?\s*$/.test(typed)) session.say(SEND_HELP);
    if (session.reader.unfinished) session.say("Type a command a line, and then end.");
  }
  const result = await (guest.isRunning ? guest.actMeanwhile(run) : guest.act(run));
  breakpoints.reportRemoved();
  // What has just been printed can be opened.
  const printed = session.target.variables.get("");
  const [number] = /^\$\d+(?=: [^\n]*$)/.exec(result) ?? [];
  const shown =
    printed && printed !== before && number ? describeValue(guest, number, printed, frameId) : undefined;
  return {
    result,
    variablesReference: shown?.variablesReference ?? 0,
    indexedVariables: shown?.indexedVariables,
  };
}

export const EXPRESSIONS: Requests = {
  evaluate: request(
    { expression: text, frameId: optional(integer), context: optional(text), format: valueFormat },
    (launcher, { expression, frameId, context, format }) => {
      if (context === "repl") return inConsole(launcher, expression, frameId);
      const { guest } = launcher;
      if (guest.isRunning) guest.session.glance();
      // An editor does this unasked, so it calls no function.
      const found = orRefuse(guest.session.target.evaluate(expression, guest.stacks.frame(frameId)));
      const maxLength = context === "clipboard" ? LONGEST_COPY : undefined;
      const { value, name, evaluateName, ...rest } = describeValue(guest, expression, found, frameId, {
        ...format,
        maxLength,
      });
      return { result: value, ...rest };
    },
  ),
  setExpression: request(
    { expression: text, value: text, frameId: optional(integer), format: valueFormat },
    ({ stoppedGuest: guest }, { expression, value, frameId, format }) => {
      const { session, stacks } = guest;
      guest.edit(() => session.target.assign(expression, value, stacks.frame(frameId)));
      return describeValue(
        guest,
        expression,
        orRefuse(session.target.evaluate(expression, stacks.frame(frameId))),
        frameId,
        format,
      );
    },
  ),
  completions: request(
    { text, column: whole, line: optional(whole), frameId: optional(integer) },
    ({ guest, client }, { text: typed, column, line: lineNumber, frameId }) => {
      guest.follow(frameId);
      const row = lineNumber === undefined ? 0 : lineNumber - client.lineShift - 1;
      const line = (typed.split("\n")[row] ?? "").slice(0, column - client.columnShift - 1);
      const isOneWord = /^\s*\w+$/.test(line);
      const readings = isOneWord ? [line, PRINT + line] : [isExpression(guest, line) ? PRINT + line : line];
      const targets = readings.flatMap((reading) => {
        const { word, candidates } = completions(guest.session, reading);
        // With no `start`, which editors count from 0 where the protocol counts from 1.
        return candidates
          .slice(0, MOST_COMPLETIONS)
          .map((name) => ({ label: name.trim(), length: word.length }));
      });
      return { targets };
    },
  ),
  /** Ours: keys for the guest's console. */
  uartInput: request({ text }, ({ guest }, given) => guest.surroundings.uart.type(given.text)),
};
