import { FCC_TRUTH, ICC_TRUTH } from "../isa/conditions.js";
import { opcodeKey } from "../isa/decode.js";
import { asi, cond, Field } from "../isa/fields.js";
import { Slot } from "../state/layout.js";
import { Empties, emptiedBy, routeOf } from "../timing/alternate-spaces.js";
import type { CoreTiming } from "../timing/core-timing.js";
import { type Cost, isCompareAndSwap } from "../timing/costs.js";
import { Route } from "../timing/data-side.js";
import { Request } from "../timing/layout.js";
import { addressSpace } from "./address-spaces.js";
import type { Cpu, Handler, Trap } from "./cpu.js";
import { Interpreter } from "./interpreter.js";

/** The reference engine, for a core that counts cycles. */
export class TimedInterpreter extends Interpreter {
  /** The instruction that has just been executed, unless a listener has stood in for it. */
  private word: number | undefined;
  /** Of its access, found before it could overwrite a register. */
  private address = 0;

  constructor(
    cpu: Cpu,
    private readonly timing: CoreTiming,
  ) {
    super(cpu);
    const { handlers } = this;
    for (const [key, handler] of handlers.entries())
      handlers[key] = this.noting(handler, timing.pipeline.costs[key]);
  }

  override run(): void {
    const { cpu, timing } = this;
    do this.step();
    while (!cpu.needsAttention && cpu.executed < cpu.limit && !timing.isOver);
  }

  protected override complete(trap: Trap): void {
    const { clock, instructionListeners } = this.timing;
    const pc = this.cpu.words[Slot.Pc];
    const before = this.ownCycles;
    if (trap === undefined && this.word !== undefined) this.retire(this.word);
    this.word = undefined;
    clock.cycle++;
    clock.renewEpoch();
    super.complete(trap);
    for (let index = 0; index < instructionListeners.length; index++)
      instructionListeners[index](pc >>> 0, this.ownCycles - before);
  }

  private get ownCycles(): number {
    return this.timing.clock.cycle - this.timing.pipeline.instructions.missedCycles;
  }

  private noting(handler: Handler, { request, special }: Cost): Handler {
    return (cpu, word) => {
      this.word = word;
      if (request !== undefined) this.address = isCompareAndSwap(word) ? cpu.rs1(word) : cpu.operandSum(word);
      if (request === Request.Load && !special && this.isDevice(this.address))
        this.timing.pipeline.instructions.fetchAhead(cpu.words[Slot.Npc]);
      return handler(cpu, word);
    };
  }

  private isDevice(address: number): boolean {
    return this.cpu.arena?.contains(address) === false;
  }

  private retire(word: number): void {
    const { cpu, timing, address } = this;
    const { branchesOn, special } = timing.pipeline.costs[opcodeKey(word)];
    const truth =
      branchesOn === "icc"
        ? ICC_TRUTH[cond(word)] >> cpu.icc
        : branchesOn && FCC_TRUTH[cond(word)] >> cpu.words[Slot.Fcc];
    const route = special === undefined ? Route.Cached : this.actOnCaches(word, special);
    timing.pipeline.retire(word, address, route, ((truth ?? 0) & 1) !== 0);
  }

  /** Gives the way to memory, if that is where the instruction goes. */
  private actOnCaches(word: number, special: Cost["special"]): Route | undefined {
    const { model } = this.cpu;
    if (special === "flush") {
      this.timing.empty(Empties.Instructions | Empties.Data);
      return undefined;
    }
    if (!(word & Field.Alternate)) return Route.Cached;
    if (addressSpace(model, asi(word)).isMemory) return routeOf(asi(word));
    if (word & Field.Store) this.timing.empty(emptiedBy(model, asi(word), this.address));
    return undefined;
  }
}
