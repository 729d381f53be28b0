import { captureStrayOutput, Session, type SessionParts } from "@lince/commands";
import { render } from "ink";
import { App } from "./components/app.js";
import { Controller } from "./controller.js";
import type { GuestConsole } from "./model/guest-console.js";
import { Workspace } from "./model/workspace.js";
import { listenForKeys } from "./terminal/keyboard.js";
import { Screen } from "./terminal/screen.js";

export interface TerminalOptions extends SessionParts {
  readonly console: GuestConsole;
  /** Run in turn once the screen is up. */
  readonly commands: readonly string[];
  /** Ends it from outside. */
  readonly signal: AbortSignal;
}

/** Takes over the process's terminal until the user quits, and gives it back however that comes. Gives the code of `quit`. */
export async function runDebugger(options: TerminalOptions): Promise<number | undefined> {
  const { stdin, stdout, env } = process;
  const screen = new Screen(stdin, stdout);
  const session = new Session({ ...options, hasScreen: true });
  const workspace = new Workspace(session, options.console, screen.size, !env.NO_COLOR);
  const undo: (() => void)[] = [];
  function on(emitter: NodeJS.EventEmitter, event: string, listener: () => void): void {
    emitter.on(event, listener);
    undo.push(() => emitter.off(event, listener));
  }
  function redraw(): void {
    workspace.size = screen.size;
    screen.forget();
    workspace.changed();
  }
  function suspend(): void {
    screen.leave();
    process.kill(process.pid, "SIGTSTP");
    screen.enter();
    redraw();
  }

  try {
    await new Promise<void>((quit, fail) => {
      const controller = new Controller(workspace, fail);
      on(process, "exit", screen.leave);
      on(stdout, "resize", redraw);
      for (const event of ["end", "error"]) on(stdin, event, quit);
      if (options.signal.aborted) quit();
      options.signal.addEventListener("abort", () => quit());
      screen.enter();
      undo.push(
        screen.leave,
        () => controller.close(),
        workspace.subscribe(() => session.hasQuit && quit()),
        captureStrayOutput((line) => session.say(line)),
        listenForKeys(stdin, (key) => {
          if (key.name === "Ctrl-L") redraw();
          else if (key.name === "Ctrl-Z" && process.platform !== "win32" && !workspace.panes.Console.isTyping)
            suspend();
          else controller.press(key);
        }),
      );
      // `debug` makes Ink give each frame whole and at once, even where it would take the terminal for a CI log.
      const ink = render(<App workspace={workspace} />, {
        stdout: screen as unknown as NodeJS.WriteStream,
        debug: true,
        patchConsole: false,
        exitOnCtrlC: false,
      });
      undo.push(() => ink.unmount());
      ink.waitUntilExit().catch(fail);
      controller.run(options.commands).catch(fail);
    });
  } finally {
    session.hasQuit = true;
    session.interrupt();
    for (const step of undo.reverse()) step();
    while (options.target.isRunning) await new Promise((resolve) => setImmediate(resolve));
  }
  return session.exitCode;
}
