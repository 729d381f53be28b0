import { type Command, InvalidArgumentError } from "commander";
import { BAD_CONFIGURATION, BAD_IMAGE, CommandError, ExitCode, exitCodeHelp } from "../exit-code.js";
import { chooseStart } from "../snapshots/flags.js";
import type { DebugFlags } from "./debug-command.js";
import { historyOption } from "./flags.js";

const collect =
  <T>(parse: (text: string) => T) =>
  (text: string, earlier: readonly T[] = []): T[] => [...earlier, parse(text)];

function parseRemap(text: string): [string, string] {
  const [, from, to] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (from === undefined) throw new InvalidArgumentError("Expected FROM=TO, such as /build/rtems=./rtems.");
  return [from, to];
}

/** What `debug` and `dap` add to a run's flags. */
export const withSessionFlags = (command: Command): Command =>
  command
    .option("--ex <command>", "run a debugger command at the start; repeatable", collect(String))
    .option("-x, --command <file>", "run a file of them at the start; repeatable")
    .on("option:command", (file: string) =>
      command.setOptionValue("ex", [...(command.getOptionValue("ex") ?? []), `source ${file}`]),
    )
    .option("--source-dir <folder>", "look for source files here too; repeatable", collect(String))
    .option("--source-map <from=to>", "replace a prefix of source paths; repeatable", collect(parseRemap))
    .addOption(historyOption());

export function defineDebug(command: Command): void {
  withSessionFlags(command)
    .description("debug an image in the terminal, forwards and backwards")
    .option("--batch", "run the commands of --ex and -x with no terminal, print plain text, and exit")
    .addHelpText(
      "after",
      exitCodeHelp({
        0: "the debugger was left. quit CODE gives any other",
        1: "with --batch, the guest exited with another status than 0",
        2: "malformed arguments; with --batch, a command that failed",
        5: "with --batch, the guest crashed",
        3: BAD_CONFIGURATION,
        4: BAD_IMAGE,
      }),
    )
    .action(async (bare: string[], given: DebugFlags) => {
      const [path, flags] = chooseStart(bare, given, command);
      if (given.batch && !given.ex)
        throw new CommandError(ExitCode.BadArguments, "--batch needs commands: give -x FILE or --ex COMMAND");
      if (!given.batch && (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === "dumb")) {
        const cause =
          "debug needs a terminal on stdin and stdout: to debug from a script, use --batch or --gdb-port";
        throw new CommandError(ExitCode.BadArguments, cause);
      }
      const { debug } = await import("./debug-command.js");
      process.exitCode = await debug(path, flags);
    });
}
