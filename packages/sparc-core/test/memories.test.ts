import { describe, expect, test } from "vitest";
import { DirectRam, SparcCore, TrapType } from "../src/index.js";
import { branch, NOP, op } from "./support/assemble.js";
import { CODE, DATA, DEVICE, HALT, Machine, OTHER_MEMORIES, RAM, unwrap } from "./support/machine.js";

const [ROM, SECOND, THIRD] = OTHER_MEMORIES.map(({ base }) => base);
const TURNS = 10_000;

/** Adds the word at %g5 to the one at %g6, %g2 times. */
const ACCUMULATE = [
  op("ld", "g5", 0, "g1"),
  op("ld", "g6", 0, "g3"),
  op("add", "g3", "g1", "g3"),
  op("subcc", "g2", 1, "g2"),
  branch("ne", -4),
  op("st", "g6", 0, "g3"),
  op("wrasr", "g0", 0, 19),
];

function accumulate({ code = CODE, from = DATA, to = DATA + 4, prepare = () => {} }) {
  const machine = new Machine({ others: OTHER_MEMORIES, hotThreshold: 100 });
  machine.place(RAM, new Array(1024).fill(HALT)).place(code, ACCUMULATE);
  if (from !== DEVICE) machine.place(from, [3]);
  machine.set({ g2: TURNS, g5: from, g6: to }).core.jumpTo(code);
  prepare(machine);
  machine.core.run(10 * TURNS);
  return machine;
}

function expectTranslated({ core }) {
  expect(core.translatorStats.translatedInstructions).toBeGreaterThan(5 * TURNS);
  expect(core.translatorStats.hostSteps).toBeLessThan(10);
}

describe("createSeveral", () => {
  test.each([
    [[], "at least one"],
    [
      [
        { base: 0, size: 0x2000 },
        { base: 0x1ff8, size: 8 },
      ],
      "0x1ff8 overlaps",
    ],
    [
      [
        { base: 0, size: 8 },
        { base: 12, size: 8 },
      ],
      "multiples of 8",
    ],
    [
      [
        { base: 0, size: 2 ** 31 },
        { base: 2 ** 31, size: 2 ** 31 },
      ],
      "at most 3 GiB",
    ],
  ])("refuses %j", (memories, cause) => expect(DirectRam.createSeveral(memories).message).toContain(cause));

  test("each memory has its own bytes, even where two share a page", () => {
    const memories = unwrap(
      DirectRam.createSeveral([0x1010, 0x1000, 0xffff_fff0].map((base) => ({ base, size: 16 }))),
    );
    for (const [index, memory] of memories.entries())
      memory.writeBytes(0, new Uint8Array(16).fill(index + 1));
    expect(memories.map((memory) => [memory.read(0, 4), memory.read(15, 1)])).toEqual([
      [0x01010101, 1],
      [0x02020202, 2],
      [0x03030303, 3],
    ]);
  });

  test("translated code reaches the far end of 3 GiB", () => {
    const others = [
      { base: 0x9000_0000, size: 2 ** 30 + 2 ** 29 },
      { base: 0, size: 2 ** 29 },
    ];
    const machine = new Machine({ ramSize: 2 ** 30, others, hotThreshold: 100 });
    const [code, from, to] = [2 ** 29 - 64, 0xefff_fffc, 0x7fff_fffc];
    machine.place(code, ACCUMULATE).place(from, [3]).set({ g2: TURNS, g5: from, g6: to }).core.jumpTo(code);
    machine.core.run(10 * TURNS);
    expect(machine.word(to)).toBe(3 * TURNS);
    expectTranslated(machine);
  });

  test("3 GiB leave room for four cores, and a fifth is refused", () => {
    const [ram] = unwrap(
      DirectRam.createSeveral([0, 1, 2].map((at) => ({ base: at * 2 ** 30, size: 2 ** 30 }))),
    );
    const made = Array.from({ length: 5 }, (_, index) => SparcCore.create({ directMemory: ram }, { index }));
    expect(made.map(({ message }) => message)).toEqual([
      ...new Array(4),
      "at most 4 cores can share one RAM",
    ]);
  });
});

test.each([
  ["code in ROM", { code: ROM + 0x100 }],
  ["code in a second RAM", { code: SECOND }],
  ["constants in ROM", { from: ROM + 8 }],
  ["code and data in three other memories", { code: THIRD, from: ROM + 8, to: SECOND + 0x3ffc }],
])("a loop with %s never needs the host", (_, placement) => {
  const machine = accumulate(placement);
  expect(machine.word(placement.to ?? DATA + 4)).toBe(3 * TURNS);
  expectTranslated(machine);
});

test("a store to ROM goes to the bus, and changes nothing", () => {
  const machine = accumulate({ to: ROM + 8 });
  expect([machine.core.trapType, machine.word(ROM + 8)]).toEqual([TrapType.DataStoreError, 0]);
});

test("a loop that is given another memory is translated again for both", () => {
  const machine = accumulate({});
  for (const to of [SECOND, DATA + 8, THIRD]) {
    machine.set({ g2: TURNS, g6: to }).core.jumpTo(CODE);
    machine.core.resume();
    machine.core.run(10 * TURNS);
    expect(machine.word(to)).toBe(3 * TURNS);
  }
  const { exits } = machine.core.translatorStats;
  expect(exits.access).toBeGreaterThan(0);
  expect(exits.access).toBeLessThan(200);
});

test("a loop that reads a device stays in its region, and the device sees the exact count", () => {
  const machine = accumulate({ from: DEVICE });
  expect(machine.word(DATA + 4)).toBe((6 * TURNS * (TURNS - 1)) / 2);
  expect(machine.core.translatorStats.exits.access).toBe(0);
  expect(machine.core.translatorStats.translatedInstructions).toBeGreaterThan(4 * TURNS);
});

describe("hardware watchpoints", () => {
  const arm = (address, mask) => (machine) => {
    machine.core.setAsr(24, address);
    machine.core.setAsr(25, mask);
  };

  test.each([
    ["fetches", arm((CODE + 0x100) | 1, ~3)],
    ["loads and stores", arm(DATA + 8, ~0)],
  ])("one on %s nearby leaves a loop translated", (_, prepare) => {
    const machine = accumulate({ prepare });
    expect(machine.word(DATA + 4)).toBe(3 * TURNS);
    expectTranslated(machine);
  });

  test.each([
    ["fetch", arm((CODE + 8) | 1, ~3), 8],
    ["load", arm(ROM + 8, ~1), 0],
    ["store", arm(SECOND, ~2), 20],
    ["store anywhere", arm(0, 1), 20],
  ])("one that is armed over translated code traps at the %s", (_, watch, offset) => {
    const machine = accumulate({ from: ROM + 8, to: SECOND });
    machine.set({ g2: TURNS }).core.jumpTo(CODE);
    machine.core.resume();
    watch(machine);
    machine.core.run(1000);
    expect([machine.core.trapType, machine.get("l1")]).toEqual([TrapType.WatchpointDetected, CODE + offset]);
  });
});

test("a spin on a flag in memory is counted without being run, and sees the flag change", () => {
  const spin = [
    op("ld", "g5", 0, "g1"),
    op("subcc", "g1", 0),
    branch("e", -2),
    NOP,
    op("wrasr", "g0", 0, 19),
  ];
  const machine = new Machine({ others: OTHER_MEMORIES }).place(CODE, spin).set({ g5: SECOND });
  // Running these would take minutes.
  expect(machine.core.run(2 ** 38 + 3)).toBe(2 ** 38 + 3);
  expect([machine.core.pc, machine.core.npc]).toEqual([CODE + 12, CODE]);
  expect(machine.place(SECOND, [1]).core.run(1000)).toBe(6);
});
