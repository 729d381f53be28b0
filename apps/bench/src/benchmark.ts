import { availableParallelism, cpus } from "node:os";
import { benchmarkGuests, buildNative } from "@lince/guests";
import { BenchError } from "./bench-error.js";
import { compare, groupResults } from "./comparison.js";
import { lince, native, QEMU, qemu, sis } from "./contenders.js";
import { measureAnalysis } from "./measurements/analysis.js";
import { measureBuses } from "./measurements/buses.js";
import { measureCores } from "./measurements/cores.js";
import { measureDebugger } from "./measurements/debugger.js";
import { measureBusyWait, measureDevices } from "./measurements/devices.js";
import { measureEditor } from "./measurements/editor.js";
import { measureFaults } from "./measurements/faults.js";
import { measureHooks } from "./measurements/hooks.js";
import { measureIdle } from "./measurements/idle.js";
import { measureLimits } from "./measurements/limits.js";
import type { Bench } from "./measurements/measurement.js";
import { measureMemory } from "./measurements/memory.js";
import { measurePaging } from "./measurements/paging.js";
import { measurePlacements } from "./measurements/placements.js";
import { measureSnapshot } from "./measurements/snapshot.js";
import { measureStartup } from "./measurements/startup.js";
import { measureSuite } from "./measurements/suite.js";
import { measureTerminal } from "./measurements/terminal.js";
import { measureTiming } from "./measurements/timing.js";
import type { Options } from "./options.js";
import { guestImage, imageAt, type Program, parsePrograms } from "./programs.js";
import type { Report } from "./reports/report.js";
import { createRunner, type Runner } from "./run.js";
import { canReportUsage } from "./usage.js";

type Log = (line: string) => void;

function withNativeBuild(guest: Program, log: Log): Program {
  const built = buildNative(guest.name);
  if (built.ok) return { ...guest, native: built.value };
  log(`no native time for ${guest.name}: ${built.message}`);
  return guest;
}

const givenPrograms = ({ programs, soc }: Options) => programs.flatMap((each) => parsePrograms(each, soc));

function choosePrograms(options: Options, log: Log): Program[] {
  const matches = ({ name }: Program) => options.filter?.test(name) ?? true;
  const given = givenPrograms(options).filter(matches);
  const guests = (options.guests ? benchmarkGuests : [])
    .map(({ name, group }) => ({ ...guestImage(name), group }))
    .filter(matches);
  if (guests.length + given.length === 0) throw new BenchError("no program is left to time");
  if (options.native && guests.length > 0) log("building the guests for the host, unless they are cached");
  return [...guests.map((guest) => (options.native ? withNativeBuild(guest, log) : guest)), ...given];
}

const chooseContenders = (options: Options) => [
  lince(options),
  ...(options.qemu ? [qemu] : []),
  ...(options.sis ? [sis(options.sis)] : []),
  ...(options.native ? [native] : []),
];

function prepareMeasurements(options: Options, bench: Bench) {
  const image = (path: string | undefined, guest: string) =>
    path ? imageAt(path, options.soc) : guestImage(guest);
  const startup = image(options.startupImage, "hello");
  const debugged = image(options.startupImage, "calls");
  const idle = image(options.idleImage, "idle");
  const memory = image(options.memoryImage, "compress");
  const programs = () => choosePrograms({ ...options, native: false }, () => {});
  const { suite: folder, soc, jobs } = options;
  return {
    placements: () => measurePlacements(bench),
    paging: () => measurePaging(bench, Boolean(options.qemu)),
    devices: () => measureDevices(bench),
    "busy-wait": () => measureBusyWait(bench),
    suite: () => (folder ? measureSuite(bench, { folder, soc, jobs }) : []),
    snapshot: () => measureSnapshot(bench, startup),
    buses: () => measureBuses(bench),
    cores: () => measureCores(bench),
    startup: () => measureStartup(bench, startup),
    hooks: () => measureHooks(bench),
    idle: () => measureIdle(bench, idle, options.idleSeconds),
    limits: () => measureLimits(bench),
    faults: () => measureFaults(bench),
    memory: () => measureMemory(bench, memory),
    rtems: () =>
      measureAnalysis(bench, [guestImage("kernel-load"), ...givenPrograms(options)], ["--rtems-report"]),
    analysis: () => measureAnalysis(bench, programs()),
    timing: () => measureTiming(bench, programs(), options.sis),
    debugger: () => measureDebugger(bench, programs()),
    terminal: () => measureTerminal(bench, debugged),
    editor: () => measureEditor(bench, debugged),
  };
}

const versionOf = (executable: string, run: Runner) =>
  /\d+(\.\d+)+/.exec(run([executable, "--version"]).stdout)?.[0] ?? "of unknown version";

export function runBenchmark(options: Options, log: Log): Report {
  const { runs, pin } = options;
  const reportsUsage = canReportUsage();
  if (!reportsUsage) log("CPU time and peak memory of programs need GNU time and timeout");
  const run = createRunner(options.timeout, { reportsUsage, pin });
  const comparesSpeed = options.measure.includes("speed");
  const needsQemu =
    (comparesSpeed && options.qemu) || options.measure.some((name) => name === "devices" || name === "suite");
  const setting = {
    host: `${cpus()[0]?.model.trim() ?? process.arch}, ${availableParallelism()} cores`,
    node: versionOf(options.node, run),
    engine: options.engine ?? "jit",
    qemu: needsQemu ? versionOf(QEMU, run) : undefined,
    runs,
    pin,
  };
  const measurements = prepareMeasurements(options, { lince: options, runs, run });
  const programs = comparesSpeed ? choosePrograms(options, log) : [];

  const results = programs.map((program) => {
    log(`timing ${program.name} (${program.group})`);
    return compare(program, chooseContenders(options), runs, run);
  });
  const figures = options.measure
    .filter((name) => name !== "speed")
    .flatMap((name) => {
      log(`measuring ${name}`);
      return measurements[name]();
    });
  return { setting, groups: groupResults(results), figures };
}
