import { expect, test } from "vitest";
import { ERC32, LEON2, LEON4, SparcCore } from "../src/index.js";
import { DATA, Machine, OTHER_MEMORIES, RAM } from "./support/machine.js";
import { loadRandomProgram, Random, restart } from "./support/random-program.js";

/** Set LINCE_RANDOM_PROGRAMS for a longer search. */
const PROGRAMS = Number(process.env.LINCE_RANDOM_PROGRAMS ?? 60);
const ROUNDS = 40;

const SETUPS = {
  LEON3: {},
  "a GRFPU": { model: { fpu: "grfpu" } },
  "LEON4 with 32 windows": { model: { ...LEON4, windows: 32 } },
  "LEON2 with 2 windows": { model: { ...LEON2, windows: 2 } },
  "ERC32 with 7 windows and RAM of an odd size": { model: { ...ERC32, windows: 7 }, ramSize: 0x80f8 },
  "the second of two cores": { second: true },
  "five memories": { others: OTHER_MEMORIES },
  "five memories and a GRFPU, on the second core": {
    others: OTHER_MEMORIES,
    model: { fpu: "grfpu" },
    second: true,
  },
  "eleven memories": {
    others: [
      ...OTHER_MEMORIES,
      ...[1, 2, 3, 4, 5, 6].map((n) => ({ base: 0xb0000000 + n * 0x2000, size: 0x2000 })),
    ],
  },
};
/** From translating everything at once, through a mix of the tiers, to the first tier alone. */
const THRESHOLDS = [1, 2, 3, 1, 2, 3, 8, 30, 0xffff];

function boot(seed, engine, { second, ...options }) {
  const first = new Machine({ engine, hotThreshold: THRESHOLDS[seed % THRESHOLDS.length], ...options });
  const machine = second ? new Machine({ engine, ...options, memories: first.memories, index: 1 }) : first;
  const random = new Random(seed);
  loadRandomProgram(machine, random);
  return { machine, random };
}

/** The same restarts and interrupts come at the same instructions, however `slice` cuts the run. */
function playRound({ machine, random }, slice) {
  restart(machine, random);
  for (let phase = 0; phase < 3; phase++) {
    for (let left = random.between(1, 400); left > 0 && machine.core.status === "running"; ) {
      left -= machine.core.run(slice(left));
    }
    if (phase < 2) machine.core.setInterruptLevel(random.below(16));
  }
  return { ...machine.registers(), deviceWrites: machine.deviceWrites.splice(0).join(";") };
}

function marksOf({ machine: { ram, memories } }) {
  const coverage = ram.probes.recordCoverage();
  return memories
    .map(({ base, size }) => {
      const marks = Buffer.alloc(Math.min(size, DATA - RAM) / 4);
      for (let index = 0; index < marks.length; index++) marks[index] = coverage.at(base + 4 * index);
      return marks.toString("hex");
    })
    .join();
}

const memoryOf = ({ machine }) =>
  Buffer.concat(machine.memories.map((memory) => memory.readBytes(0, memory.size)));

test.each(Object.entries(SETUPS))(
  "random programs end the same on both engines: %s",
  { timeout: 0 },
  (name, setup) => {
    const totals = { instructions: 0, translated: 0, firstTier: 0, invalidations: 0 };
    const firstSeed = Object.keys(SETUPS).indexOf(name) * 1_000_000;
    for (let seed = firstSeed; seed < firstSeed + PROGRAMS; seed++) {
      const [reference, translated] = ["interpreter", "jit"].map((engine) => boot(seed, engine, setup));
      const slicer = new Random(~seed);
      for (let round = 0; round < ROUNDS; round++) {
        const actual = playRound(translated, (left) => (slicer.chance(50) ? left : slicer.between(1, left)));
        expect(actual, `seed ${seed}, round ${round}`).toEqual(playRound(reference, (left) => left));
      }
      expect(memoryOf(translated).equals(memoryOf(reference)), `memory, seed ${seed}`).toBe(true);
      const { core } = translated.machine;
      totals.instructions += core.instructionsExecuted;
      totals.translated += core.translatorStats.translatedInstructions;
      totals.firstTier += core.translatorStats.firstTierInstructions;
      totals.invalidations += core.translatorStats.invalidations;
    }
    expect(totals.translated).toBeGreaterThan(totals.instructions / 3);
    expect(totals.firstTier).toBeGreaterThan(totals.instructions / 10);
    expect(totals.invalidations).toBeGreaterThan(0);
  },
);

/** Compares after every round, since a mark that is missed may be made later. */
function expectSameCoverage(seed, setup) {
  const runs = ["interpreter", "jit"].map((engine) => boot(seed, engine, setup));
  for (const { machine } of runs) machine.ram.probes.recordCoverage();
  for (let round = 0; round < ROUNDS; round++) {
    const [expected, actual] = runs.map((run) => playRound(run, (left) => left));
    expect(actual, `seed ${seed}, round ${round}`).toEqual(expected);
    const [reference, marked] = runs.map(marksOf);
    expect(marked, `seed ${seed}, round ${round}`).toBe(reference);
  }
  return runs[1].machine.core.translatorStats.translatedInstructions;
}

test.each(Object.entries(SETUPS))(
  "random programs have the same coverage on both engines: %s",
  { timeout: 0 },
  (name, setup) => {
    const firstSeed = Object.keys(SETUPS).indexOf(name) * 1_000_000 + 500_000;
    let translated = 0;
    for (let seed = firstSeed; seed < firstSeed + PROGRAMS / 6; seed++)
      translated += expectSameCoverage(seed, setup);
    expect(translated).toBeGreaterThan(0);
  },
);

test("a short branch that has gone both ways, but from a delay slot, still has its sides marked", () => {
  expectSameCoverage(2_500_033, SETUPS["LEON4 with 32 windows"]);
});

function bootThreeCores(seed, engine) {
  const { machine, random } = boot(seed, engine, { others: OTHER_MEMORIES });
  const others = [1, 2].map((index) => new Machine({ engine, memories: machine.memories, index }));
  return { machine, machines: [machine, ...others], random };
}

/** Gives how many of the instructions `takeTurns` ran. Wherever it stops, the rest of that round is run turn by turn. */
function playTurns({ machines, random }) {
  const cores = machines.map(({ core }) => core);
  for (const machine of machines) restart(machine, random);
  const quantum = random.pick([1, 5, 16, 50, 200]);
  let taken = 0;
  for (let rounds = random.between(1, 12); rounds > 0; rounds--) {
    const executed = SparcCore.takeTurns(cores, quantum, rounds);
    taken += executed;
    rounds -= Math.floor(executed / (quantum * cores.length));
    const inLastRound = executed % (quantum * cores.length);
    if (rounds > 0)
      for (const [index, core] of cores.entries())
        core.run(Math.min(quantum, (index + 1) * quantum - inLastRound));
  }
  return taken;
}

test("cores that take turns by themselves end as they do when each turn is given to them", {
  timeout: 0,
}, () => {
  let taken = 0;
  for (let seed = 20_000_000; seed < 20_000_000 + PROGRAMS; seed++) {
    const runs = ["interpreter", "jit"].map((engine) => bootThreeCores(seed, engine));
    for (let round = 0; round < ROUNDS / 2; round++) {
      expect(playTurns(runs[0])).toBe(0);
      taken += playTurns(runs[1]);
      const [expected, actual] = runs.map(({ machines }) =>
        machines.map((machine) => [machine.registers(), machine.deviceWrites.splice(0)]),
      );
      expect(actual, `seed ${seed}, round ${round}`).toEqual(expected);
    }
    expect(memoryOf(runs[1]).equals(memoryOf(runs[0])), `memory, seed ${seed}`).toBe(true);
  }
  expect(taken).toBeGreaterThan(100 * PROGRAMS);
});
