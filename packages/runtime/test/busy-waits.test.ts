import { ok } from "@lince/interfaces";
import { Peripheral } from "@lince/peripheral-kit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { branch, NOP, op, set } from "../../sparc-core/test/support/assemble.js";
import { erc32Config, gr712rcConfig, gr740Config, leon2Config, leon3Config } from "../src/index.js";
import { encodeSnapshot } from "../src/snapshot-file.js";
import { elf, start, unwrap } from "./support/guests.js";
import {
  Apb,
  DATA,
  DATA_BYTES,
  FREE_RUNNING,
  image,
  loop,
  poke,
  RAM,
  READERS,
  randomProgram,
  read,
  remember,
  startTimer,
  statusWait,
  Timer,
  WAITS,
} from "./support/polling-programs.js";

const APB = 0x80000000;
const WITH_UP_COUNTER = leon3Config();
WITH_UP_COUNTER.board = { ...WITH_UP_COUNTER.board, cpu: { ...WITH_UP_COUNTER.board.cpu, upCounter: true } };

function boot(words, config) {
  const { emu } = start(elf(RAM, words), { ...WITH_UP_COUNTER, ramSize: 1 << 20, ...config });
  for (const core of emu.cores.slice(1)) core.jumpTo(RAM);
  return emu;
}

function stateOf(emu) {
  const range = (length, get) => Array.from({ length }, (_, index) => get(index)).join();
  return {
    now: emu.now(),
    devices: JSON.stringify(emu.peripherals.map((device) => device.saveState?.())),
    data: unwrap(emu.readMemory(DATA - 0x100, DATA_BYTES + 0x100)).join(),
    cores: emu.cores.map((core) => ({
      control: [core.instructionsExecuted, core.status, core.pc, core.npc, core.psr, core.tbr, core.y],
      windows: range(8, (window) => range(24, (register) => core.register(register, window))),
      timing: core.timing && { ...core.saveState().timing, tags: undefined },
    })),
  };
}

const skippedBy = (emu) => emu.cores.reduce((sum, core) => sum + core.instructionsSkipped, 0);

/** Runs both engines, compares them after each slice, and gives the share of instructions that were skipped. */
function agree(words, { slices = [300_000], config = {}, prepare = () => {} } = {}) {
  const [reference, jit] = ["interpreter", "jit"].map((engine) => boot(words, { ...config, engine }));
  const observed = [reference, jit].map((emu) => prepare(emu));
  for (const instructions of slices) {
    for (const emu of [reference, jit]) emu.run({ instructions });
    expect(stateOf(jit)).toEqual(stateOf(reference));
  }
  expect(observed[1]).toEqual(observed[0]);
  expect(skippedBy(reference)).toBe(0);
  expect(jit.core(0).status).toBe("running");
  return skippedBy(jit) / jit.instructionsExecuted;
}

const MICROSECONDS = [poke(Apb.scalerReload, 49), startTimer(0, -1)];
const TICKS = [startTimer(1, 999, FREE_RUNNING | Timer.Interrupt), poke(Apb.mask, 0x200)];
const counter = (reader = "plain") => READERS[reader](Apb.counter(0));
/** Ends with the time in the checksum, so that leaving a wait in the wrong turn shows. */
const timed = (wait) => [wait, read(Apb.scaler, "o4"), remember("o4"), read(Apb.counter(0), "o4")];

describe.each(Object.keys(WAITS))("the wait %s", (name) => {
  test.each(Object.keys(READERS))("is skipped with a %s read", (reader) => {
    const counts = reader === "cycles" ? 280_000 : 5600;
    const words = image([MICROSECONDS, TICKS], timed(WAITS[name](counter(reader), counts)));
    expect(agree(words)).toBeGreaterThan(0.85);
  });
});

test("a wait is skipped across reloads", () => {
  const setUp = [poke(Apb.scalerReload, 49), startTimer(0, 999)];
  expect(agree(image(setUp, timed(WAITS.acrossReloads(counter(), 5600))))).toBeGreaterThan(0.85);
});

test.each([
  ["the UART's status", Apb.uartStatus, 1, 0],
  ["a pending line", Apb.pending, 0x200, Timer.Interrupt],
  ["a timer's pending bit", Apb.control(1), Timer.Pending, Timer.Interrupt],
  ["a chained timer", Apb.counter(1), 0x800, Timer.Chain],
])("a poll of %s is skipped, with its timeout", (_, offset, bits, mode) => {
  const second = startTimer(1, mode === Timer.Chain ? 10 : 5600, FREE_RUNNING | mode);
  const setUp = [poke(Apb.scalerReload, 49), startTimer(0, 499), second];
  expect(agree(image(setUp, timed(statusWait(offset, bits, 48_000))))).toBeGreaterThan(0.85);
});

test("a wait for a one-shot timer to stop is skipped", () => {
  const setUp = [MICROSECONDS, startTimer(1, 5600, Timer.Enable | Timer.Load)];
  const wait = loop([read(Apb.control(1), "o0"), op("andcc", "o0", Timer.Enable)], "ne");
  expect(agree(image(setUp, timed(wait)))).toBeGreaterThan(0.85);
});

test.each([
  [
    "the LEON2's timer",
    leon2Config(),
    0x80000040,
    [
      [0x24, 49],
      [0x04, -1],
      [0x08, FREE_RUNNING],
    ],
    5600,
    1,
  ],
  [
    "the ERC32's timer",
    erc32Config(),
    0x01f80088,
    [
      [0x04, 49],
      [0x00, -1],
      [0x10, 0xf],
    ],
    5600,
    1,
  ],
  ["the GR740's timestamp", gr740Config(), 0xff904100, [], 280_000, -1],
  ["the GR712RC's DSU", gr712rcConfig(), 0x90000008, [], 280_000, -1],
])("a wait on %s is skipped", (_, board, address, writes, counts, sign) => {
  const get = (to) => [read(0, to), sign < 0 ? op("sub", "g0", to, to) : []];
  const code = [
    set(address, "g7"),
    writes.map(([offset, value]) => poke(offset, value)),
    WAITS.rtems(get, counts),
    branch("a,a", 0),
  ];
  const [reference, jit] = ["interpreter", "jit"].map((engine) => {
    const { emu } = start(elf(board.ramBase, code.flat(Infinity)), { ...board, engine });
    emu.run({ instructions: 300_000 });
    return emu;
  });
  expect(jit.core(0).saveState()).toEqual(reference.core(0).saveState());
  expect(skippedBy(jit)).toBeGreaterThan(250_000);
});

describe("nothing is skipped that would have been seen", () => {
  const wait = image(
    MICROSECONDS,
    WAITS.onTheStack((to) => [counter("framed")(to), counter("trapping")(to)], 1000),
  );
  const loopBranch = RAM + 4 * (wait.length - 3);

  test.each([
    ["a hook", (emu, note) => emu.hook(loopBranch, note)],
    ["a hook on every instruction", (emu, note) => emu.hookInstructions(note)],
    [
      "a hook on the register",
      (emu, note) => emu.hookMemory({ at: APB + Apb.counter(0), access: "read" }, note),
    ],
    ["a hook on a load", (emu, note) => emu.hookMemory({ at: DATA + 8, access: "read" }, note)],
    ["a hook on a store", (emu, note) => emu.hookMemory({ at: DATA + 4, access: "write" }, note)],
    [
      "a model of the code",
      (emu, note) => emu.mapModel({ at: loopBranch }, { read: (_, __, next) => note() ?? next() }),
    ],
    ["a trap hook", (emu, note) => emu.hookTraps([0x89], note)],
    ["a masking hook", (emu, note) => emu.hookMasking(note)],
    ["a stack hook", (emu, note) => emu.hookStack(note)],
  ])("by %s", (_, observe) => {
    const prepare = (emu) => {
      const seen = { count: 0 };
      observe(emu, () => void seen.count++);
      return seen;
    };
    expect(agree(wait, { slices: [60_000], prepare })).toBe(0);
  });

  test("but the same wait is skipped when they look elsewhere", () => {
    const prepare = (emu) => {
      emu.hook(RAM + 0x2ff0, () => {});
      emu.hookMemory({ at: APB + Apb.uartStatus, access: "access" }, () => {});
      emu.hookTraps([0x88], () => {});
      emu.recordCoverage();
    };
    expect(agree(wait, { slices: [60_000], prepare })).toBeGreaterThan(0.7);
  });
});

describe("an outsider's register", () => {
  const BASE = 0x20000000;
  const wait = image([], [set(BASE, "g7"), statusWait(0, 1, 1 << 20)]);
  const withDevice = (spec) => (emu) => {
    class Flag extends Peripheral {
      seen = this.state({ reads: 0 });
      flag = this.register("flag", 0, spec(this));
    }
    unwrap(emu.addPeripheral(new Flag({ name: "flag", base: BASE })));
  };

  test.each([
    ["is skipped if it is only stored", true, () => ({})],
    ["is not if its reads have an effect", false, (device) => ({ onRead: () => device.seen.reads++ })],
    ["is not if it is computed", false, (device) => ({ read: () => Number(device.now > 40_000) })],
    [
      "is if it has a forecast",
      true,
      (device) => ({
        read: () => Number(device.now >= 40_000),
        forecast: () => ({ until: device.now < 40_000 ? 40_000 : Infinity }),
      }),
    ],
  ])("%s", (_, isSkipped, spec) => {
    expect(agree(wait, { slices: [50_000], prepare: withDevice(spec) }) > 0).toBe(isSkipped);
  });

  test("is not skipped under a model", () => {
    const prepare = (emu) => void emu.mapModel({ at: BASE }, { read: () => ok(0) });
    expect(agree(wait, { slices: [50_000], prepare })).toBe(0);
  });
});

test("a loop that rewrites itself is not skipped", () => {
  const countTurns = op("add", "o3", 1, "o3");
  const body = [
    read(Apb.uartStatus, "o1"),
    op("st", "o7", 28, "o0"),
    op("add", "o0", 1, "o0"),
    NOP,
    countTurns,
  ];
  const wait = [set(countTurns, "o0"), 0x40000002, NOP, NOP, loop([body, op("andcc", "o0", 0x800)], "e")];
  expect(agree(image([], wait), { slices: [20_000] })).toBe(0);
});

describe("under cycle timing", () => {
  const config = { timing: "cycles" };

  test.each(Object.keys(WAITS))("the wait %s is skipped", (name) => {
    const words = image([MICROSECONDS, TICKS], timed(WAITS[name](counter(), 5600)));
    expect(agree(words, { slices: [60_000], config })).toBeGreaterThan(0.7);
  });

  test.each([1, 2])("a wait for the UART is skipped, and leaves the same snapshot: %i cores", (numCores) => {
    const [reference, jit] = ["interpreter", "jit"].map((engine) =>
      start("hello", { ...config, numCores, engine }),
    );
    for (let slice = 0; slice < 4; slice++) {
      const [expected, snapshot] = [reference, jit].map(({ emu }) => {
        emu.runFor(700_000n);
        return Buffer.from(unwrap(encodeSnapshot(emu)));
      });
      expect(snapshot.equals(expected)).toBe(true);
    }
    expect(skippedBy(jit.emu)).toBeGreaterThan(jit.emu.instructionsExecuted / 2);
  });
});

test.each([
  [1, 1000, "simple", 40],
  [2, 1000, "simple", 40],
  [2, 20_000, "simple", 40],
  [1, 1000, "cycles", 12],
])(
  "random polling loops agree, however sliced: %i cores, quantum %i, %s timing",
  { timeout: 120_000 },
  (numCores, quantum, timing, numRuns) => {
    const shares = [];
    const slices = fc.array(fc.integer({ min: 1, max: 60_000 }), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(fc.noShrink(fc.integer()), fc.noBias(slices), (seed, cuts) => {
        let state = seed;
        const random = (limit) => {
          state = (Math.imul(state, 1664525) + 1013904223) | 0;
          return Math.floor(((state >>> 0) / 2 ** 32) * limit);
        };
        const words = randomProgram(random, numCores);
        shares.push(
          agree(words, { slices: [...cuts, 60_000 * numCores], config: { numCores, quantum, timing } }),
        );
      }),
      { seed: 1, numRuns },
    );
    expect(shares.filter((share) => share > 0).length).toBeGreaterThan(shares.length / 2);
  },
);
