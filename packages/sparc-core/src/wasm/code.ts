/**
 * WebAssembly bytes, one to a character. The engine joins strings far faster than our own code could join
 * arrays, and that while it is still cold. Operands come before their operator.
 */
export type Code = string;

export const bytes: (...values: number[]) => Code = String.fromCharCode;

export const ValueType = { i32: "\x7f", i64: "\x7e", f32: "\x7d", f64: "\x7c", v128: "\x7b" } as const;
export type ValueType = Exclude<keyof typeof ValueType, "v128">;

/** Marks a group of seven bits that another follows. */
const MORE = 0x80;

/** LEB128 may be padded, and one call that makes five bytes is quicker than a loop that makes fewer. */
const fiveGroups = (value: number, top: number): Code =>
  bytes(
    (value & 0x7f) | MORE,
    ((value >> 7) & 0x7f) | MORE,
    ((value >> 14) & 0x7f) | MORE,
    ((value >> 21) & 0x7f) | MORE,
    top,
  );

const threeGroups = (value: number, more: number): Code =>
  bytes((value & 0x7f) | MORE, ((value >> 7) & 0x7f) | MORE, (value >> 14) | more);

export function unsignedLeb(value: number): Code {
  if (value < 1 << 7) return bytes(value);
  return value < 1 << 14 ? bytes((value & 0x7f) | MORE, value >> 7) : fiveGroups(value, value >>> 28);
}

function constant(opcode: number): (value: number) => Code {
  return (given) => {
    const value = given | 0;
    if (value >= -(1 << 6) && value < 1 << 6) return bytes(opcode, value & 0x7f);
    if (value >= -(1 << 13) && value < 1 << 13)
      return bytes(opcode, (value & 0x7f) | MORE, (value >> 7) & 0x7f);
    return bytes(opcode) + fiveGroups(value, (value >> 28) & 0x7f);
  };
}

export const vector = (items: readonly Code[]): Code => unsignedLeb(items.length) + items.join("");

function unary(opcode: number): (operand: Code) => Code {
  const operator = bytes(opcode);
  return (operand) => operand + operator;
}

function binary(opcode: number): (left: Code, right: Code) => Code {
  const operator = bytes(opcode);
  return (left, right) => left + right + operator;
}

export const ZERO: Code = "\x41\0";

/** For an operator that gives the other operand when one is zero. SPARC spells many of its moves so. */
function withIdentity(opcode: number): (left: Code, right: Code) => Code {
  const operator = bytes(opcode);
  return (left, right) => (left === ZERO ? right : right === ZERO ? left : left + right + operator);
}

/** Claiming no alignment costs nothing on any host. */
const ALIGNMENT = 0;

function load(opcode: number): (address: Code, offset: number) => Code {
  const operator = bytes(opcode, ALIGNMENT);
  return (address, offset) => address + (operator + unsignedLeb(offset));
}

function store(opcode: number): (address: Code, offset: number, value: Code) => Code {
  const operator = bytes(opcode, ALIGNMENT);
  return (address, offset, value) => address + value + (operator + unsignedLeb(offset));
}

export const i32 = {
  const: constant(0x41),
  load: load(0x28),
  load8S: load(0x2c),
  load8U: load(0x2d),
  load16S: load(0x2e),
  load16U: load(0x2f),
  store: store(0x36),
  store8: store(0x3a),
  store16: store(0x3b),
  eqz: unary(0x45),
  eq: binary(0x46),
  ne: binary(0x47),
  ltS: binary(0x48),
  ltU: binary(0x49),
  gtU: binary(0x4b),
  leS: binary(0x4c),
  leU: binary(0x4d),
  geS: binary(0x4e),
  geU: binary(0x4f),
  ctz: unary(0x68),
  add: withIdentity(0x6a),
  sub: binary(0x6b),
  mul: binary(0x6c),
  remU: binary(0x70),
  and: binary(0x71),
  or: withIdentity(0x72),
  xor: withIdentity(0x73),
  shl: binary(0x74),
  shrS: binary(0x75),
  shrU: binary(0x76),
  wrap: unary(0xa7),
  truncF64: unary(0xaa),
  reinterpret: unary(0xbc),
};

export const i64 = {
  /** Sign-extends a 32-bit value. */
  const: constant(0x42),
  /** Three fields of 21 bits, the lowest first, each below 2 ** 20. */
  ofFields: (low: number, middle: number, high: number): Code =>
    bytes(0x42) + threeGroups(low, MORE) + threeGroups(middle, MORE) + threeGroups(high, 0),
  load: load(0x29),
  store: store(0x37),
  eqz: unary(0x50),
  ne: binary(0x52),
  ctz: unary(0x7a),
  add: binary(0x7c),
  mul: binary(0x7e),
  divS: binary(0x7f),
  divU: binary(0x80),
  or: binary(0x84),
  shl: binary(0x86),
  shrU: binary(0x88),
  rotl: binary(0x89),
  extendS: unary(0xac),
  extendU: unary(0xad),
  reinterpret: unary(0xbd),
};

export const joinWords = (high: Code, low: Code): Code =>
  i64.or(i64.shl(i64.extendU(high), i64.const(32)), i64.extendU(low));

export const f32 = {
  const: (value: number): Code => bytes(0x43, ...new Uint8Array(Float32Array.of(value).buffer)),
  load: load(0x2a),
  store: store(0x38),
  eq: binary(0x5b),
  ne: binary(0x5c),
  lt: binary(0x5d),
  abs: unary(0x8b),
  neg: unary(0x8c),
  sqrt: unary(0x91),
  add: binary(0x92),
  sub: binary(0x93),
  mul: binary(0x94),
  div: binary(0x95),
  convertI32: unary(0xb2),
  demote: unary(0xb6),
  reinterpret: unary(0xbe),
};

export const f64 = {
  const: (value: number): Code => bytes(0x44, ...new Uint8Array(Float64Array.of(value).buffer)),
  load: load(0x2b),
  store: store(0x39),
  eq: binary(0x61),
  ne: binary(0x62),
  lt: binary(0x63),
  abs: unary(0x99),
  neg: unary(0x9a),
  floor: unary(0x9c),
  sqrt: unary(0x9f),
  add: binary(0xa0),
  sub: binary(0xa1),
  mul: binary(0xa2),
  div: binary(0xa3),
  convertI32: unary(0xb7),
  promote: unary(0xbb),
  reinterpret: unary(0xbf),
};

export const Opcode = {
  Unreachable: "\x00",
  Block: "\x02",
  Loop: "\x03",
  If: "\x04",
  Else: "\x05",
  End: "\x0b",
  Branch: "\x0c",
  BranchIf: "\x0d",
  Return: "\x0f",
  Call: "\x10",
  TailCall: "\x12",
  TailCallIndirect: "\x13",
  Drop: "\x1a",
  Select: "\x1b",
  GetLocal: "\x20",
  SetLocal: "\x21",
  TeeLocal: "\x22",
} as const;

/** Stands for a value that is on the stack already. */
export const ON_STACK: Code = "";

export const local = {
  get: (index: number): Code => Opcode.GetLocal + unsignedLeb(index),
  set: (index: number, value: Code): Code => value + (Opcode.SetLocal + unsignedLeb(index)),
  tee: (index: number, value: Code): Code => value + (Opcode.TeeLocal + unsignedLeb(index)),
};

export const NO_RESULT: Code = "\x40";

const IF = Opcode.If + NO_RESULT;

/** No byte. After the test of an `if` or a branch, it says that this seldom holds. */
export const RARELY = "\u0100";

export const onlyIf = (test: Code, statement: Code): Code => test + IF + statement + Opcode.End;
export const select = (test: Code, ifTrue: Code, ifFalse: Code): Code =>
  ifTrue + ifFalse + test + Opcode.Select;
/** Like `select`, but evaluates only the arm that it needs. */
export const choose = (test: Code, ifTrue: Code, ifFalse: Code): Code =>
  test + Opcode.If + ValueType.i32 + ifTrue + Opcode.Else + ifFalse + Opcode.End;
export const returning = (...values: Code[]): Code => values.join("") + Opcode.Return;
export const call = (target: number, ...args: Code[]): Code =>
  args.join("") + Opcode.Call + unsignedLeb(target);
export const tailCall = (target: number, ...args: Code[]): Code =>
  args.join("") + Opcode.TailCall + unsignedLeb(target);
export const tailCallIndirect = (type: number, tableIndex: Code, ...args: Code[]): Code =>
  args.join("") + tableIndex + Opcode.TailCallIndirect + bytes(type, 0);
