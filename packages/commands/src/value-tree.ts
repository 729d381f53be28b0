import type { Frame } from "@lince/debugger";
import { type FormatOptions, formatValue, plainType, type Value, type Variable } from "@lince/dwarf";
import type { Session } from "./session.js";
import { variablesOf } from "./wording.js";

export interface NamedValue {
  readonly name: string;
  readonly expression: string;
  readonly value: Value;
}

/** Those that no inner one hides, with the parameters first. */
export const visibleVariables = (session: Session, frame: Frame): Variable[] =>
  variablesOf(session, frame)
    .filter(({ name }, index, all) => all.findIndex((other) => other.name === name) === index)
    .toSorted((a, b) => Number(b.isParameter) - Number(a.isParameter));

/** For a row of a tree, where a pointer's type would push its value out of sight. */
export function valueText(value: Value, options: FormatOptions): { text: string; isTypeLeftOut: boolean } {
  const whole = formatValue(value, options);
  const cast = `(${value.type.name}) `;
  const isTypeLeftOut = whole.startsWith(cast);
  return { text: isTypeLeftOut ? whole.slice(cast.length) : whole, isTypeLeftOut };
}

const asOperand = (expression: string): string =>
  /^[\w$.[\]]+(->[\w.[\]]+)*$/.test(expression) ? expression : `(${expression})`;

/** A pointer to a structure opens straight to the members. */
export function childrenOf(value: Value, expression: string, start: number, count: number): NamedValue[] {
  const operand = asOperand(expression);
  const [first] = value.children(0, 1);
  const record = first?.name === "*" && "members" in plainType(first.value.type) ? first.value : undefined;
  const isPointer = record !== undefined && plainType(value.type).kind === "pointer";
  function pathTo(name: string): string {
    if (name === "*") return `*${operand}`;
    if (name.startsWith("[")) return operand + name;
    if (/^\w/.test(name)) return operand + (isPointer ? "->" : ".") + name;
    return isPointer ? `*${operand}` : expression;
  }
  return (record ?? value).children(start, count).map((child) => ({
    name: child.name || "(unnamed)",
    expression: pathTo(child.name),
    value: child.value,
  }));
}
