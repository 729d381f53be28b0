import { addCatchpoint, addressesOf, type Session, valueText } from "@lince/commands";
import type { BreakpointOptions, WatchAccess } from "@lince/debugger";
import { compileExpression } from "@lince/dwarf";
import { asText } from "@lince/elf-loader";
import { WORD_BYTES } from "@lince/sparc-core";
import { hex } from "@lince/text";
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as v from "valibot";
import type { Placed, Wish } from "../breakpoint-sets.js";
import type { Guest } from "../guest.js";
import type { Launcher } from "../launcher.js";
import { orRefuse, refuse } from "../refusal.js";
import { AT_EXIT } from "../stops.js";
import { rowNamed } from "../values/row.js";
import { bytesAt } from "../values/value-rows.js";
import { addressOf, flag, integer, optional, type Requests, request, text, whole } from "./request.js";

/** All but the last are what `catch` takes, with the condition after them. */
export const EXCEPTION_FILTERS: DebugProtocol.ExceptionBreakpointsFilter[] = [
  {
    filter: "fault",
    label: "Faults",
    description: "Also those that the guest handles. A crash always stops.",
  },
  {
    filter: "interrupt",
    label: "Interrupts",
    supportsCondition: true,
    conditionDescription: "A level, from 1 to 15",
  },
  {
    filter: "trap",
    label: "Traps of one type",
    supportsCondition: true,
    conditionDescription: "The type, such as 0x83",
  },
  {
    filter: "packet",
    label: "Bus packets",
    supportsCondition: true,
    conditionDescription: "Words, such as can in 123",
  },
  { filter: AT_EXIT, label: "The guest's exit", description: "Stay, to run backwards from there" },
];

const ACCESSES = { read: "read", write: "write", readWrite: "access" } as const satisfies Record<
  string,
  WatchAccess
>;
const CONDITIONS = { condition: optional(text), hitCondition: optional(text) };
const DEVICE_REGISTER = /^\*\(unsigned \*\)0x\w+$/;
const LONGEST_LOGGED = 500;

interface Conditions {
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

function hitOptions(hitCondition: string): BreakpointOptions {
  const [, relation, digits] = /^\s*(>=?|==?|)\s*(\d+)\s*$/.exec(hitCondition) ?? [];
  if (digits === undefined) refuse(`a hit count is such as 5, > 5 or == 5, not ${hitCondition}`);
  const isExact = relation.startsWith("=");
  if (isExact && Number(digits) === 0) refuse("hits are counted from 1, so == 0 would never stop");
  return {
    ignoreCount: Math.max(0, Number(digits) - (relation === ">" ? 0 : 1)),
    isTemporary: isExact,
  };
}

/** What is in braces is an expression. */
function logger(session: Session, message: string): BreakpointOptions["onHit"] {
  const parts = message
    .split(/\{([^{}]+)\}/)
    .map((part, index) => (index % 2 === 0 ? part : orRefuse(compileExpression(part))));
  return (frame) => {
    const texts = parts.map((part) => {
      if (typeof part === "string") return part;
      const value = part.evaluate(frame.debugInfo, frame);
      return value.ok ? valueText(value.value, { maxLength: LONGEST_LOGGED }).text : `<${value.message}>`;
    });
    session.say(texts.join(""));
  };
}

const optionsOf = (
  session: Session,
  { condition, hitCondition, logMessage }: Conditions,
): BreakpointOptions => ({
  condition: condition?.trim() || undefined,
  ...(hitCondition?.trim() && hitOptions(hitCondition)),
  ...(logMessage && { onHit: logger(session, logMessage) }),
});

function inCode(
  { session, sourceFiles, surroundings }: Guest,
  location: string | number,
  asked: Conditions,
): Placed {
  const { breakpoints } = session.target;
  const breakpoint = orRefuse(breakpoints.add(location, optionsOf(session, asked)));
  const [{ address, file, line = 0 }] = breakpoints.locationsOf(breakpoint);
  const inSource = file && { source: sourceFiles.sourceOf(file), line: line + surroundings.client.lineShift };
  return { breakpoint, where: { instructionReference: hex(address), ...inSource } };
}

function onLine(guest: Guest, path: string, asked: Conditions & { readonly line: number }): Placed {
  const { lineShift } = guest.surroundings.client;
  const [file, line] = [guest.sourceFiles.recordedAs(path), asked.line - lineShift];
  const { breakpoint, where } = inCode(guest, `${file}:${line}`, asked);
  const [address] = breakpoint ? addressesOf(breakpoint) : [];
  // Its first instruction may belong to another line, or to an inlined function's file.
  const found = guest.session.target.debugInfoAt(address).addressesOf(file, line)?.line ?? line;
  return {
    breakpoint,
    where: { ...where, source: guest.sourceFiles.sourceOf(file), line: found + lineShift },
  };
}

/** A `dataId` is an expression, after the id of its frame if it needs one. */
function onData(
  { session, stacks }: Guest,
  asked: Conditions & { dataId: string; accessType?: keyof typeof ACCESSES },
): Placed {
  const [, frameId, expression] = /^(?:(\d+) in )?(.*)$/s.exec(asked.dataId) ?? [];
  const options = {
    ...optionsOf(session, asked),
    frame: stacks.frame(frameId ? Number(frameId) : undefined),
  };
  return {
    breakpoint: orRefuse(
      session.target.breakpoints.watch(expression, ACCESSES[asked.accessType ?? "write"], options),
    ),
  };
}

function dataAt(
  guest: Guest,
  expression: string,
  frameId: number | undefined,
): DebugProtocol.DataBreakpointInfoResponse["body"] {
  const { target } = guest.session;
  const frame = guest.stacks.frame(frameId);
  const value = target.evaluate(expression, frame);
  if (!value.ok) return { dataId: null, description: asText(value.message) };
  const { address, register } = value.value;
  if (address === undefined && register === undefined)
    return { dataId: null, description: asText(`${expression} is not in memory or a register`) };
  const [variable] = /^[\w:]+(?=(\.\w+|\[\d+\])*$)/.exec(expression) ?? [];
  const isGlobal = (name: string) =>
    !frame.debugInfo.variablesAt(frame.pc, frame.inlineDepth).some((local) => local.name === name) &&
    frame.debugInfo.global(name)?.address === orRefuse(target.evaluate(name, frame)).address;
  const canPersist = variable === undefined ? DEVICE_REGISTER.test(expression) : isGlobal(variable);
  return {
    dataId: canPersist || frameId === undefined ? expression : `${frameId} in ${expression}`,
    description: asText(expression),
    accessTypes: address === undefined ? ["write"] : ["write", "read", "readWrite"],
    canPersist,
  };
}

function onFilter({ session }: Guest, filter: string, condition = ""): Placed {
  if (filter === AT_EXIT) return {};
  if (filter === "trap" && !condition.trim()) refuse("give the trap's type as the condition, such as 0x83");
  return { breakpoint: orRefuse(addCatchpoint(session, `${filter} ${condition}`.trim())) };
}

function replace<Asked>(
  { breakpoints }: Launcher,
  set: string,
  wanted: readonly Asked[],
  reasonOf: (asked: Asked) => string,
  place: (guest: Guest, asked: Asked) => Placed,
) {
  const wishes = wanted.map(
    (asked): Wish => ({
      key: JSON.stringify(asked),
      reason: reasonOf(asked),
      place: (guest) => place(guest, asked),
    }),
  );
  return { breakpoints: breakpoints.replace(set, wishes) };
}

/** A request that gives all the breakpoints of one kind. */
const allOfKind = <Entries extends v.ObjectEntries>(
  reason: string,
  entries: Entries,
  place: (guest: Guest, asked: v.InferOutput<v.ObjectSchema<Entries, undefined>>) => Placed,
) =>
  request({ breakpoints: v.array(v.object(entries)) }, (launcher, { breakpoints }) =>
    replace(launcher, reason, breakpoints, () => reason, place),
  );

export const BREAKPOINTS: Requests = {
  setBreakpoints: request(
    {
      source: v.object({ path: text }),
      breakpoints: optional(v.array(v.object({ line: whole, logMessage: optional(text), ...CONDITIONS }))),
      lines: optional(v.array(whole)),
    },
    (launcher, { source: { path }, lines = [], breakpoints = lines.map((line) => ({ line })) }) =>
      replace(
        launcher,
        `in ${path}`,
        breakpoints,
        () => "breakpoint",
        (guest, asked) => onLine(guest, path, asked),
      ),
  ),
  setFunctionBreakpoints: allOfKind("function breakpoint", { name: text, ...CONDITIONS }, (guest, asked) =>
    inCode(guest, asked.name, asked),
  ),
  setInstructionBreakpoints: allOfKind(
    "instruction breakpoint",
    { instructionReference: text, offset: optional(integer), ...CONDITIONS },
    (guest, asked) => inCode(guest, addressOf(asked.instructionReference) + (asked.offset ?? 0), asked),
  ),
  setDataBreakpoints: allOfKind(
    "data breakpoint",
    { dataId: text, accessType: optional(v.picklist(["read", "write", "readWrite"])), ...CONDITIONS },
    onData,
  ),
  dataBreakpointInfo: request(
    {
      name: text,
      variablesReference: optional(integer),
      frameId: optional(integer),
      asAddress: flag,
      bytes: optional(whole),
    },
    ({ guest }, { name, variablesReference, frameId, asAddress, bytes = WORD_BYTES }) => {
      if (asAddress) return dataAt(guest, bytesAt(addressOf(name), bytes), undefined);
      if (!variablesReference) return dataAt(guest, name, frameId);
      const listing = guest.surroundings.listings.get(variablesReference);
      const { expression } = rowNamed(listing, name);
      return expression === undefined
        ? { dataId: null, description: `${name} cannot be watched` }
        : dataAt(guest, expression, listing.frameId);
    },
  ),
  setExceptionBreakpoints: request(
    {
      filters: v.array(text),
      filterOptions: optional(v.array(v.object({ filterId: text, condition: optional(text) }))),
    },
    (launcher, { filters, filterOptions = [] }) =>
      replace<(typeof filterOptions)[number]>(
        launcher,
        "exceptions",
        [...filters.map((filterId) => ({ filterId })), ...filterOptions],
        ({ filterId }) => (filterId === AT_EXIT ? AT_EXIT : "exception"),
        (guest, { filterId, condition }) => onFilter(guest, filterId, condition),
      ),
  ),
};
