import fc from "fast-check";
import { expect, test } from "vitest";
import { elf, fingerprint, start, unwrap } from "./support/guests.js";

const BASE = 0x4000_0000;
const TURNS = 3000;
/** Each turn has a delay slot that runs on odd turns only, one that never runs, and that of a call. */
const SLOTS = [
  0x8400_a001, // 1: inc %g2
  0x8088_a001, // btst 1, %g2
  0x3280_0002, // bne,a 2f
  0x8600_e001, // inc %g3
  0x3080_0002, // 2: ba,a 3f
  0x8600_e100, // add %g3, 0x100, %g3
  0x4000_0006, // 3: call 4f
  0x9010_0002, // mov %g2, %o0
  0x80a0_a000 + TURNS, // cmp %g2, TURNS
  0x12bf_fff7, // bne 1b
  0x8801_0008, // add %g4, %o0, %g4
  0x91d0_2001, // ta 1
  0x81c3_e008, // 4: retl
  0x9010_2000, // clr %o0
];
const [SOMETIMES, NEVER, OF_CALL, CALLEE] = [3, 5, 7, 12].map((index) => BASE + 4 * index);

test.each(["jit", "interpreter"])(
  "on the %s, a hook in a delay slot runs only when the slot does",
  (engine) => {
    const { emu } = start(elf(BASE, SLOTS), { engine });
    const hits = [0, 0, 0];
    for (const [index, address] of [SOMETIMES, NEVER, OF_CALL].entries())
      unwrap(emu.hook(address, () => hits[index]++));
    unwrap(emu.addModel({ name: "twice", parameters: ["int"], returns: "int", run: ([n]) => 2 * n }, CALLEE));
    emu.run();
    expect(hits).toEqual([TURNS / 2, 0, TURNS]);
    expect([3, 4].map((index) => emu.core(0).register(index))).toEqual([TURNS / 2, TURNS * (TURNS + 1)]);
  },
);

const ENABLE_TRAPS = 0x20;
const UPSETS = {
  "powers the core down": (core) => core.powerDown(),
  "takes a trap": (core) => core.takeTrap(2),
  "lets an interrupt in": (core) => {
    core.psr &= ~ENABLE_TRAPS;
    core.setInterruptLevel(15);
    core.psr |= ENABLE_TRAPS;
  },
};

test.each(Object.keys(UPSETS))("a hook in hot code that %s is obeyed at once", (upset) => {
  for (const engine of ["jit", "interpreter"]) {
    const { emu } = start(elf(BASE, SLOTS), { engine });
    let lastTurn = 0;
    unwrap(emu.hook(BASE, ({ core }) => core.register(2) === TURNS - 10 && UPSETS[upset](core)));
    unwrap(emu.hook(CALLEE, ({ core }) => (lastTurn = core.register(2))));
    emu.run({ instructions: 20 * TURNS });
    expect(lastTurn).toBe(TURNS - 10);
  }
});

test("hooks anywhere in hot code see the same on both engines, and change nothing", () => {
  const INSTRUCTIONS = 2_000_000;
  const plain = start("windows");
  const coverage = plain.emu.recordCoverage();
  plain.emu.run({ instructions: INSTRUCTIONS });
  const reached = Array.from({ length: 0x2000 }, (_, index) => BASE + 4 * index).filter((at) =>
    coverage.at(at),
  );

  fc.assert(
    fc.property(fc.shuffledSubarray(reached, { minLength: 20, maxLength: 20 }), (places) => {
      const [translated, interpreted] = ["jit", "interpreter"].map((engine) => {
        const machine = start("windows", { engine });
        const seen = [];
        for (const place of places)
          machine.emu.hook(place, ({ core, emulator }) =>
            seen.push(core.pc, core.npc, core.psr, core.register(8), emulator.cycles(0)),
          );
        machine.emu.run({ instructions: INSTRUCTIONS });
        expect(fingerprint(machine)).toEqual(fingerprint(plain));
        if (engine === "jit")
          expect(machine.emu.core(0).translatorStats.translatedInstructions).toBeGreaterThan(
            INSTRUCTIONS / 4,
          );
        return seen.join();
      });
      expect(translated).not.toBe("");
      expect(translated).toBe(interpreted);
    }),
    { seed: 1, numRuns: 4 },
  );
});
