import { Condition } from "../../isa/conditions.js";
import { IccKind } from "../../state/icc.js";
import { type Code, i32, i64, joinWords, select } from "../../wasm/code.js";
import { Cell } from "../cell.js";
import type { Emit, Emitter } from "../emitter.js";
import { additionFlags, not, packFlags, recordIcc, subtractionFlags, testIcc } from "./icc.js";

type Operator = (a: Code, b: Code, g: Emitter) => Code;

const andNot: Operator = (a, b) => i32.and(a, not(b));
const orNot: Operator = (a, b) => i32.or(a, not(b));
const xorNot: Operator = (a, b) => i32.xor(a, not(b));
const addWithCarry: Operator = (a, b, g) => i32.add(i32.add(a, b), testIcc(g, Condition.CarrySet));
const subtractWithCarry: Operator = (a, b, g) => i32.sub(i32.sub(a, b), testIcc(g, Condition.CarrySet));

function multiply(extend: (value: Code) => Code): Operator {
  return (a, b, g) => {
    const product = g.hold(i64.mul(extend(a), extend(b)), "i64");
    g.write(Cell.Y, i32.wrap(i64.shrU(product, i64.const(32))));
    return i32.wrap(product);
  };
}

/** Division by zero and a quotient that overflows are the interpreter's. */
function divide(
  extend: (value: Code) => Code,
  quotientOf: (dividend: Code, divisor: Code) => Code,
): Operator {
  return (a, b, g) => {
    const high = g.read(Cell.Y);
    g.exitUnless(b, "trap");
    // The host would trap on -2^63 / -1.
    if (quotientOf === i64.divS) g.exitIf(i32.eq(high, i32.const(1 << 31)), "instruction");
    const quotient = g.hold(quotientOf(joinWords(high, a), extend(b)), "i64");
    g.exitIf(i64.ne(quotient, extend(i32.wrap(quotient))), "instruction");
    return i32.wrap(quotient);
  };
}

function plain(operator: Operator): Emit {
  return (g, word) => g.setRd(word, operator(g.rs1(word), g.operand2(word), g));
}

/** Sets N and Z from the result, and clears V and C. */
function logical(operator: Operator): Emit {
  return (g, word) => {
    recordIcc(g, IccKind.Subtract, operator(g.rs1(word), g.operand2(word), g));
    g.setRd(word, g.read(Cell.IccLeft));
  };
}

function recorded(kind: IccKind, operator: Operator): Emit {
  return (g, word) => {
    const a = g.rs1(word);
    const b = g.operand2(word);
    recordIcc(g, kind, a, b);
    g.setRd(word, operator(a, b, g));
  };
}

function withCarry(operator: Operator, flags: typeof additionFlags): Emit {
  return (g, word) => {
    const [a, b] = [g.rs1(word), g.operand2(word)];
    const result = g.hold(operator(a, b, g));
    recordIcc(g, IccKind.Literal, packFlags(flags(a, b, result)));
    g.setRd(word, result);
  };
}

const multiplyStep: Emit = (g, word) => {
  const [one, topBit] = [i32.const(1), i32.const(31)];
  const partial = g.rs1(word);
  const y = g.read(Cell.Y);
  const a = g.hold(i32.or(i32.shl(testIcc(g, Condition.Less), topBit), i32.shrU(partial, one)));
  const b = g.hold(select(i32.and(y, one), g.operand2(word), i32.const(0)));
  g.write(Cell.Y, i32.or(i32.shl(partial, topBit), i32.shrU(y, one)));
  recordIcc(g, IccKind.Add, a, b);
  g.setRd(word, i32.add(a, b));
};

export const ARITHMETIC = {
  sethi: (g, word) => g.setRd(word, i32.shl(g.wordValue(word), i32.const(10))),
  add: plain(i32.add),
  sub: plain(i32.sub),
  and: plain(i32.and),
  andn: plain(andNot),
  or: plain(i32.or),
  orn: plain(orNot),
  xor: plain(i32.xor),
  xnor: plain(xorNot),
  sll: plain(i32.shl),
  srl: plain(i32.shrU),
  sra: plain(i32.shrS),
  addx: plain(addWithCarry),
  subx: plain(subtractWithCarry),
  umul: plain(multiply(i64.extendU)),
  smul: plain(multiply(i64.extendS)),
  udiv: plain(divide(i64.extendU, i64.divU)),
  sdiv: plain(divide(i64.extendS, i64.divS)),

  addcc: recorded(IccKind.Add, i32.add),
  subcc: recorded(IccKind.Subtract, i32.sub),
  andcc: logical(i32.and),
  andncc: logical(andNot),
  orcc: logical(i32.or),
  orncc: logical(orNot),
  xorcc: logical(i32.xor),
  xnorcc: logical(xorNot),
  addxcc: withCarry(addWithCarry, additionFlags),
  subxcc: withCarry(subtractWithCarry, subtractionFlags),
  umulcc: logical(multiply(i64.extendU)),
  smulcc: logical(multiply(i64.extendS)),
  udivcc: logical(divide(i64.extendU, i64.divU)),
  sdivcc: logical(divide(i64.extendS, i64.divS)),
  mulscc: multiplyStep,
} satisfies Record<string, Emit>;
