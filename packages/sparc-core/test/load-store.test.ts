import { describe, expect, test } from "vitest";
import { NOP, op } from "./support/assemble.js";
import { CODE, DATA, DEVICE, ENGINES, execute, expectState } from "./support/machine.js";

const data = [0x8182f384, 0x05060708];
const alternate = (mnemonic, asi, address = "g1") => op(mnemonic, address, "g0", "o0", asi);

// biome-ignore format: one case a line
const CASES = [
  ["ldub", op("ldub", "g1", 1, "o0"), { o0: 0x82 }, data],
  ["ldsb", op("ldsb", "g1", 3, "o0"), { o0: 0xffffff84 }, data],
  ["lduh", op("lduh", "g1", 0, "o0"), { o0: 0x8182 }, data],
  ["ldsh", op("ldsh", "g1", 2, "o0"), { o0: 0xfffff384 }, data],
  ["ldd", op("ldd", "g1", 0, "o0"), { o0: data[0], o1: data[1] }, data],
  ["ldd over its own base", op("ldd", "g1", 0, "g0"), { g0: 0, g1: data[1] }, data],
  ["stb", op("stb", "g1", 1, "o0"), {}, [0x8144f384, data[1]]],
  ["sth", op("sth", "g1", 6, "o0"), {}, [data[0], 0x05063344]],
  ["std", op("std", "g1", 0, "o0"), {}, [0x11223344, data[0]]],
  ["ldstub", op("ldstub", "g1", 4, "o0"), { o0: 5 }, [data[0], 0xff060708]],
  ["swap", op("swap", "g1", 4, "o0"), { o0: data[1] }, [data[0], 0x11223344]],
  ["casa that matches", op("casa", "g1", "o1", "o0", 10), { o0: data[0] }, [0x11223344, data[1]]],
  ["casa that does not", op("casa", "g1", "o2", "o0", 10), { o0: data[0] }, data],
  ["a load that bypasses the cache", alternate("lda", 0x1c), { o0: data[0] }, data],
  ["a store to supervisor data", alternate("stha", 0x0b), {}, [0x3344f384, data[1]]],
  ["a cache flush", alternate("sta", 0x11), {}, data],
  ["an MMU register", alternate("lda", 0x19), { o0: 0x01904000 }, data],
  ["cache control", [op("sta", "g0", "g0", "g2", 2), alternate("lda", 2, "g0")], { o0: 0x0081003f }, data],
  ["lddf", op("lddf", "g1", 0, "f2"), { f2: data[0], f3: data[1] }, data],
  ["stdf", [op("ldf", "g1", 0, "f3"), op("stdf", "g1", 0, "f2")], {}, [0, data[0]]],
  ["stfsr", [op("ldfsr", "g1", 4), op("stfsr", "g1", 0)], {}, [0x05040708, data[1]]],
  ["stfsr after an inexact FPop", [op("ldf", "g1", 4, "f0"), op("fsqrts", 0, "f0", "f1"), op("stfsr", "g1", 0)], {}, [0x00040021, data[1]]],
  ["flush and stbar", [op("flush", "g1", 0), op("rdasr", 15)], { trap: 0 }, data],
];

describe.each(ENGINES)("%s", (engine) => {
  test.each(CASES)("%s", (_, code, registers, memory) => {
    const machine = execute(code, { g1: DATA, g2: -1, o0: 0x11223344, o1: data[0] }, { engine, data });
    expectState(machine, registers);
    expect([machine.word(DATA), machine.word(DATA + 4)]).toEqual(memory);
  });

  test.each(["st", "swap"])("%s over the very next instruction takes effect", (mnemonic) => {
    const code = [op(mnemonic, "g1", 4, "g2"), op("or", "g0", 1, "o0")];
    expectState(execute(code, { g1: CODE, g2: op("or", "g0", 2, "o0") }, { engine }), { o0: 2 });
  });

  test("a device sees the exact instruction count, and only the bytes that are stored", () => {
    const code = [NOP, NOP, op("ld", "g1", 4, "o0"), op("stb", "g1", 5, "g2")];
    const machine = execute(code, { g1: DEVICE, g2: -2 }, { engine });
    expectState(machine, { o0: 2 });
    expect(machine.deviceWrites).toEqual([[3, DEVICE + 5, 1, 0xfe]]);
  });
});
