import { visibleVariables } from "@lince/commands";
import { valueOf as variableValue } from "@lince/dwarf";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Guest } from "../guest.js";
import { deviceRows, registerRows } from "./machine-rows.js";
import { heading, type Listing, listingOf, type Row } from "./row.js";
import { surelyNamed, valueRow } from "./value-rows.js";

/** With what `display` has added. */
function localRows(guest: Guest, frameId: number): Row[] {
  const { session } = guest;
  const frame = guest.stacks.frame(frameId);
  const locals = visibleVariables(session, frame).map((variable) =>
    valueRow(guest, frameId, {
      name: variable.name,
      expression: variable.name,
      value: variableValue(variable, frame),
    }),
  );
  const displays = session.displays
    .filter((expression) => !locals.some(({ name }) => name === expression))
    .map((expression) => {
      const value = session.target.evaluate(expression, frame);
      return value.ok
        ? valueRow(guest, frameId, { name: expression, expression, value: value.value })
        : heading(expression, `<${value.message}>`, undefined);
    });
  return [...locals, ...displays];
}

function globalRows(guest: Guest, frameId: number): Row[] {
  const frame = guest.stacks.frame(frameId);
  const locals = new Set(visibleVariables(guest.session, frame).map(({ name }) => name));
  return frame.debugInfo
    .globalsAt(frame.pc)
    .toSorted((a, b) => a.name.localeCompare(b.name))
    .map((variable) => {
      const named = { name: variable.name, expression: variable.name, value: variableValue(variable, frame) };
      return valueRow(guest, frameId, locals.has(named.name) ? surelyNamed(guest, frameId, named) : named);
    });
}

const SCOPES = [
  { name: "Locals", presentationHint: "locals", expensive: false, rows: localRows },
  { name: "Globals", expensive: false, rows: globalRows },
  { name: "Registers", presentationHint: "registers", expensive: false, rows: registerRows },
  { name: "Devices", expensive: true, rows: deviceRows },
];

export function scopesOf(
  guest: Guest,
  frameId: number,
): (Omit<DebugProtocol.Scope, "variablesReference"> & { listing: Listing })[] {
  guest.stacks.placeOf(frameId);
  return SCOPES.map(({ rows, ...scope }) => ({
    ...scope,
    listing: listingOf(frameId, () => rows(guest, frameId)),
  }));
}
