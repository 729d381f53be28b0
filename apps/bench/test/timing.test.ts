import { expect, test } from "vitest";
import { measureTiming } from "../src/measurements/timing.js";

const bySis = (text) => ` Loaded app\n${text}cpu 0 in error mode (tt = 0x80)\n`;

function measure(timedOutput) {
  const run = (command) => {
    if (command[0] === "sis") return { stdout: bySis("done\n"), usage: { cpuSeconds: 12 } };
    const isTimed = command.includes("cycles");
    return { stdout: isTimed ? timedOutput : "done\n", usage: { cpuSeconds: isTimed ? 6 : 2 } };
  };
  return measureTiming({ lince: { node: "node" }, runs: 1, run }, [{ name: "app", elf: "app.elf" }], "sis");
}

test("cycle timing's CPU time is given beside simple timing's and SIS's", () => {
  expect(measure("done\n").map(({ value }) => value)).toEqual([6, 3, 0.5]);
});

test("a program that prints something else under cycle timing fails", () => {
  expect(() => measure("other\n")).toThrow("cycle timing printed");
});
