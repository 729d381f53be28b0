import {
  addressSpace,
  CACHE_REGISTERS,
  INERT,
  MMU_REGISTERS,
  PHYSICAL,
  USER_DATA_ASI,
} from "../../interpreter/address-spaces.js";
import { asrSlot } from "../../interpreter/ancillary.js";
import { type AddressSpace, WRITABLE_CACHE_CONTROL } from "../../interpreter/cpu.js";
import { asi, cond, hasImmediate, rd, rs1 } from "../../isa/fields.js";
import { Asr } from "../../isa/registers.js";
import { SOFTWARE_TRAP_BASE, TrapType } from "../../isa/traps.js";
import { FaultStatus, MmuControl, MmuRegister } from "../../mmu/registers.js";
import { Slot } from "../../state/layout.js";
import { i32, local, select } from "../../wasm/code.js";
import { Cell } from "../cell.js";
import { BUDGET, bitsOf, plus } from "../convention.js";
import { FLOAT_TRANSFER } from "../emit/float-transfer.js";
import { testIcc } from "../emit/icc.js";
import { LOAD_STORE } from "../emit/load-store.js";
import { alignedAddress, writable } from "../emit/memory.js";
import { isInvalid, moveWindow, returnFromTrap, windowAfter, written } from "../emit/system.js";
import { askHost, callTrapHandler, orAskHost } from "./calls.js";
import type { RegionEmitter } from "./region-emitter.js";

export type EmitInRegion = (g: RegionEmitter, word: number) => void;

/** SAVE and RESTORE. A window trap's handler runs as a call, and the instruction is then tried again. */
function windowMove(step: number, trap: number): EmitInRegion {
  return (g, word) => {
    if (g.target.probes.seesWindowTraps) {
      g.exitIf(isInvalid(g, windowAfter(g, step)), "trap");
    } else {
      g.forgetState();
      const takeTrap = (): void => {
        callTrapHandler(g, i32.const(trap), g.pc);
        g.afford(g.facts.affordable);
        g.exitIf(isInvalid(g, windowAfter(g, step)), "trap");
      };
      g.when(isInvalid(g, windowAfter(g, step)), takeTrap);
    }
    moveWindow(g, word, step);
  };
}

const softwareTrap: EmitInRegion = (g, word) => {
  const taken = testIcc(g, cond(word));
  if (g.inDelaySlot || g.target.probes.seesSoftwareTraps) return g.exitIf(taken, "trap");
  g.cells.writeBack();
  g.when(taken, () => {
    const next = (g.pc + 4) | 0;
    callTrapHandler(g, i32.or(bitsOf(g.operandSum(word), 0x7f), i32.const(SOFTWARE_TRAP_BASE)), next);
    // The trap has paid for this instruction, which the path that did not trap is about to count.
    g.setBudget(plus(BUDGET, 1));
    g.countInstruction();
    g.moveTo(next, (next + 4) | 0);
    g.afford(g.facts.affordable);
  });
  g.forgetState();
};

const RS2_FIELD = 31;

const compareAndSwap: EmitInRegion = (g, word) => {
  if (asi(word) !== USER_DATA_ASI) g.requireSupervisor();
  // Here rs2 is the value to compare with, and no part of the address.
  const place = writable(g, word & ~RS2_FIELD, 4);
  const old = g.hold(i32.load(...place));
  g.commit(i32.store(...place, select(i32.eq(old, g.operand2(word)), g.rd(word), old)));
  g.setRd(word, old);
};

const loadCacheControl: EmitInRegion = (g, word) => g.setRd(word, g.state.load(Slot.CacheControl));
const storeCacheControl: EmitInRegion = (g, word) =>
  g.commit(g.state.store(Slot.CacheControl, bitsOf(g.rd(word), WRITABLE_CACHE_CONTROL)));

const inCacheControl =
  (emit: EmitInRegion): EmitInRegion =>
  (g, word) => {
    g.exitIf(g.operandSum(word), "instruction");
    emit(g, word);
  };

const loadMmuRegister: EmitInRegion = (g, word) =>
  orAskHost(g, word, () => {
    const register = g.hold(i32.shrU(alignedAddress(g, word, 4), i32.const(MmuRegister.AddressShift)));
    g.exitIf(i32.gtU(register, i32.const(MmuRegister.FaultAddress)), "instruction");
    const place = [i32.add(g.state.base, i32.shl(register, i32.const(2))), 4 * Slot.Mmu] as const;
    const value = g.hold(i32.load(...place));
    const isStatus = i32.eq(register, i32.const(MmuRegister.FaultStatus));
    g.commit(i32.store(...place, select(isStatus, bitsOf(value, ~FaultStatus.AddressValid), value)));
    g.setRd(word, select(register, value, i32.or(value, i32.const(MmuControl.Identity))));
  });

/** Any write that changes the address space is the host's. */
const storeMmuRegister: EmitInRegion = (g, word) =>
  orAskHost(g, word, () => {
    const switches = bitsOf(i32.xor(g.rd(word), g.state.load(Slot.Mmu)), MmuControl.Enable);
    g.exitIf(i32.or(g.operandSum(word), switches), "instruction");
    g.commit(g.state.store(Slot.Mmu, bitsOf(g.rd(word), MmuControl.Writable)));
  });

/**
 * Whole words of these are translated too. Erratum workarounds touch cache control on every trap return, and
 * Linux uses no-fault mode for every window that it spills, and flushes at every task switch.
 */
const WORD_LOADS = new Map([
  [CACHE_REGISTERS, inCacheControl(loadCacheControl)],
  [MMU_REGISTERS, loadMmuRegister],
]);
const WORD_STORES = new Map<AddressSpace, EmitInRegion>([
  [CACHE_REGISTERS, inCacheControl(storeCacheControl)],
  [MMU_REGISTERS, storeMmuRegister],
  [INERT, (g, word) => void alignedAddress(g, word, 4)],
]);

function alternate(
  inMemory: EmitInRegion,
  elsewhere?: ReadonlyMap<AddressSpace, EmitInRegion>,
): EmitInRegion {
  return (g, word) => {
    if (hasImmediate(word)) return askHost(g, word);
    const space = addressSpace(g.model, asi(word));
    if (!space.isMemory) return (elsewhere?.get(space) ?? askHost)(g, word);
    g.isBypassing = space === PHYSICAL;
    inMemory(g, word);
    g.isBypassing = false;
  };
}

/** What a region does in its own way, or the first tier not at all. */
export const REGION_SYSTEM = {
  save: windowMove(-1, TrapType.WindowOverflow),
  restore: windowMove(1, TrapType.WindowUnderflow),
  ticc: softwareTrap,

  /** It is in the delay slot of the JMPL that gives the PC. */
  rett(g, word) {
    const npc = returnFromTrap(g, word, local.get(g.destination));
    g.commit(g.state.store(Slot.Pc, local.get(g.destination)) + g.state.store(Slot.Npc, npc));
  },
  rdasr(g, word) {
    const slot = asrSlot(g.model, rs1(word));
    if (slot === undefined) askHost(g, word);
    else g.setRd(word, slot === Slot.Y ? g.read(Cell.Y) : g.state.load(slot));
  },
  wrasr(g, word) {
    if (rd(word) === Asr.Y) g.write(Cell.Y, written(g, word));
    else askHost(g, word);
  },
  wrtbr: askHost,
  ldfsr: askHost,
  stfsr: (g, word) => orAskHost(g, word, () => FLOAT_TRANSFER.stfsr(g, word)),

  lda: alternate(LOAD_STORE.ld, WORD_LOADS),
  lduba: alternate(LOAD_STORE.ldub),
  lduha: alternate(LOAD_STORE.lduh),
  ldsba: alternate(LOAD_STORE.ldsb),
  ldsha: alternate(LOAD_STORE.ldsh),
  ldda: alternate(LOAD_STORE.ldd),
  sta: alternate(LOAD_STORE.st, WORD_STORES),
  stba: alternate(LOAD_STORE.stb),
  stha: alternate(LOAD_STORE.sth),
  stda: alternate(LOAD_STORE.std),
  ldstuba: alternate(LOAD_STORE.ldstub),
  swapa: alternate(LOAD_STORE.swap),
  casa: alternate(compareAndSwap),
} satisfies Record<string, EmitInRegion>;
