import { bytes, type Code, Hint, Opcode, tailCall, unsignedLeb, ValueType, vector } from "./code.js";
import { limitsOf } from "./memory.js";

/** A function type whose parameters and results are all i32. */
export interface Signature {
  readonly parameters: number;
  readonly results: number;
}

export interface ModuleParts {
  readonly signatures: readonly Signature[];
  readonly memory: WebAssembly.Memory;
  readonly table?: WebAssembly.Table;
  /** These take the first function indexes, and `functions` follow. */
  readonly imports: readonly { readonly signature: number; readonly value: WasmFunction }[];
  readonly functions: readonly { readonly signature: number; readonly body: Code }[];
}

export type WasmFunction = (...args: number[]) => number;

const HEADER = "\0asm\x01\0\0\0";
const Section = { Custom: 0, Type: 1, Import: 2, Function: 3, Export: 7, Code: 10 } as const;
const Kind = { Function: 0, Table: 1, Memory: 2 } as const;
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const NO_MAXIMUM = 0;

/** Names too are their length and their bytes. */
const sized = (code: Code): Code => unsignedLeb(code.length) + code;
const section = (id: number, items: readonly Code[]): Code => bytes(id) + sized(vector(items));
const i32s = (count: number): Code => sized(ValueType.i32.repeat(count));
const imported = (from: string, name: string, ...type: number[]): Code =>
  sized(from) + sized(name) + bytes(...type);

function declare({ signatures, memory, table, imports, functions }: ModuleParts): Code {
  const types = signatures.map(
    ({ parameters, results }) => bytes(FUNCTION_TYPE) + i32s(parameters) + i32s(results),
  );
  const allImports = [
    imported("host", "memory", Kind.Memory) + limitsOf(memory),
    ...(table ? [imported("host", "table", Kind.Table, FUNCTION_REFERENCE, NO_MAXIMUM, 0)] : []),
    ...imports.map(({ signature }, index) => imported("links", `${index}`, Kind.Function, signature)),
  ];
  const declarations = functions.map(({ signature }) => bytes(signature));
  const exports = functions.map(
    (_, index) => sized(`${index}`) + bytes(Kind.Function) + unsignedLeb(imports.length + index),
  );
  return [
    HEADER,
    section(Section.Type, types),
    section(Section.Import, allImports),
    section(Section.Function, declarations),
    section(Section.Export, exports),
  ].join("");
}

/** A size that can be filled in afterwards takes as many bytes as the largest. */
const PADDED_SIZE_BYTES = 5;
const FIRST_HINT = Hint.Unlikely.charCodeAt(0);

function writePaddedSize(binary: Uint8Array, at: number, end: number): void {
  const size = end - at - PADDED_SIZE_BYTES;
  for (let index = 0; index < PADDED_SIZE_BYTES; index++)
    binary[at + index] = ((size >>> (7 * index)) & 0x7f) | (index < PADDED_SIZE_BYTES - 1 ? 0x80 : 0);
}

/** Gives where it ends. Each hint goes to `hints` instead, as its offset in the code and then its value. */
function write(binary: Uint8Array, start: number, code: Code, hints: number[]): number {
  let at = start;
  for (let index = 0; index < code.length; index++) {
    const value = code.charCodeAt(index);
    if (value < FIRST_HINT) binary[at++] = value;
    else hints.push(at - start, value - FIRST_HINT);
  }
  return at;
}

function encodeHints(functionIndex: number, hints: readonly number[]): Code {
  let code = unsignedLeb(functionIndex) + unsignedLeb(hints.length / 2);
  for (let at = 0; at < hints.length; at += 2) code += unsignedLeb(hints[at]) + bytes(1, hints[at + 1]);
  return code;
}

/** An engine that knows nothing of branch hints passes over their section. */
function encode(parts: ModuleParts): Uint8Array<ArrayBuffer> {
  const { functions, imports } = parts;
  const room = functions.reduce(
    (sum, { body }) => sum + PADDED_SIZE_BYTES + body.length,
    3 * PADDED_SIZE_BYTES,
  );
  const code = new Uint8Array(room);
  code[0] = Section.Code;
  let end = write(code, 1 + PADDED_SIZE_BYTES, unsignedLeb(functions.length), []);
  const allHints = functions.map(({ body }, index) => {
    const [start, hints] = [end, []];
    end = write(code, start + PADDED_SIZE_BYTES, body, hints);
    writePaddedSize(code, start, end);
    return encodeHints(imports.length + index, hints);
  });
  writePaddedSize(code, 1, end);

  const head =
    declare(parts) + bytes(Section.Custom) + sized(sized("metadata.code.branch_hint") + vector(allHints));
  const binary = new Uint8Array(head.length + end);
  binary.set(code.subarray(0, end), write(binary, 0, head, []));
  return binary;
}

/** Compiles a module, and gives its functions in order. */
export function instantiate(parts: ModuleParts): WasmFunction[] {
  const { memory, table, imports } = parts;
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(encode(parts)), {
    host: table ? { memory, table } : { memory },
    links: Object.fromEntries(imports.map(({ value }, index) => [index, value])),
  });
  return Object.values(exports) as WasmFunction[];
}

/** An engine may lack them, and a page's policy may forbid compiling at all. */
export function canCompileTailCalls(): boolean {
  const sections = [
    section(Section.Type, [bytes(FUNCTION_TYPE, 0, 0)]),
    section(Section.Function, [bytes(0)]),
    section(Section.Code, [sized(vector([]) + tailCall(0) + Opcode.End)]),
  ];
  try {
    new WebAssembly.Module(Uint8Array.from(HEADER + sections.join(""), (byte) => byte.charCodeAt(0)));
    return true;
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) return false;
    throw error;
  }
}
