import { type Message, motions, perform, Session, type SessionParts } from "@lince/commands";
import { asText } from "@lince/elf-loader";
import type { Result } from "@lince/interfaces";
import { ContinuedEvent, InvalidatedEvent } from "@vscode/debugadapter";
import type { Client } from "./client.js";
import type { References } from "./references.js";
import { orRefuse, refuse } from "./refusal.js";
import { SourceFiles } from "./source-files.node.js";
import { type FramePlace, Stacks } from "./stacks.js";
import type { Uart } from "./uart.js";
import type { Listing } from "./values/row.js";
import { endsWithin } from "./waiting.js";

/** What takes longer is answered at once, and goes on as a run. */
const PROMPT_MS = 25;

export interface Surroundings {
  readonly client: Client;
  readonly uart: Uart;
  readonly frames: References<FramePlace>;
  readonly listings: References<Listing>;
  /** `alarms` is what the debugger has had to say on the way. Without it, the guest is back where it was. */
  onStop(alarms?: readonly string[]): void;
  /** A plugin has thrown, and the machine cannot be trusted. */
  onFailure(error: unknown): void;
}

/** A launched guest: it does one thing at a time, and tells the editor when it runs. */
export class Guest {
  readonly session: Session;
  readonly stacks: Stacks;
  readonly sourceFiles: SourceFiles;
  /** After a fatal error, how many frames only report it. */
  reporterFrames = 0;
  private work: Promise<unknown> | undefined;
  private isHalting = false;
  /** Gathers the answer to a request, until the guest moves. */
  private answer: { readonly said: Message[]; isOver(): boolean } | undefined;
  private alarms: string[] = [];

  constructor(
    parts: SessionParts,
    readonly surroundings: Surroundings,
  ) {
    this.session = new Session({ ...parts, showsStops: true, onMessage: (message) => this.hear(message) });
    this.stacks = new Stacks(this.session, surroundings.frames);
    this.sourceFiles = new SourceFiles(this.session);
    this.forget();
  }

  get isRunning(): boolean {
    return this.work !== undefined;
  }

  requireStopped(): void {
    if (this.isRunning) refuse(motions.stillRunning(this.session));
  }

  /** Sets the frame in which what is typed is read. */
  follow(frameId: number | undefined): void {
    if (this.isRunning) this.session.glance();
    else if (frameId !== undefined) this.stacks.follow(frameId);
  }

  /** Gives the action's answer, unless it moves the guest or takes long: then that goes to the console. */
  async act(action: () => void | Promise<void>): Promise<string> {
    this.requireStopped();
    const { session, surroundings } = this;
    const { stop, epoch, core } = session;
    const { pc } = core;
    const threadId = this.stacks.followed.id;
    const hasMoved = () => session.stop !== stop || session.hasQuit;
    this.alarms = [];
    const { said, work, isDone } = await this.start(
      () => perform({ session }, action),
      () => session.target.isRunning || hasMoved(),
    );
    if (isDone && !hasMoved()) {
      await work.catch(surroundings.onFailure);
      if (session.epoch !== epoch) this.changed(pc !== core.pc);
      return this.answerOf(said);
    }
    for (const message of said) surroundings.client.say(message);
    this.forget();
    surroundings.client.send(new ContinuedEvent(threadId, true));
    this.work = work
      .finally(() => {
        this.work = undefined;
        this.forget();
        if (hasMoved()) this.reporterFrames = session.stop.outcome === "crashed" ? session.frameIndex : 0;
        surroundings.uart.flush();
      })
      .then(() => this.isHalting || surroundings.onStop(hasMoved() ? this.alarms : undefined))
      .catch(surroundings.onFailure);
    if (isDone) await this.work;
    return "";
  }

  /** For a command that is typed while the guest runs, such as `break`. */
  async actMeanwhile(action: () => Promise<void>): Promise<string> {
    if (!this.session.target.isRunning) this.requireStopped();
    const { said, work } = await this.start(action);
    work.catch(this.surroundings.onFailure);
    if (this.session.hasQuit) this.session.interrupt();
    return this.answerOf(said);
  }

  edit(change: () => Result<void>): void {
    this.requireStopped();
    const { core } = this.session;
    const { pc } = core;
    orRefuse(this.session.edit(change));
    this.changed(pc !== core.pc);
  }

  /** Resolves once the guest is at rest, with no word of that to the editor. */
  async halt(): Promise<void> {
    this.isHalting = true;
    while (this.work) {
      this.session.interrupt();
      await endsWithin(PROMPT_MS, this.work);
    }
    this.isHalting = false;
    this.forget();
  }

  private async start(action: () => Promise<void>, isOver = () => false) {
    const said: Message[] = [];
    this.answer = { said, isOver };
    const work = action().then(() => this.session.finishLine());
    const isDone = await endsWithin(PROMPT_MS, work);
    this.answer = undefined;
    return { said, work, isDone };
  }

  private answerOf(said: readonly Message[]): string {
    const text = said.map((message) => asText(message.text)).join("\n");
    return said.some(({ isFailure }) => isFailure) ? refuse(text) : text;
  }

  private hear(message: Message): void {
    if (message.style === "alert" && !message.isFailure) this.alarms.push(asText(message.text));
    this.surroundings.uart.flush();
    const { said = [], isOver = () => true } = this.answer ?? {};
    said.push(message);
    if (isOver()) for (const each of said.splice(0)) this.surroundings.client.say(each);
  }

  private changed(hasJumped: boolean): void {
    this.surroundings.client.send(new InvalidatedEvent([hasJumped ? "all" : "variables"]));
  }

  private forget(): void {
    this.stacks.forget();
    this.sourceFiles.forget();
    this.surroundings.listings.clear();
  }
}
