import { tinyElf } from "@lince/guests";
import { Emulator } from "@lince/runtime";
import { flowOf, Register } from "@lince/sparc-core";
import { describe, expect, test } from "vitest";
import { Debugger } from "../src/index.js";
import { debug, lineWith, unwrap } from "./support.js";

const at = (comment) => lineWith("calls.c", comment);
const REVERSE = { reverse: true };

async function stoppedAt(guest, comment) {
  const session = debug(guest);
  unwrap(await session.dbg.runTo(at(comment)));
  return session;
}

/** Where each of a number of moves ends, without repeats. */
async function trail({ where }, move, last) {
  const places = [];
  while (places.at(-1) !== last && places.length < 30) {
    expect(unwrap(await move()).reason).toBe("arrived");
    if (places.at(-1) !== where()) places.push(where());
  }
  return places;
}

const lines = (...numbers) => numbers.map((number) => `line ${number}`);

describe("without optimisation", () => {
  test("next goes line by line over calls, inlined ones and interrupts, and back again", async () => {
    const session = await stoppedAt("calls", "line 1");
    const { dbg, emu } = session;
    const counts = [emu.instructionsExecuted];
    for (const expected of lines(2, 3, 4, 5, 6, 7)) {
      await dbg.next();
      expect(session.where()).toBe(expected);
      counts.push(emu.instructionsExecuted);
    }
    for (const count of counts.reverse().slice(1)) {
      await dbg.next(REVERSE);
      expect(emu.instructionsExecuted).toBe(count);
    }
  });

  test("step enters functions and inlined ones, both ways", async () => {
    const session = await stoppedAt("calls", "line 2");
    const forward = await trail(session, () => session.dbg.step(), "line 4");
    expect(forward).toEqual([
      "in square",
      "square",
      "line 2",
      "line 3",
      "in tally",
      "later in tally",
      "tally",
      "line 4",
    ]);
    const backward = await trail(session, () => session.dbg.step(REVERSE), "in square");
    expect(backward).toEqual(["tally", "later in tally", "in tally", "square", "in square"]);
  });

  test("next stays in its own activation of a recursive function", async () => {
    const { dbg, value, where } = await stoppedAt("calls", "going down");
    await dbg.next();
    expect([where(), value("depth")]).toEqual(["coming up", 20]);
    await dbg.next(REVERSE);
    expect([where(), value("depth")]).toEqual(["going down", 20]);
  });

  test("finish returns from a structure's function, and from an outer frame", async () => {
    const { dbg, value, names, where } = debug("calls");
    await dbg.runTo("split");
    await dbg.finish();
    expect([names()[0], dbg.frame().state]).toEqual(["main", "innermost"]);
    await dbg.runTo(at("at the bottom"));
    await dbg.runTo("square");
    await dbg.finish({ frame: 10 });
    expect([value("depth"), value("$o0")]).toEqual([10, 210 * 210 + 9]);
    await dbg.finish(REVERSE);
    expect([where(), value("depth")]).toEqual(["going down", 11]);
  });

  test("finish leaves an inlined function and an interrupt's handler", async () => {
    const { dbg, names, where } = await stoppedAt("calls", "later in tally");
    expect(names().slice(0, 2)).toEqual(["tally", "main"]);
    await dbg.finish();
    expect(where()).toBe("line 4");
    await dbg.runTo("count_tick");
    const interrupted = dbg.frames().find(({ state }) => state === "interrupted");
    await dbg.finish({ frame: 1 });
    expect(dbg.frame().pc).toBe(interrupted.pc);
  });
});

describe.each(["calls", "calls-optimized"])("in %s", (guest) => {
  test("a backtrace has every argument, through spilled windows", async () => {
    const { dbg, names, value } = await stoppedAt(guest, "line 5");
    dbg.breakpoints.add("descend", { condition: "depth == 0" });
    await dbg.continue();
    expect(names()).toEqual([...Array(21).fill("descend"), "main", "start_core", "reset"]);
    const depths = Array.from({ length: 21 }, (_, frame) => frame);
    expect(depths.map((frame) => [value("depth", frame), value("sum", frame)])).toEqual(
      depths.map((depth) => [depth, 210 - (depth * (depth + 1)) / 2]),
    );
    expect(dbg.frames().map(({ window }) => window !== undefined)).toContain(false);
  });

  test("variables of outer frames can be set, in registers and on the stack", async () => {
    const { dbg, value, uart } = await stoppedAt(guest, "line 5");
    dbg.breakpoints.add("descend", { condition: "depth == 0", isTemporary: true });
    await dbg.continue();
    for (const frame of [1, 15]) unwrap(dbg.assign("sum", "sum - 1000", dbg.frames()[frame]));
    expect(value("sum", 1)).toBe(209 - 1000);
    await dbg.continue();
    expect(uart.captured()).toBe(`25 44120 ${50 + 2870 - 2000}\n`);
  });

  test("a backtrace is right at every instruction, in prologues, delay slots and trap handlers", async () => {
    const { dbg, emu, names } = await stoppedAt(guest, "line 2");
    const core = emu.core(0);
    const flowAt = (address) => flowOf(Buffer.from(emu.readMemory(address, 4).value).readUInt32BE(), address);
    // What a backtrace must show follows from the calls and returns that have been executed.
    let depth = 0;
    let pending = 0;
    let handlers = 0;
    for (let step = 0; step < 2500; step++) {
      const frames = dbg.frames();
      const name = frames[0].location?.name ?? "";
      // A window is half moved in these.
      if (!/^window_underflow|^window_overflow|^trap_entry/.test(name)) {
        const inHandler = frames.some(({ isTrapHandler }) => isTrapHandler);
        handlers += Number(inHandler);
        expect(names().slice(-3), `at ${core.pc.toString(16)}`).toEqual(["main", "start_core", "reset"]);
        const own = frames.filter(({ location }) => /^(descend|square|split)$/.test(location.name));
        if (!inHandler) expect(own.length, `at ${core.pc.toString(16)}`).toBe(depth);
      }
      const isOurs = /^(main|tally|descend|square|split)$/.test(name);
      const { pc, instructionsExecuted } = core;
      const flow = flowAt(pc);
      const window = core.cwp;
      await dbg.stepInstruction();
      const hasTrapped = core.pc === core.tbr && core.trapType < 0x10 && core.cwp !== window;
      // Taking an interrupt is a step of its own.
      if (!isOurs || hasTrapped || core.instructionsExecuted === instructionsExecuted) continue;
      depth += pending;
      const isTailCall = flow.kind === "call" && flowAt(pc + 4).kind === "restore";
      pending = flow.kind === "call" && !isTailCall ? 1 : /^ret/.test(flow.kind) ? -1 : 0;
    }
    expect(handlers).toBeGreaterThan(50);
  });

  test("steps by instruction over traps never show a handler, and are undone one for one", async () => {
    const { dbg, emu, names } = await stoppedAt(guest, "line 5");
    const places = [];
    for (let step = 0; step < 150; step++) {
      places.push([emu.core(0).pc, emu.core(0).register(Register.SP)]);
      await dbg.stepInstruction({ overTraps: true });
      expect(["main", "descend", "square"]).toContain(names()[0]);
    }
    for (const place of places.reverse()) {
      await dbg.stepInstruction({ overTraps: true, reverse: true });
      expect([emu.core(0).pc, emu.core(0).register(Register.SP)]).toEqual(place);
    }
  });
});

test("optimised code is stepped through to its end", async () => {
  const session = await stoppedAt("calls-optimized", "line 1");
  expect(await trail(session, () => session.dbg.next(), "line 7")).toEqual(lines(2, 3, 4, 5, 6, 7));
  expect(await trail(session, () => session.dbg.next(REVERSE), "line 1")).toEqual(lines(6, 5, 4, 3, 2, 1));
});

test.each(["calls", "calls-optimized"])(
  "in %s, a breakpoint beyond a step back does not draw it on",
  async (guest) => {
    const plain = await stoppedAt(guest, "line 5");
    const { dbg, emu } = await stoppedAt(guest, "line 5");
    unwrap(dbg.breakpoints.add("square"));
    while (plain.where() !== "line 3") {
      await plain.dbg.next(REVERSE);
      expect(unwrap(await dbg.next(REVERSE)).reason).toBe("arrived");
      expect(emu.instructionsExecuted).toBe(plain.emu.instructionsExecuted);
    }
    expect(unwrap(await dbg.next(REVERSE)).reason).toBe("breakpoint");
  },
);

test("a statement that starts at another line's instruction is shown by a step, and not by stepi", async () => {
  const { dbg, where } = await stoppedAt("calls-optimized", "coming up");
  await dbg.next();
  await dbg.next();
  const { pc, location } = dbg.frame();
  expect(location.line).toBe(dbg.debugInfo.statementAt(pc).line);
  await dbg.stepInstruction({ overTraps: true });
  await dbg.stepInstruction({ overTraps: true, reverse: true });
  expect([dbg.frame().pc, where()]).toEqual([pc, "descend"]);
  expect(dbg.frame().location.line).not.toBe(location.line);
});

test("a jump forgets that the last stop was at a statement", async () => {
  const { emu, dbg } = await stoppedAt("calls-optimized", "coming up");
  await dbg.next();
  await dbg.next();
  const { pc, location } = dbg.frame();
  const { line } = dbg.debugInfo.lineAt(pc);
  expect(location.line).not.toBe(line);
  unwrap(dbg.load({ snapshot: unwrap(emu.snapshot()) }));
  expect([dbg.frame().pc, dbg.frame().location.line]).toEqual([pc, line]);
});

test("a look at another core leaves the frames of the one that stopped as they were", async () => {
  const { dbg, names } = debug("calls-optimized", { numCores: 2 });
  await dbg.runTo(at("line 3"));
  dbg.selectCore(1);
  expect(dbg.frames(1, 0)[0].location.name).toBe("main");
  dbg.selectCore(0);
  expect(names()[0]).toBe("main");
});

test("a stop at a line that begins with an inlined call shows that line, and step enters the call", async () => {
  const { dbg, names, where } = await stoppedAt("calls-optimized", "line 3");
  expect([names()[0], where()]).toEqual(["main", "line 3"]);
  await dbg.step();
  expect(names().slice(0, 2)).toEqual(["tally", "main"]);
  await dbg.runTo(at("line 5"));
  dbg.breakpoints.add(at("line 3"));
  await dbg.continue(REVERSE);
  expect([names()[0], where()]).toEqual(["main", "line 3"]);
});

test("without symbols, a function that ends in a call has its own window", async () => {
  const [nop, save, ret, restore] = [0x0100_0000, 0x9de3_bfa0, 0x81c7_e008, 0x81e8_0000];
  const call = (words) => 0x4000_0000 + words;
  const code = [call(2), nop, save, call(5), nop, call(3), nop, nop, save, ret, restore];
  const emu = unwrap(Emulator.create({}));
  unwrap(emu.loadElf(tinyElf(0x4000_0000, code)));
  const dbg = new Debugger(emu);
  unwrap(dbg.assign("$sp", "0x40100000"));
  await dbg.runTo("*0x40000014");
  expect(dbg.frames(2).map(({ pc }) => pc)).toEqual([0x4000_0014, 0x4000_0000]);
});

test("the second core is stepped alone", async () => {
  const { dbg, emu } = debug("two-cores", { numCores: 2 });
  dbg.breakpoints.add("start_core", { condition: "$o0 == 1 || $i0 == 1", isTemporary: true });
  expect(unwrap(await dbg.continue())).toMatchObject({ reason: "breakpoint", core: 1 });
  const before = emu.core(1).instructionsExecuted;
  for (let step = 0; step < 1500; step++) await dbg.stepInstruction();
  await dbg.stepInstruction(REVERSE);
  expect([dbg.coreIndex, emu.core(1).instructionsExecuted - before]).toEqual([1, 1499]);
});
