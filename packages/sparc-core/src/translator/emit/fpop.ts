import { Fcc } from "../../isa/conditions.js";
import { type FloatOperation, type FloatType, isBinary, isComparison } from "../../isa/instruction-table.js";
import { FsrShift, Rounding } from "../../isa/registers.js";
import { EXACT_FPOP, Slot } from "../../state/layout.js";
import { type Code, f32, f64, i32 } from "../../wasm/code.js";
import { Cell } from "../cell.js";
import type { Emit, Emitter, RegisterField } from "../emitter.js";
import { any, FloatTests } from "./float-tests.js";
import { requireFpu } from "./float-transfer.js";

/**
 * FPops run on the host's arithmetic. A result stands if it is quiet (see `Fpu.refreshShortcuts`) or provably
 * exact. For any other, the interpreter does the instruction again and raises what it should.
 */
interface HostResult {
  readonly value: Code;
  /** Tests that together show the result to be an exact zero. Absent if the result is never rounded. */
  readonly isExactZero?: (result: Code) => Code[];
  /** Tests that together show any other result to raise nothing in any mode. */
  readonly isExact?: (result: Code) => Code[];
}

const SINGLE = new FloatTests("single");
const DOUBLE = new FloatTests("double");

/** An integer in an f register is handled as the single with the same bits. */
const testsFor = (type: FloatType): FloatTests => (type === "double" ? DOUBLE : SINGLE);

const quietExponents = (g: Emitter, type: FloatType): Code =>
  g.state.load(type === "double" ? Slot.QuietDoubleExponents : Slot.QuietSingleExponents);

function sum(g: Emitter, t: FloatTests, value: Code, a: Code, addend: Code): HostResult {
  // Rounding down is the one mode in which x - x is -0.
  const zeroIsPositive = i32.ne(
    i32.shrU(g.state.load(Slot.Fsr), i32.const(FsrShift.Rounding)),
    i32.const(Rounding.Down),
  );
  return {
    value,
    isExactZero: (r) => [t.isZero(r), zeroIsPositive],
    isExact: (r) => [t.isOrdinary(r), ...t.isExactSum(a, addend, r)],
  };
}

function convert(g: Emitter, { from, to }: FloatOperation, b: Code): HostResult {
  const wide =
    from === "integer" ? f64.convertI32(i32.reinterpret(b)) : from === "single" ? f64.promote(b) : b;
  if (to === "double") {
    if (from === "single") g.exitIf(f32.ne(b, b), "float");
    return { value: wide };
  }
  const isExactZero = () => [DOUBLE.isZero(wide)];
  if (to === "integer") {
    g.exitUnless(f64.lt(f64.abs(wide), f64.const(2 ** 31)), "float");
    const value = f32.reinterpret(i32.truncF64(wide));
    return { value, isExactZero, isExact: (r) => [f64.eq(f64.convertI32(i32.reinterpret(r)), wide)] };
  }
  const value = from === "integer" ? f32.convertI32(i32.reinterpret(b)) : f32.demote(b);
  return { value, isExactZero, isExact: (r) => [SINGLE.isOrdinary(r), f64.eq(f64.promote(r), wide)] };
}

function widenedProduct(g: Emitter, a: Code, b: Code): HostResult {
  const value = g.hold(f64.mul(f64.promote(a), f64.promote(b)), "f64");
  g.exitIf(f64.ne(value, value), "float");
  return { value };
}

function compute(g: Emitter, operation: FloatOperation, a: Code, b: Code): HostResult {
  const t = testsFor(operation.from);
  const { op } = t;
  switch (operation.operator) {
    case "add":
      return sum(g, t, op.add(a, b), a, b);
    case "subtract":
      return sum(g, t, op.sub(a, b), a, op.neg(b));
    case "multiply":
      if (operation.to !== operation.from) return widenedProduct(g, a, b);
      return {
        value: op.mul(a, b),
        isExactZero: (r) => [t.isZero(r), any(t.isZero(a), t.isZero(b))],
        isExact: (r) => [t.isOrdinary(r), t.productFits(a, b)],
      };
    case "divide":
      return {
        value: op.div(a, b),
        isExactZero: (r) => [t.isZero(r), t.isZero(a)],
        isExact: (r) => [t.isOrdinary(r), ...t.isExactProduct(r, b, a)],
      };
    case "squareRoot":
      return {
        value: op.sqrt(b),
        isExactZero: () => [t.isZero(b)],
        isExact: (r) => t.isExactProduct(r, r, b),
      };
    default:
      return convert(g, operation, b);
  }
}

const recordExact = (g: Emitter): void => g.write(Cell.LastFpop, i32.const(EXACT_FPOP));

function arithmetic(g: Emitter, word: number, operation: FloatOperation, operands: readonly Code[]): void {
  const { from, to } = operation;
  const [b, a = b] = operands;
  if (g.model.fpu === "grfpu" && from !== "integer") {
    g.exitIf(any(...operands.map((operand) => testsFor(from).isDenormal(operand))), "float");
  }
  const { value, isExactZero, isExact } = compute(g, operation, a, b);
  const result = g.hold(value, testsFor(to).type);
  if (isExactZero && isExact) {
    const quiet = quietExponents(g, to);
    const isQuiet = to === "integer" ? quiet : testsFor(to).hasExponentAmong(result, quiet);
    const proofs = g.provesExactness ? [isExact(result)] : [];
    g.exitUnlessAny([[isQuiet], isExactZero(result), ...proofs], "float");
    const [left, right] =
      from === "double"
        ? [Cell.LastDoubleLeft, Cell.LastDoubleRight]
        : [Cell.LastSingleLeft, Cell.LastSingleRight];
    g.write(Cell.LastFpop, g.wordValue(word));
    g.write(right, b);
    if (operands.length > 1) g.write(left, a);
  } else {
    recordExact(g);
  }
  g.setFloat(to, word, result);
}

function compare(g: Emitter, { op }: FloatTests, a: Code, b: Code): void {
  const fcc = g.hold(i32.or(op.lt(a, b), i32.shl(op.lt(b, a), i32.const(Math.log2(Fcc.Greater)))));
  g.exitUnlessAny([[fcc], [op.eq(a, b)]], "float");
  g.write(Cell.Fcc, fcc);
  recordExact(g);
}

const MOVES: Partial<Record<FloatOperation["operator"], (value: Code) => Code>> = {
  move: (value) => value,
  negate: f32.neg,
  absolute: f32.abs,
};

export function fpop(operation: FloatOperation): Emit {
  const fields: RegisterField[] = isBinary(operation) ? ["rs2", "rs1"] : ["rs2"];
  const move = MOVES[operation.operator];
  return (g, word) => {
    requireFpu(g);
    const operands = fields.map((field) => g.float(operation.from, field, word));
    if (isComparison(operation)) return compare(g, testsFor(operation.from), operands[1], operands[0]);
    if (!move) return arithmetic(g, word, operation, operands);
    g.setFloat("single", word, move(operands[0]));
    recordExact(g);
  };
}
