import type { Frame } from "@lince/debugger";
import { formatValue, valueOf as variableValue } from "@lince/dwarf";
import { SectionFlag } from "@lince/elf-loader";
import { CONTROL_REGISTERS, INTEGER_REGISTERS, REGISTER_NAMES } from "@lince/sparc-core";
import { demangle, hex } from "@lince/text";
import { registersOf } from "../devices.js";
import { linesOf } from "../scripts/statements.js";
import type { Session } from "../session.js";
import {
  baseName,
  breakpointParts,
  describeFrame,
  describeLocation,
  frameNumber,
  registerText,
  symbolAt,
  variablesOf,
} from "../wording.js";
import { type Command, locationIn, type Shell, type Topic } from "./command.js";

/** Gives the lines of its answer, or nothing if it has failed or has been shown otherwise. */
type Subject = (shell: Shell, argument: string) => readonly string[] | undefined;

const orElse = (lines: readonly string[], otherwise: string): readonly string[] =>
  lines.length > 0 ? lines : [otherwise];

/** In the view, if there is one. */
const shownAs =
  (topic: Topic, inText: Subject): Subject =>
  (shell, argument) =>
    shell.view && !argument ? void shell.view.showTopic(topic) : inText(shell, argument);

export const variableLines = (session: Session, frame: Frame, areParameters: boolean): string[] =>
  variablesOf(session, frame)
    .filter(({ isParameter }) => isParameter === areParameters)
    .map((each) => `${each.name} = ${formatValue(variableValue(each, frame), { isBare: true })}`);

const addressText = (session: Session, address: number): string =>
  `${hex(address)}${symbolAt(session, address)?.replace(/.+/s, " <$&>") ?? ""}`;

const breakpoints: Subject = ({ session, view }) => {
  view?.showTopic("breakpoints");
  const lines = session.target.breakpoints.all.flatMap((breakpoint) => {
    const { id, isEnabled } = breakpoint;
    const { verb, subject, notes } = breakpointParts(session, breakpoint);
    const locations = session.target.breakpoints.locationsOf(breakpoint);
    const alone = locations.length === 1 && `at ${hex(locations[0].address)}`;
    return [
      [`${id} ${verb} ${subject}`, alone, !isEnabled && "disabled", notes].filter(Boolean).join(", "),
      ...(alone ? [] : locations).map((each) => `    ${hex(each.address)} ${describeLocation(each)}`),
      ...linesOf(session.stopCommands.get(id) ?? []).map((line) => `    > ${line}`),
    ];
  });
  return orElse(lines, "No breakpoints or watchpoints.");
};

const devices: Subject = ({ session }) =>
  session.target.emulator.peripherals.flatMap((device) => [
    `${hex(device.mmioRange.base)} ${device.name}`,
    ...registersOf(device).map(({ name, value }) => `    ${name} = ${hex(value)}`),
  ]);

const frame: Subject = ({ session }) => {
  const { frame, frames, frameIndex } = session;
  const [callee, caller] = [frames[frameIndex - 1], frames[frameIndex + 1]];
  const relation = frame.location?.isInlined
    ? "inlined into"
    : frame.isTrapHandler
      ? "entered from"
      : "called by";
  return [
    frameNumber(frameIndex) + describeFrame(session, frame),
    `frame at ${hex(frame.cfa)}, pc = ${addressText(session, frame.pc)}`,
    frame.window === undefined
      ? "its registers are saved on the stack"
      : `its registers are in window ${frame.window}`,
    ...(caller ? [`${relation} frame ${frameIndex + 1}, at ${addressText(session, caller.pc)}`] : []),
    ...(callee ? [`caller of frame ${frameIndex - 1}, at ${addressText(session, callee.pc)}`] : []),
  ];
};

const line: Subject = (shell, text) => {
  const { session } = shell;
  const { breakpoints } = session.target;
  const addresses = text ? session.check(breakpoints.resolve(locationIn(shell, text))) : [session.frame.pc];
  const isFunction = text !== "" && !/^\*|^0x|(^|:)\d+$/.test(text);
  return addresses?.map((found) => {
    const debugInfo = session.target.debugInfoAt(found);
    const [innermost] = debugInfo.functionsAt(found);
    const address = isFunction && innermost?.isInlined === false ? innermost.entry : found;
    const row = debugInfo.statementAt(address) ?? debugInfo.lineAt(address);
    if (!row) return `No line is known for address ${addressText(session, address)}.`;
    const [start, end] = [row.start, row.end].map((each) => addressText(session, each));
    return `Line ${row.line} of "${baseName(row.file)}" starts at address ${start} and ends at ${end}.`;
  });
};

const registers: Subject = ({ session }, text) => {
  const usual = [...REGISTER_NAMES.slice(0, INTEGER_REGISTERS), ...CONTROL_REGISTERS];
  const names = text ? text.split(/[\s,]+/).map((name) => name.replace(/^[$%]/, "")) : usual;
  const unknown = text && names.find((name) => session.frame.namedRegister(name) === undefined);
  if (unknown) return void session.fail(`there is no register named ${unknown} here`);
  return names.flatMap((name) => {
    const value = session.frame.namedRegister(name);
    if (value === undefined) return [];
    return `${name.padEnd(5)} ${registerText(session, session.core, name, value)}`;
  });
};

const symbol: Subject = ({ session }, text) => {
  const value = session.evaluate(text || "$pc");
  const address = value && session.check(value.toNumber());
  if (address === undefined) return undefined;
  const { symbols, sections } = session.target.debugInfoAt(address).image;
  const found = symbols.byAddress(address >>> 0);
  if (!found) return [`No symbol matches ${text}.`];
  const section = sections.find(
    ({ flags, address: start, size }) =>
      flags & SectionFlag.Allocate && !(flags & SectionFlag.ThreadLocal) && (address - start) >>> 0 < size,
  );
  return [
    `${demangle(found.symbol.name)}${found.offset ? ` + ${found.offset}` : ""}${section ? ` in section ${section.name}` : ""}`,
  ];
};

const tasks: Subject = ({ session }) => {
  const kernel = session.check(session.kernel);
  return kernel && orElse(kernel.section("tasks"), "No tasks.");
};

export const SUBJECTS: Readonly<Record<string, Subject>> = {
  args: ({ session }) => orElse(variableLines(session, session.frame, true), "No arguments."),
  breakpoints,
  devices: shownAs("devices", devices),
  frame,
  locals: ({ session }) => orElse(variableLines(session, session.frame, false), "No locals."),
  line,
  registers: shownAs("registers", registers),
  symbol,
  tasks: shownAs("tasks", tasks),
  threads: shownAs("tasks", tasks),
  watchpoints: breakpoints,
};

export const INFO: Command = {
  names: ["info", "i"],
  usage: "WHAT",
  help: "Show args, locals, frame, breakpoints, line LOCATION, symbol ADDRESS, registers, devices or tasks",
  run(shell, text) {
    const [, word, argument] = /^(\S*)\s*(.*)$/s.exec(text) ?? [];
    const subject = Object.entries(SUBJECTS).find(([name]) => name.startsWith(word))?.[1];
    if (!subject) return shell.session.fail(`info takes ${Object.keys(SUBJECTS).join(", ")}.`);
    for (const answer of subject(shell, argument) ?? []) shell.session.say(answer);
  },
};
