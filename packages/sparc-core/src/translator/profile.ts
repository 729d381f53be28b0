import { addressSpace } from "../interpreter/address-spaces.js";
import { type Cpu, MEMORY } from "../interpreter/cpu.js";
import { decode, INSTRUCTION_BY_KEY, opcodeKey } from "../isa/decode.js";
import { asi, Field } from "../isa/fields.js";
import type { Instruction } from "../isa/instruction-table.js";
import { supports } from "../model.js";
import { At, Note, Reached } from "../state/arena-layout.js";
import { type Bank, FIRST_SHARED_BANK } from "../state/bank.js";
import { Guard } from "../state/guards.js";
import { Slot } from "../state/layout.js";
import { Access } from "../state/rights.js";
import type { CodeSource } from "./region/blocks.js";
import { hostThreshold, maxCheckedRun, type Target } from "./target.js";

/** A word that has invalidated translations this often is data, or patched for good: it is interpreted. */
const VOLATILE_AFTER = 4;
/** The guest decides how many sites there are, so each record has a limit. */
const MAX_RECORDS = 1 << 14;
const MAX_TARGETS = 1024;

/** These can need the host for their operands' sake, and then often do. */
const dependsOnData = ({ bytes, float, needs }: Instruction): boolean =>
  Boolean(bytes ?? float ?? needs === "multiply");

/** Where a load or store leads, unless the MMU has yet to find that out. */
function physicalOperand(cpu: Cpu, { mnemonic, operands }: Instruction, word: number): number | undefined {
  const address = mnemonic === "casa" ? cpu.rs1(word) : cpu.operandSum(word);
  if (!cpu.mmu.isEnabled || (operands.includes("asi") && addressSpace(cpu.model, asi(word)) !== MEMORY))
    return address;
  return cpu.mmu.knownAddress(address, word & Field.Store ? Access.Write : Access.Read);
}

/** The guest's code, with what running it has taught: what it touches, where it goes, and which words it rewrites. */
export class Profile implements CodeSource {
  private readonly jumps = new Map<number, number[]>();
  private readonly rewrites = new Map<number, number>();
  private readonly translatable: readonly boolean[];
  private readonly hostSteps: number;

  constructor(
    private readonly target: Target,
    canEmit: (key: number) => boolean,
  ) {
    this.translatable = INSTRUCTION_BY_KEY.map(
      (row, key) => row !== undefined && supports(target.model, row) && canEmit(key),
    );
    this.hostSteps = hostThreshold(target);
  }

  get maxRun(): number {
    return maxCheckedRun(this.target);
  }

  wordAt(address: number): number | undefined {
    const { arena } = this.target;
    const bias = arena.notes.biasOf(address) ?? this.cover(address);
    if (bias === undefined) return undefined;
    // As in the first tier, what its memory leaves of a page reads as UNIMP.
    const index = (address + bias) >>> 2;
    if (arena.guards.bytes[index] & Guard.Observed) return undefined;
    if (this.rewrites.size > 0 && this.isVolatile(address)) return undefined;
    const word = arena.words[index];
    return this.translatable[opcodeKey(word)] ? word : undefined;
  }

  heatAt(address: number): number {
    return this.target.arena.notes.half(address, Note.Heat);
  }

  hasBeenCalled(address: number): boolean {
    return (this.target.arena.notes.byte(address, Note.Reached) & Reached.ByCall) !== 0;
  }

  /** Whether some region holds it. */
  isTranslated(address: number): boolean {
    const { arena } = this.target;
    const physical = arena.notes.physicalOf(address);
    return physical !== undefined && (arena.guards.bytes[arena.wordIndex(physical)] & Guard.Code) !== 0;
  }

  joinsLookUps(entry: number): boolean {
    return (this.target.arena.notes.byte(entry, Note.Reached) & Reached.PageEnd) === 0;
  }

  notePageEnd(entry: number): void {
    const { notes } = this.target.arena;
    if (notes.has(entry))
      notes.setByte(entry, Note.Reached, notes.byte(entry, Note.Reached) | Reached.PageEnd);
  }

  jumpTargets(site: number): readonly number[] {
    const { jumps } = this;
    const listed = this.target.arena.drain(At.JumpList);
    if (jumps.size >= MAX_RECORDS) jumps.clear();
    for (let at = 0; at < listed.length; at += 2) {
      const targets = jumps.get(listed[at]);
      // While paging, each frame that is run at an address lists it anew.
      if (!targets) jumps.set(listed[at], [listed[at + 1]]);
      else if (targets.length < MAX_TARGETS && !targets.includes(listed[at + 1]))
        targets.push(listed[at + 1]);
    }
    return jumps.get(site) ?? [];
  }

  /** The memory that a load or store may count on, unless it has met several. */
  onlyBankOf(site: number): Bank | undefined {
    const { notes, banks } = this.target.arena;
    const bits = notes.byte(site, Note.Memories) || 1;
    const position = 31 - Math.clz32(bits);
    return bits === 1 << position && position < FIRST_SHARED_BANK ? banks[position] : undefined;
  }

  /** While paging: whether a load or store has met only pages that are mapped as its own is, as in a kernel's linear map. */
  staysLinear(site: number): boolean {
    return this.target.arena.notes.byte(site, Note.Memories) === 0;
  }

  needsHost(site: number, word: number): boolean {
    if (this.target.arena.notes.byte(site, Note.HostSteps) < this.hostSteps) return false;
    const row = decode(word);
    if (!row || !dependsOnData(row)) return false;
    return !row.operands.includes("asi") || addressSpace(this.target.model, asi(word)).isMemory === true;
  }

  /** Changes whenever the code whose notes start at `first` would be translated differently. */
  summarise(first: number, length: number): number {
    const { notes } = this.target.arena;
    let sum = 0;
    for (let at = first; at < first + 4 * length; at += 4)
      sum += notes.bytes[at + Note.Memories] + (notes.bytes[at + Note.HostSteps] >= this.hostSteps ? 1 : 0);
    return sum;
  }

  /** To be called before the host executes an instruction for WebAssembly. */
  noteHostStep(cpu: Cpu): void {
    const { arena } = this.target;
    const { notes } = arena;
    const pc = cpu.words[Slot.Pc];
    const steps = notes.byte(pc, Note.HostSteps);
    const code = steps < this.hostSteps ? notes.physicalOf(pc) : undefined;
    const home = code === undefined ? undefined : arena.bankAt(code);
    if (code === undefined || !home) return;
    if (!notes.has(pc)) {
      notes.cover(pc, home);
      return;
    }
    const word = arena.words[home.wordIndex(code)];
    const row = decode(word);
    if (!row || !dependsOnData(row)) return;
    const address = row.bytes ? physicalOperand(cpu, row, word) : 0;
    // A page is soon known, or else it faults.
    if (address === undefined) return;
    const bank = row.bytes ? arena.bankAt(address) : undefined;
    if (bank) {
      if (!notes.isPaged) notes.setByte(pc, Note.Memories, notes.byte(pc, Note.Memories) | bank.siteBit);
      // A first store to a page, for one, is soon over.
      if ((arena.guards.bytes[bank.wordIndex(address)] & ~Guard.Open) === 0) return;
    }
    notes.setByte(pc, Note.HostSteps, steps + 1);
  }

  noteRewrite(address: number): void {
    if (this.rewrites.size >= MAX_RECORDS) this.rewrites.clear();
    this.rewrites.set(address, (this.rewrites.get(address) ?? 0) + 1);
  }

  /** Gives the page of an address its notes if it can have some, and then its bias. */
  private cover(address: number): number | undefined {
    const { arena } = this.target;
    const bank = arena.bankAt(address);
    return bank && arena.notes.cover(address, bank) ? bank.bias : undefined;
  }

  private isVolatile(address: number): boolean {
    const physical = this.target.arena.notes.physicalOf(address) as number;
    return (this.rewrites.get(physical) ?? 0) >= VOLATILE_AFTER;
  }
}
