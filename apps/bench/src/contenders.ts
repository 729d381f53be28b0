import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { BenchError } from "./bench-error.js";
import type { Image, Program } from "./programs.js";
import type { Command } from "./run.js";

export type ContenderName = "Lince" | "QEMU" | "SIS" | "Native";

export interface Contender {
  readonly name: ContenderName;
  /** Undefined if it cannot run the program. */
  command(program: Program): Command | undefined;
  /** Picks out the guest's console, where stdout holds more. */
  console?(stdout: string): string;
}

export interface LinceSetup {
  readonly node: string;
  readonly engine?: string;
}

export const QEMU = "qemu-system-sparc";

const LINCE_EMU = join(
  dirname(createRequire(import.meta.url).resolve("@lince/cli/package.json")),
  "bin/lince-emu.js",
);

const engineFlags = ({ engine }: LinceSetup) => (engine ? ["--engine", engine] : []);

export const linceCommand = (
  setup: LinceSetup,
  image: Image,
  budget = "none",
  ...flags: string[]
): Command => [
  setup.node,
  LINCE_EMU,
  ...["--budget", budget],
  ...engineFlags(setup),
  ...(image.soc ? ["--soc", image.soc] : []),
  ...flags,
  image.elf,
];

export const linceTestCommand = (setup: LinceSetup, ...args: string[]): Command => [
  setup.node,
  LINCE_EMU,
  "test",
  ...engineFlags(setup),
  ...args,
];

export const lince = (setup: LinceSetup): Contender => ({
  name: "Lince",
  command: (program) => linceCommand(setup, program),
});

/** With the RAM of Lince's `leon3`: RTEMS takes all that there is. */
export const qemuCommand = (elf: string, ...flags: string[]): Command => [
  QEMU,
  ...["-M", "leon3_generic", "-m", "64", "-nographic", "-no-reboot"],
  ...flags,
  ...["-kernel", elf],
];

export const qemu: Contender = { name: "QEMU", command: ({ elf }) => qemuCommand(elf) };

export const native: Contender = {
  name: "Native",
  command: (program) => (program.native ? [program.native] : undefined),
};

const BETWEEN_SIS_BANNER_AND_EXIT = /^ Loaded [^\n]*\n(.*)cpu \d+ in error mode \(tt = 0x80\)\n/ms;

export const sis = (path: string): Contender => ({
  name: "SIS",
  command: ({ elf }) => [path, "-leon3", "-dumbio", "-nouartrx", "-r", elf],
  console(stdout) {
    const match = BETWEEN_SIS_BANNER_AND_EXIT.exec(stdout);
    if (match) return match[1];
    throw new BenchError(`SIS did not reach the guest's exit: ${JSON.stringify(stdout.slice(-200))}`);
  },
});
