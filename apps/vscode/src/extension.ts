import { commands, debug, type ExtensionContext } from "vscode";
import { completeConfiguration, pickImage } from "./configuration.js";
import { confirmOutput } from "./confirm-output.js";
import { connectTerminals } from "./uart-terminal.js";
import { whoWrote } from "./who-wrote.js";

export function activate({ subscriptions }: ExtensionContext): void {
  subscriptions.push(
    debug.registerDebugConfigurationProvider("lince", { resolveDebugConfiguration: completeConfiguration }),
    commands.registerCommand("lince.pickImage", pickImage),
    commands.registerCommand("lince.whoWrote", whoWrote),
    debug.onDidReceiveDebugSessionCustomEvent(confirmOutput),
    ...connectTerminals(),
  );
}
