import { DebugInfo, evaluate, type GuestCall, type Value } from "@lince/dwarf";
import type { ElfImage } from "@lince/elf-loader";
import { ErrorCode, type ILogger, makeError, ok, type Result, type SimTimeNs } from "@lince/interfaces";
import type { AddressSpace, Emulator, Snapshot } from "@lince/runtime";
import { loadedBy } from "@lince/sparc-core";
import { callForExpression } from "./calls/guest-call.js";
import { HostCalls } from "./calls/host-calls.js";
import { assignment, convenienceName, type Edit, memoryEdit } from "./edits.js";
import type { Frame } from "./frames/frame.js";
import type { RegisterContext } from "./frames/unwinder.js";
import { History, type HistoryPoint } from "./history/history.js";
import { Origin } from "./history/origin.js";
import type { Motion } from "./history/slices.js";
import { Images } from "./images.js";
import { Driver, type Pacing } from "./motion/driver.js";
import { reverseStepInstruction, stepInstruction } from "./motion/instruction-steps.js";
import {
  finish,
  type Landing,
  nextInstruction,
  reverseNextInstruction,
  reverseStepLine,
  stepLine,
} from "./motion/line-steps.js";
import { atAddresses, Pilot } from "./motion/pilot.js";
import {
  backToChange,
  findLastWrite,
  type LastWrite,
  rewindToFault,
  rewindToReport,
} from "./motion/searches.js";
import { debugInfoOf, Program } from "./program.js";
import { Breakpoints } from "./stops/breakpoints.js";
import { findCode } from "./stops/find-code.js";
import { inlinedWithin, type Range, resolveRange, statementLine } from "./stops/locations.js";
import type { Stop } from "./stops/stop.js";
import { Variables } from "./variables.js";

export interface DebuggerOptions extends Pacing {
  /** The most memory that history may take, 256 MiB by default. 0 keeps none. */
  readonly historyBytes?: number;
  /** Gets a warning if debug information is missing or damaged. */
  readonly logger?: ILogger;
  /** While this says so, a machine in which nothing more can happen is waited for and does not stop as `idle`. */
  expectsInput?(): boolean;
}

export interface Direction {
  readonly reverse?: boolean;
}

export interface HistoryStatus {
  readonly start: HistoryPoint;
  readonly present: HistoryPoint;
  readonly end: HistoryPoint;
  readonly bytes: number;
  /** Why the machine cannot run backwards, if it cannot. */
  readonly problem?: string;
}

/** How the innermost frames of the core that has stopped are shown. */
interface Showing {
  readonly core: number;
  /** Inlined functions that start at the PC, and are shown as not yet entered. */
  readonly hidden: number;
  /** Whether the stop is about the statement that starts at the PC, and not about the instruction there. */
  readonly isAtStatement: boolean;
}

const PLAINLY: Showing = { core: 0, hidden: 0, isAtStatement: false };
const DEFAULT_HISTORY_BYTES = 256 << 20;
const PAUSED = { reason: "paused" } as const;

const refuse = (message: string) => makeError(ErrorCode.InvalidConfig, message);
const busy = () => refuse("the machine is running: pause it first");
/** Inlined functions share an activation. */
const depthOfLast = (frames: readonly Frame[]): number =>
  new Set(frames.map(({ activation }) => activation)).size - 1;

/**
 * Debugs an emulator, forwards and backwards, without changing what the guest does. While it is open, run and change
 * the emulator only through it.
 */
export class Debugger {
  readonly breakpoints: Breakpoints;
  /** For a front end that sets up calls of guest functions itself, as GDB does. */
  readonly calls: HostCalls;
  readonly variables = new Variables();
  /** A step, `finish` or `runTo` that reaches this time stops there, as `continue` does at its `until`. */
  deadline: SimTimeNs | undefined;
  /** Why the last movement ended. */
  lastStop: Stop | undefined;
  /** @internal */
  program: Program;
  private readonly origin: Origin;
  private readonly past: History;
  private readonly pilot: Pilot;
  private readonly driver: Driver;
  private showing = PLAINLY;

  constructor(
    readonly emulator: Emulator,
    private readonly options: DebuggerOptions = {},
  ) {
    this.program = new Program(emulator, new Images(debugInfoOf(emulator, options.logger)), this);
    this.origin = new Origin(emulator);
    this.past = new History(emulator, options.historyBytes ?? DEFAULT_HISTORY_BYTES);
    this.calls = new HostCalls(this, this.past);
    this.breakpoints = new Breakpoints(this);
    this.pilot = new Pilot(this, this.past, this.breakpoints);
    this.driver = new Driver(emulator, options);
  }

  get debugInfo(): DebugInfo {
    return this.program.debugInfo;
  }

  /** By the selected core's addresses. Change it only through `writeMemory`. */
  get memory(): Pick<AddressSpace, "peek" | "readWord" | "physicalAddress"> {
    return this.program.memory;
  }

  /** Where there are several images, that of the one which the selected core has at an address. */
  debugInfoAt(address: number): DebugInfo {
    return this.program.debugInfoAt(address);
  }

  /** Those that any of the images names. */
  sourceFiles(): string[] {
    return [...new Set(this.program.images.all.flatMap((debugInfo) => debugInfo.sourceFiles()))];
  }

  /** That in which `evaluate` looks an expression's names up. */
  debugInfoFor(expression: string, frame = this.frame()): DebugInfo {
    return this.program.debugInfoFor(expression, frame);
  }

  /** Adds those of a program that the guest runs. Without a context, it is wherever its code is found in memory. */
  addSymbols(image: ElfImage, context?: number): Result<void> {
    if (image.symbols.all.length === 0) return refuse("that file has no symbols");
    this.program.images.add(new DebugInfo(image, { logger: this.options.logger }), context);
    this.program.forgetCode();
    return ok();
  }

  get isRunning(): boolean {
    return this.driver.isRunning;
  }

  get history(): HistoryStatus {
    const { start, present, end, bytes, problem } = this.past;
    return { start, present, end, bytes, problem };
  }

  /** The core that steps follow and frames show. A stop on another core selects that one. */
  get coreIndex(): number {
    return this.pilot.coreIndex;
  }

  selectCore(index: number): Result<void> {
    if (this.isRunning) return busy();
    if (!this.emulator.cores[index]) return refuse(`there is no core ${index}`);
    this.pilot.coreIndex = index;
    return ok();
  }

  /** Innermost first, of the selected core, of another, or of a context such as a blocked task's. */
  frames(most = Infinity, source: number | RegisterContext = this.coreIndex): Frame[] {
    const { hidden, isAtStatement } = this.isRunning ? PLAINLY : this.showingOf(source);
    const from = typeof source === "number" ? this.emulator.core(source) : source;
    const frames = this.program.framesOf(from, most + hidden);
    if (isAtStatement && frames[0]) frames[0] = this.atStatement(frames[0]);
    return frames.slice(hidden);
  }

  /** The innermost frame of the selected core. */
  frame(): Frame {
    return this.frames(1)[0];
  }

  /**
   * A C expression over variables, `$registers` and memory. It has no side effect, on devices either, unless it
   * `mayCall` the guest's functions: see `HostCalls` for what then lasts.
   */
  evaluate(expression: string, frame = this.frame(), { mayCall = false } = {}): Result<Value> {
    const call = (guestCall: GuestCall) =>
      this.isRunning ? busy() : callForExpression(this.emulator, this.calls, this.coreIndex, guestCall);
    return evaluate(expression, this.debugInfoFor(expression, frame), mayCall ? frame.calling(call) : frame);
  }

  continue({ reverse, until }: Direction & { readonly until?: SimTimeNs } = {}): Promise<Result<Stop>> {
    return this.move(reverse, (pilot) => (reverse ? pilot.backward({}) : pilot.forward({}, { until })));
  }

  /** `continue`, with one more place to stop at. */
  async runTo(location: string, { reverse }: Direction = {}): Promise<Result<Stop>> {
    const found = findCode(this.program, location, this.frame());
    if (!found.ok) return found;
    const search = { targets: [atAddresses(found.value.addresses, found.value.isMeant)], isAnywhere: true };
    const stop = await this.move(
      reverse,
      (pilot) => (reverse ? pilot.backward(search) : pilot.forward(search)),
      true,
    );
    if (stop.ok && stop.value.reason === "arrived")
      this.showing = { ...this.showing, hidden: this.inlinedWithin(location) };
    return stop;
  }

  /** To another line, entering calls. Handlers of interrupts and window traps run unseen. */
  step({ reverse }: Direction = {}): Promise<Result<Stop>> {
    return this.stepByLine({ reverse, entersCalls: true });
  }

  /** To another line of this function, or back to its caller. */
  next({ reverse }: Direction = {}): Promise<Result<Stop>> {
    return this.stepByLine({ reverse, entersCalls: false });
  }

  /** It follows the core into traps, unless `overTraps` lets routine ones run unseen. */
  stepInstruction({
    reverse,
    overTraps = false,
  }: Direction & { readonly overTraps?: boolean } = {}): Promise<Result<Stop>> {
    return this.move(reverse, (pilot) =>
      (reverse ? reverseStepInstruction : stepInstruction)(pilot, overTraps),
    );
  }

  nextInstruction({ reverse }: Direction = {}): Promise<Result<Stop>> {
    return this.move(reverse, reverse ? reverseNextInstruction : nextInstruction);
  }

  /** Out of one of `frames()`: to its return, or in reverse to its call. With `context`, they are that task's. */
  async finish({
    reverse = false,
    frame = 0,
    context,
  }: Direction & { readonly frame?: number; readonly context?: RegisterContext } = {}): Promise<
    Result<Stop>
  > {
    const frames = this.frames(frame + 1, context);
    if (frames.length <= frame) return refuse(`there is no frame ${frame}`);
    const { inlineDepth, location } = frames[frame];
    const depth = depthOfLast(frames);
    const motion = finish(
      this.pilot,
      { depth, inlineDepth, isInlined: location?.isInlined === true },
      reverse,
      context,
    );
    return motion ? this.move(reverse, () => motion) : refuse("the outermost frame has no caller");
  }

  /** To a time, or to a count of instructions by all cores together, past or future. No breakpoint stops it. */
  goTo(point: Partial<HistoryPoint>): Promise<Result<Stop>> {
    const { past } = this;
    const { time, instructions: count = past.present.instructions } = point;
    const isReverse = time === undefined ? count < past.present.instructions : time < past.present.time;
    return this.move(isReverse || this.calls.isUnderWay, function* (pilot) {
      return pilot.landed(yield* time === undefined ? past.goTo({ count }) : past.goToTime(time));
    });
  }

  /**
   * After a crash, goes back to just before the instruction whose trap began it, or with `reporter` to the call of the
   * function by which the guest gave up. It stays if there was none.
   */
  async rewindToFault(reporter?: string): Promise<Result<Stop>> {
    const { lastStop } = this;
    if (lastStop?.reason !== "halted") return refuse("the machine has not crashed");
    const entries = reporter === undefined ? undefined : this.breakpoints.resolve(reporter);
    if (entries && !entries.ok) return entries;
    return this.move(true, function* (pilot) {
      const isExitCall = lastStop.run.exit !== undefined;
      return (
        (yield* entries ? rewindToReport(pilot, entries.value) : rewindToFault(pilot, isExitCall)) ?? lastStop
      );
    });
  }

  /** Who last wrote to a range or a variable, if anyone has since history began. The machine ends where it was. */
  async lastWrite(target: string | Range, frame = this.frame()): Promise<Result<LastWrite | undefined>> {
    const range =
      typeof target === "string" ? resolveRange(target, this.debugInfoFor(target, frame), frame) : ok(target);
    if (!range.ok) return range;
    const ready = this.begin(true);
    if (!ready.ok) return ready;
    const found = await this.driver.run<LastWrite | undefined | null>(
      findLastWrite(this.pilot, range.value),
      null,
    );
    return found === null ? refuse("the search was paused") : ok(found);
  }

  /** Back to the instruction that gave a register of one of `frames()` its present value, or to that frame's call. */
  async reverseToChange(register: number, frame = 0): Promise<Result<Stop>> {
    const frames = this.frames(frame + 1);
    const value = frames.at(frame)?.register(register);
    if (value === undefined) return refuse(`frame ${frame} does not have that register`);
    return this.move(true, (pilot) => backToChange(pilot, depthOfLast(frames), register, value));
  }

  /** What the selected core's next instruction reads, if it is an ordinary load. */
  memoryToLoad(): Range | undefined {
    const { core } = this.pilot;
    return loadedBy(this.program.memory.readWord(core.pc) ?? 0, (register) => core.register(register));
  }

  /** Ends the movement that is under way, with the reason `paused`. */
  pause(): void {
    this.driver.pause();
  }

  /** Changes the state in any way. If the machine stands in the past, its recorded future is dropped. */
  edit(change: (emulator: Emulator) => Result<unknown> | undefined): Result<void> {
    if (this.isRunning) return busy();
    this.calls.beforeEdit();
    this.past.beginEdit();
    this.program.forgetCode();
    const changed = change(this.emulator);
    return changed && !changed.ok ? changed : ok();
  }

  /** Sets a variable, memory, a `$register` or a `$name` of the user's own to a value, or to that of an expression. */
  assign(target: string, value: string | Value, frame = this.frame()): Result<void> {
    const source = typeof value === "string" ? this.evaluate(value, frame, { mayCall: true }) : ok(value);
    if (!source.ok) return source;
    const name = convenienceName(target);
    if (name !== undefined) return ok(this.variables.set(name, source.value));
    return this.apply(assignment(this.program, frame, target, source.value));
  }

  writeMemory(address: number, bytes: Uint8Array, coreIndex = this.coreIndex): Result<void> {
    return this.apply(memoryEdit(this.emulator, this.emulator.addressSpace(coreIndex), address, bytes));
  }

  /** Resets the board and loads its image again. History goes on through it. */
  reset(): Result<void> {
    if (this.isRunning) return busy();
    this.calls.keep();
    this.breakpoints.removeLocalWatches();
    return this.jumped(this.edit((emulator) => ok(emulator.reset())));
  }

  /** Starts again from time zero, with a new image if one is given. Breakpoints are found again, and history begins anew. */
  restart(image?: ElfImage): Result<void> {
    if (this.isRunning) return busy();
    const before = this.emulator.image;
    const restarted = this.origin.restart(image);
    return restarted.ok ? this.beginAnew(this.emulator.image !== before) : restarted;
  }

  /** Loads an image, restores a snapshot, or does both. Breakpoints are found again, and history begins anew. */
  load({ image, snapshot }: { readonly image?: ElfImage; readonly snapshot?: Snapshot }): Result<void> {
    const { emulator } = this;
    if (this.isRunning) return busy();
    // The snapshot is tried first, so that one which does not fit changes nothing.
    const fits = snapshot ? emulator.restore(snapshot) : ok();
    const loaded = fits.ok && image ? emulator.loadElf(image) : fits;
    if (!loaded.ok) return loaded;
    if (image && snapshot) emulator.restore(snapshot);
    return this.beginAnew(image !== undefined);
  }

  /** Removes the breakpoints and drops the history. The emulator stays where it is. */
  close(): void {
    this.calls.forget();
    this.breakpoints.close();
    this.past.close();
  }

  /** @internal */
  expectsInput(): boolean {
    return this.options.expectsInput?.() ?? false;
  }

  /** @internal */
  rememberStop(): () => void {
    const { lastStop, showing, coreIndex } = this;
    return () => {
      Object.assign(this, { lastStop, showing });
      this.pilot.coreIndex = coreIndex;
    };
  }

  private beginAnew(isNewImage: boolean): Result<void> {
    const { emulator, options } = this;
    this.program = new Program(
      emulator,
      isNewImage ? new Images(debugInfoOf(emulator, options.logger)) : this.program.images,
      this,
    );
    this.calls.forget();
    this.breakpoints.removeLocalWatches();
    this.past.restart();
    this.jumped(ok());
    if (isNewImage) this.breakpoints.relocate();
    return ok();
  }

  /** A function or a line may begin with an inlined call, which is not what the user asked to stop in. */
  private inlinedWithin(location: string): number {
    return inlinedWithin(location, this.debugInfoAt(this.pilot.core.pc), this.pilot.core.pc);
  }

  private showingOf(source: number | RegisterContext): Showing {
    return source === this.showing.core ? this.showing : PLAINLY;
  }

  private stepByLine({ reverse, entersCalls }: Direction & { entersCalls: boolean }): Promise<Result<Stop>> {
    const step = { entersCalls, hidden: this.showingOf(this.coreIndex).hidden };
    return this.move(reverse, (pilot) => (reverse ? reverseStepLine : stepLine)(pilot, step), true);
  }

  private atStatement(frame: Frame): Frame {
    const line = statementLine(frame.debugInfo, frame.pc, frame.location);
    return line === undefined ? frame : frame.atLine(line);
  }

  private apply(edit: Result<Edit>): Result<void> {
    return edit.ok ? this.edit(edit.value) : edit;
  }

  private jumped(result: Result<void>): Result<void> {
    if (!result.ok) return result;
    this.lastStop = undefined;
    this.showing = PLAINLY;
    this.pilot.coreIndex = 0;
    return result;
  }

  private begin(isReverse: boolean | undefined): Result<void> {
    if (this.isRunning) return busy();
    this.calls.beforeMoving();
    this.breakpoints.beginMovement(isReverse ?? false);
    this.pilot.begin(this.lastStop?.core ?? this.coreIndex);
    const problem = this.calls.isUnderWay
      ? "a function that you called has yet to return"
      : this.past.problem;
    return isReverse && problem ? refuse(`the machine cannot run backwards: ${problem}`) : ok();
  }

  private async move(
    isReverse: boolean | undefined,
    motion: (pilot: Pilot) => Motion<Landing>,
    isByLine = false,
  ): Promise<Result<Stop>> {
    const ready = this.begin(isReverse);
    if (!ready.ok) return ready;
    const { hidden = 0, ...cause } = await this.driver.run<Landing>(motion(this.pilot), PAUSED);
    this.program.forgetMappedCode();
    this.showing = {
      core: this.coreIndex,
      hidden: cause.reason === "breakpoint" ? this.inlinedWithin(cause.breakpoint.text) : hidden,
      isAtStatement: cause.reason === "breakpoint" || (isByLine && cause.reason === "arrived"),
    };
    this.lastStop = { ...this.breakpoints.endMovement(cause), core: this.coreIndex };
    return ok(this.lastStop);
  }
}
