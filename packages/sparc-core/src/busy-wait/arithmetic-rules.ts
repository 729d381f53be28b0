import type { Cpu } from "../interpreter/cpu.js";
import { Condition } from "../isa/conditions.js";
import { rd } from "../isa/fields.js";
import { Slot } from "../state/layout.js";
import { flagsOf, keepCondition, writeFlags } from "./flags.js";
import { CONSTANT, type Form, isConstant, scaled, sum } from "./form.js";
import { placeOfRegister, slotOperand, sourcesOf } from "./places.js";
import type { Effect, Operand, Shadow } from "./shadow.js";

/**
 * Gives the form of a result. Few operations are linear everywhere, so most demand that their operands stay in the
 * stretch where they are.
 */
type Operation = (shadow: Shadow, a: Operand, b: Operand) => Form;

const trailingZeros = (word: number): number => (word === 0 ? 32 : 31 - Math.clz32(word & -word));

const pinBoth: Operation = (shadow, a, b) => {
  shadow.pin(a);
  shadow.pin(b);
  return CONSTANT;
};

/** Against a constant, a run of the lowest bits is copied, inverted or lost. The bits above it must not change. */
export const bitwise =
  (operate: (a: number, b: number) => number): Operation =>
  (shadow, a, b) => {
    const isSwapped = isConstant(shadow.read(a));
    const [moving, fixed] = isSwapped ? [b, a] : [a, b];
    const resultFor = (value: number) => (isSwapped ? operate(a.value, value) : operate(value, b.value));
    const form = shadow.read(moving);
    const ofZeros = resultFor(0);
    const passed = ofZeros ^ resultFor(-1);
    const inverts = ofZeros & 1;
    const bits = trailingZeros(passed & 1 ? ~passed | (ofZeros ^ -inverts) : passed);
    shadow.pin(fixed);
    if (bits < 32) shadow.keepAbove(bits, form, moving.value);
    if ((passed & 1) === 0) return CONSTANT;
    return inverts ? scaled(form, -1) : form;
  };

const shiftLeft: Operation = (shadow, a, b) => {
  shadow.pin(b);
  return scaled(shadow.read(a), 2 ** (b.value & 31));
};

const shiftRight =
  (isSigned: boolean): Operation =>
  (shadow, a, b) => {
    const form = shadow.read(a);
    const bits = b.value & 31;
    shadow.pin(b);
    if (form.every((coefficient) => coefficient % 2 ** bits === 0)) {
      shadow.keepFromWrapping(a, isSigned);
      return scaled(form, 2 ** -bits);
    }
    shadow.keepAbove(bits, form, a.value);
    return CONSTANT;
  };

/** The high word must not change. */
const multiply =
  (isSigned: boolean): Operation =>
  (shadow, a, b) => {
    const [moving, fixed] = isConstant(shadow.read(a)) ? [b, a] : [a, b];
    const product = scaled(shadow.read(moving), isSigned ? fixed.value : fixed.value >>> 0);
    shadow.pin(fixed);
    shadow.keepFromWrapping(moving, isSigned);
    shadow.keepAbove(32, product, Math.imul(a.value, b.value));
    shadow.write(Slot.Y);
    return product;
  };

/** `setsFlags` is for those that test only their result. */
const rule =
  (operation: Operation, { setsFlags = false } = {}) =>
  (cpu: Cpu, word: number): Effect => {
    const [a, b] = sourcesOf(cpu, word);
    const target = placeOfRegister(cpu, rd(word));
    return (shadow) => {
      const result = operation(shadow, a, b);
      if (setsFlags) writeFlags(shadow, result);
      shadow.write(target, result);
    };
  };

const adding = (sign: number) => rule((shadow, a, b) => sum(shadow.read(a), shadow.read(b), sign));

const comparing = (sign: number) =>
  rule((shadow, a, b) => {
    const [left, right] = [shadow.read(a), shadow.read(b)];
    writeFlags(shadow, left, right);
    return sum(left, right, sign);
  });

const withCarry =
  (plain: (cpu: Cpu, word: number) => Effect) =>
  (cpu: Cpu, word: number): Effect => {
    const flags = flagsOf(cpu);
    const effect = plain(cpu, word);
    return (shadow) => {
      keepCondition(shadow, flags, Condition.CarrySet);
      effect(shadow);
    };
  };

/** The quotient must not change. */
const dividing =
  (isSigned: boolean) =>
  (cpu: Cpu, word: number): Effect => {
    const high = slotOperand(cpu, Slot.Y);
    const divide: Operation = (shadow, a, b) => {
      shadow.pin(high);
      if (isSigned || high.value !== 0) return pinBoth(shadow, a, b);
      const [dividend, divisor] = [a.value >>> 0, b.value >>> 0];
      shadow.pin(b);
      shadow.keepFromWrapping(a, false);
      shadow.keep(shadow.read(a), dividend % divisor, 0, divisor - 1);
      return CONSTANT;
    };
    return rule(divide)(cpu, word);
  };

const setsFlags = { setsFlags: true };
const and = bitwise((a, b) => a & b);
const andn = bitwise((a, b) => a & ~b);
const or = bitwise((a, b) => a | b);
const orn = bitwise((a, b) => a | ~b);
const xor = bitwise((a, b) => a ^ b);
const xnor = bitwise((a, b) => a ^ ~b);

export const ARITHMETIC_RULES = {
  add: adding(1),
  sub: adding(-1),
  addcc: comparing(1),
  subcc: comparing(-1),
  addx: withCarry(adding(1)),
  subx: withCarry(adding(-1)),
  addxcc: withCarry(rule(pinBoth, setsFlags)),
  subxcc: withCarry(rule(pinBoth, setsFlags)),
  and: rule(and),
  andn: rule(andn),
  or: rule(or),
  orn: rule(orn),
  xor: rule(xor),
  xnor: rule(xnor),
  andcc: rule(and, setsFlags),
  andncc: rule(andn, setsFlags),
  orcc: rule(or, setsFlags),
  orncc: rule(orn, setsFlags),
  xorcc: rule(xor, setsFlags),
  xnorcc: rule(xnor, setsFlags),
  sll: rule(shiftLeft),
  srl: rule(shiftRight(false)),
  sra: rule(shiftRight(true)),
  umul: rule(multiply(false)),
  smul: rule(multiply(true)),
  udiv: dividing(false),
  sdiv: dividing(true),
};
