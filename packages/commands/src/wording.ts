import type { Breakpoint, CodeLocation, Frame } from "@lince/debugger";
import { formatValue, type Variable, valueOf as variableValue } from "@lince/dwarf";
import type { SparcCore } from "@lince/sparc-core";
import { counted, demangle, hex, withOffset } from "@lince/text";
import { DECODERS } from "./register-fields.js";
import type { Session } from "./session.js";

export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);

/** Such as `main+0x10`. */
export function symbolAt({ target }: Session, address: number): string | undefined {
  const found = target.debugInfoAt(address).image.symbols.byAddress(address);
  return found && withOffset(demangle(found.symbol.name), found.offset);
}

/** A register's value, and what it means. */
export function registerText(session: Session, core: SparcCore, name: string, value: number): string {
  const meaning =
    DECODERS.get(name)?.(core).join(" ") ?? (/pc$/.test(name) ? symbolAt(session, value) : value | 0);
  return `${hex(value)}  ${meaning ?? ""}`.trimEnd();
}

const LONGEST_ARGUMENT = 240;
/** `assert` gives every function that uses it one of these. */
const FUNCTION_NAME = /^__(func|FUNCTION|PRETTY_FUNCTION)__$/;

/** In scope in a frame, innermost first. */
export const variablesOf = ({ target }: Session, { pc, inlineDepth }: Frame): Variable[] =>
  target
    .debugInfoAt(pc)
    .variablesAt(pc, inlineDepth)
    .filter(({ name }) => !FUNCTION_NAME.test(name));

export const frameNote = ({ location, isTrapHandler }: Frame): string | undefined =>
  location?.isInlined ? "inlined" : isTrapHandler ? "trap handler" : undefined;

/** The parts of a backtrace's line, each but the first with its leading space. */
export function frameParts(session: Session, frame: Frame) {
  const { location, pc } = frame;
  const { name, file, line } = location ?? {};
  const note = frameNote(frame);
  const values = variablesOf(session, frame)
    .filter(({ isParameter }) => isParameter)
    .map(
      (each) =>
        `${each.name}=${formatValue(variableValue(each, frame), { isBrief: true, maxLength: LONGEST_ARGUMENT })}`,
    );
  return {
    name: name ?? "??",
    values: ` (${values.join(", ")})`,
    place: ` at ${file === undefined ? hex(pc) : `${baseName(file)}:${line}`}`,
    note: note ? ` ${note}` : "",
  };
}

export const describeFrame = (session: Session, frame: Frame): string =>
  Object.values(frameParts(session, frame)).join("");

export const frameNumber = (index: number): string => `#${index}`.padEnd(3).concat(" ");

/** With their numbers. None if the file is not to be found. */
export function sourceLines(
  { parts }: Session,
  file: string | undefined,
  first: number,
  last: number,
): string[] {
  const lines = file === undefined ? [] : (parts.sources.read(file) ?? []);
  const start = Math.max(1, first);
  return lines.slice(start - 1, Math.max(0, last)).map((text, index) => `${start + index}\t${text}`);
}

export function describeLocation({ address, name, file, line, inlinedInto }: CodeLocation): string {
  const place = file === undefined ? hex(address) : `${baseName(file)}:${line}`;
  return name === undefined ? place : `${name} (${place})${inlinedInto ? `, inlined in ${inlinedInto}` : ""}`;
}

const VERBS = {
  code: "break",
  value: "watch",
  write: "watch",
  read: "rwatch",
  access: "awatch",
  trap: "catch",
  packet: "catch",
};

/** The parts of a breakpoint's line. One with several locations goes by the name that was asked for. */
export function breakpointParts({ target, stopCommands }: Session, breakpoint: Breakpoint) {
  const { id, place, text, condition, only, hits, ignoreCount, isTemporary, onHit } = breakpoint;
  const count = place.kind === "code" ? place.addresses.length : 0;
  const notes = [
    isTemporary && "once",
    only?.description,
    condition && `if ${condition}`,
    hits > 0 && `hit ${hits}×`,
    ignoreCount && `ignoring ${ignoreCount}`,
    stopCommands.get(id)?.length && "with commands",
  ];
  const asked = /:\d+$/.test(text) ? baseName(text) : text;
  return {
    verb: onHit ? "dprintf" : VERBS[place.kind],
    subject:
      count === 1
        ? describeLocation(target.breakpoints.locationsOf(breakpoint)[0])
        : count > 1
          ? `${asked} (${counted(count, "location")})`
          : text,
    notes: notes.filter(Boolean).join(", "),
  };
}
