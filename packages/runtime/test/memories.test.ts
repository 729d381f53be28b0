import { describe, expect, test } from "vitest";
import { gr712rcConfig, varyBoard } from "../src/index.js";
import { elf, POWER_DOWN, start, unwrap } from "./support/guests.js";

const MRAM = 0x2000_0000;
const board = unwrap(
  varyBoard(gr712rcConfig().board, { memories: [{ name: "MRAM", base: MRAM, size: 1 << 20 }] }),
);
const TURNS = 50_000;
const [G2, G5] = [2, 5];
const [ADD_ONE, ADD_TWO] = [0x8200_6001, 0x8200_6002];
const COUNT = [
  0xc201_4000, // 1: ld [%g5], %g1
  ADD_ONE, // inc %g1
  0x84a0_a001, // deccc %g2
  0x12bf_fffd, // bne 1b
  0xc221_4000, // st %g1, [%g5]
  POWER_DOWN,
  0x0100_0000, // nop
];

describe.each([
  ["main RAM", 0x4000_0000, 0x4000_2000],
  ["PROM and SDRAM", 0x1000, 0x6fff_fffc],
  ["on-chip RAM", 0xa000_0000, 0xa000_0100],
  ["a memory that a plugin adds", MRAM, MRAM + 0x8000],
])("in %s", (_, code, data) => {
  function warmUp(config = {}) {
    const { emu } = start(elf(code, COUNT), { board, ...config });
    const core = emu.core(0);
    const count = (turns = TURNS) => {
      core.setRegister(G2, turns);
      core.setRegister(G5, data);
      core.jumpTo(code);
      core.resume();
      emu.run({ instructions: 5 * turns });
      return unwrap(emu.bus.read(data, 4));
    };
    expect(count()).toBe(TURNS);
    return { emu, core, count };
  }

  test("a loop is translated, and does not call the host", () => {
    const { translatedInstructions, hostSteps } = warmUp().core.translatorStats;
    expect(translatedInstructions).toBeGreaterThan(4 * TURNS);
    expect(hostSteps).toBeLessThan(10);
  });

  test("code that is overwritten is seen at once", () => {
    const { emu, count } = warmUp();
    unwrap(emu.writeMemory(code + 4, Buffer.from(ADD_TWO.toString(16), "hex")));
    expect(count()).toBe(3 * TURNS);
  });

  test("hooks see each instruction and each access", () => {
    const { emu, count } = warmUp();
    const seen = { instructions: 0, read: 0, write: 0 };
    unwrap(emu.hook(code + 4, () => seen.instructions++));
    for (const access of ["read", "write"])
      unwrap(
        emu.hookMemory({ at: data, length: 4, access }, ({ coreIndex }) => coreIndex === 0 && seen[access]++),
      );
    count();
    expect(seen).toEqual({ instructions: TURNS, read: TURNS, write: TURNS });
  });

  test("coverage has what ran, and no more", () => {
    const { emu, count } = warmUp();
    const coverage = emu.recordCoverage();
    count();
    expect(COUNT.map((_, index) => coverage.at(code + 4 * index))).toEqual([1, 1, 1, 7, 1, 0, 0]);
  });

  test("a snapshot takes back what translated code wrote", () => {
    const { emu, count } = warmUp();
    const snapshot = unwrap(emu.snapshot());
    expect(count()).toBe(2 * TURNS);
    unwrap(emu.restore(snapshot));
    expect(count()).toBe(2 * TURNS);
  });

  test("a flipped bit of data or of code is corrected only with EDAC, where the memory has it", () => {
    const after = [false, true].map((edac) => {
      const { emu, count } = warmUp({ edac });
      unwrap(emu.faults.inject({ kind: "memory", address: data, mask: 1 << 24 }));
      unwrap(emu.faults.inject({ kind: "memory", address: code + 4, mask: 2 }));
      return count();
    });
    const wrong = (1 << 24) + 4 * TURNS;
    expect(after).toEqual([wrong, code === MRAM ? wrong : 2 * TURNS]);
  });
});
