import type { Message } from "@lince/commands";
import { asText } from "@lince/elf-loader";
import { Event, OutputEvent } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";

/** `uart` goes out as events of our own, for a terminal. */
type Channel = "console" | "stderr" | "stdout" | "uart";

const GATHER_MS = 10;
// An editor reads faster than it can draw, and a pause would wait behind all that it has read.
const CHARACTERS_PER_MS = 200;
const MOST_AHEAD_MS = 100;
const MOST_GATHERED = 1 << 13;

/** The editor: how it counts, and what it is told without having asked. */
export class Client {
  /** What to add to a number that counts from 1. */
  lineShift = 0;
  columnShift = 0;
  /** Whether it answers each `outputSent` with `outputShown`. Until it has, output is only gathered. */
  confirmsOutput = false;
  private isUnconfirmed = false;
  private readonly gathered: { readonly channel: Channel; text: string }[] = [];
  private held: DebugProtocol.Event[] | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private caughtUpAt = 0;

  constructor(
    private readonly wire: { sendEvent(event: DebugProtocol.Event): void; readonly isBackedUp: boolean },
  ) {}

  /** Whether the guest should wait before it prints more. */
  get isBehind(): boolean {
    return (
      this.wire.isBackedUp ||
      this.caughtUpAt > performance.now() + MOST_AHEAD_MS ||
      this.gathered.reduce((sum, { text }) => sum + text.length, 0) > MOST_GATHERED
    );
  }

  write(channel: Channel, text: string): void {
    const last = this.gathered.at(-1);
    if (last?.channel === channel) last.text += text;
    else this.gathered.push({ channel, text });
    if (!this.isUnconfirmed) this.timer ??= setTimeout(() => this.flush(), GATHER_MS);
  }

  confirmOutput(): void {
    this.isUnconfirmed = false;
    this.flush();
  }

  /** A line of the debugger's. */
  say({ text, style }: Message): void {
    this.write(style === "alert" ? "stderr" : "console", `${asText(text)}\n`);
  }

  send(event: DebugProtocol.Event): void {
    this.flush();
    if (this.held) this.held.push(event);
    else this.wire.sendEvent(event);
  }

  /** What a request sets off is heard of after its response, which `answer` sends. */
  async holdingEvents(answer: () => Promise<void>): Promise<void> {
    const held: DebugProtocol.Event[] = [];
    this.held = held;
    await answer();
    this.held = undefined;
    for (const event of held) this.send(event);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.gathered.length === 0) return;
    for (const { channel, text } of this.gathered.splice(0)) {
      this.caughtUpAt = Math.max(this.caughtUpAt, performance.now()) + text.length / CHARACTERS_PER_MS;
      this.wire.sendEvent(
        channel === "uart" ? new Event("uartOutput", { text }) : new OutputEvent(text, channel),
      );
    }
    if (this.confirmsOutput && !this.isUnconfirmed) this.wire.sendEvent(new Event("outputSent"));
    this.isUnconfirmed = this.confirmsOutput;
  }
}
