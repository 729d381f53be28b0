import { SECOND_NS } from "@lince/text";
import { Command } from "commander";
import { version } from "../package.json";
import { addGdbFlags } from "./debugging/flags.js";
import { BAD_CONFIGURATION, BAD_IMAGE, exitCodeHelp } from "./exit-code.js";
import { withRunFlags, withVerdictFlags } from "./flag-groups.js";
import { say } from "./messages.js";
import { withReportFlags } from "./reports/reports.js";
import { reclaimImage } from "./reports/rtems.js";
import { runImage } from "./run/run-command.js";
import type { RunFlags } from "./run/run-flags.js";
import { chooseStart } from "./snapshots/flags.js";
import { SUBCOMMANDS } from "./subcommands.js";

const RUN_EXIT_CODES = exitCodeHelp({
  0: "the guest exited with status 0, a line matched --pass, or the budget ran out",
  1: "the guest exited with another status, a line matched --fail, none matched --pass, or a limit of --measure was broken",
  3: BAD_CONFIGURATION,
  4: BAD_IMAGE,
  5: "error mode, a fatal error of RTEMS or Zephyr, a panic of Linux, or a stop by the watchdog",
});

/** Flags that come before a subcommand's name would otherwise be lost without a word. */
function refuseMisplacedFlags(program: Command, subcommand: Command): void {
  const misplaced = program.options.find(
    (option) => program.getOptionValueSource(option.attributeName()) === "cli",
  );
  if (misplaced) subcommand.error(`error: put ${misplaced.long} after the word "${subcommand.name()}"`);
}

export function createProgram(words: readonly string[]): Command {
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

  // Declaring flags takes time, which a plain run need not spend on the subcommands'.
  const wantsHelp = words.length === 0 || words.some((word) => /^(-h|--help$)/.test(word));
  for (const [name, define] of Object.entries(SUBCOMMANDS))
    if (wantsHelp || words.includes(name)) define(program.command(name));
  return program;
}
