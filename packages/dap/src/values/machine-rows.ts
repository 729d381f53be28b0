import { fieldText, listedDevices, registersOf, registerText } from "@lince/commands";
import { formatValue } from "@lince/dwarf";
import { AccessSize, type IPeripheral, physAddr, type Result } from "@lince/interfaces";
import type { FieldDescription, RegisterDescription } from "@lince/peripheral-kit";
import { CONTROL_REGISTERS, INTEGER_REGISTERS, REGISTER_NAMES } from "@lince/sparc-core";
import { hex } from "@lince/text";
import type { Guest } from "../guest.js";
import { orRefuse, refuse } from "../refusal.js";
import { heading, listingOf, type Row } from "./row.js";

const FLOATS = Array.from({ length: 32 }, (_, number) => `f${number}`);
const DOUBLES = Array.from({ length: 16 }, (_, pair) => `d${2 * pair}`);

/** An editor offers the whole text to be edited, and what follows two spaces is only its meaning. */
const withoutMeaning = (text: string): string => text.replace(/^(0x[\da-f]+) {2}.*/s, "$1");

export function registerRows({ session, stacks }: Guest, frameId: number): Row[] {
  const { target } = session;
  const core = target.emulator.core(stacks.coreOf(frameId));
  const has = (name: string) => stacks.frame(frameId).namedRegister(name) !== undefined;
  const row = (name: string, text: () => string, address?: number): Row => ({
    name,
    text,
    address,
    expression: `$${name}`,
    set: (given) => target.assign(`$${name}`, withoutMeaning(given), stacks.frame(frameId)),
  });
  const frame = stacks.frame(frameId);
  const words = [...REGISTER_NAMES.slice(0, INTEGER_REGISTERS), ...CONTROL_REGISTERS].flatMap(
    (name, number) => {
      const value = number < INTEGER_REGISTERS ? frame.register(number) : frame.namedRegister(name);
      return value === undefined
        ? []
        : row(name, () => registerText(session, core, name, value), value >>> 0);
    },
  );
  const floats = () =>
    [...FLOATS, ...DOUBLES].map((name) =>
      row(name, () => formatValue(orRefuse(target.evaluate(`$${name}`, stacks.frame(frameId))))),
    );
  return core.model.fpu !== "none" && has("f0")
    ? [...words, heading("Floating point", "", listingOf(frameId, floats))]
    : words;
}

const maskOf = ({ high, low }: FieldDescription): number => (2 ** (high + 1) - 2 ** low) >>> 0;

/** The register with one field changed. Writing back the ones of a flag that a one clears or sets would act on it. */
function withField({ value, fields }: RegisterDescription, field: FieldDescription, given: number): number {
  if (given > maskOf(field) >>> field.low) refuse(`${field.name} is at most ${maskOf(field) >>> field.low}`);
  const dropped = fields.filter(({ name, access }) => name === field.name || access.startsWith("write-one"));
  return (dropped.reduce((kept, each) => kept & ~maskOf(each), value) | (given << field.low)) >>> 0;
}

function deviceRegisterRows({ session, stacks }: Guest, frameId: number, device: IPeripheral): Row[] {
  const { target } = session;
  function write(address: number, text: string, toWord: (given: number) => number): Result<void> {
    const given = orRefuse(orRefuse(target.evaluate(text, stacks.frame(frameId))).toNumber());
    const word = toWord(given >>> 0);
    return target.edit(({ bus }) => bus.write(physAddr(address), AccessSize.Word, word));
  }
  return registersOf(device).map((register, index): Row => {
    const address = device.mmioRange.base + register.offset;
    function fields(): Row[] {
      const now = registersOf(device)[index];
      return now.fields.map((field) => ({
        name: field.name,
        text: () => fieldText(field),
        type: field.description,
        set:
          field.access === "read-only"
            ? undefined
            : (text) => write(address, text, (given) => withField(now, field, given)),
      }));
    }
    return {
      name: register.name,
      text: () => hex(register.value),
      type: register.description,
      expression:
        target.memory.physicalAddress(address) === address ? `*(unsigned *)${hex(address)}` : undefined,
      listing: register.fields.length > 0 ? listingOf(frameId, fields) : undefined,
      set: register.access === "read-only" ? undefined : (text) => write(address, text, (given) => given),
    };
  });
}

/** Looking has no side effect. A change is a write by the guest, with all that follows from one. */
export const deviceRows = (guest: Guest, frameId: number): Row[] =>
  listedDevices(guest.session.target.emulator).map((device, _, all) => {
    const base = hex(device.mmioRange.base);
    const isOnly = all.filter(({ name }) => name === device.name).length === 1;
    const registers = listingOf(frameId, () => deviceRegisterRows(guest, frameId, device));
    return heading(
      isOnly ? device.name : `${device.name} ${base}`,
      base,
      registersOf(device).length > 0 ? registers : undefined,
    );
  });
