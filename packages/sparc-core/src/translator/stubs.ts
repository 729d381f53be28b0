import { SOFTWARE_TRAP_BASE, TrapType } from "../isa/traps.js";
import { At, ExitRecord, Note, NPC_IN_STATE } from "../state/arena-layout.js";
import { Slot } from "../state/layout.js";
import {
  type Code,
  call,
  f64,
  i32,
  local,
  ON_STACK,
  Opcode,
  returning,
  select,
  tailCall,
  tailCallIndirect,
  ZERO,
} from "../wasm/code.js";
import { FunctionBuilder } from "../wasm/function-builder.js";
import { instantiate, type WasmFunction } from "../wasm/module.js";
import {
  ARGUMENT,
  BUDGET,
  bitsOf,
  CPU,
  DEPTH,
  DISPATCHERS,
  ExitBits,
  MIN_BUDGET,
  Outcome,
  Parameter,
  plus,
  SIGNATURES,
  StateAccess,
  Type,
} from "./convention.js";
import { noteOf } from "./emit/memory.js";
import { enterTrap } from "./emit/system.js";
import { DecodingEmitter } from "./first-tier/decoding-emitter.js";
import { firstTier } from "./first-tier/first-tier.js";
import { type Host, stepStub } from "./host-calls.js";
import type { Target } from "./target.js";
import { cacheStubs } from "./timing/cache-stubs.js";
import { payDebts } from "./timing/exits.js";
import { isTimed } from "./timing/timing-state.js";

/** Keeps the host's stack far from its limit, whatever the guest does. */
const MAX_CALL_DEPTH = 200;
/** The host hears of an exit when it has been taken this often, then twice as often, and so on. */
const FIRST_REPORTED_EXIT = 32;

/** Window traps, and those by which LEON's software masks and unmasks interrupts. Each has a dispatcher. */
const COMMON_TRAPS = [
  TrapType.WindowOverflow,
  TrapType.WindowUnderflow,
  SOFTWARE_TRAP_BASE + 9,
  SOFTWARE_TRAP_BASE + 10,
];

/** The function indexes within this module. The members of `Host` come first. */
enum Own {
  Run = 2,
  TakeTurns,
  FirstTier,
  Trap,
  Step,
  Dispatch,
}
/** With cycle timing, the stub of each `Request` follows. */
const CACHE_STUBS = Own.Dispatch + DISPATCHERS;

const state = new StateAccess(CPU);
const builderFor = (type: Type): FunctionBuilder => new FunctionBuilder(SIGNATURES[type].parameters);

const regionAt = (target: Target, address: Code): Code =>
  i32.load16U(noteOf(target, address), At.Notes + Note.Entry);

/** Only this module holds the table, which makes instances dear. */
function dispatch(target: Target): Code {
  const fn = builderFor(Type.Stub);
  const region = fn.addLocal("i32");
  fn.if(local.tee(region, regionAt(target, ARGUMENT)), () =>
    fn.emit(tailCallIndirect(Type.Region, local.get(region), CPU, BUDGET, DEPTH)),
  );
  fn.emit(state.store(Slot.Pc, ARGUMENT) + state.store(Slot.Npc, plus(ARGUMENT, 4)));
  fn.emit(tailCall(Own.FirstTier, CPU, BUDGET, DEPTH, i32.const(1)));
  return fn.finish();
}

function trap(target: Target): Code {
  const timed = target.timing && new DecodingEmitter(target, CACHE_STUBS);
  const fn = timed?.fn ?? builderFor(Type.Stub);
  const handler = fn.addLocal("i32");
  fn.set(handler, enterTrap(target, ARGUMENT, state.load(Slot.Pc), state.load(Slot.Npc)));
  timed?.meter?.enterTrap(local.get(handler), 0);
  const through = (dispatcher: number): Code =>
    tailCall(Own.Dispatch + dispatcher, CPU, BUDGET, DEPTH, local.get(handler));
  const arms = COMMON_TRAPS.map((type) => ({ first: type, last: type, weight: 1 }));
  fn.switch(ARGUMENT, arms, (arm) => fn.emit(through(1 + arms.indexOf(arm))));
  fn.emit(through(0));
  return fn.finish();
}

/** Puts the state where a side exit says, and counts it. One that keeps being taken stops the run. */
function followExit(target: Target, fn: FunctionBuilder, outcome: number): void {
  const [record, times] = [fn.addLocal("i32"), fn.addLocal("i32")];
  fn.set(record, bitsOf(local.get(outcome), ExitBits.Record));
  const field = (offset: ExitRecord): [Code, number] => [local.get(record), At.Exits + offset];
  fn.set(Parameter.Budget, i32.sub(BUDGET, i32.load16S(...field(ExitRecord.Uncounted))));
  if (target.timing) fn.emit(payDebts(target, local.get(record)));
  fn.emit(state.store(Slot.Pc, i32.load(...field(ExitRecord.Pc))));
  const npc = i32.load(...field(ExitRecord.Npc));
  fn.if(i32.ne(npc, i32.const(NPC_IN_STATE)), () => fn.emit(state.store(Slot.Npc, npc)));

  const cause = bitsOf(local.get(outcome), ExitBits.Cause);
  const counter = i32.shl(cause, i32.const(2));
  fn.emit(f64.store(counter, At.ExitCounts, f64.add(f64.load(counter, At.ExitCounts), f64.const(1))));
  fn.if(cause, () => {
    fn.set(times, plus(i32.load(...field(ExitRecord.TimesTaken)), 1));
    fn.emit(i32.store(...field(ExitRecord.TimesTaken), local.get(times)));
    const isReported = i32.or(plus(local.get(times), -1), i32.const(FIRST_REPORTED_EXIT - 1));
    fn.if(i32.eqz(i32.and(local.get(times), isReported)), () => {
      fn.emit(i32.store(ZERO, At.FrequentExit, local.get(outcome)));
      fn.emit(returning(BUDGET));
    });
  });
}

/** The bottom of the host's stack: goes on from any outcome that no frame expected. */
function run(target: Target): Code {
  const fn = builderFor(Type.FromHost);
  const outcome = fn.addLocal("i32");
  const callWith = (callee: Own, argument: Code): void => {
    fn.set(Parameter.Budget, call(callee, CPU, BUDGET, i32.const(MAX_CALL_DEPTH), argument));
    fn.set(outcome, ON_STACK);
  };
  // Resuming, as after a hook or another core's turn, warms an address too. One that has just stopped a run must not again.
  const pc = state.load(Slot.Pc);
  const arrives = select(
    i32.or(regionAt(target, pc), i32.ne(pc, i32.load(ZERO, At.LastHotAddress))),
    state.isSequential,
    ZERO,
  );
  const dispatches = i32.and(arrives, i32.geS(BUDGET, i32.const(MIN_BUDGET)));
  fn.set(outcome, select(dispatches, pc, i32.const(Outcome.Resume)));
  fn.loop((again) => {
    fn.if(i32.eqz(bitsOf(local.get(outcome), 3)), () => {
      callWith(Own.Dispatch, local.get(outcome));
      fn.branch(again);
    });
    fn.if(bitsOf(local.get(outcome), 1), () => followExit(target, fn, outcome));
    const isOver = i32.or(i32.eq(local.get(outcome), i32.const(Outcome.Stop)), i32.leS(BUDGET, ZERO));
    fn.if(isOver, () => fn.emit(returning(BUDGET)));
    callWith(Own.FirstTier, ZERO);
    fn.branch(again);
  });
  fn.emit(Opcode.Unreachable);
  return fn.finish();
}

/** Gives each of `At.TurnTakers`, which ends in -1, its quantum, round after round. */
function takeTurns(): Code {
  const fn = builderFor(Type.FromHost);
  const [quantum, turns] = [local.get(0), local.get(1)];
  const [position, taken, left] = [fn.addLocal("i32"), fn.addLocal("i32"), fn.addLocal("i32")];
  const taker = i32.load(local.get(position), At.TurnTakers);
  fn.block((done) => {
    fn.loop((again) => {
      fn.set(left, call(Own.Run, taker, quantum));
      fn.emit(i32.store(taker, 4 * Slot.HostResult, local.get(left)));
      fn.branchIf(local.get(left), done);
      fn.set(position, plus(local.get(position), 4));
      fn.set(position, select(i32.ltS(taker, ZERO), ZERO, local.get(position)));
      fn.branchIf(i32.ltU(local.tee(taken, plus(local.get(taken), 1)), turns), again);
    });
  });
  fn.emit(returning(local.get(taken)));
  return fn.finish();
}

export interface Stubs {
  /** By region number. */
  readonly table: WebAssembly.Table;
  /** In the order of `Stub`, and then of `Request`. */
  readonly shared: readonly { readonly signature: Type; readonly value: WasmFunction }[];
  /** Runs from the PC in the state at `cpu`, until the host is needed. Gives the budget that is left. */
  readonly run: (cpu: number, budget: number) => number;
  /** Gives the number of whole turns. If that is fewer than asked, the next core has `Slot.HostResult` of its own to go. */
  readonly takeTurns: (quantum: number, turns: number) => number;
}

/** The first tier, and the few functions that all regions share. */
export function createStubs(target: Target, memory: WebAssembly.Memory, host: Host): Stubs {
  const table = new WebAssembly.Table({ element: "anyfunc", initial: 1 });
  const dispatcher = { signature: Type.Stub, body: dispatch(target) };
  const sharedParts = [
    { signature: Type.Stub, body: trap(target) },
    { signature: Type.Stub, body: stepStub(target) },
    ...Array.from({ length: DISPATCHERS }, () => dispatcher),
    ...(isTimed(target) ? cacheStubs(target, CACHE_STUBS) : []),
  ];
  const [runStub, takeTurnsStub, , ...values] = instantiate({
    signatures: SIGNATURES,
    memory,
    table,
    imports: [
      { signature: Type.HostStep, value: host.step },
      { signature: Type.HostAccess, value: host.access },
    ],
    functions: [
      { signature: Type.FromHost, body: run(target) },
      { signature: Type.FromHost, body: takeTurns() },
      {
        signature: Type.Stub,
        body: firstTier(target, { dispatch: Own.Dispatch, step: Own.Step, cacheStubs: CACHE_STUBS }),
      },
      ...sharedParts,
    ],
  });
  const shared = values.map((value, index) => ({ signature: sharedParts[index].signature, value }));
  return { table, shared, run: runStub, takeTurns: takeTurnsStub };
}
