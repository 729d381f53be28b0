import { commands, debug, window } from "vscode";

/** From the menu of a variable, or with none from the palette. */
export async function whoWrote(clicked?: {
  readonly variable?: { readonly evaluateName?: string };
}): Promise<void> {
  const { activeDebugSession: session, activeStackItem: item } = debug;
  const expression =
    clicked?.variable?.evaluateName ??
    (await window.showInputBox({ prompt: "Who last wrote to this expression?" }));
  if (!session || !expression) return;
  const frameId = item && "frameId" in item ? item.frameId : undefined;
  // The editor itself shows a request's failure.
  const reply = await session
    .customRequest("whoWrote", { expression, frameId })
    .then(undefined, () => undefined);
  if (reply?.answer) void window.showInformationMessage(reply.answer);
  else if (reply) await commands.executeCommand("workbench.panel.repl.view.focus");
}
