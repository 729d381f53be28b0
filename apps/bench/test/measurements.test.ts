import { expect, test } from "vitest";
import { measureCores } from "../src/measurements/cores.js";
import { measureBusyWait, measureDevices } from "../src/measurements/devices.js";
import { measureEditor } from "../src/measurements/editor.js";
import { measureIdle } from "../src/measurements/idle.js";
import { measureMemory } from "../src/measurements/memory.js";
import { measurePaging } from "../src/measurements/paging.js";
import { measurePlacements } from "../src/measurements/placements.js";
import { measureSnapshot } from "../src/measurements/snapshot.js";
import { measureStartup } from "../src/measurements/startup.js";

const image = { name: "app", elf: "app.elf" };
const benchWith = (run) => ({ lince: { node: "node" }, runs: 1, run });
const values = (figures) => figures.map(({ value }) => value);
const flag = (command, name) => Number.parseInt(command[command.indexOf(name) + 1], 10);
const simulated = (seconds) => `[lince-emu] simulated time: ${seconds.toFixed(6)} s\n`;

const coresPrinting = (stdout) =>
  benchWith((command) => {
    const cores = flag(command, "--cores");
    return { seconds: cores === 1 ? 1 : 2.5, stdout, stderr: `[lince-emu] instructions: ${cores * 1e9}\n` };
  });

test("two and four cores' rates are set against one's", () => {
  const bench = coresPrinting("core 0: ab\ncore 1: ab\ncore 2: ab\ncore 3: ab\n");
  expect(values(measureCores(bench))).toEqual([1000, 800, 80, 1000, 1600, 160]);
});

test.each(["core 0: ab\ncore 1: cd\n", "core 0: ab\n"])("a second core that prints %j fails", (stdout) => {
  expect(() => measureCores(coresPrinting(stdout))).toThrow("core 1 of 2 printed");
});

test("start-up is the time beyond Node's own", () => {
  const bench = benchWith((command) => ({ seconds: command.includes("app.elf") ? 0.1 : 0.04 }));
  expect(values(measureStartup(bench, image))).toEqual([40, 100, 60]);
});

test("an editor's first stop is kept apart from its steps", () => {
  const bench = benchWith(() => ({ stdout: "[500, 3, 9, 4]" }));
  expect(values(measureEditor(bench, image))).toEqual([500, 4, 9]);
});

test("idle speed is simulated time over host time", () => {
  const bench = benchWith(() => ({ seconds: 0.5, stderr: simulated(1000) }));
  expect(values(measureIdle(bench, image, 1000))).toEqual([2000]);
});

test.each([
  [simulated(3), "app ended after 3 s"],
  ["", 'did not print "simulated time"'],
])("an idle run that reports %j fails", (stderr, message) => {
  const bench = benchWith(() => ({ seconds: 0.5, stderr }));
  expect(() => measureIdle(bench, image, 1000)).toThrow(message);
});

test("peak memory is in MB, and the long runs are ten times the short", () => {
  const bench = benchWith((command) => {
    const seconds = flag(command, "--budget");
    return { stderr: `${simulated(seconds)}peak KiB: ${seconds * 1000}\n` };
  });
  expect(values(measureMemory(bench, image))).toEqual([2.048, 20.48, 2.048, 2.048, 20.48]);
});

const runs = (command, guest) => command.at(-1).endsWith(`${guest}.elf`);

test("each placement is set against main RAM", () => {
  const bench = benchWith((command) => ({ seconds: runs(command, "prom") ? 3 : 2, stdout: "ok" }));
  expect(values(measurePlacements(bench))).toEqual([2000, 2000, 1, 3000, 1.5, 2000, 1]);
});

test("each paged guest is set against itself unpaged, and against QEMU", () => {
  const seconds = (command) => (command[0] !== "node" ? 9 : runs(command, "paged") ? 3 : 2);
  const figures = values(
    measurePaging(
      benchWith((command) => ({ seconds: seconds(command), stdout: "ok" })),
      true,
    ),
  );
  expect(figures.slice(0, 2)).toEqual([1.5, 3]);
  expect(figures.slice(-2)).toEqual([expect.closeTo(1.5), expect.closeTo(3)]);
});

test("a placement that prints something else fails", () => {
  const bench = benchWith((command) => ({ seconds: 1, stdout: runs(command, "sdram") ? "bad" : "ok" }));
  expect(() => measurePlacements(bench)).toThrow('filter-sdram printed "bad"');
});

test("device accesses are set against QEMU", () => {
  const bench = benchWith(([executable]) => ({ seconds: executable === "node" ? 1 : 2, stdout: "ok" }));
  expect(values(measureDevices(bench))).toEqual([1, 2, 2]);
});

test("a busy-wait costs what it adds to a short run, and must last", () => {
  const lasting = (seconds) =>
    benchWith((command) => ({ seconds: runs(command, "hello") ? 0.1 : 0.4, stderr: simulated(seconds) }));
  expect(values(measureBusyWait(lasting(20)))).toEqual([400, 300]);
  expect(() => measureBusyWait(lasting(19))).toThrow("must last 20 s");
});

test("a first snapshot's memory is set beside a plain run's", () => {
  const bench = benchWith((command) => ({
    stderr: `peak KiB: ${command.includes("--save") ? 2000 : 1000}\n`,
  }));
  expect(values(measureSnapshot(bench, image))).toEqual([1.024, 2.048]);
});
