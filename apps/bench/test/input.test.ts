import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { guestPath } from "@lince/guests";
import { describe, expect, test } from "vitest";
import { linceCommand } from "../src/contenders.js";
import { parsePrograms } from "../src/programs.js";
import { createRunner } from "../src/run.js";
import { inScratchFolder } from "../src/scratch.js";
import { canReportUsage } from "../src/usage.js";

const elf = guestPath("hello");

test.each([
  [elf, { name: "hello", elf, group: "integer", soc: "leon3" }],
  [`${elf},float,${process.execPath}`, { group: "float", native: process.execPath }],
])("reads program %#", (argument, program) =>
  expect(parsePrograms(argument, "leon3")).toMatchObject([program]),
);

test("a folder is a group of its images, named after it unless told otherwise", () =>
  inScratchFolder((folder) => {
    expect(() => parsePrograms(folder, "leon3")).toThrow("no .exe or .elf file");
    for (const name of ["b.exe", "a.elf", "a.map"]) writeFileSync(join(folder, name), "");
    const group = basename(folder);
    expect(parsePrograms(`${folder}/`, "leon3")).toMatchObject([
      { name: "a", group },
      { name: "b", group },
    ]);
    expect(parsePrograms(`${folder},About 2 s`, "leon3")[0].group).toBe("About 2 s");
  }));

test.each([
  ["missing.elf", "missing.elf is not a file"],
  [`${dirname(elf)},float,${elf}`, "nor folder[,group]"],
  [`${elf},float,missing`, "missing is not a file"],
])("refuses program %#", (argument, message) =>
  expect(() => parsePrograms(argument, "leon3")).toThrow(message),
);

test("Lince is given its engine and board", () => {
  const command = linceCommand({ node: "node", engine: "interpreter" }, { elf: "a.elf", soc: "leon3" });
  expect(command.slice(2).join(" ")).toBe("--budget none --engine interpreter --soc leon3 a.elf");
});

const node = (script) => [process.execPath, "-e", script];
const hasUsage = canReportUsage();

describe.each(hasUsage ? [false, true] : [false])("with reportsUsage %s", (reportsUsage) => {
  const run = createRunner(60, { reportsUsage });

  test("a run gives its output", () =>
    expect(run(node("console.log(42); console.error(43)"))).toMatchObject({
      stdout: "42\n",
      stderr: "43\n",
    }));

  test.each([
    [["no-such-emulator"], "no-such-emulator is not installed"],
    [node("console.error('why'); process.exit(5)"), "ended with status 5\nwhy"],
  ])("failed run %# is explained", (command, message) => expect(() => run(command)).toThrow(message));

  test("a run that does not end is stopped", () =>
    expect(() => createRunner(0.2, { reportsUsage })(node("for (;;);"))).toThrow("see --timeout"));
});

test.skipIf(!hasUsage)("a run gives its CPU time and peak memory", () => {
  const { usage } = createRunner(60, { reportsUsage: true })(node("Buffer.alloc(2e8, 1)"));
  expect(usage.cpuSeconds).toBeGreaterThan(0);
  expect(usage.peakMegabytes).toBeGreaterThan(200);
});

test.skipIf(spawnSync("taskset", ["--cpu-list", "0", "true"]).status !== 0)("a pinned run has one core", () =>
  expect(createRunner(60, { pin: "0" })(["nproc"]).stdout).toBe("1\n"),
);
