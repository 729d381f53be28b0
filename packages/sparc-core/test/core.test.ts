import { ok } from "@lince/interfaces";
import { afterEach, describe, expect, test, vi } from "vitest";
import { DirectRam, SparcCore } from "../src/index.js";
import { branch, call, mov, NOP, op, returnFromTrap, set } from "./support/assemble.js";
import { CODE, DATA, expectState, HALT, Machine, RAM } from "./support/machine.js";

const COUNT_UP = [op("add", "o0", 1, "o0"), branch("a", -1), NOP];

afterEach(() => vi.unstubAllGlobals());

test("a plain bus is enough, and gets the interpreter", () => {
  const core = SparcCore.create({ read: (address) => ok(COUNT_UP[address / 4]), write: () => ok() }).value;
  expect([core.engine, core.run(30), core.register(8)]).toEqual(["interpreter", 30, 10]);
});

test("without WebAssembly the interpreter takes over, and says so once", () => {
  vi.stubGlobal("WebAssembly", undefined);
  const logger = { log: vi.fn() };
  const first = new Machine({ logger }).place(CODE, COUNT_UP);
  const { core } = new Machine({ logger, ram: first.ram });
  expect([core.engine, core.run(30), core.register(8)]).toEqual(["interpreter", 30, 10]);
  expect(logger.log.mock.calls).toEqual([[2, expect.stringContaining("WebAssembly is not available")]]);
});

test("without vectors only the counting of cycles falls back, and counts the same", () => {
  const run = (options) => {
    const { core } = new Machine(options).place(CODE, COUNT_UP);
    core.run(30);
    return [core.engine, core.register(8), core.timing?.cycle];
  };
  const [engine, ...counts] = run({ timing: "cycles" });
  expect(engine).toBe("jit");

  const VECTOR_SPLAT = Buffer.of(0xfd, 0x11);
  class Module extends WebAssembly.Module {
    constructor(bytes) {
      if (Buffer.from(bytes).includes(VECTOR_SPLAT)) throw new WebAssembly.CompileError();
      super(bytes);
    }
  }
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Module: { value: Module } }));
  const logger = { log: vi.fn() };
  expect(run({ logger })).toEqual(["jit", 10, undefined]);
  expect(run({ logger, timing: "cycles" })).toEqual(["interpreter", ...counts]);
  expect(logger.log.mock.calls).toEqual([[2, expect.stringContaining("with vectors is not available")]]);
});

test.each([
  [{ model: { windows: 1 } }, "2 to 32 windows, not 1"],
  [{ model: { windows: 33 } }, "2 to 32 windows, not 33"],
  [{ model: { fpu: "meiko" } }, 'not "meiko"'],
  [{ hotThreshold: 0 }, "hotThreshold"],
  [{ ram: new Machine().ram, model: { windows: 4 } }, "the same model"],
])("options %# are refused", (options, message) => {
  expect(() => new Machine(options)).toThrow(message);
});

test.each([
  [RAM, 0],
  [RAM, 12],
  [RAM + 4, 16],
  [0xfffff000, 0x2000],
  [0, 2 ** 32],
])("RAM at %i of %i bytes is refused", (base, size) => {
  expect(DirectRam.create({ base, size })).toMatchObject({ ok: false, error: "InvalidConfig" });
});

test("direct RAM is big-endian at any alignment", () => {
  const { ram } = new Machine();
  ram.writeBytes(3, Uint8Array.of(1, 2, 3, 4, 5, 0xf6));
  expect([ram.read(4, 4), ram.read(8, 2), [...ram.readBytes(2, 3)]]).toEqual([0x02030405, 0xf600, [0, 1, 2]]);
});

describe("translated code", () => {
  const shareTranslated = ({ core }) =>
    core.translatorStats.translatedInstructions / core.instructionsExecuted;

  test("is dropped when the host overwrites it", () => {
    const machine = new Machine().place(CODE, COUNT_UP);
    machine.core.run(3000);
    machine.ram.writeBytes(CODE - RAM + 3, Uint8Array.of(2));
    machine.core.run(3000);
    expectState(machine, { o0: 3000 });
    expect(shareTranslated(machine)).toBeGreaterThan(0.9);
  });

  test("is dropped when another core overwrites it, also for those that call it directly", () => {
    const callee = [op("jmpl", "o7", 8), op("add", "o0", 1, "o0")];
    const runner = new Machine({ hotThreshold: 16 }).place(CODE, [
      call(4),
      NOP,
      branch("a", -2),
      NOP,
      callee,
    ]);
    const patcher = new Machine({ ram: runner.ram }).place(DATA, op("stb", "g1", 23, "g2"));
    runner.core.run(60_000);
    patcher.set({ g1: CODE, g2: 2 }).core.jumpTo(DATA);
    patcher.core.run(1);
    runner.core.run(60_000);
    expectState(runner, { o0: 30_000 });
    expect(shareTranslated(runner)).toBeGreaterThan(0.9);
  });

  test("stays in use while the word next to it is written", () => {
    const machine = new Machine().place(CODE, [
      op("add", "o0", 1, "o0"),
      branch("a", -1),
      op("st", "g1", 12, "o0"),
    ]);
    machine.set({ g1: CODE }).core.run(3000);
    expect(machine.core.translatorStats).toMatchObject({ invalidations: 0, exits: { codeWrite: 0 } });
  });

  test("is not compiled without end for a guest that patches itself without end", () => {
    const code = [
      op("add", "o1", 1, "o1"),
      op("stb", "g1", 15, "o1"),
      branch("a", -2),
      op("add", "o0", 0, "o0"),
    ];
    const machine = new Machine().place(CODE, code).set({ g1: CODE });
    machine.core.run(4 * 256 * 100);
    expectState(machine, { o0: 100 * ((255 * 256) / 2) });
    expect(machine.core.translatorStats.modules).toBeLessThan(20);
  });

  test("survives calls that never return", () => {
    const machine = new Machine().place(CODE, [op("add", "o0", 1, "o0"), call(-1), NOP]);
    machine.core.run(3_000_000);
    expectState(machine, { o0: 1_000_000 });
    expect(shareTranslated(machine)).toBeGreaterThan(0.99);
  });

  test.each([
    ["jumps", [branch("a,a", 1)]],
    ["taken branches", [branch("ne,a", 3), op("ld", "g1", 0, "o0"), HALT]],
  ])("survives a long chain of %s", (_, link) => {
    const machine = new Machine().place(CODE, new Array(1500).fill(link)).set({ g1: DATA });
    machine.core.run(1500);
    expect([machine.core.trapType, shareTranslated(machine) > 0.9]).toEqual([0, true]);
  });

  test("takes window traps without leaving", () => {
    const rotateWim = [
      op("rdwim", 0, "g0", "l0"),
      op("xor", "l0", 0x88, "l0"),
      op("wrwim", "l0", 0),
      returnFromTrap,
    ];
    const machine = new Machine()
      .place(RAM + 0x50, rotateWim)
      .place(CODE, [branch("a", 0), op("save", "g2", 1, "g2")]);
    machine.set({ wim: 8 }).core.run(14_000);
    expectState(machine, { g2: 4000 });
    expect(shareTranslated(machine)).toBeGreaterThan(0.99);
  });

  test("learns the targets of a jump table", () => {
    const arms = Array.from({ length: 8 }, (_, arm) => [
      branch("a", -6 - 2 * arm),
      op("add", "o0", arm, "o0"),
    ]);
    const jump = [
      op("and", "o1", 0x38, "g1"),
      op("add", "g1", 32, "g1"),
      NOP,
      NOP,
      op("jmpl", "g2", "g1"),
      op("add", "o1", 8, "o1"),
    ];
    const machine = new Machine().place(CODE, [set(CODE, "g2"), jump, arms]);
    machine.core.run(2 + 8 * 8 * 1000);
    expectState(machine, { o0: 28_000 });
    expect(machine.core.translatorStats.exits.jump).toBeLessThan(100);
  });

  test("follows a loop with two ways in", () => {
    const loop = [op("add", "o0", 1, "o0"), op("add", "o1", 1, "o1"), branch("a", -2), NOP];
    const machine = new Machine().place(CODE, [mov(0, "o0"), branch("ne", 3), NOP, loop]);
    machine.core.run(2 + 4000);
    expectState(machine, { o0: 999, o1: 1000 });
  });
});
