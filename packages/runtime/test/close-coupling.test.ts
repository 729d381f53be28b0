import { expect, test } from "vitest";
import { CloseCoupling } from "../src/time/close-coupling.js";
import { elf, SPIN, start } from "./support/guests.js";

const RAM = 0x40000000;
const NOP = 0x01000000;

test("a core that another interrupts gets its turn long before the quantum is over", () => {
  const code = [
    0x03200000, // sethi %hi(0x80000000), %g1
    0x84102002, // mov 2, %g2
    0xc4206244, // st %g2, [%g1 + 0x244]: core 1 unmasks line 1
    0xc4206284, // st %g2, [%g1 + 0x284]: force it
    ...new Array(200).fill(NOP),
    0xd0006284, // ld [%g1 + 0x284], %o0: still forced?
    SPIN,
  ];
  const { emu } = start(elf(RAM, code), { numCores: 2 });
  const other = emu.core(1);
  other.jumpTo(RAM + 4 * (code.length - 1));
  other.psr |= 0x20;
  other.tbr = RAM + 0x1000;
  emu.bus.write(RAM + 0x1110, 4, SPIN);
  other.resume();
  emu.runFor(20n * 206n);
  expect([emu.core(0).pc, emu.core(0).register(8)]).toEqual([RAM + 4 * (code.length - 1), 0]);
});

test("a core that is interrupted as soon as it is started still begins at the entry", () => {
  const code = [
    0x91480000, // rd %psr, %o0: a program that has a use for traps
    0x87444000, // rd %asr17, %g3
    0x8730e01c, // srl %g3, 28, %g3
    0x80a0e000, // cmp %g3, 0
    0x12800000, // bne .
    0x03200000, //  sethi %hi(0x80000000), %g1
    0x84102002, // mov 2, %g2
    0xc4206244, // st %g2, [%g1 + 0x244]: core 1 unmasks line 1
    0xc4206210, // st %g2, [%g1 + 0x210]: start it
    0xc4206284, // st %g2, [%g1 + 0x284]: interrupt it
    SPIN,
  ];
  const { emu } = start(elf(RAM, code), { numCores: 2 });
  emu.runFor(100_000n);
  const other = emu.core(1);
  expect([other.status, other.register(3), other.trapType]).toEqual(["running", 1, 0]);
});

test("a storm of interrupts couples the cores for a small share of the time", () => {
  const coupling = new CloseCoupling();
  let coupled = 0;
  for (let cycle = 0; cycle < 1e9; cycle += 1000) {
    coupling.extendFrom(cycle);
    if (cycle < coupling.until) coupled += 1000;
  }
  expect(coupled / 1e9).toBeCloseTo(1 / 64, 2);
});
