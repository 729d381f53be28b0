import type { IForecaster, RegisterForecast } from "@lince/interfaces";
import { type Cpu, NO_TRAP } from "../interpreter/cpu.js";
import { decode, opcodeKey } from "../isa/decode.js";
import { movesStackPointer } from "../isa/stack-moves.js";
import { Guard } from "../state/guards.js";
import { Slot, Status } from "../state/layout.js";
import { Access } from "../state/rights.js";
import { ARITHMETIC_RULES } from "./arithmetic-rules.js";
import { CONTROL_RULES } from "./control-rules.js";
import { MEMORY_RULES } from "./memory-rules.js";
import { peek } from "./places.js";
import type { Outlook, Rule, RuleContext } from "./rule.js";
import type { Effect } from "./shadow.js";

const RULES: Partial<Record<string, Rule>> = { ...ARITHMETIC_RULES, ...MEMORY_RULES, ...CONTROL_RULES };

/** A slower counter counts as steady until its next step. That costs little, and bounds the rounding in `Counters`. */
const SLOWEST_COUNTER = 1 << 16;

export interface Step {
  readonly effect: Effect;
  /** For how many cycles, from this instruction's, what it read from a device stays as forecast. */
  readonly lasts: number;
  /** If it read something that toggles: its address and its kind of load, as one number. */
  readonly toggle: number | undefined;
}

/** Whether the steps leave whatever toggles as they found it. */
export function undoesItsToggles(steps: readonly Step[]): boolean {
  const odd = new Set<number>();
  for (const { toggle } of steps) if (toggle !== undefined && !odd.delete(toggle)) odd.add(toggle);
  return odd.size === 0;
}

/** Executes instructions on the interpreter, and keeps what each does to the forms. */
export class Trace implements RuleContext {
  readonly steps: Step[] = [];
  private readonly fetched = new Set<number>();
  private readonly stored = new Set<number>();
  private lasts = Infinity;
  private toggles = false;
  private toggle: number | undefined;
  private expectedTrap = NO_TRAP;

  constructor(
    private readonly cpu: Cpu,
    private readonly forecaster: IForecaster,
    private readonly interpretOne: () => void,
  ) {}

  /** Says whether the trace has grown. If not, the instruction may have executed or not, and the trace is over. */
  advance(): boolean {
    const { cpu } = this;
    this.lasts = Infinity;
    this.toggles = false;
    this.expectedTrap = NO_TRAP;
    const effect = cpu.executed < cpu.limit && !cpu.timing?.isOver ? this.nextEffect() : undefined;
    if (!effect) return false;

    cpu.lastTrap = NO_TRAP;
    cpu.port.hasWritten = false;
    this.interpretOne();
    this.steps.push({ effect, lasts: this.lasts, toggle: this.toggle });
    const isUndisturbed = cpu.words[Slot.Status] === Status.Running && !cpu.acceptsInterrupt;
    return isUndisturbed && cpu.lastTrap === this.expectedTrap && !cpu.port.hasWritten;
  }

  readDevice(address: number, isWholeWord: boolean): Outlook | undefined {
    const forecast = this.forecaster.forecastAt(address);
    this.toggles ||= forecast?.toggles === true;
    return forecast && this.outlookOf(forecast, isWholeWord);
  }

  readClock(isLowWord: boolean): Outlook | undefined {
    const now = this.forecaster.deviceCycle();
    if (!isLowWord) return this.outlookOf({ until: now - (now >>> 0) + 2 ** 32 }, true);
    return this.outlookOf({ until: Infinity, count: { step: 1, nextAt: now + 1, every: 1 } }, true);
  }

  claimWord(address: number): boolean {
    this.stored.add(address);
    const { arena } = this.cpu;
    const isTableEntry = arena && arena.guards.bytes[arena.wordIndex(address)] & Guard.TableEntry;
    return !isTableEntry && !this.fetched.has(address);
  }

  expectTrap(type: number): void {
    this.expectedTrap = type;
  }

  private nextEffect(): Effect | undefined {
    const { cpu } = this;
    const pc = cpu.words[Slot.Pc];
    const physical = cpu.mmu.settled(pc, Access.Execute);
    if (physical === undefined || cpu.probes?.isAt(pc) || this.stored.has(physical)) return undefined;
    const word = peek(cpu, physical);
    const mnemonic = word === undefined ? undefined : decode(word)?.mnemonic;
    if (word === undefined || !mnemonic) return undefined;
    if (cpu.probes?.seesStack && movesStackPointer(word)) return undefined;
    this.fetched.add(physical);
    const effect = RULES[mnemonic]?.(cpu, word, this);
    this.toggle = this.toggles ? opcodeKey(word) * 2 ** 32 + (cpu.operandSum(word) >>> 0) : undefined;
    return effect;
  }

  private outlookOf({ until, count }: RegisterForecast, mayCount: boolean): Outlook | undefined {
    const { forecaster } = this;
    const deviceCycle = forecaster.deviceCycle();
    const now = forecaster.coreCycle();
    if (now === undefined || !(until > deviceCycle) || (count && !(count.nextAt > deviceCycle)))
      return undefined;
    // Another core may have taken the devices ahead. Their time then stands still until this one is there too.
    const isCounting =
      count && mayCount && count.every <= SLOWEST_COUNTER && count.nextAt - now <= count.every;
    const end = count && !isCounting ? Math.min(until, count.nextAt) : until;
    this.lasts = Math.min(this.lasts, end - now);
    if (!isCounting) return {};
    const { step, every, nextAt } = count;
    if (!Number.isInteger(every) || !Number.isInteger(nextAt)) return undefined;
    return { counter: { step, every, phase: every - (nextAt - now) } };
  }
}
