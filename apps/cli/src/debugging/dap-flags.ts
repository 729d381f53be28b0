import type { Command } from "commander";
import { exitCodeHelp } from "../exit-code.js";
import { withSessionFlags } from "./debug-flags.js";

/** Each launch's `args` are read as if they followed the command's own. */
export function addDapCommand(program: Command, withRunFlags: (command: Command) => Command): void {
  const withFlags = (command: Command) => withSessionFlags(withRunFlags(command));
  withFlags(program.command("dap"))
    .description("serve an editor the Debug Adapter Protocol on stdin and stdout")
    .addHelpText(
      "after",
      exitCodeHelp({ 0: "the editor has disconnected", 2: "malformed arguments, or a malformed message" }),
    )
    .action(async () => {
      const { dapCommand } = await import("./dap-command.js");
      await dapCommand(program.args.slice(1), withFlags);
    });
}
