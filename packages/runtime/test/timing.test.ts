import { describe, expect, test } from "vitest";
import { Emulator, erc32Config, gr712rcConfig, gr740Config } from "../src/index.js";
import { decodeSnapshot, encodeSnapshot } from "../src/snapshot-file.js";
import { elf, fingerprint, ms, SPIN, start, unwrap } from "./support/guests.js";

const timing = "cycles";
const RAM = 0x40000000;
const DATA = RAM + 0x10000;
const MCFG1 = 0x80000000;
const MCFG2 = 0x80000004;

/** With %o0 as the address, and %o1 or %o2 as the data. */
const LD = 0xd2020000;
const ST = 0xd2220000;
const STB = 0xd22a0000;
const LDD = 0xd41a0000;
const LD_FROM_O3 = 0xd202c000;
const NOP = 0x01000000;
const FLUSH = 0x81d80000;
const FADDD = 0x85a00840; // %f0 + %f0 to %f2
const FADDD_OF_THAT = 0x89a08842;
const FDIVD = 0x85a009c0;

/** Gives a function that runs `code` with %o0 set, and gives its cycles. The code has been fetched before. */
function bench(code, config = {}) {
  const base = config.ramBase ?? RAM;
  const { emu, log } = start(elf(base, [...code, NOP, SPIN]), { timing, ...config });
  const core = emu.core(0);
  const run = (address = base + 0x10000) => {
    core.jumpTo(base + 4 * code.length);
    emu.run({ instructions: 300 });
    core.jumpTo(base);
    core.setRegister(8, address);
    const before = emu.cycles(0);
    emu.run({ instructions: code.length });
    return emu.cycles(0) - before;
  };
  core.jumpTo(base);
  core.setRegister(8, base + 0x20000);
  emu.run({ instructions: 2 });
  const write = (address, value) => unwrap(emu.bus.write(address, 4, value));
  return { emu, core, run, write, log };
}

describe("the data cache", () => {
  test("keeps four lines of a set, and gives up the least recently used", () => {
    const { run } = bench([NOP, LD]);
    const load = (way) => run(DATA + 0x1000 * way) - 1;
    expect([0, 1, 2, 3, 0, 4, 0, 1].map(load)).toEqual([5, 5, 5, 5, 1, 5, 1, 5]);
  });

  test("takes nothing new while it is frozen, and serves nothing while it is off", () => {
    const { run, core } = bench([NOP, LD]);
    run(DATA);
    core.cacheControl = 0x10007;
    expect([DATA, DATA + 64, DATA + 64].map((address) => run(address))).toEqual([2, 6, 6]);
    core.cacheControl = 0x10003;
    expect(run(DATA)).toBe(6);
  });

  test("is emptied by a flush, which the control register shows for a while", () => {
    const { run, core, emu } = bench([NOP, LD]);
    run(DATA);
    core.cacheControl |= 1 << 22;
    expect(core.cacheControl & 0x4000).not.toBe(0);
    emu.run({ instructions: 300 });
    expect(core.cacheControl & 0x4000).toBe(0);
    expect([run(DATA), run(DATA)]).toEqual([6, 2]);
  });

  test("FLUSH empties the instruction cache too", () => {
    const { run, core } = bench([FLUSH, NOP]);
    const before = core.timing.counts.fetchMisses;
    run();
    run();
    expect(core.timing.counts.fetchMisses).toBeGreaterThan(before + 1);
  });

  test("loses a line that DMA writes, if it snoops, and the core waits for the transfer", () => {
    const { run, core, emu } = bench([NOP, LD]);
    let dma = null;
    const range = { base: 0x80000700, size: 4 };
    const access = () => ({ ok: true, value: 0 });
    const attach = ({ bus }) => {
      dma = bus;
    };
    unwrap(
      emu.addPeripheral({
        name: "DMA",
        mmioRange: range,
        attach,
        reset() {},
        mmioRead: access,
        mmioWrite: access,
      }),
    );
    run(DATA);
    dma.write(DATA, 4, 1);
    expect([run(DATA), run(DATA)]).toEqual([6, 2]);
    core.cacheControl &= ~(1 << 23);
    dma.write(DATA, 4, 2);
    expect(run(DATA)).toBe(2);
    dma.writeBytes(DATA + 0x2000, new Uint8Array(4000));
    expect(run(DATA + 64)).toBeGreaterThan(2000);
  });
});

/** The bus cycles here were read from traces of the VHDL's memory controller. */
describe("memory takes what its controller is set to", () => {
  test.each([
    ["32-bit PROM", 0x200, 0x100, 3, 2],
    ["32-bit PROM with 3 wait states", 0x233, 0x100, 6, 5],
    ["16-bit PROM", 0x100, 0x100, 5, 4],
    ["8-bit PROM", 0x000, 0x100, 9, 8],
    ["8-bit PROM with 3 wait states", 0x033, 0x100, 21, 20],
  ])("%s", (_, mcfg1, address, first, next) => {
    const { run, write } = bench([NOP, LDD]);
    write(MCFG1, mcfg1);
    expect(run(address)).toBe(3 + first + next);
  });

  test.each([
    [0, 6],
    [0x44000000, 8],
  ])("SDRAM, with %i in MCFG2", (bits, first) => {
    const { run, write } = bench([NOP, LDD]);
    write(MCFG2, 0x4020 | bits);
    expect(run(0x60000000)).toBe(3 + first + 1);
  });

  test("a store to MCFG2 acts at once", () => {
    const { run, core } = bench([NOP, NOP, ST, NOP, NOP, NOP, LD_FROM_O3]);
    const [fast, slow] = [0x20, 0x23].map((mcfg2) => {
      core.setRegister(9, mcfg2);
      core.setRegister(11, DATA + 16 * mcfg2);
      return run(MCFG2);
    });
    expect(slow - fast).toBe(3);
  });

  test("an ERC32 has no cache, and pays its wait states on every fetch and access", () => {
    const { run, write } = bench([NOP, LD, STB], erc32Config());
    expect(run()).toBe(1 + 2 + 4);
    write(0x01f80018, 0b0101);
    expect(run()).toBe(1 + 3 + 6);
  });
});

test("the FPU makes only what depends on it wait", () => {
  expect(bench([FADDD, FADDD, FADDD]).run()).toBe(3);
  expect(bench([FADDD, FADDD_OF_THAT]).run()).toBe(5);
  expect(bench([FDIVD, NOP, FDIVD]).run()).toBe(18);
});

test("the GR740 fills whole lines, from its level 2 cache if that is on and has them", () => {
  const { run, core, write } = bench([NOP, LD], gr740Config());
  const fromMemory = run(0x10000);
  expect(run(0x1001c)).toBe(2);
  core.cacheControl |= 1 << 22;
  const fromLevel2 = run(0x10000);
  expect(core.timing.counts.level2Hits).toBe(1);
  write(0xf0000000, 0);
  core.cacheControl |= 1 << 22;
  expect([fromLevel2, run(0x10000), fromMemory]).toEqual([11, 39, 48]);
});

test("the GR740's L4STAT counts what it is told to, while it is enabled", () => {
  const L4STAT = 0xffa0d000;
  const { emu, run, write, log } = bench([NOP, LD], gr740Config());
  const [ENABLE, CLEAR_ON_READ] = [1 << 12, 1 << 13];
  const events = { loadMisses: 0x08, loads: 0x39, instructions: 0x11, level2Misses: 0x61, branches: 0x22 };
  for (const [index, event] of Object.values(events).entries())
    write(L4STAT + 0x80 + 4 * index, ENABLE | (index === 1 ? CLEAR_ON_READ : 0) | (event << 4));
  const read = () => Object.keys(events).map((_, index) => emu.bus.read(L4STAT + 4 * index, 4).value);
  for (const address of [0x10000, 0x10004, 0x10040]) run(address);
  // One miss of the level 2 cache is the code's.
  expect(read()).toEqual([2, 3, 3 * 302, 3, 0]);
  write(L4STAT + 0x80, events.loadMisses << 4);
  write(L4STAT + 8, 1000);
  run(0x10080);
  expect(read()).toEqual([2, 1, 1302, 4, 0]);
  expect(log).toEqual([expect.stringContaining("event 0x22 is not modelled")]);
});

test("a UART takes its time on the wire", () => {
  const { emu, uart } = start("hello", { timing });
  emu.runFor(ms(100));
  const frames = Number(emu.now()) / (1e9 / 3840);
  expect(frames).toBeGreaterThan(uart.captured().length - 10);
  expect(frames).toBeLessThan(uart.captured().length + 1);
});

test("so does the ERC32's, which holds one byte while it sends another", () => {
  const [CHANNEL_A, STATUS, FRAME] = [0x01f800e0, 0x01f800e8, 1280];
  const quick = start(elf(erc32Config().ramBase, [SPIN, NOP]), erc32Config());
  const { emu, write } = bench([NOP], erc32Config());
  unwrap(emu.restore(unwrap(quick.emu.snapshot())));
  const emptyAfter = (cycles) => {
    emu.runFor(BigInt(Math.round(cycles * emu.config.nsPerInsn)));
    return unwrap(emu.bus.read(STATUS, 4)) & 6;
  };
  write(CHANNEL_A, 0x61);
  expect(emptyAfter(0)).toBe(4);
  write(CHANNEL_A, 0x62);
  expect([FRAME - 20, 40, FRAME - 40, 40].map(emptyAfter)).toEqual([0, 4, 4, 6]);
});

describe.each([
  ["smp", { numCores: 2 }],
  ["windows", {}],
  ["four-cores", { ...gr740Config(), numCores: 4 }],
])("%s", (guest, config) => {
  const END = ms(guest === "four-cores" ? 0.2 : 2);
  const stateOf = (run) => ({
    ...fingerprint(run),
    console: undefined,
    cycles: run.emu.cores.map((_, index) => run.emu.cycles(index)),
    counts: run.emu.cores.map((core) => core.timing.counts),
  });

  test("takes the same cycles on both engines, however sliced, and across a snapshot file", () => {
    const whole = start(guest, { ...config, timing, engine: "interpreter" });
    whole.emu.runUntil(END);
    let sliced = start(guest, { ...config, timing });
    for (let slice = 1; sliced.emu.now() < END; slice++) {
      const until = sliced.emu.now() + BigInt((slice * 7919) % 30_000);
      const limit = [{}, { instructions: slice }, { steps: 3 }][slice % 3];
      sliced.emu.run({ until: until < END ? until : END, ...limit });
      if (slice !== 20) continue;
      const file = unwrap(decodeSnapshot(unwrap(encodeSnapshot(sliced.emu))));
      sliced = start(guest, file.config);
      unwrap(sliced.emu.restore(file.snapshot));
    }
    sliced.emu.runUntil(END);
    expect(stateOf(sliced)).toEqual(stateOf(whole));
  });
});

test("a snapshot in simple timing goes on in cycle timing, with empty caches", () => {
  const quick = start("ticks");
  quick.emu.runFor(ms(5));
  const timed = start("ticks", { timing });
  unwrap(timed.emu.restore(unwrap(quick.emu.snapshot())));
  for (const { emu } of [quick, timed]) emu.runFor(ms(200));
  expect(timed.uart.captured()).toBe(quick.uart.captured());
  expect(timed.emu.core(0).timing.counts.fetchMisses).toBeGreaterThan(0);
  expect(quick.emu.restore(unwrap(timed.emu.snapshot())).message).toContain("cycle timing");
});

test("a wrong figure is refused by its name", () => {
  const { board } = gr712rcConfig();
  const refusal = (changes) => Emulator.create({ timing, board: { ...board, ...changes } }).message;
  const cpu = (changes) => ({ cpu: { ...board.cpu, timing: { ...board.cpu.timing, ...changes } } });
  expect(refusal(cpu({ cycles: {} }))).toContain("cycles.loadDouble is 1 to 1000, not undefined");
  expect(refusal(cpu({ dataCache: { ...board.cpu.timing.dataCache, ways: 8 } }))).toContain(
    "dataCache.ways is 1 to 4",
  );
  expect(refusal({ timing: { ...board.timing, devices: { read: -1 } } })).toContain(
    "devices.read is 0 to 1000",
  );
  expect(Emulator.create({ timing: "exact" }).message).toBe('the timing is simple or cycles, not "exact"');
});
