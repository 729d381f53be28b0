import { addressSpace } from "../../interpreter/address-spaces.js";
import { asrSlot } from "../../interpreter/ancillary.js";
import { decode } from "../../isa/decode.js";
import { asi, cond, Field, hasImmediate, rd, rs1 } from "../../isa/fields.js";
import { Asr } from "../../isa/registers.js";
import { SOFTWARE_TRAP_BASE } from "../../isa/traps.js";
import { routeOf } from "../../timing/alternate-spaces.js";
import { isCompareAndSwap } from "../../timing/costs.js";
import { Route } from "../../timing/data-side.js";
import { i32, local } from "../../wasm/code.js";
import { BUDGET, bitsOf, plus } from "../convention.js";
import { testIcc } from "../emit/icc.js";
import type { Debts } from "../timing/debts.js";
import type { Way } from "../timing/meter.js";
import type { RegionMeter } from "../timing/region-meter.js";
import type { Value } from "../timing/value.js";
import { foldOperands, sum } from "./address-checks.js";
import { askHost, callTrapHandler, orAskHost } from "./calls.js";
import type { FlowNode } from "./flow-graph.js";
import type { RegionEmitter } from "./region-emitter.js";

/** How many cycles one test of the budget covers, unless a stall of unknown length comes first. */
const CHECKED_CYCLES = 12;
/** An exit's record has 16 bits for them. */
const MOST_UNCOUNTED = 1 << 14;

/** An instruction may start while any of the budget is left. */
export function affordNext(g: RegionEmitter): void {
  if (g.facts.uncounted > MOST_UNCOUNTED) g.settleBudget();
  if (g.facts.affordable < 1) g.afford(CHECKED_CYCLES);
}

/** Counts the stalls of the instruction at the current position, which has been emitted. */
export function retire(g: RegionEmitter, word: number, address: Value = 0, way?: Way): void {
  const npc = g.npc ?? local.get(g.destination);
  g.meter?.retire({ opcode: word, word, pc: g.pc, npc, address }, way);
}

/** On each way to the head of a loop. */
export function approachLoop(g: RegionEmitter, { block: { address } }: FlowNode): void {
  g.moveTo(address, (address + 4) | 0);
  g.meter?.requireFetched(address);
}

/** Not known after a call. If a branch skips its slot, it leaves less to wait for than the slot would. */
function lastWordOf({ block: { body, ending } }: FlowNode): number | undefined {
  if (ending.kind === "fall") return body.at(-1);
  return ending.kind === "branch" ? (ending.slot ?? ending.word) : undefined;
}

/** `before` is what held on the way in. */
export const debtsAtLoop = (meter: RegionMeter, { block, latches }: FlowNode, before: Debts): Debts =>
  meter.debtsAtLoop(block.address, before, latches.map(lastWordOf));

function isOrdinaryAccess({ model }: RegionEmitter, word: number): boolean {
  if (!(word & Field.Alternate)) return true;
  return (
    !hasImmediate(word) &&
    addressSpace(model, asi(word)).isMemory === true &&
    routeOf(asi(word)) !== Route.Physical
  );
}

function addressOf(g: RegionEmitter, word: number): Value {
  return isCompareAndSwap(word)
    ? g.hold(g.rs1(word))
    : (foldOperands(g.cells, word, sum) ?? g.hold(g.operandSum(word)));
}

/** Those that a region always hands to the host, and those that only the host can time. */
function isHosts(g: RegionEmitter, meter: RegionMeter, word: number): boolean {
  const mnemonic = decode(word)?.mnemonic;
  if (mnemonic === "rdasr") return asrSlot(g.model, rs1(word)) === undefined;
  if (mnemonic === "wrasr") return rd(word) !== Asr.Y;
  const { special } = meter.costOf(word);
  if (special === "exchange") return !isOrdinaryAccess(g, word);
  return special !== undefined || ["wrtbr", "ldfsr", "stfsr"].includes(mnemonic ?? "");
}

/** For an instruction with a path on which other code counts its cycles. All paths start and end with nothing owed. */
function settled(g: RegionEmitter, meter: RegionMeter, emit: () => void): void {
  g.settleBudget();
  emit();
  meter.forget();
  g.facts.affordable = 0;
  g.facts.checkpoint = undefined;
}

function softwareTrap(g: RegionEmitter, word: number): void {
  const taken = g.hold(testIcc(g, cond(word)));
  const type = g.hold(i32.or(bitsOf(g.operandSum(word), 0x7f), i32.const(SOFTWARE_TRAP_BASE)));
  g.forgetState();
  g.fn.block((done) => {
    g.when(taken, () => {
      callTrapHandler(g, type, (g.pc + 4) | 0);
      // The trap has paid for this instruction, which is about to be counted.
      g.setBudget(plus(BUDGET, 1));
      g.fn.branch(done);
    });
    retire(g, word);
    g.settleBudget();
  });
}

/** Emits an instruction that is no transfer, with its stalls. */
export function emitTimed(g: RegionEmitter, meter: RegionMeter, word: number, emitPlainly: () => void): void {
  const mnemonic = decode(word)?.mnemonic;
  const emit = (): void => {
    const hasAccess = meter.costOf(word).request !== undefined;
    const address = hasAccess ? addressOf(g, word) : 0;
    emitPlainly();
    retire(g, word, address);
  };
  if (isHosts(g, meter, word)) settled(g, meter, () => askHost(g, word));
  else if (g.context.profile.needsHost(g.pc, word)) {
    settled(g, meter, () =>
      orAskHost(g, word, () => {
        emit();
        g.settleBudget();
      }),
    );
  } else if (mnemonic === "ticc" && !g.inDelaySlot && !g.target.probes.seesSoftwareTraps) {
    settled(g, meter, () => softwareTrap(g, word));
  } else if (mnemonic === "save" || mnemonic === "restore") {
    settled(g, meter, emitPlainly);
    retire(g, word);
  } else emit();
}
