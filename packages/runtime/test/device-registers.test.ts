import { ok } from "@lince/interfaces";
import { Gptimer } from "@lince/leon-peripherals";
import { Peripheral } from "@lince/peripheral-kit";
import { expect, test } from "vitest";
import { branch, op, set } from "../../sparc-core/test/support/assemble.js";
import { elf, start, unwrap } from "./support/guests.js";

const RAM = 0x40000000;
const DEVICE = 0x20000000;
const IRQMP_MASK = 0x80000240;
const UNMODELLED_UNIT = 0x80000400;

class Scratchpad extends Peripheral {
  word = this.register("word", 0, { reset: 0x8192a3b4 });
}

/** A guest that repeats `access` on the address in %g1, and a way to run it and see %o0. */
function accessing(address, access = op("ld", "g1", 0, "o0")) {
  const { emu } = start(elf(RAM, [...set(address, "g1"), access, branch("a,a", -1)]));
  const result = () => {
    emu.run({ instructions: 20 });
    return emu.core(0).register(8);
  };
  return { emu, result };
}

test("a hook or a model on a register that is in use takes effect, and goes again", () => {
  const { emu, result } = accessing(IRQMP_MASK);
  expect(result()).toBe(0);
  const model = unwrap(emu.mapModel({ at: IRQMP_MASK + 3, length: 1 }, { read: () => ok(7) }));
  expect(result()).toBe(7);
  model.remove();
  expect(result()).toBe(0);
  let reads = 0;
  emu.hookMemory({ at: IRQMP_MASK, access: "read" }, () => reads++);
  result();
  expect(reads).toBe(10);
});

test("a device that takes the place of a unit in use answers from then on", () => {
  const { emu, result } = accessing(UNMODELLED_UNIT);
  expect(result()).toBe(0);
  unwrap(emu.addPeripheral(new Scratchpad({ name: "mine", base: UNMODELLED_UNIT })));
  expect(result()).toBe(0x8192a3b4);
});

test.each([Scratchpad, Gptimer])("a subclass's own bus methods see every access: %o", (Device) => {
  class Reading extends Device {
    mmioRead() {
      return ok(42);
    }
  }
  class Writing extends Device {
    writes = 0;
    mmioWrite(address, size, value) {
      this.writes++;
      return super.mmioWrite(address, size, value);
    }
  }
  const options = { name: "mine", base: DEVICE, timerCount: 1, irq: 5 };
  const reader = accessing(DEVICE);
  reader.emu.addPeripheral(new Reading(options));
  expect(reader.result()).toBe(42);

  const writer = accessing(DEVICE, op("st", "g1", 0, "g0"));
  const device = new Writing(options);
  writer.emu.addPeripheral(device);
  writer.result();
  expect(device.writes).toBe(9);
});

test.each([
  [op("ldub", "g1", 1, "o0"), 0x92, 0x8192a3b4],
  [op("ldsh", "g1", 2, "o0"), 0xffffa3b4, 0x8192a3b4],
  [op("stb", "g1", 1, "o0"), 0x1234f6f8, 0xf8f8f8f8],
  [op("sth", "g1", 0, "o0"), 0x1234f6f8, 0xf6f8f6f8],
])("a narrow access takes its lanes, or fills them all: %#", (access, o0, word) => {
  const { emu, result } = accessing(DEVICE, access);
  const device = new Scratchpad({ name: "mine", base: DEVICE });
  emu.addPeripheral(device);
  emu.core(0).setRegister(8, 0x1234f6f8);
  expect([result(), device.word.value]).toEqual([o0, word]);
});
