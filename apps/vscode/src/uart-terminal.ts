import { type DebugSession, type Disposable, debug, EventEmitter, type Terminal, window } from "vscode";

/** A terminal at the far end of one session's UART. */
class UartTerminal {
  isOver = false;
  readonly terminal: Terminal;
  private readonly written = new EventEmitter<string>();
  /** What is written before the terminal has opened would be lost. */
  private early: string[] | undefined = [];
  private hasBeenShown = false;

  constructor(session: DebugSession) {
    this.terminal = window.createTerminal({
      name: `UART: ${session.name}`,
      isTransient: true,
      pty: {
        onDidWrite: this.written.event,
        open: () => {
          this.written.fire(this.early?.join("") ?? "");
          this.early = undefined;
        },
        close() {},
        // A key that comes as the guest ends has nowhere to go.
        handleInput: (text: string) =>
          this.isOver || session.customRequest("uartInput", { text }).then(undefined, () => {}),
      },
    });
  }

  write(text: string): void {
    if (!this.hasBeenShown) this.terminal.show(true);
    this.hasBeenShown = true;
    // As a host's terminal driver does for a plain run.
    const lines = text.replaceAll("\n", "\r\n");
    if (this.early) this.early.push(lines);
    else this.written.fire(lines);
  }
}

/** A terminal outlasts its session, so that it can be read, until the next begins. */
export function connectTerminals(): Disposable[] {
  const terminals = new Map<string, UartTerminal>();
  function terminalOf(session: DebugSession): UartTerminal | undefined {
    if (session.type !== "lince" || !session.configuration.uartEvents) return undefined;
    const known = terminals.get(session.id);
    // The user may have closed it.
    if (known && known.terminal.exitStatus === undefined) return known;
    for (const [id, { isOver, terminal }] of terminals)
      if (isOver && terminals.delete(id)) terminal.dispose();
    return terminals.set(session.id, new UartTerminal(session)).get(session.id);
  }
  return [
    debug.onDidStartDebugSession(terminalOf),
    debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
      if (event === "uartOutput") terminalOf(session)?.write(body.text);
    }),
    debug.onDidTerminateDebugSession(({ id }) => {
      const ended = terminals.get(id);
      if (ended) ended.isOver = true;
    }),
  ];
}
