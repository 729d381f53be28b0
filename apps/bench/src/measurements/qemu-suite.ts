import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { BenchError } from "../bench-error.js";
import { qemuCommand } from "../contenders.js";
import type { Runner } from "../run.js";
import { inScratchFolder } from "../scratch.js";

export interface SuiteRun {
  readonly seconds: number;
  readonly passed: number;
}

const TEST_TIMEOUT_SECONDS = 120;
const TIMED_OUT = 124;
const END_BANNER = "*** END OF TEST";
/** Without these, a test that sleeps takes its simulated time, and one that counts ticks is unreliable. */
const ICOUNT = ["-icount", "shift=5,sleep=off"];

/** Output goes to a file, since a reader woken for every byte would slow QEMU. */
const ONE_TEST = [
  `timeout --foreground ${TEST_TIMEOUT_SECONDS}`,
  ...qemuCommand('"$0"', ...ICOUNT),
  `</dev/null >"$0.log" 2>&1; [ $? != ${TIMED_OUT} ] || readlink "$0"`,
].join(" ");

/** Runs RTEMS tests on QEMU, `jobs` at once. */
export const runSuiteOnQemu = (tests: readonly string[], jobs: number, run: Runner): SuiteRun =>
  inScratchFolder((folder) => {
    const links = tests.map((test, index) => {
      const link = join(folder, `${index}`);
      symlinkSync(resolve(test), link);
      return link;
    });
    const list = join(folder, "list");
    writeFileSync(list, links.join("\0"));
    const { seconds, stdout } = run(["xargs", "-0rn1", "-a", list, "-P", `${jobs}`, "sh", "-c", ONE_TEST]);
    // Waiting for a test that hangs would flatter Lince.
    if (stdout) throw new BenchError(`leave out the tests that do not end on QEMU:\n${stdout.trimEnd()}`);
    const passed = links.filter((link) => readFileSync(`${link}.log`, "latin1").includes(END_BANNER));
    return { seconds, passed: passed.length };
  });
