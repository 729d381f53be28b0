import { ok, physAddr } from "@lince/interfaces";
import fc from "fast-check";
import { expect, test } from "vitest";
import { debug, lineWith, unwrap } from "./support.js";

const REVERSE = { reverse: true };

const stateOf = ({ emu, uart }) => ({
  cores: emu.cores.map((core) => core.saveState()),
  memory: Buffer.from(unwrap(emu.readMemory(0x4000_0000, 1 << 16))).toString("base64"),
  console: uart.captured(),
});

async function crashed(options = {}, orbits = 20) {
  const session = debug("corruption", {}, options);
  unwrap(session.dbg.assign("orbits", `${orbits}`));
  expect(unwrap(await session.dbg.continue()).reason).toBe("halted");
  return session;
}

test("from a crash, a watchpoint leads back to the guilty store", async () => {
  const { dbg, where, value, uart } = await crashed();
  expect(unwrap(await dbg.rewindToFault())).toMatchObject({ reason: "trap", type: 9 });
  expect(where()).toBe("the crash");
  unwrap(dbg.breakpoints.watch("source->sensor"));
  expect(unwrap(await dbg.continue(REVERSE))).toMatchObject({ reason: "watchpoint", access: { value: 115 } });
  expect([where(), value("index"), value("channel.sensor->gain")]).toEqual(["the guilty store", 8, 3]);
  expect(unwrap(await dbg.continue(REVERSE)).reason).toBe("history-start");
  expect(unwrap(await dbg.continue()).reason).toBe("watchpoint");
  expect(unwrap(await dbg.stepInstruction(REVERSE)).reason).toBe("watchpoint");
  dbg.breakpoints.clear();
  expect([unwrap(await dbg.continue()).reason, uart.captured()]).toEqual(["halted", "calibrated: 336\n"]);
});

test("the last writer is found without moving", async () => {
  const session = await crashed();
  const { dbg, value } = session;
  const before = stateOf(session);
  const write = unwrap(await dbg.lastWrite("channel.sensor"));
  expect([dbg.debugInfo.functionsAt(write.pc)[0].name, write.value]).toEqual(["rename_channel", 115]);
  expect(unwrap(await dbg.lastWrite({ address: value("&gyro"), length: 4 }))).toBeUndefined();
  expect(stateOf(session)).toEqual(before);
  await dbg.goTo({ instructions: write.instructions });
  expect(dbg.frame().pc).toBe(write.pc);
});

test("an edit in the past drops the future, and is made again when it is crossed", async () => {
  const { dbg, uart, value, emu } = await crashed();
  await dbg.runTo("rename_channel", REVERSE);
  await dbg.finish();
  unwrap(dbg.assign("channel.sensor", "&gyro"));
  expect(dbg.history.end.instructions).toBe(emu.instructionsExecuted);
  for (const _ of [1, 2]) {
    expect(unwrap(await dbg.continue()).run.exit).toEqual({ source: 5, code: 0 });
    await dbg.runTo("rename_channel", REVERSE);
    expect(value("channel.label[4]")).toBe(0);
  }
  expect(uart.captured()).toBe("calibrated: 336\ncalibrated: 636\n");
});

test("history goes on through a reset after a crash", async () => {
  const { dbg, emu, uart } = await crashed();
  const crash = emu.instructionsExecuted;
  unwrap(dbg.reset());
  await dbg.runTo("fly_orbit");
  const end = emu.core(0).saveState();
  await dbg.goTo({ instructions: crash - 1000 });
  await dbg.runTo("fly_orbit");
  expect([emu.core(0).saveState(), uart.captured()]).toEqual([end, "calibrated: 336\n".repeat(2)]);
});

test("history stays within its memory, and still reaches the start", async () => {
  const historyBytes = 200_000;
  const { dbg, where } = await crashed({ historyBytes }, 200);
  for (const instructions of [1e8, 5e7, 1e6, 15e7]) await dbg.goTo({ instructions });
  expect(dbg.history.bytes).toBeLessThanOrEqual(historyBytes);
  await dbg.runTo(lineWith("corruption.c", "the guilty store"), REVERSE);
  expect([where(), dbg.history.start.instructions]).toEqual(["the guilty store", 0]);
});

test("conditions hold both ways, and an ignore count going forward", async () => {
  const { dbg, value } = debug("calls");
  const { id } = unwrap(dbg.breakpoints.add("descend", { condition: "depth % 5 == 0", ignoreCount: 2 }));
  const depths = [];
  for (const reverse of [false, false, true, true])
    depths.push((await dbg.continue({ reverse })) && value("depth"));
  expect([depths, dbg.breakpoints.all[0].hits]).toEqual([[10, 5, 10, 15], 6]);
  dbg.breakpoints.change(id, { condition: "nothing" });
  expect(unwrap(await dbg.continue()).problem).toMatch(/nothing/);
});

test("a trap is caught both ways", async () => {
  const { dbg, emu } = debug("ticks");
  dbg.breakpoints.catchTraps([0x18]);
  const times = [];
  for (const reverse of [false, false, false, true, true, false]) {
    expect(unwrap(await dbg.continue({ reverse }))).toMatchObject({ reason: "trap", type: 0x18 });
    times.push(Math.round(Number(emu.now()) / 1e6));
  }
  expect(times).toEqual([1, 2, 3, 2, 1, 2]);
  await dbg.goTo({ time: 1_500_000n });
  expect([emu.now(), emu.core(0).status]).toEqual([1_500_000n, "powered-down"]);
});

test("a run can be paused, and one in which nothing can happen ends", async () => {
  const { dbg } = debug("spin");
  const running = dbg.continue();
  expect((await dbg.step()).message).toBe("the machine is running: pause it first");
  dbg.pause();
  expect(unwrap(await running).reason).toBe("paused");
  expect(unwrap(await debug("sleep").dbg.continue()).reason).toBe("idle");
});

test("a device that cannot be saved is named, and the machine still runs forward", async () => {
  const { dbg, emu } = debug("hello");
  const mmioRange = { base: physAddr(0xb000_0000), size: 4 };
  emu.addPeripheral({
    name: "Box",
    mmioRange,
    attach() {},
    reset() {},
    mmioRead: () => ok(0),
    mmioWrite: () => ok(),
  });
  dbg.load({});
  expect(unwrap(await dbg.runTo("main")).reason).toBe("arrived");
  expect((await dbg.step(REVERSE)).message).toMatch(
    /cannot run backwards: Box at 0xb0000000 cannot be saved/,
  );
});

test("places that are none are refused", () => {
  const { breakpoints } = debug("calls").dbg;
  expect(
    ["nothing", "nothing.c:3", "calls.c:999", "*1 +"].map((place) => breakpoints.add(place).message),
  ).toEqual([
    "no function is named nothing",
    "no source file is named nothing.c",
    "calls.c has no code from line 999 on",
    expect.any(String),
  ]);
  expect(breakpoints.watch("1 + 1").message).toBe("1 + 1 is not in memory");
  expect(breakpoints.all).toEqual([]);
});

const MOVES = ["stepInstruction", "nextInstruction", "step", "next", "finish", "goTo", "selectCore"];

test.each([
  ["smp", { numCores: 2 }, ""],
  ["echo-irq", { numCores: 2 }, "typed ahead\x04"],
  ["calls-optimized", {}, ""],
  ["echo-irq", { timing: "cycles" }, "typed ahead\x04"],
])("any walk through %s on %j ends as an unbroken run does", async (guest, config, input) => {
  const plain = debug(guest, config);
  plain.uart.feed(input);
  plain.emu.run();
  const move = fc.record({ name: fc.constantFrom(...MOVES), reverse: fc.boolean(), permille: fc.nat(999) });
  const property = fc.asyncProperty(fc.array(move, { minLength: 10, maxLength: 20 }), async (moves) => {
    const session = debug(guest, config);
    const { dbg, uart } = session;
    uart.feed(input);
    for (const { name, reverse, permille } of moves) {
      if (name === "goTo")
        await dbg.goTo({ instructions: Math.floor((plain.emu.instructionsExecuted * permille) / 1000) });
      else if (name === "selectCore") dbg.selectCore(permille % 2);
      else await dbg[name]({ reverse });
    }
    await dbg.continue();
    expect(stateOf(session)).toEqual(stateOf(plain));
  });
  await fc.assert(property, { seed: 3, numRuns: 6 });
});

test("two cores that have gone back count the same cycles and stalls again", async () => {
  const { dbg, emu } = debug("smp", { numCores: 2, timing: "cycles" });
  const timesAt = async (instructions) => {
    await dbg.goTo({ instructions });
    return emu.cores.map((core, index) => [core.pc, emu.cycles(index), core.timing.counts]);
  };
  const [early, late] = [await timesAt(100_000), await timesAt(300_000)];
  await dbg.step(REVERSE);
  expect([await timesAt(100_000), await timesAt(300_000)]).toEqual([early, late]);
  expect(late[1][2].stalls.contention).toBeGreaterThan(0);
});

test("input that comes while the machine stands in the past waits for the end of history", async () => {
  const session = debug("echo-irq");
  const { dbg, uart } = session;
  uart.feed("one ");
  await dbg.continue();
  await dbg.goTo({ instructions: 100 });
  uart.feed("two\x04");
  await dbg.continue();
  const end = stateOf(session);
  await dbg.continue(REVERSE);
  await dbg.continue();
  expect([end.console, stateOf(session)]).toEqual(["one two", end]);
});
