import { readFileSync } from "node:fs";
import { guestPath } from "@lince/guests";
import { sliceNanoseconds } from "@lince/runner";
import { CapturingCharDevice, Emulator, gr712rcConfig } from "@lince/runtime";
import { expect, test } from "vitest";
import { Driver } from "../src/run/drive.js";

/** The lengths of the slices in a run of 400 of the shortest. */
async function slicesOf(config) {
  const emulator = Emulator.create({ ...gr712rcConfig(), ...config }).value;
  emulator.setCharacterDevice(new CapturingCharDevice());
  expect(emulator.loadElf(readFileSync(guestPath("idle"))).ok).toBe(true);
  const shortest = sliceNanoseconds(emulator);
  const slices = [];
  const runner = {
    runUntil(deadline) {
      slices.push(Number(deadline - emulator.now()) / shortest);
      return emulator.runUntil(deadline);
    },
  };
  const options = { budget: 400 * shortest, realtime: false, signal: new AbortController().signal, runner };
  expect(await new Driver(emulator, [], options).run()).toEqual({ kind: "budget" });
  return slices;
}

test("slices lengthen with the run, to a sixteenth of it at most", async () => {
  const slices = await slicesOf({});
  let elapsed = 0;
  for (const slice of slices) {
    expect(slice).toBeLessThanOrEqual(Math.max(1, elapsed / 16));
    elapsed += slice;
  }
  expect([elapsed, Math.max(...slices)]).toEqual([400, 16]);
});

test.each([{ engine: "interpreter" }, { timing: "cycles" }])("they stay short with %j", async (config) => {
  expect(await slicesOf(config)).toEqual(Array(400).fill(1));
});
