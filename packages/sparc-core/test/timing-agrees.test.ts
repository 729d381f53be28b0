import { expect, test } from "vitest";
import { ERC32, LEON2, LEON3, LEON4, TimedBus } from "../src/index.js";
import { Machine, OTHER_MEMORIES, RAM } from "./support/machine.js";
import { loadPagingProgram, PAGED_RAM_SIZE, restartPaged } from "./support/paging.js";
import { loadRandomProgram, Random, restart } from "./support/random-program.js";

/** Set LINCE_RANDOM_PROGRAMS for a longer search. */
const PROGRAMS = Number(process.env.LINCE_RANDOM_PROGRAMS ?? 60) / 15;
const ROUNDS = 25;
const THRESHOLDS = [1, 2, 8, 0xffff];

const tiny = (ways, lineBytes, fill) => ({ ways, wayBytes: 1024, lineBytes, fill });
const withCaches = (model, instructionCache, dataCache) => ({
  ...model,
  timing: { ...model.timing, instructionCache, dataCache },
});

const cycles = (read, write, beatBytes) => ({
  read,
  readNext: 2,
  write,
  writeNext: 1,
  writePart: 4,
  beatBytes,
});
const withLevel2 = (writesThrough) => ({
  areas: [{ base: RAM, size: 0x10000, isCacheable: true, isBehindLevel2: true, cycles: cycles(20, 9, 8) }],
  devices: cycles(3, 3),
  level2: { ways: 2, wayBytes: 2048, lineBytes: 32, hit: cycles(5, 2, 16), miss: 3, writesThrough },
});

const SETUPS = {
  LEON3: {},
  "LEON3 with tiny caches": { model: withCaches(LEON3, tiny(1, 16, "words"), tiny(2, 32, "words")) },
  "LEON4 with tiny caches": { model: withCaches(LEON4, tiny(2, 32, "line"), tiny(3, 32, "line")) },
  LEON2: { model: { ...LEON2, windows: 2 } },
  ERC32: { model: ERC32 },
  "two cores on five memories": { others: OTHER_MEMORIES, cores: 2 },
  "two cores that page": { ramSize: PAGED_RAM_SIZE, cores: 2, pages: true },
  "four LEON4s and a level 2 cache": { model: LEON4, memory: withLevel2(false), cores: 4 },
  "a level 2 cache that writes through": { memory: withLevel2(true), cores: 1 },
};

/** Mostly on; and off, frozen, without bursts, and freezing at an interrupt. */
const CACHE_CONTROLS = [0x81000f, 0x81000f, 0x81000f, 0x81000f, 0, 0x10005, 0xf, 0x81003f, 0xe1000f];

function build(seed, engine, { cores = 1, pages: _pages, memory, ...setup }) {
  const options = { ...setup, engine, timing: "cycles", hotThreshold: THRESHOLDS[seed % THRESHOLDS.length] };
  const machines = [new Machine({ ...options, timedBus: memory && new TimedBus({ memory: () => memory }) })];
  for (let index = 1; index < cores; index++)
    machines.push(new Machine({ ...options, memories: machines[0].memories, index }));
  return machines;
}

function boot(seed, engine, setup) {
  const machines = build(seed, engine, setup);
  const random = new Random(seed);
  (setup.pages ? loadPagingProgram : loadRandomProgram)(machines[0], random);
  if (setup.pages) machines[1].core.mmu.contextTable = machines[0].core.mmu.contextTable;
  return { machines, random };
}

/** Interrupts come at the same cycles, however `runTo` gets there. */
function playRound({ machines, random }, { pages }, runTo) {
  for (const machine of machines) {
    (pages ? restartPaged : restart)(machine, random);
    machine.core.cacheControl = random.pick(CACHE_CONTROLS);
  }
  for (let phase = 0; phase < 3; phase++) {
    for (const { core } of machines) {
      const end = core.timing.cycle + random.between(1, 1500);
      while (core.timing.cycle < end && core.status === "running") runTo(core, end);
      core.setInterruptLevel(random.below(16));
    }
  }
  return machines.map((machine) => {
    const { timing, ...state } = machine.core.saveState();
    const tags = timing.tags.map((bytes) => bytes && Buffer.from(bytes).toString("latin1"));
    return {
      ...timing,
      tags,
      state: JSON.stringify(state),
      writes: machine.deviceWrites.splice(0).join(";"),
    };
  });
}

/** Goes on in machines that have seen nothing of the run so far. */
function moveToNewMachines(run, seed, setup) {
  const [machine] = build(seed, "jit", setup);
  machine.ram.writeBytes(0, run.machines[0].ram.readBytes(0, machine.ram.size));
  machine.core.restoreState(run.machines[0].core.saveState());
  run.machines = [machine];
}

test.each(Object.entries(SETUPS))(
  "random programs take the same cycles on both engines, however sliced or restored: %s",
  { timeout: 0 },
  (name, setup) => {
    const totals = { instructions: 0, translated: 0, firstTier: 0, stalls: new Set() };
    const firstSeed = 30_000_000 + Object.keys(SETUPS).indexOf(name) * 1_000_000;
    for (let seed = firstSeed; seed < firstSeed + PROGRAMS; seed++) {
      const [reference, translated] = ["interpreter", "jit"].map((engine) => boot(seed, engine, setup));
      const slicer = new Random(~seed);
      const sliced = (core, end) => {
        if (slicer.chance(50)) core.runUntil(end);
        else if (slicer.chance(60)) core.runUntil(end, slicer.between(1, 100));
        else core.runUntil(slicer.between(core.timing.cycle + 1, end));
      };
      for (let round = 0; round < ROUNDS; round++) {
        if (round === 3 && !setup.cores) moveToNewMachines(translated, seed, setup);
        const expected = playRound(reference, setup, (core, end) => core.runUntil(end));
        expect(playRound(translated, setup, sliced), `seed ${seed}, round ${round}`).toEqual(expected);
      }
      for (const { core } of translated.machines) {
        const stalls = Object.entries(core.timing.counts.stalls);
        expect(stalls.reduce((sum, [, cycles]) => sum + cycles, core.instructionsExecuted)).toBe(
          core.timing.cycle,
        );
        for (const [cause, cycles] of stalls) if (cycles > 0) totals.stalls.add(cause);
        totals.instructions += core.instructionsExecuted;
      }
      totals.translated += translated.machines[0].core.translatorStats.translatedInstructions;
      totals.firstTier += translated.machines[0].core.translatorStats.firstTierInstructions;
    }
    expect(totals.translated).toBeGreaterThan(totals.instructions / 10);
    expect(totals.firstTier).toBeGreaterThan(totals.instructions / 20);
    expect([...totals.stalls]).toEqual(expect.arrayContaining(["fetch", "load", "trap", "branch"]));
    if (setup.pages) expect(totals.stalls).toContain("tlb");
    if (setup.cores > 1) expect(totals.stalls).toContain("contention");
  },
);
