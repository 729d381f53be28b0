import { availableParallelism } from "node:os";
import { SOCS, type Soc } from "@lince/guest-software";
import { TEST_DEFAULTS } from "@lince/runner";
import { TIMINGS, WATCHDOG_ACTIONS } from "@lince/runtime";
import { SECOND_NS } from "@lince/text";
import { Command } from "commander";
import { version } from "../package.json";
import { addDapCommand } from "./debugging/dap-flags.js";
import { addDebugCommand } from "./debugging/debug-flags.js";
import { addGdbFlags } from "./debugging/flags.js";
import { BAD_CONFIGURATION, BAD_IMAGE, exitCodeHelp } from "./exit-code.js";
import { parseFaultFlag } from "./fault-flag.js";
import * as values from "./flag-values.js";
import { timeOption } from "./flag-values.js";
import { withImageFlags, withPlacementFlags } from "./image-flags.js";
import { defineInject } from "./inject/inject-flags.js";
import { withLinkFlags } from "./link-flags.js";
import type { MergeFlags } from "./merge-command.js";
import { say } from "./messages.js";
import { pluginOption } from "./plugin-flag.js";
import { withReportFlags } from "./reports/reports.js";
import { reclaimImage } from "./reports/rtems.js";
import { runImage } from "./run/run-command.js";
import type { RunFlags } from "./run/run-flags.js";
import { chooseStart, restoreOption } from "./snapshots/flags.js";
import type { TestFlags } from "./test-command/test-command.js";

const RUN_EXIT_CODES = exitCodeHelp({
  0: "the guest exited with status 0, a line matched --pass, or the budget ran out",
  1: "the guest exited with another status, a line matched --fail, none matched --pass, or a limit of --measure was broken",
  3: BAD_CONFIGURATION,
  4: BAD_IMAGE,
  5: "error mode, a fatal error of RTEMS or Zephyr, a panic of Linux, or a stop by the watchdog",
});

function withBoardFlags(command: Command): Command {
  const socs = Object.keys(SOCS) as Soc[];
  command
    .option(
      "--soc <name>",
      `the board: ${socs.join(", ")} (default: the image's, or else gr712rc)`,
      values.oneOf(socs),
    )
    .option("--board <file>", "a board of your own, in YAML or JSON; the other flags win over it")
    .option("--ram <MiB>", "RAM size (default: the board's, 16 on the gr712rc)", values.parseMebibytes)
    .option(
      "--sdram <MiB>",
      "the gr712rc's SDRAM; --ram is then its SRAM (default: 256)",
      values.parseMebibytes,
    )
    .option("--cores <n>", "number of cores (default: 1)", values.parseInteger)
    .option("--mhz <n>", "clock (default: the board's, 50 on the gr712rc)", values.parseMegahertz)
    .option(
      "--quantum <n>",
      "cycles that a core runs before the next one's turn (default: 1000)",
      values.parseInteger,
    )
    .option("--fpu <kind>", "ieee, grfpu or none (default: ieee)", values.oneOf(["ieee", "grfpu", "none"]))
    .option(
      "--timing <mode>",
      "simple: a cycle an instruction; cycles: pipeline, caches and bus (default: simple)",
      values.oneOf(TIMINGS),
    )
    .option("--engine <name>", "jit or interpreter (default: jit)", values.oneOf(["jit", "interpreter"]))
    .option(
      "--watchdog <action>",
      "when it runs out: reset, ignore or stop (default: reset)",
      values.oneOf(WATCHDOG_ACTIONS),
    )
    .option("--edac", "start with the memory's error correction on")
    .option(
      "--fault <fault@time>",
      "inject a fault, such as memory:0x40001000:bit5@10ms; repeatable",
      parseFaultFlag,
    )
    .addOption(pluginOption());
  return withLinkFlags(command);
}

const withVerdictFlags = (command: Command): Command =>
  command
    .option(
      "--pass <regex>",
      "pass at a console line that matches, and in no other way; repeatable",
      values.parsePattern,
    )
    .option("--fail <regex>", "fail at a console line that matches; repeatable", values.parsePattern);

/** What a plain run and `debug` have in common. */
const withRunFlags = (command: Command, budget: number): Command =>
  withBoardFlags(withImageFlags(command))
    .addOption(timeOption("--budget <time>", "limit on simulated time", "ns", budget))
    .option(
      "--uart <N=target>",
      "connect UART N to stdio, file:PATH, tcp:PORT, pty, pty:LINK or null; repeatable",
      values.parseUart,
    )
    .option("--capture <file>", "write all bus traffic as pcapng")
    .option("--record <file>", "write all input from peers and consoles, for --replay")
    .option("--realtime", "hold simulated time to the wall clock")
    .option(
      "--discard-writes",
      "read the files that the board's memories are kept in, and leave them as they are",
    )
    .addOption(restoreOption())
    .option("--save <file>", "write a snapshot when the run stops")
    .option("--verbose", "debug logging");

/** Flags that come before a subcommand's name would otherwise be lost without a word. */
function refuseMisplacedFlags(program: Command, subcommand: Command): void {
  const misplaced = program.options.find(
    (option) => program.getOptionValueSource(option.attributeName()) === "cli",
  );
  if (misplaced) subcommand.error(`error: put ${misplaced.long} after the word "${subcommand.name()}"`);
}

export function createProgram(): Command {
  const program = new Command("lince-emu")
    .description("Runs a SPARC V8 / LEON executable. The guest's console is stdin and stdout.")
    .version(version, "--version")
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (text) => say(text.trim().replaceAll("\n", " ")) })
    .hook("preSubcommand", refuseMisplacedFlags)
    .addHelpText("after", RUN_EXIT_CODES);

  withReportFlags(withVerdictFlags(withRunFlags(program, SECOND_NS)))
    .option("--strict-error-mode", "treat the guest's exit call as a crash too")
    .action(async (bare: string[], flags: RunFlags) => {
      process.exitCode = await runImage(...chooseStart(...reclaimImage(bare, flags), program));
    });
  addGdbFlags(program);

  addDebugCommand(withRunFlags(program.command("debug"), Infinity));
  addDapCommand(program, (command) => withRunFlags(command, Infinity));

  withPlacementFlags(withVerdictFlags(withBoardFlags(program.command("test"))))
    .description("run images as tests, and judge each by its console or its exit status")
    .argument("<paths...>", "images, or folders to search for .exe and .elf files")
    .option("--jobs <n>", "tests to run at once", values.parseCount, availableParallelism())
    .addOption(
      timeOption("--budget <time>", "limit on each test's simulated time", "ns", TEST_DEFAULTS.budget),
    )
    .addOption(timeOption("--timeout <time>", "limit on each test's host time", "s", TEST_DEFAULTS.timeout))
    .option("--shard <I/N>", "run only the I-th of N equal shares", values.parseShard)
    .option("--junit <file>", "write a JUnit XML report")
    .option("--json <file>", "write a JSON report")
    .option("--coverage <file>", "write the coverage of all the images together as LCOV")
    .addHelpText(
      "after",
      exitCodeHelp({
        0: "no test failed",
        1: "a test failed, or its image cannot be loaded",
        3: BAD_CONFIGURATION,
        4: "no image was found",
      }),
    )
    .action(async (paths: string[], flags: TestFlags) => {
      const { testCommand } = await import("./test-command/test-command.js");
      process.exitCode = await testCommand(paths, flags);
    });

  defineInject(withBoardFlags(withImageFlags(program.command("inject"))));

  program
    .command("merge")
    .description(
      "join the shards' reports of tests, a campaign or coverage; to stdout, unless a file is named",
    )
    .argument("<files...>", "JSON, JUnit or LCOV reports")
    .option("--json <file>", "write the JSON report")
    .option("--junit <file>", "write the JUnit XML report")
    .option("--coverage <file>", "write the coverage as LCOV")
    .addHelpText(
      "after",
      exitCodeHelp({
        0: "every shard is there, and no test failed",
        1: "a test failed",
        3: "the merged report cannot be written",
        4: "a file cannot be read, or a shard is missing, repeated or of another batch",
      }),
    )
    .action(async (paths: string[], flags: MergeFlags) => {
      const { mergeCommand } = await import("./merge-command.js");
      process.exitCode = mergeCommand(paths, flags);
    });

  program
    .command("boards")
    .description("list the boards, or print the map of one")
    .argument("[name]", "a name that --soc takes, or a file that --board does")
    .option("--schema", "print the JSON Schema of a board file")
    .addHelpText(
      "after",
      exitCodeHelp({ 0: "it is printed", 3: "there is no such board, or its file has a mistake" }),
    )
    .action(async (name: string | undefined, flags: { schema?: boolean }) =>
      (await import("./boards/boards-command.js")).boardsCommand(name, flags),
    );
  return program;
}
