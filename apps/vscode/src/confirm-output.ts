import type { DebugSessionCustomEvent } from "vscode";

/** The answer goes through the window, behind the output, so a guest prints no faster than that keeps up. */
export function confirmOutput({ session, event }: DebugSessionCustomEvent): void {
  if (session.type !== "lince" || event !== "outputSent") return;
  // The session may have ended meanwhile.
  session.customRequest("outputShown").then(undefined, () => {});
}
