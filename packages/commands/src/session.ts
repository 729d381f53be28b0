import { type Debugger, type Frame, type RegisterContext, TrafficLog, TrapLog } from "@lince/debugger";
import type { Sources } from "@lince/debugger/sources";
import type { Value } from "@lince/dwarf";
import type { ElfImage } from "@lince/elf-loader";
import type { Result, SimTimeNs } from "@lince/interfaces";
import { RtemsKernel } from "@lince/rtems";
import { type Statement, StatementReader } from "./scripts/statements.js";
import type { StopText } from "./stop-text.js";

export interface SessionParts {
  readonly target: Debugger;
  readonly sources: Sources;
  /** The guest is stopped at this time, and only steps take it further. */
  readonly deadline?: SimTimeNs;
  /** Reads the image's files again, if it came from any. */
  readImage?(): Result<ElfImage>;
  /** With a screen, messages may speak of keys. Without one, each stop says where it is. */
  readonly hasScreen?: boolean;
  /** For an editor, which has no keys of ours and still shows each stop. */
  readonly showsStops?: boolean;
  /** Gets each message at once, and then `messages` keeps none. */
  onMessage?(message: Message): void;
}

export interface Message {
  readonly text: string;
  readonly style: "plain" | "label" | "alert";
  /** Whether it says why a command could not be carried out. */
  readonly isFailure?: boolean;
}

/** A task that is not on a core, whose frames are shown in place of the core's. */
export interface ViewedTask {
  readonly name: string;
  readonly context: RegisterContext;
}

export const MOST_FRAMES = 200;
const MOST_MESSAGES = 3000;
const LONGEST_LINE = 100_000;
const SHORTEST_SAMPLE = { milliseconds: 20, instructions: 10_000 };
const NS_PER_MS = 1e6;

/** The debugger, and what the user has chosen within it. */
export class Session {
  readonly target: Debugger;
  readonly traps: TrapLog;
  readonly traffic: TrafficLog;
  /** Expressions that are shown at every stop. */
  readonly displays: string[] = [];
  messages: Message[] = [];
  stop: StopText = { summary: "stopped" };
  isReversing = false;
  hasQuit = false;
  /** As `quit` gave it. */
  exitCode: number | undefined;
  /** How the guest ended. Going back to see why does not clear it. */
  outcome: StopText["outcome"];
  failures = 0;
  movements = 0;
  /** Ends the scripts that are under way. */
  isInterrupted = false;
  /** The file and line of the command that is being run, if it is from a file. */
  scriptPlace: string | undefined;
  /** Holds a block that is being typed. */
  readonly reader = new StatementReader();
  /** By a breakpoint's number. */
  readonly stopCommands = new Map<number, readonly Statement[]>();
  /** Those of the breakpoint that the last movement ended at, until they are run. */
  dueCommands: readonly Statement[] | undefined;
  /** Of the last run that was long enough to tell. */
  mips: number | undefined;
  /** Rises whenever the machine may have changed, or another frame is chosen. Panes then follow it. */
  epoch = 0;
  frameIndex = 0;
  viewedTask: ViewedTask | undefined;
  /** The selected core's, as they were before the last movement. */
  previousRegisters: readonly number[] = [];
  private unfinishedLine = "";
  private knownFrames: Frame[] | undefined;
  private opened: { readonly debugInfo: unknown; readonly kernel: Result<RtemsKernel> } | undefined;
  private sample = { at: 0, instructions: 0 };

  constructor(readonly parts: SessionParts) {
    this.target = parts.target;
    this.target.deadline = parts.deadline;
    this.traffic = new TrafficLog(parts.target.emulator);
    this.traps = new TrapLog(parts.target.emulator);
    this.target.breakpoints.stopAtCompiledIn(true);
  }

  get frames(): Frame[] {
    this.knownFrames ??= this.target.frames(MOST_FRAMES, this.viewedTask?.context);
    return this.knownFrames;
  }

  get frame(): Frame {
    return this.frames[this.frameIndex] ?? this.frames[0];
  }

  get core() {
    return this.target.emulator.core(this.target.coreIndex);
  }

  get kernel(): Result<RtemsKernel> {
    const { emulator, debugInfo } = this.target;
    if (this.opened?.debugInfo !== debugInfo)
      this.opened = { debugInfo, kernel: RtemsKernel.open(emulator, debugInfo) };
    return this.opened.kernel;
  }

  /** The task whose frames are shown, in an RTEMS program. */
  get taskName(): string | undefined {
    const { kernel, viewedTask, target } = this;
    if (viewedTask || !kernel.ok) return viewedTask?.name;
    const address = kernel.value.executing(target.coreIndex);
    return address === undefined ? undefined : kernel.value.identityAt(address)?.name.trim();
  }

  say(text: string, style: Message["style"] = "plain"): void {
    this.finishLine();
    this.emit({ text, style });
  }

  /** Advice on what to press. */
  hint(text: string): void {
    if (this.parts.hasScreen) this.say(text);
  }

  /** A failure ends the script that it is in. */
  fail(text: string): void {
    this.finishLine();
    this.failures++;
    this.emit({
      text: this.scriptPlace ? `${this.scriptPlace}: ${text}` : text,
      style: "alert",
      isFailure: true,
    });
  }

  /** Text with its own line ends, as `printf` makes it. */
  write(text: string): void {
    const lines = (this.unfinishedLine + text).split("\n");
    this.unfinishedLine = lines.pop() ?? "";
    for (const line of lines) this.emit({ text: line, style: "plain" });
    if (this.unfinishedLine.length > LONGEST_LINE) this.finishLine();
  }

  finishLine(): void {
    if (this.unfinishedLine) this.write("\n");
  }

  /** Ends the movement and the scripts that are under way. */
  interrupt(): void {
    this.isInterrupted = true;
    this.target.pause();
  }

  /** What the user has asked for by name, in the chosen frame. It shows a failure. */
  evaluate(expression: string): Value | undefined {
    return this.check(this.target.evaluate(expression, this.frame, { mayCall: true }));
  }

  /** Shows a failure, and gives the value of a success. */
  check<T>(result: Result<T>): T | undefined {
    if (!result.ok) this.fail(result.message);
    return result.ok ? result.value : undefined;
  }

  succeeds(result: Result<void>): boolean {
    this.check(result);
    return result.ok;
  }

  /** Makes a change to the machine, and says if that costs the recorded future. */
  edit(change: () => Result<void>): Result<void> {
    const { present, end } = this.target.history;
    const changed = change();
    if (!changed.ok) return changed;
    if (present.instructions < end.instructions && this.target.history.end.instructions < end.instructions)
      this.say("The recorded future is dropped: the run goes on afresh from here.");
    this.refresh();
    return changed;
  }

  /** To be called after the machine has been changed. The chosen frame stays. */
  refresh(): void {
    this.knownFrames = undefined;
    this.epoch++;
  }

  /** To be called after the machine has gone somewhere else. */
  moved(summary?: string): void {
    if (summary) [this.stop, this.outcome] = [{ summary }, undefined];
    this.frameIndex = 0;
    this.viewedTask = undefined;
    this.refresh();
  }

  /** While the guest runs, brings the view and the speed up to date. */
  glance(): void {
    this.measureSpeed();
    this.moved();
  }

  selectFrame(index: number): void {
    if (!this.frames[index])
      this.fail(index < 0 ? "This is the innermost frame." : `There is no frame ${index}.`);
    else [this.frameIndex, this.epoch] = [index, this.epoch + 1];
  }

  selectCore(index: number): void {
    if (!this.succeeds(this.target.selectCore(index))) return;
    this.previousRegisters = [];
    this.moved();
  }

  startMeasuring(): void {
    this.sample = { at: performance.now(), instructions: this.target.emulator.instructionsExecuted };
  }

  measureSpeed(): void {
    const now = { at: performance.now(), instructions: this.target.emulator.instructionsExecuted };
    const milliseconds = now.at - this.sample.at;
    const instructions = Math.abs(now.instructions - this.sample.instructions);
    if (milliseconds < SHORTEST_SAMPLE.milliseconds || instructions < SHORTEST_SAMPLE.instructions) return;
    this.mips = (1e3 * instructions) / (milliseconds * NS_PER_MS);
    this.sample = now;
  }

  private emit(message: Message): void {
    if (this.parts.onMessage) this.parts.onMessage(message);
    else if (this.messages.push(message) > MOST_MESSAGES) this.messages.shift();
  }
}
