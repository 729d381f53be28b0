import { Field } from "../../isa/fields.js";
import { type Code, i32 } from "../../wasm/code.js";
import { bitsOf } from "../convention.js";
import type { Emit, Emitter } from "../emitter.js";
import { readable, writable } from "./memory.js";

function load(size: number, read: typeof i32.load): Emit {
  return (g, word) => g.setRd(word, read(...readable(g, word, size)));
}

function store(size: number, write: typeof i32.store): Emit {
  return (g, word) => g.commit(write(...writable(g, word, size), g.rd(word)));
}

const ODD_RD = 1 << Field.RdShift;

/** The first tier's `word` has every operand bit set, so there the test is always made. */
function requireEvenRd(g: Emitter, word: number): void {
  if (word & ODD_RD) g.exitIf(bitsOf(g.wordValue(word), ODD_RD), "trap");
}

const loadDouble: Emit = (g, word) => {
  requireEvenRd(g, word);
  const [address, offset] = readable(g, word, 8);
  for (const half of [0, 1]) g.setRd(word, i32.load(address, offset + 4 * half), half);
};

const storeDouble: Emit = (g, word) => {
  requireEvenRd(g, word);
  const [address, offset] = writable(g, word, 8);
  for (const half of [0, 1]) g.commit(i32.store(address, offset + 4 * half, g.rd(word, half)));
};

function exchange(size: number, read: typeof i32.load, write: typeof i32.store, replacement?: Code): Emit {
  return (g, word) => {
    const place = writable(g, word, size);
    const old = g.hold(read(...place));
    g.commit(write(...place, replacement ?? g.rd(word)));
    g.setRd(word, old);
  };
}

export const LOAD_STORE = {
  ld: load(4, i32.load),
  ldub: load(1, i32.load8U),
  lduh: load(2, i32.load16U),
  ldsb: load(1, i32.load8S),
  ldsh: load(2, i32.load16S),
  ldd: loadDouble,
  st: store(4, i32.store),
  stb: store(1, i32.store8),
  sth: store(2, i32.store16),
  std: storeDouble,
  ldstub: exchange(1, i32.load8U, i32.store8, i32.const(0xff)),
  swap: exchange(4, i32.load, i32.store),
  flush: () => {},
} satisfies Record<string, Emit>;
