import type { FloatType } from "../isa/instruction-table.js";
import { Psr } from "../isa/registers.js";
import type { CpuModel } from "../model.js";
import type { IccKind } from "../state/icc.js";
import { Slot } from "../state/layout.js";
import type { Access } from "../state/rights.js";
import { type Code, i32, local, type ValueType } from "../wasm/code.js";
import { FunctionBuilder } from "../wasm/function-builder.js";
import type { Cell } from "./cell.js";
import { bitsOf, type ExitCause, SIGNATURES, type StateAccess, type Type } from "./convention.js";
import { stateOf, type Target } from "./target.js";

/** Emits one instruction. Whatever may exit comes before whatever changes the state. */
export type Emit = (g: Emitter, word: number) => void;

/** An aligned place in memory, as the address and offset of a host access. */
export type RamPlace = readonly [address: Code, offset: number];

/** A byte offset among all the memories: a computed part, aligned to at least `alignment`, and a fixed one. */
export interface MemoryOffset {
  readonly computed: Code;
  readonly fixed: number;
  readonly alignment: number;
}

export type RegisterField = "rs1" | "rs2" | "rd";

/**
 * What an instruction is written against, so that one description serves both tiers. A region knows the `word`,
 * and keeps registers in locals. The first tier takes only the opcode from it, and decodes the rest as it runs.
 * A value that is read is good until its register is next written.
 */
export abstract class Emitter {
  readonly fn: FunctionBuilder;
  readonly model: CpuModel;
  readonly state: StateAccess;
  private readonly temporaries: Record<ValueType, number[]> = { i32: [], i64: [], f32: [], f64: [] };
  private readonly temporariesInUse = { i32: 0, i64: 0, f32: 0, f64: 0 };

  constructor(
    readonly target: Target,
    type: Type,
    /** Whether an FPop's result that is not quiet is tested for being exact, before it exits. */
    readonly provesExactness: boolean,
  ) {
    this.fn = new FunctionBuilder(SIGNATURES[type].parameters);
    this.model = target.model;
    this.state = stateOf(target);
  }

  /** How `icc` was last set, if that is known. */
  abstract iccKind: IccKind | undefined;
  /** Whether the FPU is known to be enabled, with no trap pending. */
  abstract isFpuReady: boolean;
  /** The instruction's address, and the budget before it. */
  abstract get pcValue(): Code;
  abstract get budgetValue(): Code;

  abstract wordValue(word: number): Code;
  abstract rs1(word: number): Code;
  abstract operand2(word: number): Code;
  /** `half` is 1 for the odd register of a pair. */
  abstract rd(word: number, half?: number): Code;
  abstract setRd(word: number, value: Code, half?: number): void;
  abstract float(type: FloatType, field: RegisterField, word: number): Code;
  abstract setFloat(type: FloatType, word: number, value: Code): void;
  abstract read(cell: Cell): Code;
  abstract write(cell: Cell, value: Code): void;
  /** Where the instruction's address lies. Exits unless that is aligned, and in a memory. */
  abstract find(word: number, size: number, access: Access): MemoryOffset;
  /** A store that cannot be taken back: to the guest's memory, or to a slot that is no cell. */
  abstract commit(store: Code): void;
  /** `window` is good after this too. */
  abstract enterWindow(window: Code): void;
  /** Gives the instruction up, to be executed by the tier below. */
  abstract exitIf(test: Code, cause: ExitCause): void;
  abstract exit(cause: ExitCause): void;
  /** Makes ready for an exit that is emitted inside a conditional. */
  abstract expectExit(): void;

  operandSum(word: number): Code {
    return i32.add(this.rs1(word), this.operand2(word));
  }

  /** Computes a value now, for use until the end of this instruction. */
  hold(value: Code, type: ValueType = "i32"): Code {
    const pool = this.temporaries[type];
    const position = this.temporariesInUse[type]++;
    pool[position] ??= this.fn.addLocal(type);
    this.fn.set(pool[position], value);
    return local.get(pool[position]);
  }

  psrBits(bits: number): Code {
    return bitsOf(this.state.load(Slot.PsrControl), bits);
  }

  requireSupervisor(): void {
    this.exitUnless(this.psrBits(Psr.Supervisor), "trap");
  }

  exitUnless(test: Code, cause: ExitCause): void {
    this.exitIf(i32.eqz(test), cause);
  }

  /** Exits unless every test of some one case holds. The first case is the usual one. */
  exitUnlessAny(cases: readonly (readonly Code[])[], cause: ExitCause): void {
    const { fn } = this;
    this.expectExit();
    fn.block((pass) => {
      for (const tests of cases) {
        fn.block((next) => {
          for (const test of tests.slice(0, -1)) fn.branchIf(i32.eqz(test), next);
          fn.branchIf(tests[tests.length - 1], pass);
        });
      }
      this.exit(cause);
    });
  }

  protected releaseTemporaries(): void {
    const inUse = this.temporariesInUse;
    inUse.i32 = inUse.i64 = inUse.f32 = inUse.f64 = 0;
  }
}
