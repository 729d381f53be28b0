import type { Command } from "commander";
import { exitCodeHelp } from "../exit-code.js";
import { withRunFlags } from "../flag-groups.js";
import { withSessionFlags } from "./debug-flags.js";

const withFlags = (command: Command): Command => withSessionFlags(withRunFlags(command, Infinity));

/** Each launch's `args` are read as if they followed the command's own. */
export function defineDap(command: Command): void {
  withFlags(command)
    .description("serve an editor the Debug Adapter Protocol on stdin and stdout")
    .addHelpText(
      "after",
      exitCodeHelp({ 0: "the editor has disconnected", 2: "malformed arguments, or a malformed message" }),
    )
    .action(async () => {
      const { dapCommand } = await import("./dap-command.js");
      await dapCommand(command.parent?.args.slice(1) ?? [], withFlags);
    });
}
