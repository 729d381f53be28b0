import { Command, InvalidArgumentError, Option } from "commander";

const MEASUREMENTS = [
  "speed",
  "placements",
  "paging",
  "devices",
  "busy-wait",
  "buses",
  "cores",
  "startup",
  "suite",
  "idle",
  "memory",
  "snapshot",
  "limits",
  "analysis",
  "rtems",
  "timing",
  "faults",
  "hooks",
  "debugger",
  "terminal",
  "editor",
] as const;

type MeasurementName = (typeof MEASUREMENTS)[number];

export interface Options {
  readonly programs: readonly string[];
  readonly measure: readonly MeasurementName[];
  readonly filter?: RegExp;
  readonly runs: number;
  readonly timeout: number;
  readonly pin?: string;
  readonly guests: boolean;
  readonly qemu: boolean;
  readonly native: boolean;
  readonly sis?: string;
  readonly node: string;
  readonly engine?: string;
  readonly soc: string;
  readonly startupImage?: string;
  readonly idleImage?: string;
  readonly idleSeconds: number;
  readonly memoryImage?: string;
  readonly suite?: string;
  readonly jobs: number;
  readonly json?: string;
  readonly svg?: string;
}

function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number above 0.");
  return Number(text);
}

function pattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch {
    throw new InvalidArgumentError("Give a regular expression.");
  }
}

function measurementList(text: string): readonly MeasurementName[] {
  if (text === "all") return MEASUREMENTS;
  return text.split(",").map((word) => {
    const name = MEASUREMENTS.find((candidate) => candidate === word);
    if (!name) throw new InvalidArgumentError(`Give all, or some of ${MEASUREMENTS.join(",")}.`);
    return name;
  });
}

/** Prints and exits on --help and on a malformed argument. */
export function parseOptions(args: readonly string[]): Options {
  const command = new Command("bench")
    .description("Times Lince beside QEMU, whole process, and checks that their outputs agree.")
    .argument("[programs...]", "more programs, each as elf[,group[,native]] or folder[,group]")
    .option("--measure <list>", `all, or some of ${MEASUREMENTS.join(",")}`, measurementList, ["speed"])
    .option("--filter <pattern>", "time only the programs whose name matches", pattern)
    .option("--runs <n>", "runs of each program on each contender", positiveInteger, 5)
    .option("--timeout <seconds>", "limit on one run", positiveInteger, 600)
    .option("--pin <cpus>", "hold every contender to these cores of the host, such as 0")
    .option("--no-guests", "leave out our own guests")
    .option("--no-qemu", "leave out QEMU")
    .option("--no-native", "leave out the native builds")
    .option("--sis <path>", "add SIS as a peer")
    .addOption(new Option("--node <path>", "the Node that runs Lince").default(process.execPath, "this one"))
    .addOption(new Option("--engine <name>", "Lince's engine").choices(["jit", "interpreter"]))
    .option("--soc <name>", "Lince's board for every ELF given by path", "leon3")
    .option("--startup-image <elf>", "for startup, snapshot, terminal and editor, instead of the guest hello")
    .option("--idle-image <elf>", "for idle, instead of the guest idle")
    .option("--idle-seconds <n>", "simulated time of an idle run", positiveInteger, 1000)
    .option("--memory-image <elf>", "for memory, instead of the guest compress")
    .option("--suite <folder>", "for suite: RTEMS's tests")
    .option("--jobs <n>", "tests of the suite to run at once", positiveInteger, 2)
    .option("--json <file>", "write the report as JSON")
    .option("--svg <file>", "write the speeds as a chart")
    .parse(args, { from: "user" });
  const options = command.opts<Omit<Options, "programs">>();
  if (options.measure !== MEASUREMENTS && options.measure.includes("suite") && !options.suite)
    command.error("error: the measurement suite needs --suite");
  return { ...options, programs: command.args };
}
