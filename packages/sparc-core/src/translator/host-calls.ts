import { Field } from "../isa/fields.js";
import { At } from "../state/arena-layout.js";
import { Slot } from "../state/layout.js";
import { type Code, call, i32, returning, select, ZERO } from "../wasm/code.js";
import { ARGUMENT, BUDGET, bitsOf, Import, Outcome, plus } from "./convention.js";
import { alignedAddress } from "./emit/memory.js";
import { DecodingEmitter } from "./first-tier/decoding-emitter.js";
import type { Target } from "./target.js";

export enum Answer {
  /** WebAssembly must return to the host now. */
  Stop = 0,
  GoOn = 1,
  /** Nothing has been done. */
  Declined = 2,
}

/** What WebAssembly asks of the host, about the instruction at the PC of the state at `cpu`. */
export interface Host {
  /** Executes it, and leaves the budget in `Slot.HostResult`. The `word` is given if it is known to be unguarded, or is 0. */
  readonly step: (cpu: number, budget: number, word: number) => Answer;
  /**
   * Makes only its access to a word of a device, and gives an `Answer`. What it reads is left in `Slot.HostResult`.
   * With cycle timing this serves a `Request` instead.
   */
  readonly access: (cpu: number, budget: number, address: number, isStore: number, value: number) => number;
}

enum Opcode {
  Ld = 3 << 30,
  /** All of `op` and `op3` but `Field.Store`. */
  LdOrStMask = Ld | (0x3b << 19),
}

/** Nearly every call is for an LD or ST of a device's register. Decoding those here halves their cost. */
function accessDevice(g: DecodingEmitter, leave: (answer: Code, budget: Code) => void): void {
  const { word, state } = g;
  word.set(ARGUMENT);
  g.exitIf(i32.ne(bitsOf(word.value, Opcode.LdOrStMask), i32.const(Opcode.Ld)));
  g.findWindow();
  g.npc.set(state.load(Slot.Npc));
  const isStore = bitsOf(word.value, Field.Store);
  const address = alignedAddress(g, Opcode.Ld, 4);
  const answer = g.hold(call(Import.Access, state.base, BUDGET, address, isStore, g.rd(Opcode.Ld)));
  g.exitIf(i32.eq(answer, i32.const(Answer.Declined)));
  g.findWindow();
  g.fn.if(i32.eqz(isStore), () => g.setRd(Opcode.Ld, state.load(Slot.HostResult)));
  g.commit(state.store(Slot.Pc, g.npc.value) + state.store(Slot.Npc, plus(g.npc.value, 4)));
  leave(answer, plus(BUDGET, -1));
}

/** The body of `Stub.Step`. */
export function stepStub(target: Target): Code {
  const g = new DecodingEmitter(target);
  const { fn, state } = g;
  const leave = (answer: Code, budget: Code): void => {
    const onward = select(state.isSequential, state.load(Slot.Pc), i32.const(Outcome.Resume));
    fn.emit(returning(select(answer, onward, i32.const(Outcome.Stop)), budget));
  };
  fn.if(i32.load(ZERO, At.IsHostBarred), () => fn.emit(returning(i32.const(Outcome.Stop), BUDGET)));
  if (!target.timing) {
    fn.block((otherwise) => {
      g.toHost = otherwise;
      accessDevice(g, leave);
    });
  }
  leave(g.hold(call(Import.Step, state.base, BUDGET, ARGUMENT)), state.load(Slot.HostResult));
  return fn.finish();
}
