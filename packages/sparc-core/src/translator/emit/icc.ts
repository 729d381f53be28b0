import { Condition, ICC_TRUTH, NEGATED } from "../../isa/conditions.js";
import { IccKind } from "../../state/icc.js";
import { type Code, choose, i32, i64, joinWords, ZERO } from "../../wasm/code.js";
import { Cell } from "../cell.js";
import type { Emitter } from "../emitter.js";

const signOf = (value: Code): Code => i32.shrU(value, i32.const(31));
export const not = (value: Code): Code => i32.xor(value, i32.const(-1));

/** Each is 0 or 1. */
interface Flags {
  readonly negative: Code;
  readonly zero: Code;
  readonly overflow: Code;
  readonly carry: Code;
}

/** These two mirror `additionIcc` and `subtractionIcc`. */
export const additionFlags = (a: Code, b: Code, sum: Code): Flags => ({
  negative: signOf(sum),
  zero: i32.eqz(sum),
  overflow: signOf(i32.and(i32.xor(a, sum), i32.xor(b, sum))),
  carry: signOf(i32.or(i32.and(a, b), i32.and(i32.or(a, b), not(sum)))),
});

export const subtractionFlags = (a: Code, b: Code, difference: Code): Flags => ({
  negative: signOf(difference),
  zero: i32.eqz(difference),
  overflow: signOf(i32.and(i32.xor(a, b), i32.xor(a, difference))),
  carry: signOf(i32.or(i32.and(not(a), b), i32.and(i32.or(not(a), b), difference))),
});

export const packFlags = ({ negative, zero, overflow, carry }: Flags): Code =>
  [negative, zero, overflow, carry].reduce((high, low) => i32.or(i32.shl(high, i32.const(1)), low));

export const lookUpTruth = (table: number, codes: Code): Code =>
  i32.and(i32.shrU(i32.const(table), codes), i32.const(1));

/** Notes the operation that sets `icc`. `a` and `b` must not read the cells that this writes. */
export function recordIcc(g: Emitter, kind: IccKind, a: Code, b: Code = ZERO): void {
  g.write(Cell.IccLeft, a);
  g.write(Cell.IccRightAndKind, kind === IccKind.Subtract ? i64.extendU(b) : joinWords(i32.const(kind), b));
  g.iccKind = kind;
}

function packedIcc(kind: IccKind, a: Code, b: Code): Code {
  if (kind === IccKind.Literal) return a;
  // With no carry in, a comparison gives the carry out.
  const sum = i32.add(a, b);
  if (kind === IccKind.Add) return packFlags({ ...additionFlags(a, b, sum), carry: i32.ltU(sum, a) });
  return packFlags({ ...subtractionFlags(a, b, i32.sub(a, b)), carry: i32.ltU(a, b) });
}

/** Where one host comparison says the same as a condition. */
const FUSED: Record<IccKind, Partial<Record<number, (a: Code, b: Code) => Code>>> = {
  [IccKind.Subtract]: {
    [Condition.Equal]: i32.eq,
    [Condition.LessOrEqual]: i32.leS,
    [Condition.Less]: i32.ltS,
    [Condition.LessOrEqualUnsigned]: i32.leU,
    [Condition.CarrySet]: i32.ltU,
    [Condition.Negative]: (a, b) => i32.ltS(i32.sub(a, b), ZERO),
  },
  [IccKind.Add]: {
    [Condition.Equal]: (a, b) => i32.eqz(i32.add(a, b)),
    [Condition.CarrySet]: (a, b) => i32.ltU(i32.add(a, b), a),
    [Condition.Negative]: (a, b) => i32.ltS(i32.add(a, b), ZERO),
  },
  [IccKind.Literal]: {},
};

/** Builds a value from the recorded operation, and looks its kind up at run time if it is not known. */
function fromRecord(g: Emitter, build: (kind: IccKind, a: Code, b: Code) => Code): Code {
  const a = g.read(Cell.IccLeft);
  const rightAndKind = g.read(Cell.IccRightAndKind);
  const b = i32.wrap(rightAndKind);
  if (g.iccKind !== undefined) return build(g.iccKind, a, b);
  const is = (kind: IccKind): Code =>
    i32.eq(i32.wrap(i64.shrU(rightAndKind, i64.const(32))), i32.const(kind));
  const other = choose(is(IccKind.Add), build(IccKind.Add, a, b), build(IccKind.Literal, a, b));
  return choose(is(IccKind.Subtract), build(IccKind.Subtract, a, b), other);
}

export const readIcc = (g: Emitter): Code => fromRecord(g, packedIcc);

/** 1 if the condition holds, otherwise 0. */
export function testIcc(g: Emitter, condition: number): Code {
  if (condition >= NEGATED) return i32.eqz(testIcc(g, condition - NEGATED));
  if (condition === Condition.Never) return ZERO;
  return fromRecord(
    g,
    (kind, a, b) =>
      FUSED[kind][condition]?.(a, b) ?? lookUpTruth(ICC_TRUTH[condition], packedIcc(kind, a, b)),
  );
}
