import type { Cpu } from "../interpreter/cpu.js";
import { Condition, NEGATED } from "../isa/conditions.js";
import { IccKind } from "../state/icc.js";
import { Slot } from "../state/layout.js";
import { CONSTANT, sum } from "./form.js";
import { slotOperand } from "./places.js";
import type { Operand, Shadow } from "./shadow.js";

/** `icc` as the state holds it: two operands, and what was done with them. */
export interface Flags {
  readonly kind: Operand;
  readonly left: Operand;
  readonly right: Operand;
}

export const flagsOf = (cpu: Cpu): Flags => ({
  kind: slotOperand(cpu, Slot.IccKind),
  left: slotOperand(cpu, Slot.IccLeft),
  right: slotOperand(cpu, Slot.IccRight),
});

export function writeFlags(shadow: Shadow, left = CONSTANT, right = CONSTANT): void {
  shadow.write(Slot.IccKind);
  shadow.write(Slot.IccLeft, left);
  shadow.write(Slot.IccRight, right);
}

/** Demands that a condition, or its opposite, goes on holding. */
export function keepCondition(shadow: Shadow, { kind, left, right }: Flags, condition: number): void {
  const test: Condition = condition & ~NEGATED;
  if (test === Condition.Never) return;
  shadow.pin(kind);
  if (kind.value === IccKind.Literal) {
    shadow.pin(left);
    return;
  }

  const adds = kind.value === IccKind.Add;
  const sign = adds ? 1 : -1;
  const form = sum(shadow.read(left), shadow.read(right), sign);
  const result = (left.value + sign * right.value) >>> 0;
  const keepZero = () => shadow.keep(form, result, Math.min(result, 1), result === 0 ? 0 : 2 ** 32 - 1);
  const keepSideOf = (threshold: number, isSigned: boolean): void => {
    shadow.keepFromWrapping(left, isSigned);
    shadow.keepFromWrapping(right, isSigned);
    const exact = isSigned
      ? left.value + sign * right.value
      : (left.value >>> 0) + sign * (right.value >>> 0);
    if (exact < threshold) shadow.keep(form, exact, -Infinity, threshold - 1);
    else shadow.keep(form, exact, threshold, Infinity);
  };

  switch (test) {
    case Condition.Equal:
      keepZero();
      break;
    case Condition.LessOrEqual:
      keepSideOf(1, true);
      break;
    case Condition.Less:
      keepSideOf(0, true);
      break;
    case Condition.LessOrEqualUnsigned:
      keepSideOf(adds ? 2 ** 32 : 1, false);
      if (adds) keepZero();
      break;
    case Condition.CarrySet:
      keepSideOf(adds ? 2 ** 32 : 0, false);
      break;
    case Condition.Negative:
      shadow.keepAbove(31, form, result);
      break;
    default:
      keepSideOf(-(2 ** 31), true);
      keepSideOf(2 ** 31, true);
  }
}

export function keepEveryFlag(shadow: Shadow, flags: Flags): void {
  for (const flag of [Condition.Negative, Condition.Equal, Condition.OverflowSet, Condition.CarrySet])
    keepCondition(shadow, flags, flag);
}
