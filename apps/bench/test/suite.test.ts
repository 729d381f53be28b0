import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { measureSuite } from "../src/measurements/suite.js";

const VERDICTS = ["passed", "passed", "failed", "user-input"];
const after = (command, flag) => command[command.indexOf(flag) + 1];

/** Lince takes 3 s, and QEMU 2 s a test. */
function measure({ log = "*** END OF TEST A ***", hung = "" } = {}) {
  function run(command) {
    if (command[0] === "node") {
      const tests = VERDICTS.map((verdict, index) => ({ path: `${index}.exe`, verdict }));
      writeFileSync(after(command, "--json"), JSON.stringify({ tests }));
      return { seconds: 3 };
    }
    const links = readFileSync(after(command, "-a"), "utf8").split("\0");
    for (const link of links) writeFileSync(`${link}.log`, log);
    return { seconds: 2 * links.length, stdout: hung };
  }
  return measureSuite({ lince: { node: "node" }, runs: 1, run }, { folder: "tests", soc: "leon3", jobs: 2 });
}

test("a suite is timed on QEMU without and with the tests that Lince skips", () => {
  const figures = measure();
  expect(figures.map(({ value }) => value)).toEqual([3, 6, 8, 50, 37.5]);
  expect(figures[0].label).toBe("4 tests, 2 at once, on Lince: 2 pass");
});

test.each([
  [{ hung: "2.exe\n" }, "do not end on QEMU:\n2.exe"],
  [{ log: "qemu: not found" }, "no test in tests passes on QEMU"],
])("QEMU's time does not count after %j", (qemu, message) => expect(() => measure(qemu)).toThrow(message));
