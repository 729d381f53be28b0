import { join } from "node:path";
import { backtrace } from "@lince/debugger";
import { DebugInfo } from "@lince/dwarf";
import { guestPath } from "@lince/guests";
import { RtemsKernel } from "@lince/rtems";
import { CapturingCharDevice, Emulator } from "@lince/runtime";
import { flowOf } from "@lince/sparc-core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gdb, hasGdb, serve } from "./support/gdb.js";

const { LINCE_RTEMS5_APPS: apps = "", LINCE_RTEMS6_TESTS: tests = "" } = process.env;
const sleepers = (entry, ...names) =>
  Object.fromEntries(names.map((name) => [name, ["rtems_task_wake_after", entry]]));
const SPINNING = ["spin", "spin_in_background"];

/** `tasks` has the outermost calls of each task at `time`. Stops are sampled among the first `instructions`. */
const PROGRAMS = [
  {
    title: "our kernel",
    image: guestPath("kernel-tour"),
    cores: 2,
    time: "20.5ms",
    tasks: {
      INIT: ["suspend", "Init"],
      ...sleepers("hold_lock", "HOLD"),
      WANT: ["rtems_semaphore_obtain", "await_lock"],
      READ: ["receive_message", "read_mail"],
      WORK: ["work_masked"],
      BACK: SPINNING,
      CPU1: SPINNING,
    },
    instructions: 600_000,
    stops: 20,
  },
  {
    title: "RTEMS 5",
    image: apps && join(apps, "02-dual-core-timer/dual_core_timer.exe"),
    cores: 2,
    time: "1.505s",
    tasks: sleepers("counter_task", "CNT0", "CNT1"),
    instructions: 1_500_000,
    stops: 100,
  },
  {
    title: "RTEMS 6",
    image: tests && join(tests, "gr712rc/samples/ticker.exe"),
    cores: 1,
    time: "2.005s",
    tasks: sleepers("Test_task", "TA1", "TA2", "TA3"),
    instructions: 120_000,
    stops: 100,
  },
  {
    title: "RTEMS 6 SMP",
    image: tests && join(tests, "gr712rc-smp/smptests/smp08.exe"),
    cores: 2,
    time: "505ms",
    tasks: sleepers("Test_task", "TA01", "TA02", "TA03", "TA04", "TA05", "TA06"),
    instructions: 300_000,
    stops: 100,
  },
];

const goTo = (point) => [
  `monitor goto ${point}`,
  "maintenance flush register-cache",
  "maintenance flush dcache",
];
const ALL_BACKTRACES = "thread apply all -c bt 60";
const SETTINGS = [
  "print frame-arguments none",
  "print frame-info location-and-address",
  "backtrace past-main",
];
/** GDB gives the address that a call returns to. */
const RETURN_OFFSET = 8;

async function session(image, cores, commands) {
  const { port } = await serve([image, "--cores", String(cores)]);
  return gdb(image, port, [...SETTINGS.map((setting) => `set ${setting}`), ...commands, "kill"]);
}

/** By thread id, the name and the frames that `thread apply all bt` prints. */
function threadsIn(output) {
  const threads = output.split(/^(?=Thread \d+ \()/m).slice(1);
  return new Map(
    threads.map((text) => {
      const [, id, name] = /\(Thread (\d+)(?: "(.*?)")?/.exec(text);
      const frames = [...text.matchAll(/^#\d+ +0x(\w+) in (\S+)/gm)];
      return [
        Number(id),
        { name, frames: frames.map(([, pc, name]) => ({ pc: Number.parseInt(pc, 16), name })) },
      ];
    }),
  );
}

const upTo = (frames, isLast) => frames.slice(0, frames.findIndex(isLast) + 1 || undefined);
const isOutermost = ({ name }) => name === "_Thread_Handler";

/**
 * The part of one of our backtraces that GDB can follow. It knows nothing of traps, nor of %o7 kept in %g1. While
 * a context switch turns the windows, each of us leaves out some callers.
 */
function withinGdbsReach(emu, frames) {
  const { pc } = frames[0];
  const isInTailCall = flowOf(Buffer.from(emu.readMemory(pc, 4).value).readUInt32BE(), pc).linkFrom;
  const [start, end] = ["switch", "restore"].map((name) => emu.addressOf(`_CPU_Context_${name}`).value);
  const isSwitching = pc >= start && pc < end;
  const isLast = ({ isTrapHandler, location }) =>
    !location?.isInlined && (isTrapHandler || isInTailCall || isSwitching || isOutermost(location ?? {}));
  return upTo(frames, isLast).map(({ pc, state, location }) => ({
    pc: state === "calling" ? pc + RETURN_OFFSET : pc,
    name: location?.name,
  }));
}

/** Of two labels on one address, such as `start` and `trap_table`, GDB may choose the other. */
function withOurLabels({ symbols }, frames) {
  return frames.map(({ pc, name }) => {
    const symbol = symbols.byName(name);
    return { pc, name: symbol?.kind === "label" ? symbols.byAddress(symbol.address).symbol.name : name };
  });
}

/** Each thread's id, with its core or its saved context. A core that has not started has nothing to unwind. */
function sourcesOf(emu, kernel) {
  const tasks = kernel.tasks();
  const onCores = emu.cores.map((core, index) => [
    tasks.find((task) => task.core === index)?.id ?? index + 1,
    core,
  ]);
  return [
    ...onCores.filter(([, core]) => core.instructionsExecuted > 0),
    ...tasks.filter(({ context }) => context).map(({ id, context }) => [id, context]),
  ];
}

for (const { title, image, cores, time, tasks, instructions, stops } of PROGRAMS) {
  describe.skipIf(!hasGdb || !image)(`GDB on ${title}`, () => {
    test("has every task as a thread, with its backtrace", async () => {
      // The thread that GDB had before the jump, a bare core, has gone.
      const arrive = ["monitor record", ...goTo(time), "thread apply all -q echo", `thread ${cores + 1}`];
      const output = await session(image, cores, [...arrive, "info threads", "monitor cpu", ALL_BACKTRACES]);
      const names = [...output.matchAll(/^\*? +\d+ +Thread \d+ "(.*?)"/gm)].map(([, name]) => name);
      expect(names.toSorted()).toEqual([...Array(cores).fill("IDLE"), ...Object.keys(tasks)].toSorted());
      const threads = [...threadsIn(output).values()];
      expect(threads).toHaveLength(names.length);
      for (const { name, frames } of threads) {
        const functions = upTo(frames, isOutermost).map((frame) => frame.name);
        const calls = functions.filter((each) => !/^_Thread_(Handler|Entry)/.test(each));
        expect(functions.at(-1), name).toBe("_Thread_Handler");
        if (name !== "IDLE") expect(calls.slice(-tasks[name].length), name).toEqual(tasks[name]);
      }
      expect(output).toMatch(/^0x09010001 +IDLE +[\d.]+ [mu]?s +[\d.]+%/m);
    });

    test(`agrees with our backtraces at ${stops} sampled stops`, { timeout: 300_000 }, async () => {
      const count = fc.noBias(fc.integer({ min: 1000, max: instructions }));
      const counts = fc.sample(count, { seed: 5, numRuns: stops }).sort((a, b) => a - b);
      const commands = counts.flatMap((each) => [...goTo(each), "echo STOP\\n", ALL_BACKTRACES]);
      const theirs = (await session(image, cores, commands))
        .split(/^STOP$/m)
        .slice(1)
        .map(threadsIn);
      const emu = Emulator.create({ numCores: cores }).value;
      emu.setCharacterDevice(new CapturingCharDevice());
      const loaded = emu.loadElf(image).value;
      const debugInfo = new DebugInfo(loaded);
      const kernel = RtemsKernel.open(emu, debugInfo).value;
      let compared = 0;
      for (const [index, each] of counts.entries()) {
        emu.run({ instructions: each - emu.instructionsExecuted, toNextInstruction: true });
        for (const [id, source] of sourcesOf(emu, kernel)) {
          const ours = withinGdbsReach(emu, backtrace(emu, debugInfo, source));
          const gdbs = withOurLabels(loaded, theirs[index].get(id).frames.slice(0, ours.length));
          expect.soft(gdbs, `thread ${id} at ${each}`).toEqual(ours);
          compared += ours.length;
        }
      }
      expect(compared).toBeGreaterThan(5 * stops);
    });
  });
}
