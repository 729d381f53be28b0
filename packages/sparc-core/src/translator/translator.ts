import type { Cpu } from "../interpreter/cpu.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { Psr } from "../isa/registers.js";
import { At, CoreArea, MaskingLog } from "../state/arena-layout.js";
import { Slot } from "../state/layout.js";
import { Access } from "../state/rights.js";
import { Batches } from "./batches.js";
import { CodeCache } from "./code-cache.js";
import { causeOf, EXIT_CAUSES, type ExitCause } from "./convention.js";
import { Answer } from "./host-calls.js";
import { reportMasking } from "./masking-reports.js";
import { Profile } from "./profile.js";
import { canEmit } from "./region/instruction.js";
import type { Target } from "./target.js";
import { TimedClient } from "./timing/timed-client.js";

export interface TranslatorStats {
  /** Instructions that ran as translated code. */
  translatedInstructions: number;
  /** Instructions that the first tier, an interpreter in WebAssembly, ran. */
  firstTierInstructions: number;
  regions: number;
  modules: number;
  /** Regions dropped because their code was overwritten. */
  invalidations: number;
  /** Host time spent translating and compiling, not counting what the engine does in the background. */
  compileMilliseconds: number;
  /** Instructions that WebAssembly had the reference interpreter execute, such as accesses to devices. */
  hostSteps: number;
  /** Side exits from translated code. `jump` and `untranslated` stay 0: the first tier takes over without one. */
  exits: Record<ExitCause | "jump" | "untranslated", number>;
}

/** Code that counts cycles is three times as long, and so pays for its translation later. */
export const DEFAULT_HOT_THRESHOLD = { simple: 3000, cycles: 6000 };
/** The engine can swap in optimised code only between calls, so none lasts longer than this. */
const MAX_BUDGET = 1 << 20;
/** After a write to translated code, addresses become hot in vain as often as this share of the threshold. */
const BACK_OFF_SHARE = 1 / 200;

/** A core, as WebAssembly's calls to the host need it. */
interface Client {
  readonly cpu: Cpu;
  readonly interpreter: Interpreter;
  /** What `cpu.executed` will be when the budget is used up. */
  end: number;
  /** What it was when WebAssembly last took over. */
  counted: number;
  /** With cycle timing, this keeps the count instead. */
  readonly timed: TimedClient | undefined;
}

/** Runs the cores that share an arena in WebAssembly, and translates what becomes hot. */
export class Translator {
  readonly cache: CodeCache;
  private readonly profile: Profile;
  private readonly batches: Batches;
  private readonly tables: DataView;
  private readonly clients: Client[] = [];
  private readonly counts = {
    instructions: 0,
    hostSteps: 0,
    regions: 0,
    modules: 0,
    invalidations: 0,
    compileMilliseconds: 0,
  };
  private refusalsLeft = 0;

  constructor(
    private readonly target: Target,
    memory: WebAssembly.Memory,
  ) {
    this.tables = target.arena.tables;
    this.profile = new Profile(target, canEmit);
    this.cache = new CodeCache(target, this.profile, memory, {
      step: (state, budget, word) => this.step(state, budget, word),
      access: target.timing
        ? (state, budget, address, pc, request) =>
            (this.clients[state >> CoreArea.Shift].timed as TimedClient).serve(budget, address, pc, request)
        : (state, budget, address, isStore, value) => this.access(state, budget, address, isStore, value),
    });
    this.batches = new Batches(target, this.profile, this.cache);
    target.probes.translations = this.cache;
    target.arena.onCodeWrite = (address) => {
      this.counts.invalidations += this.cache.invalidate(address);
      this.profile.noteRewrite(address);
      // A guest that rewrites its code without end must not spend its time in the translator.
      this.refusalsLeft = Math.floor(target.hotThreshold * BACK_OFF_SHARE);
    };
  }

  get stats(): TranslatorStats {
    const { instructions, ...counts } = this.counts;
    const firstTierInstructions = this.tables.getFloat64(At.FirstTierInstructions, true);
    const exits = EXIT_CAUSES.map((cause, index) => [
      cause,
      this.tables.getFloat64(At.ExitCounts + 8 * index, true),
    ]);
    return {
      translatedInstructions: instructions - firstTierInstructions,
      firstTierInstructions,
      ...counts,
      exits: { ...Object.fromEntries(exits), jump: 0, untranslated: 0 },
    };
  }

  /** Whether WebAssembly can run the cores as things stand. */
  get isUsable(): boolean {
    const { probes } = this.target;
    return !probes.seesEveryInstruction && !probes.watchGuards.isIncomplete;
  }

  addCore(cpu: Cpu, interpreter: Interpreter): void {
    const timed = cpu.timing && new TimedClient(cpu.timing, this.target.arena);
    this.clients[cpu.stateAddress >> CoreArea.Shift] = { cpu, interpreter, end: 0, counted: 0, timed };
    for (let index = 0; index < 32 * cpu.model.windows; index++) {
      const register = cpu.stateAddress + 4 * cpu.registerSlot(index & 31, index >> 5);
      this.tables.setInt32(cpu.stateAddress + CoreArea.RegisterMap + 4 * index, register, true);
    }
  }

  /** Runs from the core's PC, up to its limit or until it needs attention, or for less. */
  run(cpu: Cpu): void {
    const client = this.clients[cpu.stateAddress >> CoreArea.Shift];
    const most = this.target.probes.seesMasking ? MaskingLog.Capacity : MAX_BUDGET;
    const instructions = Math.min(cpu.limit - cpu.executed, most);
    const budget = client.timed ? client.timed.begin(instructions) : instructions;
    client.end = cpu.executed + budget;
    client.counted = cpu.executed;
    this.catchUp(client, this.cache.stubs.run(cpu.stateAddress, budget));
    this.attendToRequests(cpu);
  }

  /**
   * Gives the cores a quantum each in turn, for as long as none needs the host, and says how many instructions
   * that made in all. None of them may be in a run, or have an interrupt due.
   */
  takeTurns(cpus: readonly Cpu[], quantum: number, rounds: number): number {
    const { tables } = this;
    if (quantum > MAX_BUDGET || this.target.probes.seesMasking || this.target.timing) return 0;
    for (let index = 0; index <= cpus.length; index++)
      tables.setInt32(At.TurnTakers + 4 * index, index < cpus.length ? cpus[index].stateAddress : -1, true);
    const turns = cpus.length * Math.min(rounds, Math.floor(MAX_BUDGET / quantum));
    tables.setInt32(At.IsHostBarred, 1, true);
    const taken = this.cache.stubs.takeTurns(quantum, turns);
    tables.setInt32(At.IsHostBarred, 0, true);
    const last = cpus[taken % cpus.length];
    const executed = taken * quantum + (taken < turns ? quantum - last.words[Slot.HostResult] : 0);
    this.counts.instructions += executed;
    this.attendToRequests(last);
    return executed;
  }

  /** Brings the core's count up to where WebAssembly is. */
  private catchUp(client: Client, budgetLeft: number): void {
    const { cpu, end, timed } = client;
    cpu.executed = timed ? timed.catchUp(budgetLeft) + cpu.executed : end - budgetLeft;
    this.counts.instructions += cpu.executed - client.counted;
    this.drainMaskingLog(cpu, budgetLeft);
  }

  private drainMaskingLog(cpu: Cpu, budgetLeft: number): void {
    if (this.tables.getInt32(At.MaskingList, true) !== 0)
      reportMasking(cpu, this.target.arena.drain(At.MaskingList), budgetLeft);
  }

  /** See `Host`. */
  private step(state: number, budget: number, word: number): Answer {
    const client = this.clients[state >> CoreArea.Shift];
    const { cpu, interpreter } = client;
    const { limit } = cpu;
    const { epoch } = this.cache;
    this.catchUp(client, budget);
    const before = cpu.executed;
    if (before < cpu.limit) {
      if (word !== 0) interpreter.execute(word);
      else {
        this.lookThrough(cpu);
        if (!this.target.probes.isAt(cpu.words[Slot.Pc])) this.profile.noteHostStep(cpu);
        interpreter.step();
      }
      this.counts.hostSteps++;
    }
    client.counted = cpu.executed;
    cpu.words[Slot.HostResult] = client.timed ? client.timed.resume() : client.end - cpu.executed;
    return cpu.executed === before + 1 ? this.answer(cpu, limit, epoch) : Answer.Stop;
  }

  private access(state: number, budget: number, address: number, isStore: number, value: number): Answer {
    const client = this.clients[state >> CoreArea.Shift];
    const { cpu } = client;
    const { limit, port, mmu } = cpu;
    const { epoch } = this.cache;
    const physical = mmu.isActive ? mmu.settled(address, isStore ? Access.Write : Access.Read) : address;
    if (cpu.watching || physical === undefined || this.target.arena.bankAt(physical)) return Answer.Declined;
    cpu.executed = client.end - budget;
    this.drainMaskingLog(cpu, budget);
    if (cpu.executed >= cpu.limit) return Answer.Declined;
    if (!(isStore ? port.writeRegister(physical, value) : port.readRegister(physical)))
      return Answer.Declined;
    if (!isStore) cpu.words[Slot.HostResult] = cpu.loaded;
    this.counts.hostSteps++;
    return this.answer(cpu, limit, epoch);
  }

  /** WebAssembly goes on only if all is as it was when it called. */
  private answer(cpu: Cpu, limit: number, epoch: number): Answer {
    const isUndisturbed = !cpu.needsAttention && cpu.limit === limit && this.cache.epoch === epoch;
    return isUndisturbed && this.isUsable ? Answer.GoOn : Answer.Stop;
  }

  private attendToRequests(cpu: Cpu): void {
    const hot = this.takeRequest(At.HotAddress);
    const exit = this.takeRequest(At.FrequentExit);
    if (hot !== 0 || exit !== 0) this.lookThrough(cpu);
    if (exit !== 0) this.reconsider(cpu, exit);
    if (hot === 0) return;
    if (this.refusalsLeft > 0) {
      this.refusalsLeft--;
      this.batches.cool((hot - 1) | 0);
    } else this.translate(cpu, (hot - 1) | 0);
  }

  private lookThrough(cpu: Cpu): void {
    this.target.arena.notes.lookThrough(
      cpu.stateAddress >> CoreArea.Shift,
      cpu.hasPsrBit(Psr.Supervisor) ? 1 : 0,
    );
  }

  private takeRequest(at: At): number {
    const request = this.tables.getInt32(at, true);
    if (request !== 0) this.tables.setInt32(at, 0, true);
    return request;
  }

  /** Translates a region again if it keeps leaving for something that has since been learned. */
  private reconsider(cpu: Cpu, exit: number): void {
    const translation = this.cache.byExit(exit);
    if (!translation) return;
    const lacksProofs = !cpu.fpu.isQuiet && !translation.provesExactness;
    const meetsPageEnds = causeOf(exit) === "pageEnd" && translation.joinsLookUps;
    if (meetsPageEnds) this.profile.notePageEnd(translation.entry);
    if (!lacksProofs && !meetsPageEnds && !this.cache.isOutdated(translation)) return;
    this.cache.retire(translation);
    this.translate(cpu, translation.entry);
  }

  /** Most programs round something early on, and from then need no proof of exactness, which is a lot of code. */
  private translate({ fpu }: Cpu, hot: number): void {
    const { counts } = this;
    const started = performance.now();
    for (const batch of this.batches.around(hot)) {
      this.cache.install(batch, !fpu.isQuiet);
      counts.regions += batch.length;
      counts.modules++;
    }
    counts.compileMilliseconds += performance.now() - started;
  }
}
