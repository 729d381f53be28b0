import {
  FLUSH_WINDOWS_TRAP,
  heldWindow,
  liveWindow,
  liveWindows,
  loadedBy,
  Psr,
  Register,
  type RegisterWindow,
  type SparcCore,
  TRAP_NPC,
  TRAP_PC,
  TrapType,
  WORD_BYTES,
} from "@lince/sparc-core";
import { type FrameShape, FrameShapes, GUESSED_WINDOW, LEAF, TRAP, WINDOW } from "./frame-shapes.js";
import type { GuestCode } from "./guest-code.js";

/** A thread of execution that is not on a core, such as a blocked task. */
export interface RegisterContext {
  /** Where it will go on. */
  readonly pc: number;
  /** The 32 integer registers, undefined where they are not kept. */
  readonly registers: readonly (number | undefined)[];
  /** The locals and ins of a window that belongs at `sp` and is not saved there. */
  unsavedWindow?(sp: number): readonly number[] | undefined;
}

/** One function that is under way, with whatever is inlined into it. */
export interface Activation {
  /** Where it has stopped or was interrupted, or the address of the call that it is making. */
  readonly pc: number;
  readonly npc?: number;
  readonly state: "innermost" | "calling" | "interrupted";
  readonly isTrapHandler: boolean;
  readonly cfa: number;
  readonly window: RegisterWindow;
  /** The globals and outs, by number. */
  lowRegister(register: number): number | undefined;
  /** Absent for a task that is switched out. */
  readonly core?: SparcCore;
}

type Start = Omit<Activation, "cfa" | "isTrapHandler" | "core">;

export const MOST_FRAMES = 10_000;
const TRAP_TABLE_BYTES = 0x1000;
const OUTS_TO_INS = Register.I0 - Register.O0;
/** A write to %wim takes effect within this many instructions. */
const WRITE_DELAY = 3;
const TA_3 = 0x91d0_2003;

/** Finds a call stack at any instruction: in leaf functions, prologues and trap handlers too. It has no side effect. */
export class Unwinder {
  private readonly shapes: FrameShapes;

  constructor(private readonly code: GuestCode) {
    this.shapes = new FrameShapes(code);
  }

  /** Innermost first. */
  activationsOf(source: SparcCore | RegisterContext, most = MOST_FRAMES): Activation[] {
    const core = "registers" in source ? undefined : source;
    let [start, shape]: [Start | undefined, FrameShape] =
      "registers" in source ? this.startInContext(source) : this.startOnCore(source);
    const activations: Activation[] = [];
    // A damaged stack may lead in a circle.
    const seen = new Map<number, number>();
    while (start && activations.length < Math.min(most, MOST_FRAMES)) {
      const { pc, npc, state, lowRegister } = start;
      const window = ownWindow(start.window, shape);
      const cfa = frameAddress(shape, lowRegister(Register.SP) ?? 0, window);
      if (seen.get(cfa) === pc) break;
      seen.set(cfa, pc);
      const isTrapHandler = shape.kind === "trap";
      const activation: Activation = { pc, npc, state, isTrapHandler, cfa, window, lowRegister, core };
      activations.push(activation);
      start = this.callerOf(activation, shape);
      if (start) shape = this.shapeOf(start);
    }
    return activations;
  }

  /** The caller's %sp, which tells one activation of a function from every other. */
  frameAddressOf(core: SparcCore): number {
    const shape = this.shapes.at(core.pc);
    if (shape.kind === "leaf") return (core.register(Register.SP) + shape.stackBytes) >>> 0;
    return core.register(Register.FP, core.cwp + (shape.kind === "window" ? shape.windowsUp : 0));
  }

  private startInContext({ pc, registers, unsavedWindow }: RegisterContext): [Start, FrameShape] {
    const window = heldWindow(this.code.memory, registers.slice(Register.L0), unsavedWindow);
    const start: Start = { pc, state: "innermost", window, lowRegister: (register) => registers[register] };
    return [start, this.shapeOf(start)];
  }

  private startOnCore(core: SparcCore): [Start, FrameShape] {
    const { pc, npc, tbr, psr, cwp } = core;
    const { memory } = this.code;
    const lowRegister = (register: number) => core.register(register);
    const start: Start = { pc, npc, state: "innermost", window: liveWindow(memory, core), lowRegister };
    if (psr & Psr.EnableTraps) return [start, this.shapeOf(start)];
    const shape = this.shapes.at(pc);
    // A slot of the trap table has too little code to go by.
    const isInTable = tbr !== 0 && (pc ^ tbr) >>> 0 < TRAP_TABLE_BYTES;
    if (shape.kind !== "trap" && !isInTable) return [start, this.shapeOf(start)];
    const turns = this.turnsOfHandler(core, shape.kind === "trap" ? shape.windowsUp : 0);
    const window = liveWindow(memory, core, this.windowsOfHandler(core, cwp + turns, turns));
    return this.holdsTrap(window) ? [{ ...start, window }, TRAP] : [start, WINDOW];
  }

  /** Its code cannot say how far a handler has come that flushes the windows in a loop. */
  private turnsOfHandler(core: SparcCore, byCode: number): number {
    if (core.trapType !== FLUSH_WINDOWS_TRAP) return byCode;
    const isTrapWindow = (turns: number): boolean =>
      this.code.memory.readWord(core.register(TRAP_PC, core.cwp + turns)) === TA_3;
    const below = Array.from({ length: core.model.windows }, (_, turns) => -turns);
    return [byCode, ...below].find(isTrapWindow) ?? byCode;
  }

  /** A handler moves the mark in %wim before it moves the window, so the mark does not say which are live. */
  private windowsOfHandler(core: SparcCore, first: number, turns: number): number[] {
    const ring = liveWindows(first, 0, core.model.windows);
    const trapped = this.code.flowAt(core.register(TRAP_PC, first))?.kind;
    if (core.trapType === TrapType.WindowOverflow && trapped === "save") return ring;
    if (core.trapType === TrapType.WindowUnderflow && trapped === "restore") return ring.slice(0, 2);
    if (turns !== 0) return turns > 0 ? ring : ring.slice(0, -turns);
    return this.isAboutToLoadWindow(core.pc) ? ring.slice(0, 1) : liveWindows(first, core.wim, ring.length);
  }

  /** Between a write to %wim and the `restore` that waits for it, the window above is free but not yet loaded. */
  private isAboutToLoadWindow(pc: number): boolean {
    const { code } = this;
    let at = pc;
    while (at < pc + WRITE_DELAY * WORD_BYTES && code.flowAt(at)?.kind === "plain") at += WORD_BYTES;
    const loaded = loadedBy(code.memory.readWord(at + WORD_BYTES) ?? 0, () => 0);
    return code.flowAt(at)?.kind === "restore" && loaded?.length === 2 * WORD_BYTES;
  }

  /** Whoever makes a call without a window of its own is a trap handler or start-up code. */
  private shapeOf({ pc, state, window, lowRegister }: Start): FrameShape {
    const shape = this.shapes.at(pc);
    const link = lowRegister(Register.O7) ?? 0;
    if (shape === GUESSED_WINDOW && state !== "calling" && this.isWildCall(link, pc)) return LEAF;
    if (shape.kind === "window") return shape;
    // Assembly that never returns, such as RTEMS's exit call, seems to end as the handler that follows it does.
    if (shape.kind === "trap" && state !== "calling" && this.isCallOf(link, pc)) return LEAF;
    const isLeaf = shape.kind === "leaf" && state !== "calling";
    if (isLeaf && (shape.returns || this.isCallSite(link))) return shape;
    return this.holdsTrap(window) ? TRAP : isLeaf ? shape : WINDOW;
  }

  /** Start-up code looks like a handler, but no trap has left a PC and nPC in its window. */
  private holdsTrap(window: RegisterWindow): boolean {
    const [pc, npc] = [window.get(TRAP_PC), window.get(TRAP_NPC)];
    if ((pc | npc) % WORD_BYTES !== 0) return false;
    return npc === pc + WORD_BYTES || (npc !== 0 && this.code.isCode(pc) && this.code.isCode(npc));
  }

  /** Through a bad pointer, to memory that can be read and holds no function: no window has been opened there. */
  private isWildCall(from: number, to: number): boolean {
    const flow = this.code.flowAt(from);
    if (flow?.kind !== "call" || flow.target !== undefined) return false;
    return this.code.isCode(from) && (to === 0 || !this.code.isCode(to));
  }

  private isCallOf(from: number, pc: number): boolean {
    const flow = this.code.flowAt(from);
    return flow?.kind === "call" && flow.target !== undefined && flow.target === this.code.labelBefore(pc);
  }

  private isCallSite(address: number): boolean {
    return this.code.flowAt(address)?.kind === "call";
  }

  private callerOf(callee: Activation, shape: FrameShape): Start | undefined {
    const { window, cfa } = callee;
    if (shape.kind === "leaf") {
      const flow = this.code.flowAt(callee.pc);
      const link = (flow?.kind === "plain" && flow.linkFrom) || Register.O7;
      const pc = (link < Register.L0 ? callee.lowRegister(link) : window.get(link)) ?? 0;
      const lowRegister = (register: number) =>
        register === Register.SP ? cfa : callee.lowRegister(register);
      // Start-up code has no window either, and its %o7 is from a call that it has made itself.
      const isCalled = this.isCallSite(pc) && !this.code.sharesLabel(callee.pc, pc);
      return isCalled ? { pc, state: "calling", window, lowRegister } : undefined;
    }
    const outer = window.caller();
    if (!outer) return undefined;
    const lowRegister = (register: number) =>
      register >= Register.O0 ? window.get(register + OUTS_TO_INS) : undefined;
    if (shape.kind === "trap")
      return {
        pc: window.get(TRAP_PC),
        npc: window.get(TRAP_NPC),
        state: "interrupted",
        window: outer,
        lowRegister,
      };
    const pc = window.get(Register.I7);
    return cfa !== 0 && this.isCallSite(pc)
      ? { pc, state: "calling", window: outer, lowRegister }
      : undefined;
  }
}

const frameAddress = (shape: FrameShape, sp: number, window: RegisterWindow): number =>
  shape.kind === "leaf" ? (sp + shape.stackBytes) >>> 0 : window.get(Register.FP);

/** A function that goes round the ring to spill its callers has opened windows beyond its own. */
function ownWindow(innermost: RegisterWindow, shape: FrameShape): RegisterWindow {
  let window = innermost;
  for (let turns = shape.kind === "window" ? shape.windowsUp : 0; turns > 0; turns--)
    window = window.caller() ?? window;
  return window;
}
