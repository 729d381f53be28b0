import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { guestPath } from "@lince/guests";
import { expect, test, vi } from "vitest";
import { COMMAND, launch, lince, PATIENTLY, scratchFolder } from "./support/command.js";

const scratch = scratchFolder();
const read = (path) => readFileSync(path, "utf8");
const hello = guestPath("hello");
const REPORTS = ["coverage", "coverage-listing", "profile", "timeline", "trace"];
const allReports = (folder) => REPORTS.flatMap((name) => [`--${name}`, scratch(`${folder}/${name}`)]);
const profileTotal = (path) =>
  JSON.parse(read(path)).profiles.reduce((sum, { endValue }) => sum + endValue, 0);
const instructions = (stderr) => /instructions: \d+/.exec(stderr)[0];

test("all the reports together leave a run on two cores as it is", () => {
  const flags = ["--cores", "2", "--budget", "200ms", "--stats", guestPath("demo")];
  const [plain, observed] = [
    lince(flags),
    lince([...flags, ...allReports("all"), "--trace-events", "traps,devices"]),
  ];
  expect([observed.status, observed.stdout, instructions(observed.stderr)]).toEqual([
    0,
    plain.stdout,
    instructions(plain.stderr),
  ]);
  expect(readdirSync(scratch("all")).sort()).toEqual(REPORTS);
  expect(observed.stderr).toContain("profile of 200ms on each of 2 cores");
  expect(profileTotal(scratch("all/profile"))).toBe(400e6);
});

test("a guest that sleeps for ever is profiled to the end of the budget", () => {
  lince(["--budget", "1h", "--profile", scratch("sleep.json"), guestPath("sleep")]);
  expect(profileTotal(scratch("sleep.json"))).toBe(3600e9);
});

test("after a snapshot is restored, the profile starts there", () => {
  lince(["--budget", "20ms", "--save", scratch("saved"), guestPath("idle")]);
  const { stderr } = lince([
    "--restore",
    scratch("saved"),
    "--budget",
    "50ms",
    "--profile",
    scratch("rest.json"),
  ]);
  expect(stderr).toContain("profile of 50ms:");
  expect(profileTotal(scratch("rest.json"))).toBe(50e6);
});

test("a crash keeps its exit code, and its reports", () => {
  expect(lince([...allReports("crash"), guestPath("crash")]).status).toBe(5);
  expect(readdirSync(scratch("crash")).sort()).toEqual(REPORTS);
});

test.each([
  [["--profile", join(hello, "below")], 3, "cannot write the report"],
  [["--timeline", dirname(hello)], 3, "cannot write the report"],
  [["--coverage", ""], 3, "not the name of a file"],
  [["--coverage", scratch("bad/a"), "--profile", scratch("bad/../bad/a")], 3, "the file of --coverage"],
  [["--profile", scratch("bad/f"), "--rtems-report", scratch("bad/f")], 3, "the file of --profile"],
  [["--trace", scratch("bad/b"), "--trace-from", "nowhere"], 2, "no symbol nowhere"],
  [["--trace", scratch("bad/c"), "--trace-from", "2ms", "--trace-to", "1ms"], 2, "must be later"],
  [["--trace", scratch("bad/d"), "--trace-events", "traps,all"], 2, "one of instructions"],
  [["--trace-only", "main"], 2, "need --trace FILE"],
  [["--profile", scratch("bad/e"), "--profile-period", "0"], 2, "above 0"],
])("%j ends with %i before the run", (flags, status, message) => {
  expect(lince([...flags, hello])).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(scratch("bad")) ? readdirSync(scratch("bad")) : []).toEqual([]);
});

test("a report never takes the image's place", () => {
  const image = scratch("copy.elf", readFileSync(hello));
  expect(lince(["--coverage", image, image]).status).toBe(3);
  expect(readFileSync(image)).toEqual(readFileSync(hello));
});

test("a link is followed, not replaced", () => {
  symlinkSync(scratch("real.info", "old"), scratch("link.info"));
  lince(["--coverage", scratch("link.info"), hello]);
  expect(lstatSync(scratch("link.info")).isSymbolicLink()).toBe(true);
  expect(read(scratch("real.info"))).toContain("end_of_record");
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("after %s the reports are whole", async (signal, code) => {
  const { child, seen, exitCode } = launch([
    "--budget",
    "none",
    ...allReports(signal),
    "--trace-to",
    "1ms",
    guestPath("spin"),
  ]);
  await vi.waitFor(() => expect(seen.stdout).toContain("\n"), PATIENTLY);
  expect(existsSync(scratch(`${signal}/trace`))).toBe(false);
  child.kill(signal);
  expect(await exitCode).toBe(code);
  expect(readdirSync(scratch(signal)).sort()).toEqual(REPORTS);
  expect(profileTotal(scratch(`${signal}/profile`))).toBeGreaterThan(0);
  expect(JSON.parse(read(scratch(`${signal}/timeline`)))).toHaveProperty("traceEvents");
});

test("when there is no more room, the earlier report stays and the guest runs on", () => {
  const trace = scratch("limited.txt", "earlier");
  const command = [process.execPath, COMMAND, "--trace", trace, guestPath("paths")];
  const run = spawnSync("sh", ["-c", 'ulimit -f 100; exec "$@"', "sh", ...command], { encoding: "utf8" });
  expect(run).toMatchObject({
    status: 3,
    stdout: expect.stringContaining("alarms"),
    stderr: expect.stringContaining("EFBIG"),
  });
  expect(read(trace)).toBe("earlier");
  expect(readdirSync(dirname(trace)).filter((name) => name.endsWith(".part"))).toEqual([]);
});

test.skipIf(process.platform === "win32")("a trace whose reader goes away is no failure", () => {
  const script = '{ "$@"; echo "status $?" >&2; } | head -n 1';
  const command = [
    process.execPath,
    COMMAND,
    "--uart",
    "0=null",
    "--trace",
    "/dev/stdout",
    guestPath("paths"),
  ];
  const { stdout, stderr } = spawnSync("sh", ["-c", script, "sh", ...command], { encoding: "utf8" });
  expect(stdout).toMatch(/^0.000000000 core0 .*\n$/);
  expect(stderr).toMatch(/its reader has gone\nstatus 0\n$/);
});

test.skipIf(!existsSync("/dev/full")).each(REPORTS)("a full disk under --%s is told once", (name) => {
  const { status, stderr } = lince([`--${name}`, "/dev/full", hello]);
  expect([status, stderr.match(/cannot write the report.*ENOSPC/g)?.length]).toEqual([3, 1]);
});

test("under `test`, coverage is merged over the images, failing ones too", () => {
  const images = ["hello", "exit-3", "ticks"].map(guestPath);
  expect(
    lince([
      "test",
      "--jobs",
      "2",
      "--coverage",
      scratch("merged.info"),
      "--json",
      scratch("tests.json"),
      ...images,
    ]).status,
  ).toBe(1);
  expect(read(scratch("merged.info"))).toContain("FNDA:3,start_core\n");
  expect(JSON.parse(read(scratch("tests.json"))).tests[0]).not.toHaveProperty("coverage");
});

const RTEMS = process.env.LINCE_RTEMS6_TESTS;

test.skipIf(!RTEMS)("RTEMS's tasks are named in the profile and the timeline", () => {
  const ticker = join(RTEMS, "gr712rc/samples/ticker.exe");
  lince([
    "--budget",
    "none",
    "--profile",
    scratch("ticker.json"),
    "--timeline",
    scratch("tasks.json"),
    ticker,
  ]);
  expect(JSON.parse(read(scratch("ticker.json"))).profiles[0].name).toBe("IDLE 0x09010001");
  expect(read(scratch("tasks.json")).match(/"TA1 0x0a010002"/g).length).toBeGreaterThanOrEqual(8);
});
