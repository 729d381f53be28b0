import { bytes, type Code, Opcode, RARELY, tailCall, unsignedLeb, ValueType, vector, ZERO } from "./code.js";
import { limitsOf } from "./memory.js";
import { v128 } from "./simd.js";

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

const UNLIKELY = sized(bytes(0));

/** The section that says where the functions have `RARELY`, if they do. An engine is free to ignore it. */
function branchHints({ imports, functions }: ModuleParts): Code {
  const hinted = functions.flatMap(({ body }, index) => {
    const hints: Code[] = [];
    for (let at = body.indexOf(RARELY); at >= 0; at = body.indexOf(RARELY, at + 1))
      hints.push(unsignedLeb(at - hints.length) + UNLIKELY);
    return hints.length > 0 ? [unsignedLeb(imports.length + index) + vector(hints)] : [];
  });
  if (hinted.length === 0) return "";
  return bytes(Section.Custom) + sized(sized("metadata.code.branch_hint") + vector(hinted));
}

function encode(parts: ModuleParts): Code {
  const { signatures, memory, table, imports, functions } = parts;
  const hints = branchHints(parts);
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
    hints,
    section(
      Section.Code,
      functions.map(({ body }) => sized(hints ? body.replaceAll(RARELY, "") : body)),
    ),
  ].join("");
}

declare const Buffer: { from(text: string, encoding: "latin1"): Uint8Array<ArrayBuffer> } | undefined;

/** Node has a quick way, and a browser has none. */
function toBytes(code: Code): Uint8Array<ArrayBuffer> {
  if (typeof Buffer !== "undefined") return Buffer.from(code, "latin1");
  const binary = new Uint8Array(code.length);
  for (let index = 0; index < binary.length; index++) binary[index] = code.charCodeAt(index);
  return binary;
}

/** Compiles a module, and gives its functions in order. */
export function instantiate(parts: ModuleParts): WasmFunction[] {
  const { memory, table, imports } = parts;
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(toBytes(encode(parts))), {
    host: table ? { memory, table } : { memory },
    links: Object.fromEntries(imports.map(({ value }, index) => [index, value])),
  });
  return Object.values(exports) as WasmFunction[];
}

/** An engine may lack them, and a page's policy may forbid compiling at all. */
export function canCompileTailCalls(withVectors = false): boolean {
  const vectors = withVectors ? v128.splat(ZERO) + Opcode.Drop : "";
  const sections = [
    section(Section.Type, [bytes(FUNCTION_TYPE, 0, 0)]),
    section(Section.Function, [bytes(0)]),
    section(Section.Code, [sized(vector([]) + vectors + tailCall(0) + Opcode.End)]),
  ];
  try {
    new WebAssembly.Module(toBytes(HEADER + sections.join("")));
    return true;
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) return false;
    throw error;
  }
}
