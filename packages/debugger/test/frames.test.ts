import { assembleImage } from "@lince/elf-loader";
import { Emulator } from "@lince/runtime";
import { Psr } from "@lince/sparc-core";
import { expect, test } from "vitest";
import { Debugger } from "../src/index.js";
import { unwrap } from "./support.js";

const BASE = 0x4000_0000;
const NOP = 0x0100_0000;
const CODE = {
  main: [
    0x2310_0000, // sethi %hi(BASE), %l1: with %l2, what a trap would have left
    0xa414_6004, // or %l1, 4, %l2
    0x4000_0004, // call leave
    NOP,
    0x81c7_e008, // ret
    0x81e8_0000, // restore
  ],
  leave: [NOP, 0x91d0_2000], // ta 0
  handler: [0x81c4_8000, 0x81cc_a004], // jmp %l2; rett %l2 + 4
};

function imageOf(code) {
  const words = Object.values(code).flat();
  const data = Buffer.from(words.map((word) => word.toString(16).padStart(8, "0")).join(""), "hex");
  const symbols = Object.keys(code).map((name, index) => {
    const address = BASE + 4 * Object.values(code).slice(0, index).flat().length;
    return { name, address, size: 0, kind: "label", global: true };
  });
  const segments = [{ address: BASE, data, memorySize: data.length }];
  return assembleImage({ entry: BASE, segments, sections: [], symbols });
}

test("assembly that never returns is not taken for the trap handler that follows it", async () => {
  const emu = unwrap(Emulator.create());
  unwrap(emu.loadElf(imageOf(CODE)));
  emu.core(0).psr |= Psr.EnableTraps;
  const dbg = new Debugger(emu);
  unwrap(await dbg.runTo(`*${BASE + 4 * CODE.main.length}`));
  expect(dbg.frames(2).map(({ pc, isTrapHandler }) => [pc - BASE, isTrapHandler])).toEqual([
    [24, false],
    [8, false],
  ]);
});
