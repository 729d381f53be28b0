import { childrenOf, type NamedValue, valueText } from "@lince/commands";
import { plainType, type Value, withDynamicType } from "@lince/dwarf";
import type { Result } from "@lince/interfaces";
import { hex } from "@lince/text";
import type { Guest } from "../guest.js";
import type { Listing, Row } from "./row.js";

const LONGEST_TEXT = 200;

export const bytesAt = (address: number, count: number): string => `*(char *)${hex(address)}@${count}`;

const isBaseClass = (name: string): boolean => name.startsWith("<");

/** Where a local hides a global, or two classes of an object share a member's name, the name leads elsewhere, and the address stands in. */
export function surelyNamed(guest: Guest, frameId: number | undefined, named: NamedValue): NamedValue {
  const { address, type, bits, size } = named.value;
  if (address === undefined || bits) return named;
  function leadsThere(expression: string): boolean {
    const found = guest.session.target.evaluate(expression, guest.stacks.frame(frameId));
    return found.ok && found.value.address === address;
  }
  const expression = [named.expression, `{${type.name}}${hex(address)}`].find(leadsThere);
  return { ...named, expression: expression ?? bytesAt(address, size) };
}

function assign(
  guest: Guest,
  frameId: number | undefined,
  { expression, value }: NamedValue,
  text: string,
): Result<void> {
  const { target } = guest.session;
  const frame = guest.stacks.frame(frameId);
  if (value.address === undefined) return target.assign(expression, text, frame);
  const source = target.evaluate(text, frame);
  const bytes = source.ok ? value.bytesFrom(source.value) : source;
  return bytes.ok ? target.writeMemory(value.address, bytes.value, guest.stacks.coreOf(frameId)) : bytes;
}

function pointeeOf(value: Value): number | undefined {
  const address = plainType(value.type).kind === "pointer" ? value.toNumber() : undefined;
  return address?.ok ? address.value : undefined;
}

export function valueRow(guest: Guest, frameId: number | undefined, named: NamedValue): Row {
  const { name, expression } = named;
  const value = isBaseClass(name) ? named.value : withDynamicType(named.value);
  const isOtherClass = isBaseClass(name) || value !== named.value;
  const pointee = pointeeOf(value);
  const listing: Listing = {
    frameId,
    length: plainType(value.type).kind === "array" ? value.childCount : undefined,
    rows: (start, count) =>
      childrenOf(value, expression, start, count).map((child) =>
        valueRow(guest, frameId, isOtherClass ? surelyNamed(guest, frameId, child) : child),
      ),
  };
  return {
    name,
    text: ({ hex, maxLength = LONGEST_TEXT }) => valueText(value, { hex, maxLength }).text,
    type: value.type.name,
    expression,
    address: pointee ?? value.address,
    listing: value.childCount > 0 && pointee !== 0 ? listing : undefined,
    set: (text) => assign(guest, frameId, named, text),
  };
}
