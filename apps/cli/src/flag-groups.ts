import { SOCS, type Soc } from "@lince/guest-software";
import { TIMINGS, WATCHDOG_ACTIONS } from "@lince/runtime";
import type { Command } from "commander";
import { parseFaultFlag } from "./fault-flag.js";
import * as values from "./flag-values.js";
import { withImageFlags } from "./image-flags.js";
import { withLinkFlags } from "./link-flags.js";
import { pluginOption } from "./plugin-flag.js";
import { restoreOption } from "./snapshots/flags.js";

export function withBoardFlags(command: Command): Command {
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

export const withVerdictFlags = (command: Command): Command =>
  command
    .option(
      "--pass <regex>",
      "pass at a console line that matches, and in no other way; repeatable",
      values.parsePattern,
    )
    .option("--fail <regex>", "fail at a console line that matches; repeatable", values.parsePattern);

/** What a plain run and `debug` have in common. */
export const withRunFlags = (command: Command, budget: number): Command =>
  withBoardFlags(withImageFlags(command))
    .addOption(values.timeOption("--budget <time>", "limit on simulated time", "ns", budget))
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
