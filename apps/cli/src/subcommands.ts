import { availableParallelism } from "node:os";
import { TEST_DEFAULTS } from "@lince/runner";
import type { Command } from "commander";
import { defineDap } from "./debugging/dap-flags.js";
import { defineDebug } from "./debugging/debug-flags.js";
import { BAD_CONFIGURATION, exitCodeHelp } from "./exit-code.js";
import { withBoardFlags, withRunFlags, withVerdictFlags } from "./flag-groups.js";
import * as values from "./flag-values.js";
import { withImageFlags, withPlacementFlags } from "./image-flags.js";
import { defineInject } from "./inject/inject-flags.js";
import type { MergeFlags } from "./merge-command.js";
import type { TestFlags } from "./test-command/test-command.js";

function defineTest(command: Command): void {
  withPlacementFlags(withVerdictFlags(withBoardFlags(command)))
    .description("run images as tests, and judge each by its console or its exit status")
    .argument("<paths...>", "images, or folders to search for .exe and .elf files")
    .option("--jobs <n>", "tests to run at once", values.parseCount, availableParallelism())
    .addOption(
      values.timeOption("--budget <time>", "limit on each test's simulated time", "ns", TEST_DEFAULTS.budget),
    )
    .addOption(
      values.timeOption("--timeout <time>", "limit on each test's host time", "s", TEST_DEFAULTS.timeout),
    )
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
}

function defineMerge(command: Command): void {
  command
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
}

function defineBoards(command: Command): void {
  command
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
}

export const SUBCOMMANDS: Record<string, (command: Command) => void> = {
  debug: (command) => defineDebug(withRunFlags(command, Infinity)),
  dap: defineDap,
  test: defineTest,
  inject: (command) => defineInject(withBoardFlags(withImageFlags(command))),
  merge: defineMerge,
  boards: defineBoards,
};
