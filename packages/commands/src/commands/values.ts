import {
  describeType,
  formatValue,
  PRINT_FORMATS,
  plainType,
  typeOf,
  type Value,
  withDynamicType,
} from "@lince/dwarf";
import { hex } from "@lince/text";
import { announceDisplays } from "../announcements.js";
import { DECODERS } from "../register-fields.js";
import type { Session } from "../session.js";
import { outermost, parseTemplate, printTemplate, unescaped } from "../templates.js";
import type { Command } from "./command.js";
import { examine } from "./examine.js";

const LONGEST_VALUE = 4000;
/** Most of GDB's scripts begin with some of these, and none of them matters here. */
const GDB_SETTINGS = /^(pagination|confirm|height|width|verbose|print [\w-]+)(\s+\w+)?$/;

/** Takes `a = b`, `a += b` and `a++`, and gives the target and its new value. */
function splitAssignment(text: string): [target: string, value: string] | undefined {
  const step = /^(.+)(\+\+|--)$/s.exec(text);
  if (step) return [step[1].trim(), `(${step[1]}) ${step[2][0]} 1`];
  const found = /(<<|>>|[-+*/%&|^]|(?<![=!<>]))=(?!=)/.exec(outermost(text));
  if (!found || found.index === 0) return undefined;
  const [target, value] = [text.slice(0, found.index).trim(), text.slice(found.index + found[0].length)];
  return [target, found[1] ? `(${target}) ${found[1]} (${value})` : value];
}

/** Says whether it could. */
function assign(session: Session, [target, expression]: [string, string]): boolean {
  const value = session.evaluate(expression);
  return (
    value !== undefined &&
    session.succeeds(session.edit(() => session.target.assign(target, value, session.frame)))
  );
}

/** A pointer shows its type anyway. */
function withClass(value: Value, whole: Value): string {
  return whole === value || plainType(whole.type).kind === "pointer" ? "" : `(${whole.type.name}) `;
}

function print(session: Session, text: string, letter: string, { hidesVoid = false } = {}): void {
  const format = PRINT_FORMATS.find((each) => each === letter);
  if (letter && !format) {
    session.fail(`print takes a format of ${PRINT_FORMATS.join("")}, as in print/x.`);
    return;
  }
  const assignment = splitAssignment(text);
  if (assignment && !assign(session, assignment)) return;
  const expression = assignment?.[0] ?? (text || "$");
  const value = session.evaluate(expression);
  if (!value) return;
  if (plainType(value.type).kind === "void") {
    if (!hidesVoid) session.say(`${expression} = void`);
    return;
  }
  const whole = withDynamicType(value);
  const kept = whole.frozen();
  const shown = formatValue(kept, { format, maxLength: LONGEST_VALUE });
  const unreadable = /^<error: (.*)>$/.exec(shown);
  if (unreadable) {
    session.fail(unreadable[1]);
    return;
  }
  const decode = !format && expression.startsWith("$") && DECODERS.get(expression.slice(1));
  const decoded = decode && `${hex(Number(shown))} [ ${decode(session.core).join(" ")} ]`;
  session.say(
    `$${session.target.variables.remember(kept)}: ${expression} = ${decoded || withClass(value, whole) + shown}`,
  );
}

function showType(session: Session, text: string, isWhole: boolean): void {
  const found = session.check(typeOf(text, session.target.debugInfoFor(text, session.frame), session.frame));
  if (!found) return;
  const { type, value } = found;
  const whole = value && withDynamicType(value);
  const real = whole && whole !== value ? `/* real type = ${whole.type.name} */ ` : "";
  // Of a typedef's own name, one step of it is what is wanted.
  const brief = type.kind === "typedef" && text === type.name ? type.target : type;
  const [first, ...rest] = isWhole ? describeType(type) : [brief.name];
  for (const line of [`type = ${real}${first}`, ...rest]) session.say(line);
}

export const VALUES: readonly Command[] = [
  {
    names: ["print", "p"],
    usage: "[EXPRESSION]",
    help: `Show a value, and keep it as $1, $2 and so on. A format is one of ${PRINT_FORMATS.join("")}, as in print/x`,
    hasFormat: true,
    run: ({ session }, text, format) => print(session, text, format),
  },
  {
    names: ["call"],
    usage: "EXPRESSION",
    help: "Call a guest function, and show its result if it has one",
    run: ({ session }, text) => print(session, text, "", { hidesVoid: true }),
  },
  {
    names: ["printf"],
    usage: '"FORMAT"[,VALUES]',
    help: "Print as C does",
    run({ session }, text) {
      const template = session.check(parseTemplate(text));
      if (template) printTemplate(session, template, (expression) => session.evaluate(expression.text));
    },
  },
  {
    names: ["echo"],
    usage: "[TEXT]",
    help: "Print a text, in which \\n ends a line",
    run: ({ session }, text) => session.write(unescaped(text.replace(/^"(.*)"$/s, "$1"))),
  },
  {
    names: ["whatis"],
    usage: "EXPRESSION",
    help: "Name the type of an expression, or what a typedef stands for",
    run: ({ session }, text) => showType(session, text, false),
  },
  {
    names: ["ptype"],
    usage: "EXPRESSION",
    help: "Show that type, or a named one, with its members",
    run: ({ session }, text) => showType(session, text, true),
  },
  {
    names: ["x"],
    usage: "ADDRESS",
    help: "Show memory, as in x/8xw or x/4i",
    hasFormat: true,
    run: ({ session }, text, format) => examine(session, text, format),
  },
  {
    names: ["set"],
    usage: "TARGET = VALUE",
    help: "Change a variable, memory, a $register, or a $name of your own",
    run({ session }, text) {
      const assignment = splitAssignment(text.replace(/^var(iable)?\s+(?![-+*/%&|^]?=)/, ""));
      if (assignment) assign(session, assignment);
      else if (!GDB_SETTINGS.test(text)) session.fail("Usage: set TARGET = VALUE");
    },
  },
  {
    names: ["display"],
    usage: "EXPRESSION",
    help: "Keep an expression in Locals",
    run({ session, view }, expression) {
      if (!session.displays.includes(expression)) session.displays.push(expression);
      if (!view) announceDisplays(session);
    },
  },
  {
    names: ["undisplay"],
    usage: "[EXPRESSION]",
    help: "Take it out again, by default all of them",
    run({ session }, expression) {
      const index = session.displays.indexOf(expression);
      if (expression && index < 0) session.fail(`${expression} is not displayed.`);
      else session.displays.splice(Math.max(0, index), expression ? 1 : Infinity);
    },
  },
];
