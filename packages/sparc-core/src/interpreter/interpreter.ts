import { Covered } from "../coverage.js";
import { INSTRUCTION_BY_KEY, isFpopKey, opcodeKey } from "../isa/decode.js";
import { rd } from "../isa/fields.js";
import type { Instruction, IntegerMnemonic } from "../isa/instruction-table.js";
import { Psr, Register } from "../isa/registers.js";
import { STACK_MOVES } from "../isa/stack-moves.js";
import { TrapType } from "../isa/traps.js";
import { type CpuModel, supports } from "../model.js";
import { NOWHERE } from "../state/arena.js";
import { Guard } from "../state/guards.js";
import { Slot, Status } from "../state/layout.js";
import { isWatched, Watch } from "../state/watch-registers.js";
import { ARITHMETIC } from "./arithmetic.js";
import { CONTROL } from "./control.js";
import type { Cpu, Handler, Trap } from "./cpu.js";
import { FLOAT_TRANSFER } from "./float-transfer.js";
import { fpopHandler } from "./fpop.js";
import { LOAD_STORE } from "./load-store.js";
import { illegal, SYSTEM } from "./system.js";

const HANDLERS: Record<IntegerMnemonic, Handler> = {
  ...ARITHMETIC,
  ...CONTROL,
  ...LOAD_STORE,
  ...FLOAT_TRANSFER,
  ...SYSTEM,
};

/** In place of a trap type: a probe has held the instruction back. */
const HELD = -1;

function handlerFor(instruction: Instruction): Handler {
  if (instruction.float) return fpopHandler(instruction.float);
  const handler = HANDLERS[instruction.mnemonic as IntegerMnemonic];
  if (!instruction.privileged) return handler;
  return (cpu, word) => (cpu.hasPsrBit(Psr.Supervisor) ? handler(cpu, word) : TrapType.PrivilegedInstruction);
}

function handlersByKey(model: CpuModel): Handler[] {
  const unknownFpop = fpopHandler(undefined);
  return INSTRUCTION_BY_KEY.map((instruction, key) => {
    if (!instruction) return isFpopKey(key) ? unknownFpop : illegal;
    return supports(model, instruction) ? handlerFor(instruction) : illegal;
  });
}

const reportingStackMoves =
  (handler: Handler): Handler =>
  (cpu, word) => {
    if (rd(word) !== Register.SP) return handler(cpu, word);
    const from = cpu.rs1(word);
    const trap = handler(cpu, word);
    if (trap === undefined) cpu.noteStackMove(cpu.words[Slot.Pc], from);
    return trap;
  };

const checkingRegisters =
  (handler: Handler): Handler =>
  (cpu, word) => {
    if (!cpu.registerEdac.check(word)) return TrapType.RRegisterAccessError;
    const trap = handler(cpu, word);
    if (trap === undefined) cpu.registerEdac.noteWrites(word);
    return trap;
  };

/** The reference engine. An instruction that traps counts as executed; an annulled one does not. */
export class Interpreter {
  protected readonly handlers: Handler[];
  private reportingHandlers: Handler[] | undefined;

  constructor(protected readonly cpu: Cpu) {
    this.handlers = handlersByKey(cpu.model);
  }

  /** Executes at least one instruction, and goes on until the run's limit or until the core needs attention. */
  run(): void {
    const { cpu } = this;
    do this.step();
    while (!cpu.needsAttention && cpu.executed < cpu.limit);
  }

  /** Executes the instruction at the PC, unless a probe holds it back. */
  step(): void {
    const { cpu } = this;
    const { words, arena, probes } = cpu;
    const handlers = probes?.seesStack ? this.stackHandlers() : this.handlers;
    const pc = words[Slot.Pc];
    cpu.expectSequence();
    const needsCare = cpu.watching || cpu.mmu.isActive || probes?.coverage || probes?.seesEveryInstruction;
    const index = arena && !needsCare ? arena.wordIndex(pc) : NOWHERE;
    const isPlain = arena && index !== NOWHERE && (arena.guards.bytes[index] & Guard.Observed) === 0;
    const word = isPlain ? arena.words[index] : 0;
    const trap = isPlain ? handlers[opcodeKey(word)](cpu, word) : this.executeWithCare(pc, handlers);
    if (trap !== HELD) this.complete(trap);
  }

  /** `step` for a caller that knows the word at the PC, and that no probe wants to hear of it. */
  execute(word: number): void {
    const { cpu } = this;
    cpu.expectSequence();
    this.complete(this.handlers[opcodeKey(word)](cpu, word));
  }

  /** `step` while `RegisterEdac.isBusy`. */
  stepCheckingRegisters(): void {
    const { cpu } = this;
    cpu.expectSequence();
    const handlers = cpu.probes?.seesStack ? this.stackHandlers() : this.handlers;
    const trap = this.executeWithCare(cpu.words[Slot.Pc], handlers, true);
    if (trap !== HELD) this.complete(trap);
  }

  protected complete(trap: Trap): void {
    const { cpu } = this;
    const { words } = cpu;
    cpu.executed++;
    if (trap === undefined) {
      words[Slot.Pc] = cpu.nextPc;
      words[Slot.Npc] = cpu.nextNpc;
    } else {
      if (trap === TrapType.DataStoreError) cpu.takeLateTrap(trap);
      else cpu.takeTrap(trap);
      cpu.needsAttention = true;
    }
  }

  private stackHandlers(): Handler[] {
    this.reportingHandlers ??= this.handlers.map((handler, key) =>
      STACK_MOVES.includes(INSTRUCTION_BY_KEY[key]?.mnemonic) ? reportingStackMoves(handler) : handler,
    );
    return this.reportingHandlers;
  }

  private executeWithCare(pc: number, handlers: readonly Handler[], checksRegisters = false): Trap {
    const { cpu } = this;
    const { words, probes } = cpu;
    if (probes?.listener && probes.isAt(pc)) {
      // A listener may let WebAssembly take over again, or change the bus's wait states. What else it does asks by itself.
      if (probes.seesEveryInstruction || cpu.timing) cpu.needsAttention = true;
      if (!probes.listener.beforeInstruction(cpu.index, pc >>> 0)) {
        cpu.limit = 0;
        return HELD;
      }
      const isReplaced = words[Slot.Pc] !== pc || words[Slot.Status] !== Status.Running;
      cpu.nextPc = isReplaced ? words[Slot.Pc] : words[Slot.Npc];
      cpu.nextNpc = isReplaced ? words[Slot.Npc] : (cpu.nextPc + 4) | 0;
      if (isReplaced) {
        cpu.needsAttention = true;
        return undefined;
      }
    }
    const trap =
      cpu.fetch(pc) ??
      (cpu.watching && isWatched(cpu, pc, Watch.Fetch) ? TrapType.WatchpointDetected : undefined);
    if (trap !== undefined) return trap;
    probes?.coverage?.mark(pc, Covered.Executed);
    const handler = handlers[opcodeKey(cpu.loaded)];
    return (checksRegisters ? checkingRegisters(handler) : handler)(cpu, cpu.loaded);
  }
}
