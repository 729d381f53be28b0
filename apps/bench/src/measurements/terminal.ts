import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tinyElf } from "@lince/guests";
import { linceCommand } from "../contenders.js";
import { guestImage, type Image } from "../programs.js";
import { inScratchFolder } from "../scratch.js";
import { alternate } from "../statistics.js";
import { type Bench, type Figure, rangeOf } from "./measurement.js";
import { reportingPeak } from "./peak-memory.js";

/** The first has no keys, and is timed from the start of the process. */
interface Action {
  readonly keys?: string;
  readonly shows: string;
  readonly restMs?: number;
}

export interface TerminalRun {
  readonly command: readonly string[];
  readonly actions: readonly Action[];
}

export interface TerminalResult {
  readonly times: readonly number[];
  /** The end of what it printed. */
  readonly output: string;
}

const SCRIPT = fileURLToPath(new URL("terminal-run.js", import.meta.url));
const OPENED: Action = { shows: "q quit" };
const TO_THE_END: Action = { keys: "c", shows: "exited with status 0" };
const REPEATS = 10;
/** Stores a count of 100 Mi to the console, down to 0, and exits. */
const FLOOD = [
  0x09200000, 0x05019000, 0x84a0a001, 0x12bfffff, 0xc4212100, 0x82102001, 0x84102005, 0x86102000, 0x91d02000,
];

const repeated = (...actions: Action[]): Action[] => Array.from({ length: REPEATS }, () => actions).flat();
const pauses = (restMs: number): Action[] =>
  repeated({ keys: "c", shows: "running", restMs: 50 }, { keys: "\x1b", shows: "paused", restMs });
const everyOther = (times: readonly number[]): number[] => times.filter((_, index) => index % 2 === 1);

function drive(bench: Bench, image: Image, actions: readonly Action[]): TerminalResult {
  const [node, lince, ...flags] = linceCommand(bench.lince, image);
  const request: TerminalRun = {
    command: reportingPeak([node, lince, "debug", ...flags]),
    actions: [OPENED, ...actions],
  };
  return JSON.parse(bench.run([node, SCRIPT, JSON.stringify(request)]).stdout);
}

function measureKeys(bench: Bench, image: Image): Figure[] {
  const [opening] = alternate([image], bench.runs, () => drive(bench, image, []).times[0]);
  // Each step is of one instruction, so the count on the status line says when it has been drawn.
  const steps = Array.from({ length: 2 * REPEATS }, (_, step) => ({
    keys: "i",
    shows: `instruction ${100_001 + step}`.replace(/\d{3}$/, ",$&"),
    restMs: 100,
  }));
  return [
    { label: `First screen of ${image.name}`, value: opening.median, unit: "ms", spread: opening.spread },
    ...rangeOf(
      `A step in ${image.name}`,
      drive(bench, image, [{ keys: ":goto 100000\r", shows: "100,000" }, ...steps]).times.slice(2),
    ),
    ...rangeOf(
      "A pause of a busy guest",
      everyOther(drive(bench, guestImage("spin"), pauses(200)).times.slice(1)),
    ),
  ];
}

function measureContinue(bench: Bench): Figure {
  const image = guestImage("compress");
  const [headless, shown] = alternate([false, true], bench.runs, (isShown) => {
    if (isShown) return drive(bench, image, [TO_THE_END]).times[1];
    const { stderr } = bench.run(linceCommand(bench.lince, image, "none", "--stats"));
    return 1000 * Number(/host time: ([\d.]+)/.exec(stderr)?.[1]);
  });
  return {
    label: `continue on ${image.name}, against a plain run's speed`,
    value: (100 * headless.median) / shown.median,
    unit: "%",
    spread: shown.spread,
  };
}

const measureFlood = (bench: Bench): Figure[] =>
  inScratchFolder((folder) => {
    const elf = join(folder, "flood.elf");
    writeFileSync(elf, tinyElf(0x4000_0000, FLOOD));
    const { times, output } = drive(bench, { name: "flood", elf }, [...pauses(300), TO_THE_END]);
    return [
      ...rangeOf("A pause while the guest prints 100 MiB", everyOther(times.slice(1, -1))),
      {
        label: "Peak memory after those 100 MiB",
        value: (Number(/peak KiB: (\d+)/.exec(output)?.[1]) * 1024) / 1e6,
        unit: "MB",
      },
    ];
  });

export const measureTerminal = (bench: Bench, image: Image): Figure[] => [
  ...measureKeys(bench, image),
  measureContinue(bench),
  ...measureFlood(bench),
];
