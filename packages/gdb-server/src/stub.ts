import { type Debugger, REGISTER_NAMES, type Stop } from "@lince/debugger";
import { asText } from "@lince/elf-loader";
import { ok, type Result, type SimTimeNs } from "@lince/interfaces";
import type { Thread } from "@lince/rtems";
import { hexDigits } from "@lince/text";
import { GdbBreakpoints } from "./breakpoints.js";
import { DummyCalls } from "./dummy-calls.js";
import type { Images } from "./images.js";
import { readMemory, writeMemory } from "./memory.js";
import { runMonitorCommand } from "./monitor.js";
import {
  bytesOfHex,
  bytesOfString,
  hexOfBytes,
  hexOfText,
  MOST_PACKET_BYTES,
  textOfHex,
  unescaped,
} from "./packets.js";
import { FEATURES, partOf, targetXml, threadsXml } from "./queries.js";
import { exitStatusOf, Signal, signalOf, stopReply } from "./stop-replies.js";
import { Threads } from "./threads.js";
import { trapsUnderWay } from "./trap-frames.js";

/** What a stub needs of its connection. */
export interface StubHost {
  /** Text for GDB's console, while a command is under way. */
  print(packet: string): void;
  /** For what GDB has no way to be told. */
  warn(message: string): void;
  /** The end of simulated time, if it has one. */
  readonly deadline: SimTimeNs | undefined;
  readonly images: Images;
}

/** A reply, and whether it is the last. */
export type Answer = string | { readonly reply?: string; readonly leaving: "detach" | "kill" | "exit" };
type Handler = (...fields: string[]) => Answer | Promise<Answer>;

const NUMBER = "([\\da-fA-F]{1,8})";
const THREAD = "(-1|[\\da-fA-F]{1,8})";
const HEX_BYTES = "((?:[\\da-fA-F]{2})*)";
const ERROR = "E01";
/** GDB's last, the coprocessor's status, is always 0. */
const REGISTER_COUNT = REGISTER_NAMES.length + 1;
const PC = REGISTER_NAMES.indexOf("pc");
const MOST_LINE_LENGTH = 1000;

const numberOf = (hex: string): number => Number.parseInt(hex, 16);
const replyTo = (isDone: boolean): string => (isDone ? "OK" : ERROR);

/** Answers one GDB's packets, one at a time. */
export class Stub {
  private readonly threads: Threads;
  private readonly calls: DummyCalls;
  private readonly breakpoints: GdbBreakpoints;
  private readonly chosen: Record<string, number> = { g: 0, c: 0 };
  /** A stop that GDB has been told of, from which there is no way on. */
  private deadEnd: Stop | undefined;
  /** With `target extended-remote`, the connection outlasts the guest. */
  private isExtended = false;
  private wasRun = false;
  private gdbFeatures = "";
  /** How the guest has ended, until it is run again. */
  ending: "kill" | "exit" | undefined;

  /** A packet that starts as a key does and then fails its pattern is an error. Any other is unknown. */
  private readonly handlers: readonly (readonly [start: string, rest: string, Handler])[] = [
    [
      "?",
      "",
      () =>
        this.ending
          ? "W00"
          : this.report(this.target.lastStop?.reason === "halted" ? this.target.lastStop : undefined),
    ],
    ["g", "", () => Array.from({ length: REGISTER_COUNT }, (_, number) => this.register(number)).join("")],
    ["G", `([\\da-fA-F]{${8 * REGISTER_COUNT}})`, (hex) => this.setRegisters(0, hex)],
    ["p", NUMBER, (number) => (numberOf(number) < REGISTER_COUNT ? this.register(numberOf(number)) : ERROR)],
    ["P", `${NUMBER}=([\\da-fA-F]{8})`, (number, hex) => this.setRegisters(numberOf(number), hex)],
    ["m", `${NUMBER},${NUMBER}`, (address, length) => this.read(numberOf(address), numberOf(length))],
    [
      "M",
      `${NUMBER},${NUMBER}:${HEX_BYTES}`,
      (address, length, hex) => this.write(address, length, bytesOfHex(hex)),
    ],
    [
      "X",
      `${NUMBER},${NUMBER}:(.*)`,
      (address, length, data) => this.write(address, length, bytesOfString(unescaped(data))),
    ],
    [
      "Z",
      `(([0-4]),${NUMBER},${NUMBER})`,
      (key, type, address, length) =>
        replyTo(this.breakpoints.insert(key, Number(type), numberOf(address), numberOf(length))),
    ],
    ["z", `([0-4],${NUMBER},${NUMBER})`, (key) => replyTo(this.breakpoints.remove(key))],
    ["H", `([gc])${THREAD}`, (use, id) => this.choose(use, numberOf(id))],
    ["T", NUMBER, (id) => (this.threads.byId(numberOf(id)) ? "OK" : ERROR)],
    ["c", `${NUMBER}?`, (address) => this.resumeAt(address, false)],
    ["s", `${NUMBER}?`, (address) => this.resumeAt(address, true)],
    ["C", `[\\da-fA-F]{2}(?:;${NUMBER})?`, (address) => this.resumeAt(address, false)],
    ["S", `[\\da-fA-F]{2}(?:;${NUMBER})?`, (address) => this.resumeAt(address, true)],
    ["bc", "", () => this.continue(true)],
    ["bs", "", () => this.step(this.thread("c"), true)],
    ["vCont?", "", () => "vCont;c;C;s;S"],
    ["vCont;", "((?:[cs]|[CS][\\da-fA-F]{2})(?:[:;].*)?)", (actions) => this.perform(actions)],
    ["vKill", ".*", () => this.end("kill", "OK")],
    ["!", "", () => this.extend()],
    ["vRun;", `${HEX_BYTES}(?:;.*)?`, (path) => this.run(textOfHex(path))],
    ["k", "", () => ({ leaving: "kill" })],
    ["D", "(?:;.*)?", () => ({ reply: "OK", leaving: "detach" })],
    ["qSupported", "(.*)", (features) => this.greet(features)],
    [
      "qGetTLSAddr:",
      `${NUMBER},${NUMBER},.*`,
      (id, offset) => this.threadLocal(numberOf(id), numberOf(offset)),
    ],
    ["qAttached", ".*", () => (this.wasRun ? "0" : "1")],
    [
      "qfThreadInfo",
      "",
      () => `m${this.threads.all.slice(0, MOST_PACKET_BYTES / 10).map(({ id }) => hexDigits(id, 1))}`,
    ],
    ["qsThreadInfo", "", () => "l"],
    ["qThreadExtraInfo,", NUMBER, (id) => this.describe(this.threads.byId(numberOf(id)))],
    [
      "qXfer:features:read:target.xml:",
      `${NUMBER},${NUMBER}`,
      (offset, length) =>
        partOf(targetXml(this.gdbFeatures, this.target.debugInfo.image), numberOf(offset), numberOf(length)),
    ],
    [
      "qXfer:threads:read::",
      `${NUMBER},${NUMBER}`,
      (offset, length) => partOf(threadsXml(this.threads.all), numberOf(offset), numberOf(length)),
    ],
    ["qLince.Traps", "", () => trapsUnderWay(this.target)],
    ["qRcmd,", HEX_BYTES, (hex) => this.monitor(textOfHex(hex))],
  ];

  constructor(
    private readonly target: Debugger,
    private readonly host: StubHost,
  ) {
    this.threads = new Threads(target);
    this.breakpoints = new GdbBreakpoints(target);
    this.calls = new DummyCalls(target);
  }

  async answer(packet: string): Promise<Answer> {
    if (!/^[XMPGpgH]/.test(packet)) this.noticeLoad();
    if (packet === "qC") return `QC${hexDigits(this.thread("g").id, 1)}`;
    const found = this.handlers.find(([start]) => packet.startsWith(start));
    if (!found) return "";
    const [start, rest, handle] = found;
    const fields = new RegExp(`^${rest}$`, "s").exec(packet.slice(start.length));
    return fields ? handle(...fields.slice(1)) : ERROR;
  }

  close(): void {
    this.breakpoints.clear();
    this.calls.close();
  }

  private greet(gdbFeatures: string): string {
    this.gdbFeatures = gdbFeatures;
    return FEATURES;
  }

  private threadLocal(id: number, offset: number): string {
    const thread = this.threads.byId(id);
    const register = (number: number) => thread && this.threads.register(thread, number);
    const address = this.target.debugInfo.threadLocalAddress(offset, { register });
    return address === undefined ? ERROR : hexDigits(address, 8);
  }

  private extend(): string {
    this.isExtended = true;
    return "OK";
  }

  private end(leaving: "kill" | "exit", reply: string): Answer {
    if (!this.isExtended) return { reply, leaving };
    this.close();
    // The threads stay listed, by which GDB finds a board that it may still `load`.
    this.ending ??= leaving;
    return reply;
  }

  private run(path: string): string {
    const started = this.host.images.run(path);
    if (!started.ok) {
      this.host.warn(`GDB cannot run the guest: ${started.message}`);
      return ERROR;
    }
    this.wasRun = true;
    this.threads.lingering = undefined;
    this.restarted();
    return this.report(undefined);
  }

  /** Says whether the writes that have just ended were a `load`, whose entry is `pc` if that is being set. */
  private noticeLoad(pc?: number): boolean {
    const loaded = this.host.images.finishLoad(pc);
    if (!loaded) return false;
    this.threads.lingering = this.selected;
    this.restarted();
    return true;
  }

  private restarted(): void {
    this.calls.close();
    if (this.threads.kernel?.isRecording) this.threads.kernel.record();
    this.changed(ok());
    this.ending = undefined;
    this.chosen.g = this.chosen.c = 0;
  }

  private get selected(): number {
    return this.threads.lingering ?? this.chosen.g;
  }

  private thread(use: "g" | "c"): Thread {
    const { threads, chosen } = this;
    return threads.byId(chosen[use]) ?? threads.byId(chosen.g) ?? threads.onCore(this.target.coreIndex);
  }

  private choose(use: string, id: number): string {
    if (id > 0 && !this.threads.byId(id)) return ERROR;
    this.chosen[use] = id;
    return "OK";
  }

  private describe(thread: Thread | undefined): string {
    return thread ? hexOfText(asText(`${thread.name}: ${thread.state}`).slice(0, MOST_LINE_LENGTH)) : ERROR;
  }

  private register(number: number): string {
    const value = number < REGISTER_NAMES.length ? this.threads.register(this.thread("g"), number) : 0;
    return value === undefined ? "xxxxxxxx" : hexDigits(value);
  }

  private setRegisters(first: number, hex: string): string {
    const values = (hex.match(/.{8}/g) ?? []).map(numberOf);
    if (first <= PC && values.length > PC - first && this.noticeLoad(values[PC - first])) return "OK";
    const { core: index } = this.thread("g");
    if (index === undefined || first >= REGISTER_COUNT) return ERROR;
    return this.changed(
      this.calls.setRegisters(index, first, values.slice(0, REGISTER_NAMES.length - first)),
    );
  }

  /** The core whose addresses GDB means. Finding a thread is dear, and without an MMU any core will do. */
  private get viewer(): number {
    const { emulator, coreIndex } = this.target;
    return (
      (emulator.cores.some(({ mmu }) => mmu?.isEnabled) ? this.thread("g").core : undefined) ?? coreIndex
    );
  }

  private read(address: number, length: number): string {
    const bytes = readMemory(
      this.target.emulator,
      this.viewer,
      address,
      Math.min(length, MOST_PACKET_BYTES / 2),
    );
    return bytes ? hexOfBytes(this.calls.temporaries.over(address, bytes)) : ERROR;
  }

  private write(address: string, length: string, bytes: Uint8Array): string {
    if (bytes.length !== numberOf(length)) return ERROR;
    if (bytes.length === 0) return "OK";
    this.calls.noteWrite(numberOf(address), bytes.length);
    const written = writeMemory(this.target, this.viewer, numberOf(address), bytes);
    if (written.ok) this.host.images.noteWrite(numberOf(address), bytes);
    return this.changed(written);
  }

  private changed(result: Result<unknown>): string {
    this.threads.forget();
    this.deadEnd = undefined;
    return replyTo(result.ok);
  }

  /** The cores always run in their one order, so all that an action can choose is which thread to step. */
  private perform(actions: string): Promise<Answer> {
    const step = /(?:^|;)(?:s|S..)(?::([\da-f]+))?/i.exec(actions);
    return step
      ? this.step(this.threads.byId(numberOf(step[1])) ?? this.thread("c"), false)
      : this.continue();
  }

  private async resumeAt(address: string | undefined, isStep: boolean): Promise<Answer> {
    const pc = address === undefined ? undefined : numberOf(address);
    if (pc !== undefined && this.setRegisters(PC, hexDigits(pc) + hexDigits((pc + 4) >>> 0, 8)) === ERROR)
      return ERROR;
    return isStep ? this.step(this.thread("c"), false) : this.continue();
  }

  private async continue(reverse = false): Promise<Answer> {
    const { target } = this;
    if (!reverse && this.deadEnd && this.deadEnd === target.lastStop)
      return this.end("exit", `X${hexDigits(signalOf(target.emulator, target.lastStop), 2)}`);
    this.beforeMoving();
    return this.moved(await target.continue({ reverse, until: this.host.deadline }));
  }

  private beforeMoving(): void {
    this.ending = this.threads.lingering = undefined;
    this.host.images.forgetWrites();
    const note = this.calls.beforeMoving();
    if (note) this.print(note);
  }

  private async step({ core, task }: Thread, reverse: boolean): Promise<Answer> {
    const { target, threads } = this;
    this.beforeMoving();
    if (core !== undefined) target.selectCore(core);
    if (core !== undefined || reverse || !task?.context)
      return this.moved(await target.stepInstruction({ reverse, overTraps: true }));
    // A task that is not on a core takes its step by being switched to.
    const test = (index: number) => threads.kernel?.executing(index) === task.address;
    const resumption = target.breakpoints.add(task.context.pc, { only: { description: task.name, test } });
    if (!resumption.ok) return ERROR;
    const stop = await target.continue({ until: this.host.deadline });
    target.breakpoints.remove(resumption.value.id);
    const isResumed = stop.ok && "breakpoint" in stop.value && stop.value.breakpoint === resumption.value;
    return this.moved(isResumed ? await target.stepInstruction({ overTraps: true }) : stop);
  }

  private moved(stop: Result<Stop>): Answer {
    this.changed(stop);
    this.calls.afterMoving();
    if (!stop.ok) {
      this.print(stop.message);
      return this.report({ reason: "history-start", core: this.target.coreIndex });
    }
    const status = exitStatusOf(this.target.emulator, stop.value);
    // A status that is not 0 must not pass for a success.
    if (status !== undefined)
      return this.end("exit", `W${hexDigits(status & 0xff || Math.abs(Math.sign(status)), 2)}`);
    if (stop.value.reason === "halted" || stop.value.reason === "deadline") this.deadEnd = stop.value;
    return this.report(stop.value);
  }

  private report(stop: Stop | undefined): string {
    const { emulator, coreIndex } = this.target;
    const { id } = this.threads.onCore(coreIndex);
    this.chosen.g = id;
    return stopReply(stop ? signalOf(emulator, stop) : Signal.Trap, id, stop);
  }

  private async monitor(line: string): Promise<string> {
    this.calls.keepWrites();
    const { debugInfo } = this.target;
    const result = await runMonitorCommand(
      { target: this.target, images: this.host.images, limit: this.breakpoints.limit },
      line,
    );
    for (const text of result.ok ? result.value : [result.message]) this.print(text);
    if (this.target.debugInfo !== debugInfo) this.threads.lingering = this.selected;
    this.threads.forget();
    // GDB shows any other reply as a fault in the protocol.
    return "OK";
  }

  private print(line: string): void {
    this.host.print(`O${hexOfText(`${asText(line).slice(0, MOST_LINE_LENGTH)}\n`)}`);
  }
}
