import {
  type DebugInfo,
  type ExpressionFrame,
  evaluate,
  type FunctionCopy,
  type FunctionLocation,
  plainType,
} from "@lince/dwarf";
import { ErrorCode, makeError, ok, type Result } from "@lince/interfaces";
import { WORD_BYTES } from "@lince/sparc-core";

import type { CodeLocation } from "./breakpoint.js";

const MOST_OFFERED = 6;

const refuse = (message: string) => makeError(ErrorCode.InvalidAddress, message);

/** Splits `file:rest`. Either may be in quotes, and an apostrophe within a word is none. */
function splitFile(location: string): { file: string | undefined; rest: string } {
  const unquoted = location.trim().replace(/(?<!\w)['"]|['"](?!\w)/g, "");
  const [, file, rest = unquoted] = /^(.+\.[\w+]+|.+(?=:\d+$)):([^:].*)$/s.exec(unquoted) ?? [];
  return { file, rest: rest.trim() };
}

/** Every copy of the functions that a `function` or `file:function` names. Any other location has none. */
export function functionsOf(location: string, debugInfo: DebugInfo): readonly FunctionCopy[] {
  const { file, rest } = splitFile(location);
  if (/^(\*|\d|$)/.test(rest)) return [];
  const isInFile = ({ file: own, address }: FunctionCopy) =>
    [own, debugInfo.functionsAt(address).at(-1)?.file].some((path) =>
      `/${path}`.endsWith(`/${file?.replace(/^\.?\//, "")}`),
    );
  const copies = debugInfo.functionsNamed(rest);
  return file === undefined ? copies : copies.filter(isInFile);
}

function addressesOfLine(debugInfo: DebugInfo, file: string | undefined, line: number): Result<number[]> {
  if (file === undefined) return refuse("there is no source here: name a file, as in main.c:12");
  const found = debugInfo.addressesOf(file, line);
  if (found) return ok(found.addresses);
  return refuse(
    debugInfo.addressesOf(file, 1)
      ? `${file} has no code from line ${line} on`
      : `no source file is named ${file}`,
  );
}

/** Takes GDB's forms: `function`, `file:function`, `file:line`, `line` and `*expression`, and also a bare `0x` address. */
export function resolveLocation(
  text: string,
  debugInfo: DebugInfo,
  frame: ExpressionFrame,
): Result<number[]> {
  const location = text.trim();
  if (/^(\*|0x)/i.test(location)) {
    const value = evaluate(location.replace(/^\*/, ""), debugInfo, frame);
    const address = value.ok ? value.value.toNumber() : value;
    return address.ok ? ok([address.value >>> 0]) : address;
  }
  const { file, rest } = splitFile(location);
  if (/^\d+$/.test(rest))
    return addressesOfLine(debugInfo, file ?? debugInfo.lineAt(frame.pc)?.file, Number(rest));
  const copies = functionsOf(location, debugInfo);
  if (copies.length > 0) return ok([...new Set(copies.map(({ address }) => address))]);
  const bare = location.replace(/\([^(]*$/, "");
  const named = functionsOf(bare, debugInfo);
  // A method that is inherited, or pure, has its code in another class.
  const overloads = named.length > 0 ? named : functionsOf(bare.replace(/^.*::/, ""), debugInfo);
  const signatures = new Set(overloads.map(({ name, parameters = "" }) => name + parameters));
  const others =
    signatures.size > 0 ? `, but there is ${[...signatures].slice(0, MOST_OFFERED).join(" and ")}` : "";
  return refuse(`no function is named ${location}${others}`);
}

export interface Range {
  readonly address: number;
  readonly length: number;
}

/** The memory that an expression names. A number or a pointer that is not itself in memory names what it points to. */
export function resolveRange(text: string, debugInfo: DebugInfo, frame: ExpressionFrame): Result<Range> {
  const value = evaluate(text.replace(/^\s*\*\s*(?=0x[\da-f]+\s*$)/i, ""), debugInfo, frame);
  if (!value.ok) return value;
  const { address, size, register, type } = value.value;
  if (address !== undefined) return ok({ address, length: size });
  const plain = plainType(type);
  const isAddress = register === undefined && (plain.kind === "pointer" || /^\W*0x/i.test(text));
  const pointee = isAddress ? value.value.toNumber() : undefined;
  if (!pointee?.ok) return refuse(`${text} is not in memory`);
  return ok({
    address: pointee.value >>> 0,
    length: (plain.kind === "pointer" && plain.target.size) || WORD_BYTES,
  });
}

/** How many of the functions at an address are inlined into the one that a location names. */
export function inlinedWithin(text: string, debugInfo: DebugInfo, address: number): number {
  const copies = functionsOf(text, debugInfo).filter((copy) => copy.address === address);
  if (copies.length > 0) return Math.max(...copies.map(({ inlineDepth }) => inlineDepth));
  const { file: inFile = "", rest } = splitFile(text);
  const depth = debugInfo
    .functionsAt(address)
    .findIndex(({ file = "", line }) => file.endsWith(inFile) && `${line}` === rest);
  return Math.max(0, depth);
}

/** In optimised code, a statement may start at an instruction that belongs to another line. */
export function statementLine(
  debugInfo: DebugInfo,
  address: number,
  location: FunctionLocation | undefined,
): number | undefined {
  const statement = debugInfo.statementAt(address);
  if (!location || !statement || location.isInlined || statement.file !== location.file) return undefined;
  // One from above the function's head is left over from an inlined call.
  return statement.line >= (debugInfo.lineAt(location.entry)?.line ?? 0) ? statement.line : undefined;
}

/** One of a location's addresses, as seen from the function that the location names. */
export function locationAt(address: number, text: string, debugInfo: DebugInfo): CodeLocation {
  const depth = inlinedWithin(text, debugInfo, address);
  const around = debugInfo.functionsAt(address).slice(depth);
  const own = around.at(0);
  const copy = functionsOf(text, debugInfo).find((each) => each.address === address);
  return {
    address,
    name: copy ? copy.name + (copy.parameters ?? "") : own?.name,
    file: own?.file,
    line: (depth === 0 ? statementLine(debugInfo, address, own) : undefined) ?? own?.line,
    inlinedInto: own?.isInlined ? around.at(-1)?.name : undefined,
  };
}
